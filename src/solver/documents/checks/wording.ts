const MAX_SHOWN = 60;

/** Writes a path as `tasks[3].location.lat`. */
export function formatPath(path: readonly PropertyKey[]): string {
  const steps = path.map((key) =>
    typeof key === 'string' && /^[\w$]{1,60}$/.test(key) ? `.${key}` : `[${show(key)}]`,
  );
  return steps.join('').replace(/^\./, '');
}

function isPlain(value: unknown): boolean {
  return value === null || typeof value !== 'object';
}

/** A user's value, short enough for a message. */
export function show(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > MAX_SHOWN ? `${value.slice(0, MAX_SHOWN)}…` : value);
  }
  if (isPlain(value)) return String(value);
  if (!Array.isArray(value)) return 'an object';
  return value.length <= 4 && value.every(isPlain) ? `[${value.map(show).join(', ')}]` : 'a list';
}

export function grouped(number: number): string {
  return String(number).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}
