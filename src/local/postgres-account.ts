import { lchownSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';

export interface Account {
  uid: number;
  gid: number;
}

const NOBODY: Account = { uid: 65534, gid: 65534 };

/**
 * Postgres refuses to run as root. Under root, this gives `folder` to the account that Postgres is to run as:
 * the folder's owner, or else `nobody`. Any other user runs Postgres as themselves and gets undefined.
 */
export function handOverFolder(folder: string): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const owner = statSync(folder);
  const account = owner.uid === 0 ? NOBODY : { uid: owner.uid, gid: owner.gid };
  const names = readdirSync(folder, { recursive: owner.uid === 0, encoding: 'utf8' });
  for (const name of [...names, '.']) lchownSync(join(folder, name), account.uid, account.gid);
  return account;
}

/** Whether every user may pass through `folder` and all folders above it. Root's home, for one, is closed. */
export function isOpenToAll(folder: string): boolean {
  const path = realpathSync(folder);
  return (statSync(path).mode & 0o001) !== 0 && (path === dirname(path) || isOpenToAll(dirname(path)));
}
