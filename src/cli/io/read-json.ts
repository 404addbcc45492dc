import { decodeText } from './decode-text.ts';
import { fileError, textError } from './file-error.ts';
import { repeatedName, syntaxFault } from './json-faults.ts';
import { readInput } from './read-input.ts';

/** Reads one JSON document from a file, or from standard input for `-`. Every fault is an `InputError`. */
export async function readJson(file: string): Promise<unknown> {
  const { name, bytes } = await readInput(file);
  return parseJson(name, bytes);
}

export async function parseJson(name: string, bytes: Buffer): Promise<unknown> {
  const text = decodeText(name, bytes);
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
