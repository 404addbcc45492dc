import { closeSync, openSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { isObject } from '../../solver/documents/fields.ts';
import { explainedFileError, fileError } from './file-error.ts';
import { asText, tell } from './terminal.ts';

function isStandardOutput(file: string | undefined): file is undefined | '-' {
  return file === undefined || file === '-';
}

/** Finds out before a long solve that its result could not be kept, or would replace `inputFile`. Changes nothing. */
export function checkWritable(file: string | undefined, inputFile: string, inputName: string = 'problem'): void {
  if (isStandardOutput(file)) return;
  try {
    const existing = statSync(file, { throwIfNoEntry: false });
    // Closing a pipe would tell its reader that nothing is coming.
    if (existing?.isFIFO()) return;
    closeSync(openSync(file, 'a'));
    if (!existing) rmSync(file);
    const input = existing?.isFile() && statSync(inputFile, { throwIfNoEntry: false });
    if (input && input.ino === existing?.ino && input.dev === existing.dev) {
      throw fileError(file, `is the ${inputName} itself. Give --out another file.`);
    }
  } catch (error) {
    throw explainedFileError(file, 'written', error);
  }
}

/** Writes to a file, or without one to standard output. */
export function writeText(text: string, file: string | undefined): void {
  try {
    if (isStandardOutput(file)) process.stdout.write(text);
    else writeFileSync(file, text);
  } catch (error) {
    throw explainedFileError(file ?? 'standard output', 'written', error);
  }
}

function write(json: string, file: string | undefined): void {
  writeText(asText(json.split('\n')), file);
}

export function writeJson(document: unknown, file?: string): void {
  write(JSON.stringify(document, null, 2), file);
}

/** A file or a pipe gets every id as it is. Only a terminal has control characters escaped. */
export function writeCsv(csv: string, file?: string): void {
  writeText(isStandardOutput(file) && process.stdout.isTTY ? asText(csv.trimEnd().split('\r\n')) : csv, file);
}

/** Prints a summary. Where a document is asked for, that takes standard output and the summary moves aside. */
export function writeReport(summary: string[], document?: object): void {
  if (document) {
    writeJson(document);
    tell(summary);
  } else process.stdout.write(asText(summary));
}

function compactJson(value: unknown, indent: string): string {
  const inner = `${indent}  `;
  const block = (parts: string[]): string => `\n${inner}${parts.join(`,\n${inner}`)}\n${indent}`;
  if (Array.isArray(value) && value.length > 0) return `[${block(value.map((entry) => JSON.stringify(entry)))}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return `{${block(fields.map(([name, field]) => `${JSON.stringify(name)}: ${compactJson(field, inner)}`))}}`;
}

/** The same with one line for each entry of a list, so that a matrix does not take a line for each cell. */
export function writeCompactJson(document: unknown, file?: string): void {
  write(compactJson(document, ''), file);
}
