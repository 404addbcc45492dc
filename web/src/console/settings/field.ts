import type { ComponentType } from 'react';
import type { Notation } from './notations.ts';

/** What each field holds, as it is typed, by its path. */
export type Texts = Record<string, string>;

export interface EditorProps {
  text: string;
  /** Of the whole form, by path. */
  errors: Texts;
  onChange(text: string): void;
}

export interface Field {
  /** In the API's settings, such as `pool.fixedPay`. */
  path: string;
  label: string;
  unit?: string;
  hint?: string;
  notation: Notation;
  /** What an empty field means, where that is not a default value. */
  placeholder?: string;
  /** Labels by value, for a field that takes nothing else. */
  options?: Record<string, string>;
  suggestions?: string[];
  /** For a setting with several parts, whose text is then JSON. */
  Editor?: ComponentType<EditorProps>;
  /** The paths below its own at which it shows a refusal. */
  parts?: string[];
  wide?: boolean;
  shownIf?(texts: Texts): boolean;
}

export interface Group {
  title: string;
  about: string;
  fields: Field[];
}

/** The one field that the API lacks: there, the kind of supply shows in which of its fields are set. */
export const SUPPLY_KIND = 'pool.supply.kind';
