import { createReadStream, statSync } from 'node:fs';
import { LimitError } from '../../solver/documents/input-error.ts';
import { SIZE_LIMITS } from '../../solver/documents/limits.ts';
import { explainedFileError } from './file-error.ts';

const STANDARD_INPUT = '-';

interface SizeLimit {
  bytes: number;
  wayOut: string;
}

const PROBLEM_LIMIT: SizeLimit = { bytes: SIZE_LIMITS.fileBytes, wayOut: 'Split the problem, or round its matrices.' };

function checkLength(name: string, bytes: number, limit: SizeLimit): void {
  if (bytes <= limit.bytes) return;
  const message = `is larger than the limit of ${limit.bytes / 2 ** 20} MiB. ${limit.wayOut}`;
  throw new LimitError([{ path: name, message }]);
}

export function nameOf(file: string): string {
  return file === STANDARD_INPUT ? 'standard input' : file;
}

/** The bytes of a file, or of standard input for `-`, and what to call them in a message. */
export async function readInput(
  file: string,
  limit: SizeLimit = PROBLEM_LIMIT,
): Promise<{ name: string; bytes: Buffer }> {
  const name = nameOf(file);
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    if (file !== STANDARD_INPUT) checkLength(name, statSync(file).size, limit);
    // A pipe has no size to ask for, so its bytes are counted as they come.
    for await (const chunk of file === STANDARD_INPUT
      ? process.stdin
      : createReadStream(file, { highWaterMark: 2 ** 20 })) {
      length += chunk.length;
      checkLength(name, length, limit);
      chunks.push(chunk);
    }
  } catch (error) {
    throw explainedFileError(name, 'read', error);
  }
  return { name, bytes: Buffer.concat(chunks) };
}
