import { conflict, type DispatchError } from '../../common/errors.ts';

const NAMES_SHOWN = 5;

export function listed(names: string[]): string {
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : '';
  return names.slice(0, NAMES_SHOWN).join(', ') + more;
}

export function outdated(kind: string, names: string[]): DispatchError {
  return conflict(
    `These ${kind} have changed or run out of time since the solve: ${listed(names)}. Request a new solve.`,
  );
}
