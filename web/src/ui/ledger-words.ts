// How the console and the driver's page name the entries of the ledger.
import type { SchemaType } from '../api/graphql.ts';

interface Entry {
  kind: SchemaType<'LedgerEntryKind'>;
  taskReference: string | null;
  reason: string | null;
}

export const WORK_WORDS: Record<SchemaType<'WorkKind'>, string> = {
  BID: 'Winning bid',
  BUNDLE: 'Offer',
  DETOUR: 'Offer',
  MENU: 'Offer',
  HAND: 'Given by the dispatcher',
  POOL: 'Pool route',
  ROUTE: 'Fleet route',
};

/** What an entry is for and, unless that says it all, why it has its amount. */
export function entryWords({ kind, taskReference, reason }: Entry): { title: string; why?: string } {
  const parcel = taskReference ?? 'a parcel';
  switch (kind) {
    case 'DELIVERY':
      return { title: `Delivered ${parcel}` };
    case 'ATTEMPT':
      return { title: `Tried to deliver ${parcel}`, why: 'Paid as a delivery' };
    case 'CANCELLATION':
      return { title: `Cancellation of ${parcel}`, why: 'A share of its pay' };
    case 'REVERSAL':
      return { title: `Pay for ${parcel} taken back`, why: 'Undone or corrected' };
    case 'ADJUSTMENT':
      return { title: 'Adjustment', why: reason ?? undefined };
    case 'CARRIED_OVER':
      return { title: 'Finished job' };
  }
}
