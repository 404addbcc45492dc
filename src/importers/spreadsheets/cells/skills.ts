import { plain } from '../headings.ts';
import { fieldsIn, nameOf } from '../named-fields.ts';
import type { RowReader } from '../row-reader.ts';
import type { Cell } from '../sheet.ts';
import { BadValue } from '../values/bad-value.ts';
import { words } from '../vocabulary.ts';
import { readList } from './text.ts';

const YES = words('yes y true 1 x ja j waar wahr si verdadero oui');
const NO = words('no n false 0 none nee onwaar geen nein falsch keine falso ninguna non');

function parseYesOrNo({ text }: Cell): boolean | BadValue {
  const word = /^\p{L}+\.?$/u.test(text) ? plain(text) : text;
  if (YES.includes(word) || /^[✓✔]/.test(word)) return true;
  return NO.includes(word) || /^[-–]$/.test(word) ? false : new BadValue('is neither yes nor no.');
}

/** Those listed in the cell of `skills`, and those whose own column says yes. */
export function readSkills<Field extends string>(row: RowReader<Field | 'skills'>): string[] {
  const listed = readList(row, 'skills').filter((text) => text === '0' || parseYesOrNo({ text }) !== false);
  const ticked = fieldsIn(row.table.columns, 'skills').filter((field) => row.read(field, parseYesOrNo));
  return [...listed, ...ticked.map(nameOf)];
}
