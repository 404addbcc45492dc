import type { ApiError } from '../api/api-error.ts';

export interface FormErrors {
  /** By the form's own paths, such as `location.lat`, for Mantine's `setErrors`. */
  fields: Record<string, string>;
  /** What belongs to no field of the form. */
  rest: string | undefined;
}

/** Puts each of the API's issues at the first of the form's fields that lies at or below its path. */
export function formErrors({ message, issues }: ApiError, fieldPaths: readonly string[]): FormErrors {
  const fields: Record<string, string> = {};
  const rest: string[] = issues.length === 0 ? [message] : [];
  for (const issue of issues) {
    const whole = issue.path.replace(/^(changes|input|inputs\[0\])\.?/, '');
    // A list is one field, so the message says which of its rows is meant.
    const [, path = whole, row] = /^([^[]*)\[(\d+)\]/.exec(whole) ?? [];
    const text = row !== undefined && !whole.endsWith(']') ? `Row ${Number(row) + 1}: ${issue.message}` : issue.message;
    const field = fieldPaths.find((name) => name === path || name.startsWith(`${path}.`));
    if (field) fields[field] ??= text;
    else rest.push(whole ? `${whole}: ${issue.message}` : issue.message);
  }
  return { fields, rest: rest.join(' ') || undefined };
}

/** The first refused field of a long form may be out of view, or folded away. */
export function focusRefusedField(form: HTMLElement | null): void {
  const field = form?.querySelector<HTMLElement>('[aria-invalid="true"]');
  field?.closest('details')?.setAttribute('open', '');
  field?.focus();
}
