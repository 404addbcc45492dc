import { createReadStream, statSync } from 'node:fs';
import { LimitError } from '../../solver/problem/input-error.ts';
import { SIZE_LIMITS } from '../../solver/problem/limits.ts';
import { decodeText } from './decode-text.ts';
import { explainedFileError, fileError, textError } from './file-error.ts';
import { repeatedName, syntaxFault } from './json-faults.ts';

const STANDARD_INPUT = '-';

function checkLength(name: string, bytes: number): void {
  if (bytes <= SIZE_LIMITS.fileBytes) return;
  const message = `is larger than the limit of ${SIZE_LIMITS.fileBytes / 2 ** 20} MiB. Split the problem, or round its matrices.`;
  throw new LimitError([{ path: name, message }]);
}

async function readBytes(file: string, name: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    if (file !== STANDARD_INPUT) checkLength(name, statSync(file).size);
    // A pipe has no size to ask for, so its bytes are counted as they come.
    for await (const chunk of file === STANDARD_INPUT
      ? process.stdin
      : createReadStream(file, { highWaterMark: 2 ** 20 })) {
      length += chunk.length;
      checkLength(name, length);
      chunks.push(chunk);
    }
  } catch (error) {
    throw explainedFileError(name, 'read', error);
  }
  return Buffer.concat(chunks);
}

/** Reads one JSON document from a file, or from standard input for `-`. Every fault is an `InputError`. */
export async function readJson(file: string): Promise<unknown> {
  const name = file === STANDARD_INPUT ? 'standard input' : file;
  const text = decodeText(name, await readBytes(file, name));
  if (text.trim() === '') throw fileError(name, 'is empty.');
  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch {
    const { offset, message } = await syntaxFault(text);
    throw textError(name, text, offset, message);
  }
  const repeated = repeatedName(text);
  if (repeated) throw textError(name, text, repeated.offset, repeated.message);
  return document;
}
