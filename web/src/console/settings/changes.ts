import type { SchemaType } from '../../api/graphql.ts';
import { type Field, SUPPLY_KIND, type Texts } from './field.ts';
import type { Stored } from './operations.ts';

type Tree = Record<string, unknown>;

/** A change to one of these sends them all: a supply is replaced whole, and a credit belongs to its address. */
const TOGETHER = ['pool.supply.', 'mapTiles.'];

export function storedTexts({ settings }: Stored, fields: Field[]): Texts {
  const texts = fields.map(({ path, notation }) => {
    const value = path.split('.').reduce<unknown>((tree, name) => (tree as Tree | null)?.[name], settings);
    return [path, value === null || value === undefined ? '' : notation.write(value)];
  });
  return {
    ...Object.fromEntries(texts),
    [SUPPLY_KIND]: settings.pool?.supply.distribution ? 'distribution' : 'binomial',
  };
}

export function changedPaths(fields: Field[], stored: Texts, texts: Texts): string[] {
  return fields
    .filter(({ path, shownIf }) => texts[path].trim() !== stored[path] && shownIf?.(texts) !== false)
    .map(({ path }) => path);
}

function place(tree: Tree, [name, ...rest]: string[], value: unknown): void {
  // The pool's rules join what its other fields have put there.
  if (rest.length === 0) tree[name] = tree[name] ? Object.assign(tree[name], value) : value;
  else {
    tree[name] ??= {};
    place(tree[name] as Tree, rest, value);
  }
}

/** The input that makes these changes and no others. An empty field is sent as null, which stands for its default. */
export function inputOf(
  fields: Field[],
  changed: string[],
  texts: Texts,
): { input: SchemaType<'SettingsInput'>; errors: Texts } {
  const prefixes = TOGETHER.filter((prefix) => changed.some((path) => path.startsWith(prefix)));
  const input: Tree = {};
  const errors: Texts = {};
  for (const { path, notation, shownIf } of fields) {
    const isDue = changed.includes(path) || prefixes.some((prefix) => path.startsWith(prefix));
    if (!isDue || path === SUPPLY_KIND || shownIf?.(texts) === false) continue;
    const text = texts[path].trim();
    if (!text && path.startsWith('pool.supply.')) errors[path] = 'This is needed.';
    try {
      place(input, path.split('.'), text ? notation.read(text) : null);
    } catch (error) {
      errors[path] = (error as Error).message;
    }
  }
  // The API's message for this quotes shares and its own field names.
  const [least, greatest] = [texts['lateness.minSpread'], texts['lateness.maxSpread']].map(Number.parseFloat);
  if (least > greatest) errors['lateness.minSpread'] ??= 'This is above the greatest spread.';
  return { input, errors };
}
