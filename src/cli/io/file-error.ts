import { getSystemErrorMap } from 'node:util';
import { InputError } from '../../solver/documents/input-error.ts';

export function fileError(name: string, message: string): InputError {
  return new InputError([{ path: name, message }]);
}

/** Adds a file's name to each fault that `read` finds in it. */
export function withFileName<Result>(name: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.issues.map(({ path, message }) => ({ path: path ? `${name}, ${path}` : name, message })),
    );
  }
}

/** Words a failure of the file system as bad input. Any other error is returned as it is. */
export function explainedFileError(name: string, action: 'read' | 'written', error: unknown): unknown {
  const reason = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
  return reason ? fileError(name, `cannot be ${action}: ${reason}.`) : error;
}

/** A fault at one offset of a file's text, named by line and column and with the text around it. */
export function textError(name: string, text: string, offset: number, message: string): InputError {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const column = lines[lines.length - 1].length + 1;
  const [excerpt] = text.slice(offset - Math.min(column - 1, 20), offset + 20).split(/[\r\n]/);
  const near = excerpt.trim() ? `, near \`${excerpt.trim()}\`` : '';
  return fileError(`${name}, line ${lines.length}, column ${column}${near}`, message);
}
