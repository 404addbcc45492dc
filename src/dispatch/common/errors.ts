import { InputError, type InputIssue, LimitError } from '../../solver/index.ts';

export type ErrorCode =
  'BAD_USER_INPUT' | 'UNAUTHENTICATED' | 'FORBIDDEN' | 'NOT_FOUND' | 'CONFLICT' | 'LIMIT_EXCEEDED';

const ISSUES_IN_MESSAGE = 5;
const ISSUES_IN_ALL = 1000;

/** A refusal that the caller is meant to read. Any other error is a fault of the server, and is hidden. */
export class DispatchError extends Error {
  override readonly name: string = 'DispatchError';
  readonly code: ErrorCode;
  readonly issues: InputIssue[];

  constructor(code: ErrorCode, message: string, issues: InputIssue[] = []) {
    super(message);
    this.code = code;
    this.issues = issues;
  }
}

/** A refusal that names each bad field. */
export function fieldError(issues: InputIssue[], code: ErrorCode = 'BAD_USER_INPUT'): DispatchError {
  const lines = issues.slice(0, ISSUES_IN_MESSAGE).map(({ path, message }) => `${path}: ${message}`);
  if (issues.length > lines.length) lines.push(`… and ${issues.length - lines.length} more.`);
  return new DispatchError(code, lines.join('\n'), issues.slice(0, ISSUES_IN_ALL));
}

export function notFound(kind: string, id: string): DispatchError {
  return new DispatchError('NOT_FOUND', `There is no ${kind} ${id}.`);
}

export function conflict(message: string): DispatchError {
  return new DispatchError('CONFLICT', message);
}

/** Turns the solver's complaint about a Problem into a refusal, with each issue put in the caller's terms. */
export function problemError(error: unknown, reword: (issue: InputIssue) => InputIssue): unknown {
  if (!(error instanceof InputError)) return error;
  return fieldError(error.issues.map(reword), error instanceof LimitError ? 'LIMIT_EXCEEDED' : 'BAD_USER_INPUT');
}
