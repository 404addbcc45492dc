// What keeps imports that run at the same moment from storing a row twice.
import type { Transaction } from '../../../adapters/database.ts';
import type { Table } from '../../../importers/spreadsheets/table.ts';
import { conflict } from '../../common/errors.ts';

/** Waits for any other import of this kind to end, so that what it stored is seen. */
export async function takeTurn(tx: Transaction, kind: 'tasks' | 'drivers'): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`crowdship import ${kind}`}))`;
}

/** A call that creates records one by one takes no turn, and is caught by the unique index instead. */
export async function requireInserted(insert: Promise<void>, record: string): Promise<void> {
  try {
    await insert;
  } catch (error) {
    if (!(error instanceof Error && /23505|unique constraint/i.test(error.message))) throw error;
    throw conflict(`Another call stored a ${record} with one of these references meanwhile. Import the file again.`);
  }
}

/** A transaction may run twice, and must not report its errors twice. */
export function freshTable<Field extends string>(table: Table<Field>): Table<Field> {
  return { ...table, errors: [...table.errors], warnings: [...table.warnings] };
}
