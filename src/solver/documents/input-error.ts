/** One bad field: `path` reads like `tasks[3].location.lat`. */
export interface InputIssue {
  path: string;
  message: string;
}

/** A problem, plan or option that cannot be used as given. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  readonly issues: InputIssue[];

  constructor(issues: InputIssue[]) {
    super(issues.map(({ path, message }) => (path ? `${path}: ${message}` : message)).join('\n'));
    this.issues = issues;
  }
}

/** Input that is well formed but past a stated limit of size. */
export class LimitError extends InputError {
  override readonly name: string = 'LimitError';
}

/** For a fault whose place the caller adds. */
export function refuse(message: string): never {
  throw new InputError([{ path: '', message }]);
}
