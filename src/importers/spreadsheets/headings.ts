import { SHEET_LIMITS } from './limits.ts';
import { columnIndex, columnLetters, quoted, type Row, type SheetIssue } from './sheet.ts';

/** The headings that a field goes by, written without case, spaces or punctuation. */
export interface FieldNames {
  names: string[];
  /** Taken, in this order, only where no column has one of `names`. */
  vague?: string[];
  /**
   * A rule of real routes, which files may have columns for that mean something else. Such a field takes only a column
   * that no other wants, and has no say in which row or sheet holds the headings.
   */
  isExtra?: boolean;
}

export type Fields<Field extends string> = Record<Field, FieldNames>;

/** A choice by hand: a heading or a column's letters, or null to leave the field unread. */
export interface ColumnChoice {
  field: string;
  column?: string | null;
}

export interface Mapping<Field extends string> {
  columns: Map<Field, number>;
  /** The extra fields that were found by a vague heading. Their cells must bear that out. */
  tentative: Field[];
  errors: SheetIssue[];
  warnings: SheetIssue[];
}

const MAX_HEADING = 200;

export function plain(heading: string): string {
  return heading
    .slice(0, MAX_HEADING)
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** "Weight (kg)" also goes by "weight". A unit that would change the meaning, as in "Duration (s)", must stay. */
function spellings(heading: string): string[] {
  const remark = /[([](?!\s*(s|secs?|seconds|h|hrs?|hours|cents?|ct|utc|gmt)\s*[)\]])[^)\]]*[)\]]/gi;
  return [plain(heading), plain(heading.slice(0, MAX_HEADING).replace(remark, ''))];
}

export function headingsOf({ cells }: Row): string[] {
  return Array.from(cells, (cell) => cell?.text.replace(/\s+/g, ' ') ?? '');
}

/** The row with the most known headings. Where none has two, the first of the fullest. */
export function findHeadings(
  rows: Row[],
  fields: Fields<string>,
  choices: ColumnChoice[],
): { at: number; score: number } {
  const telling = Object.values(fields).filter(({ isExtra }) => !isExtra);
  const known = new Set(telling.flatMap(({ names, vague = [] }) => [...names, ...vague]));
  for (const { column } of choices) if (column && plain(column)) known.add(plain(column));
  const candidates = rows.slice(0, SHEET_LIMITS.headingRows).map((row) => headingsOf(row).filter(Boolean));
  const scores = candidates.map(
    (texts) => new Set(texts.filter((text) => spellings(text).some((name) => known.has(name)))).size,
  );
  const score = Math.max(0, ...scores);
  const merits = score > 1 ? scores : candidates.map((texts) => texts.length);
  return { at: merits.indexOf(Math.max(...merits)), score };
}

function chosenColumn(headings: string[], column: string): number | string {
  const where = (fits: (heading: string) => boolean): number[] => headings.flatMap((text, i) => (fits(text) ? i : []));
  const exact = where((heading) => heading === column.trim());
  const found =
    exact.length > 0 ? exact : where((heading) => plain(heading) !== '' && plain(heading) === plain(column));
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    return `Columns ${found.map(columnLetters).join(' and ')} are both called ${quoted(column)}. Give the letter of one.`;
  }
  if (/^[A-Z]{1,2}$/.test(column) && columnIndex(column) < headings.length) return columnIndex(column);
  return `There is no column ${quoted(column)}. The headings are ${headings.filter(Boolean).map(quoted).join(', ')}.`;
}

/** Gives each field its column: by hand where a choice is given, and otherwise by its heading. */
export function mapColumns<Field extends string>(
  row: Row,
  fields: Fields<Field>,
  choices: ColumnChoice[],
): Mapping<Field> {
  const headings = headingsOf(row);
  const all = Object.keys(fields) as Field[];
  const mapping: Mapping<Field> = { columns: new Map(), tentative: [], errors: [], warnings: [] };
  const issue = (message: string, column?: string): SheetIssue => ({
    row: row.number,
    column,
    message,
    option: 'columns',
  });

  const chosen = new Set<Field>();
  for (const { field: name, column } of choices) {
    const field =
      all.find((key) => key === name) ??
      all.find((key) => plain(key) === plain(name)) ??
      all.find((key) => fields[key].names.includes(plain(name)));
    if (!field || chosen.has(field)) {
      const fault = field ? 'is mapped twice.' : `is not a field. The fields are ${all.join(', ')}.`;
      mapping.errors.push({ message: `${quoted(name)} ${fault}`, option: 'columns' });
      continue;
    }
    chosen.add(field);
    const found = column ? chosenColumn(headings, column) : undefined;
    if (typeof found === 'string') mapping.errors.push(issue(found));
    else if (found !== undefined) mapping.columns.set(field, found);
  }

  const taken = new Set(mapping.columns.values());
  const spelt = headings.map(spellings);
  const called = (names: string[]): number[] =>
    spelt.flatMap((forms, i) => (!taken.has(i) && forms.some((form) => names.includes(form)) ? i : []));
  const label = (i: number): string => `${columnLetters(i)} (${quoted(headings[i])})`;
  const extraNames = new Set(all.flatMap((key) => (fields[key].isExtra ? fields[key].names : [])));
  const open = all.filter((key) => !chosen.has(key));
  for (const field of [...open.filter((key) => !fields[key].isExtra), ...open.filter((key) => fields[key].isExtra)]) {
    const { names, vague = [], isExtra } = fields[field];
    if (isExtra) for (const column of mapping.columns.values()) taken.add(column);
    const ranks = [names, ...vague.map((name) => [name])].map(called).filter((found) => found.length > 0);
    if (ranks.length === 0) continue;
    // Beside "Capacity (kg)", "Capacity (litres)" is no rival but a further dimension.
    const unclaimed = isExtra ? [] : ranks[0].filter((i) => !extraNames.has(spelt[i][0]));
    if (unclaimed.length > 0) ranks[0] = unclaimed;
    const [first, ...rivals] = ranks[0];
    if (isExtra && called(names).length === 0) mapping.tentative.push(field);
    const passedOver = [...new Set(ranks.flat())].filter((i) => i !== first);
    mapping.columns.set(field, first);
    if (rivals.length > 0) {
      const message = `Columns ${[first, ...rivals].map(label).join(' and ')} could each be ${field}. Remove one, or say which to read.`;
      mapping.errors.push(issue(message, headings[rivals[0]]));
    } else if (passedOver.length > 0) {
      const message = `Column ${label(first)} is read as ${field}, and not ${passedOver.map(label).join(' or ')}.`;
      mapping.warnings.push(issue(message, headings[first]));
    }
  }
  return mapping;
}
