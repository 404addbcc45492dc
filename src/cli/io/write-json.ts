import { closeSync, openSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { explainedFileError, fileError } from './file-error.ts';
import { asText } from './terminal.ts';

function isStandardOutput(file: string | undefined): file is undefined | '-' {
  return file === undefined || file === '-';
}

/** Finds out before a long solve that its result could not be kept, or would replace `inputFile`. Changes nothing. */
export function checkWritable(file: string | undefined, inputFile: string): void {
  if (isStandardOutput(file)) return;
  try {
    const existing = statSync(file, { throwIfNoEntry: false });
    // Closing a pipe would tell its reader that nothing is coming.
    if (existing?.isFIFO()) return;
    closeSync(openSync(file, 'a'));
    if (!existing) rmSync(file);
    const input = existing?.isFile() && statSync(inputFile, { throwIfNoEntry: false });
    if (input && input.ino === existing?.ino && input.dev === existing.dev) {
      throw fileError(file, 'is the problem itself. Give --out another file.');
    }
  } catch (error) {
    throw explainedFileError(file, 'written', error);
  }
}

/** Writes a document to a file, or without one to standard output. */
export function writeJson(document: unknown, file?: string): void {
  const text = asText(JSON.stringify(document, null, 2).split('\n'));
  try {
    if (isStandardOutput(file)) process.stdout.write(text);
    else writeFileSync(file, text);
  } catch (error) {
    throw explainedFileError(file ?? 'standard output', 'written', error);
  }
}
