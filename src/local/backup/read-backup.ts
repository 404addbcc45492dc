import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { readMigrations } from '../../adapters/migrate.ts';
import { errorCode, reasonOf } from '../../environment/system-error.ts';
import { InputError } from '../../solver/documents/input-error.ts';
import { explainMismatch, findMismatch } from '../schema-version.ts';
import { END_OF_TABLE, FORMAT, type Manifest, manifestSchema } from './archive.ts';

export interface Backup {
  manifest: Manifest;
  /** The rows of the manifest's next table. */
  nextTable(): AsyncGenerator<Buffer>;
  /** Throws unless the file ends here, with the right checksum. */
  finish(): Promise<void>;
  close(): Promise<unknown>;
}

const NEWLINE = 10;
const END = Buffer.from(END_OF_TABLE);
const FOREIGN = 'is not a crowdship backup.';
const DAMAGED = 'is cut short or damaged.';

function refusal(file: string, message: string): InputError {
  return new InputError([{ path: file, message }]);
}

/** Each with its line end. A foreign file is refused from its first bytes, as it may have no line end at all. */
async function* readLines(file: string): AsyncGenerator<Buffer, undefined> {
  let begun: Buffer[] | undefined;
  try {
    for await (const chunk of pipeline(createReadStream(file), createGunzip(), () => {}) as AsyncIterable<Buffer>) {
      if (!begun && !chunk.toString('latin1').startsWith(`${FORMAT.name} `)) break;
      begun ??= [];
      let start = 0;
      for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, start)) {
        yield Buffer.concat([...begun.splice(0), chunk.subarray(start, end + 1)]);
        start = end + 1;
      }
      begun.push(chunk.subarray(start));
    }
  } catch (error) {
    if (!errorCode(error)?.startsWith('Z_')) throw refusal(file, `cannot be read: ${reasonOf(error)}.`);
    throw refusal(file, reasonOf(error) === 'incorrect header check' ? FOREIGN : DAMAGED);
  }
  if (!begun) throw refusal(file, FOREIGN);
}

async function readManifest(file: string, nextLine: () => Promise<Buffer>): Promise<Manifest> {
  const version = Number((await nextLine()).toString().slice(FORMAT.name.length));
  if (version > FORMAT.version)
    throw refusal(file, `is from a newer crowdship, in format ${version}. Upgrade this one.`);
  if (version !== FORMAT.version) throw refusal(file, FOREIGN);
  const text = (await nextLine()).toString();
  let manifest: Manifest;
  try {
    manifest = manifestSchema.parse(JSON.parse(text));
  } catch {
    throw refusal(file, DAMAGED);
  }
  const mismatch = findMismatch(manifest.migrations, await readMigrations());
  if (mismatch && mismatch.kind !== 'behind') throw refusal(file, explainMismatch(mismatch));
  return manifest;
}

/** Opens a backup of this version or an older one. */
export async function openBackup(file: string): Promise<Backup> {
  const lines = readLines(file);
  const close = (): Promise<unknown> => lines.return(undefined);

  async function nextLine(): Promise<Buffer> {
    const { value } = await lines.next();
    if (!value) throw refusal(file, DAMAGED);
    return value;
  }

  async function* nextTable(): AsyncGenerator<Buffer> {
    for (let line = await nextLine(); !line.equals(END); line = await nextLine()) yield line;
  }

  async function finish(): Promise<void> {
    if (!(await lines.next()).done) throw refusal(file, DAMAGED);
  }

  try {
    return { manifest: await readManifest(file, nextLine), nextTable, finish, close };
  } catch (error) {
    await close();
    throw error;
  }
}
