import { z } from 'zod';
import type { Depot } from '../generated/prisma/client.ts';
import { checkInput } from './input/check.ts';
import { location, text } from './input/fields.ts';
import { type Page, type PageArgs, readPage } from './page.ts';
import type { Services } from './services.ts';
import { requireAdmin, type Viewer } from './viewer.ts';

const depotInput = z.object({ name: text, location });

export type DepotInput = z.input<typeof depotInput>;

export async function createDepot({ db }: Services, viewer: Viewer, input: DepotInput): Promise<Depot> {
  requireAdmin(viewer);
  const depot = checkInput(depotInput, input, 'input');
  return db.depot.create({ data: { name: depot.name, ...depot.location } });
}

export async function listDepots({ db }: Services, viewer: Viewer, args: PageArgs): Promise<Page<Depot>> {
  requireAdmin(viewer);
  return readPage(args, {
    order: 'oldest-first',
    where: {},
    find: (slice) => db.depot.findMany(slice),
    count: (query) => db.depot.count(query),
  });
}
