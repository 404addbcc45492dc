import type { InputIssue } from '../../solver/documents/input-error.ts';

/** Control characters, line separators and marks that reverse the text: all can make a terminal lie. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Escapes, as JSON would, what a user's ids must not send to a terminal. */
export function printable(line: string): string {
  return line.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function asText(lines: string[]): string {
  return `${lines.map(printable).join('\n')}\n`;
}

/** Writes lines meant for a person to standard error, which keeps standard output for documents. */
export function tell(lines: string[]): void {
  process.stderr.write(asText(lines));
}

export function warn(warnings: InputIssue[]): void {
  if (warnings.length > 0) tell(warnings.map(({ path, message }) => `Warning: ${path}: ${message}`));
}

/** A reader such as `head` may stop listening, which is no fault. */
export function ignoreClosedPipes(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') throw error;
    });
  }
}
