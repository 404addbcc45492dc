import { Prisma } from '../generated/prisma/client.ts';
import type { Transaction } from './database.ts';

interface Rows {
  Task: Prisma.TaskCreateManyInput & { id: string };
  Offer: Prisma.OfferCreateManyInput & { id: string };
  Route: Prisma.RouteCreateManyInput & { id: string };
  Job: Prisma.JobCreateManyInput & { id: string };
  JobStop: Prisma.JobStopCreateManyInput & { id: string };
  JobTask: Prisma.JobTaskCreateManyInput;
  LedgerEntry: Prisma.LedgerEntryCreateManyInput & { id: string };
  Hold: Prisma.HoldCreateManyInput;
  Driver: Prisma.DriverCreateManyInput & { id: string };
  Trip: Prisma.TripCreateManyInput & { id: string };
  Token: Prisma.TokenCreateManyInput & { id: string };
  WebhookDelivery: Prisma.WebhookDeliveryCreateManyInput & { id: string };
}

/**
 * Inserts any number of rows, which must all have the same keys, as one statement with one parameter.
 * Prisma's `createMany` compiles a placeholder for every cell, and blocks the process for seconds on 10,000 rows.
 */
export async function insertRows<Table extends keyof Rows>(
  tx: Transaction,
  table: Table,
  rows: Rows[Table][],
  { skipDuplicates = false }: { skipDuplicates?: boolean } = {},
): Promise<void> {
  if (rows.length === 0) return;
  const target = Prisma.raw(`"${table}"`);
  const columns = Prisma.join(Object.keys(rows[0]).map((column) => Prisma.raw(`"${column}"`)));
  await tx.$executeRaw`
    INSERT INTO ${target} (${columns})
    SELECT ${columns} FROM json_populate_recordset(NULL::${target}, ${JSON.stringify(rows)}::text::json)
    ${skipDuplicates ? Prisma.sql`ON CONFLICT DO NOTHING` : Prisma.empty}`;
}
