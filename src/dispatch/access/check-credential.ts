import { batched } from '../../adapters/batched.ts';
import type { Database } from '../../adapters/database.ts';
import type { Topic } from '../../adapters/event-topics.ts';
import { DispatchError } from '../common/errors.ts';
import type { Viewer } from '../common/viewer.ts';
import { workingTokenIds } from './working-tokens.ts';

/** How often to look for what no event tells of, such as a driver's JWT subject being changed. */
export const RECHECK_MS = 30_000;

const check = batched(checkAll);

export function lapsed(): DispatchError {
  return new DispatchError('UNAUTHENTICATED', 'The token has expired or been revoked. Subscribe again with a new one.');
}

/** The topics whose events may mean that the viewer's credential has stopped working. */
export function credentialTopics(viewer: Viewer): Topic[] {
  if (viewer.role === 'driver') return [`tokens/${viewer.driverId}`];
  return viewer.credential && 'tokenId' in viewer.credential ? [`token/${viewer.credential.tokenId}`] : [];
}

async function checkAll(db: Database, viewers: readonly Viewer[]): Promise<boolean[]> {
  const tokenIds = viewers.flatMap(({ credential }) =>
    credential && 'tokenId' in credential ? credential.tokenId : [],
  );
  const subjects = viewers.flatMap(({ credential }) =>
    credential && 'subject' in credential ? credential.subject : [],
  );
  const drivers = {
    where: { oidcSubject: { in: subjects }, cancelledAt: null },
    select: { id: true, oidcSubject: true },
  };
  const working = await workingTokenIds(db, tokenIds);
  const subjectOf = new Map(
    (subjects.length > 0 ? await db.driver.findMany(drivers) : []).map(({ id, oidcSubject }) => [id, oidcSubject]),
  );
  return viewers.map((viewer) => {
    const { credential } = viewer;
    if (!credential) return true;
    if ('tokenId' in credential) return working.has(credential.tokenId);
    return viewer.role !== 'driver' || subjectOf.get(viewer.driverId) === credential.subject;
  });
}

/** Whether the credential that the viewer once showed would still make them who they are. Checks share their queries. */
export async function isStillValid(db: Database, viewer: Viewer): Promise<boolean> {
  const expiresAt = viewer.credential?.expiresAt;
  if (expiresAt && expiresAt <= new Date()) return false;
  return check(db, viewer);
}
