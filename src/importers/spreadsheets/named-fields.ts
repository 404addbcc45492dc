// Dimensions of load and skills have a column each, and names of the operator's choosing. Their fields are called
// `loads.litres`, `capacities.litres` and `skills.chilled`.
import { type ColumnChoice, type FieldNames, type Fields, plain } from './headings.ts';
import { qualified, words } from './vocabulary.ts';

export type Family = 'loads' | 'capacities' | 'skills';

const MAX_NAME = 64;

/** What stands before the name in a heading such as "Load: boxes". */
const PREFIXES: Record<Family, string> = {
  loads: 'load loads lading ladung carga',
  capacities: 'capacity capacities capaciteit kapazitat capacidad',
  skills: 'skill skills needs vaardigheid fahigkeit habilidad',
};

/** Each has one name however it is spelt, since a load that no capacity matches is unlimited. */
const DIMENSIONS: Record<string, Required<Omit<FieldNames, 'isExtra'>>> = {
  litres: {
    names: [
      ...words('litres liters litre liter litros'),
      ...qualified('volume volumen', words('l litres liters liter litros')),
    ],
    vague: [],
  },
  volume: { names: [], vague: words('volume volumen volumem3 m3 cbm') },
  pallets: { names: [], vague: words('pallets paletten palets') },
  crates: { names: [], vague: words('crates kratten kisten cajas') },
};

const COMMON_SKILLS = ['chilled', 'frozen', 'tail lift'];
/** A skill is called what its column is, so that it matches the word that the operator uses elsewhere. */
const SKILL_HEADINGS = words(`refrigerated cooled cold hazmat adr gekoeld koeling diepvries laadklep gekuhlt kuhlung
  tiefgekuhlt ladebordwand refrigerado congelado`);

export function dimensionFields<Of extends Family>(family: Of): Fields<`${Of}.${string}`> {
  const qualifiers = `${PREFIXES[family]}${family === 'capacities' ? ' max' : ''}`;
  const entries = Object.entries(DIMENSIONS).map(([name, { names, vague }]) => [
    `${family}.${name}`,
    { names: [...names, ...qualified(qualifiers, [...names, ...vague])], vague, isExtra: true },
  ]);
  return Object.fromEntries(entries);
}

export const SKILL_FIELDS: Fields<`skills.${string}`> = Object.fromEntries(
  COMMON_SKILLS.map((name) => [
    `skills.${name}`,
    { names: [plain(name), ...qualified(PREFIXES.skills, [plain(name)])], isExtra: true },
  ]),
);

/** The fields of a family that have a column. */
export function fieldsIn<Field extends string>(columns: Map<Field, number>, family: string): Field[] {
  return [...columns.keys()].filter((field) => field.startsWith(`${family}.`));
}

export function nameOf(field: string): string {
  return field.slice(field.indexOf('.') + 1);
}

/** Adds the fields that these headings and choices name, in the families that `fields` has. */
export function withNamedFields<Field extends string>(
  fields: Fields<Field>,
  headings: string[],
  choices: ColumnChoice[],
): Fields<Field> {
  const all: Fields<string> = { ...fields };
  const families = (Object.keys(PREFIXES) as Family[]).filter((family) =>
    Object.keys(fields).some((field) => field.startsWith(`${family}.`)),
  );
  const known = new Set(Object.values(all).flatMap(({ names, vague = [] }) => [...names, ...vague]));
  function add(family: Family, name: string, names: string[], vague: string[] = []): void {
    const field = `${family}.${name.trim().toLowerCase()}`;
    if (plain(name) && name.length <= MAX_NAME) all[field] ??= { names, vague, isExtra: true };
  }
  function addPrefixed(text: string, names: string[]): void {
    const [, prefix = '', name] = /^([^.:]+)[.:](.+)$/.exec(text) ?? [];
    const family = families.find((each) => words(PREFIXES[each]).includes(plain(prefix)));
    if (family) add(family, name, names);
  }
  for (const heading of headings.filter((text) => !known.has(plain(text)))) {
    if (SKILL_HEADINGS.includes(plain(heading))) add('skills', heading.replace(/\P{L}+$/u, ''), [], [plain(heading)]);
    else addPrefixed(heading, [plain(heading)]);
  }
  for (const { field } of choices) addPrefixed(field, []);
  return all;
}
