import type { ArgumentRef } from '@pothos/core';
import { builder } from './builder.ts';

type Types = typeof builder.$inferSchemaTypes;
type Optional<Value> = ArgumentRef<Types, Value | null | undefined>;

/** The filters of a list of records that can be cancelled. `searched` names the fields that `search` looks in. */
export function recordArgs(searched: string): { search: Optional<string>; cancelled: Optional<boolean> } {
  return builder.args((t) => ({
    search: t.string({ description: `Only those with this text, in any case, in their ${searched}.` }),
    cancelled: t.boolean({ description: 'Only those that are, or are not, cancelled.' }),
  }));
}

/** Describes an input field that an update, which replaces the rest of a record, need not repeat. */
export function kept(description: string): string {
  return `${description} An update that leaves it out keeps it; null clears it.`;
}
