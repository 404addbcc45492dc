import type { Fit, FitKind } from '../../../generated/prisma/client.ts';
import { checkId } from '../../common/input/check.ts';
import { type Page, type PageArgs, readPage } from '../../common/page.ts';
import type { Link, Relations } from '../../common/relations.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import type { AcceptanceSummary, DriverFit } from './acceptance/result.ts';
import type { SupplyResult } from './supply/learn-supply.ts';

/** A result can be megabytes, so its parts are read when they are asked for. */
export type FitRecord = Omit<Fit, 'result'>;
export type AcceptanceFit = AcceptanceSummary & { fitId: string };

export interface FitListArgs extends PageArgs {
  kind?: FitKind | null;
  applied?: boolean | null;
}

export const WITHOUT_RESULT = { result: true } as const;

function inOrder<Part>(ids: readonly string[], rows: { id: string; part: Part }[]): Part[] {
  const parts = new Map(rows.map(({ id, part }) => [id, part]));
  return ids.map((id) => parts.get(id) as Part);
}

const summaryOfFit: Link<AcceptanceSummary | SupplyResult> = async (db, ids) =>
  inOrder(
    ids,
    await db.$queryRaw`SELECT id::text, result - 'drivers' AS part FROM "Fit" WHERE id = ANY(${ids}::uuid[])`,
  );

const driversOfFit: Link<DriverFit[]> = async (db, ids) =>
  inOrder(
    ids,
    await db.$queryRaw`SELECT id::text, result -> 'drivers' AS part FROM "Fit" WHERE id = ANY(${ids}::uuid[])`,
  );

export async function warningsOf(related: Relations, { id }: FitRecord): Promise<string[]> {
  return (await related.follow(summaryOfFit).load(id)).warnings;
}

export async function acceptanceFitOf(related: Relations, { id, kind }: FitRecord): Promise<AcceptanceFit | null> {
  if (kind !== 'ACCEPTANCE') return null;
  return { ...((await related.follow(summaryOfFit).load(id)) as AcceptanceSummary), fitId: id };
}

export async function supplyFitOf(related: Relations, { id, kind }: FitRecord): Promise<SupplyResult | null> {
  return kind === 'SUPPLY' ? ((await related.follow(summaryOfFit).load(id)) as SupplyResult) : null;
}

export async function listDriverFits(related: Relations, fitId: string, args: PageArgs): Promise<Page<DriverFit>> {
  const drivers = await related.follow(driversOfFit).load(fitId);
  return readPage(args, {
    order: 'oldest-first',
    where: {},
    find: async ({ where, take }) => drivers.filter(({ id }) => id > (where.id?.gt ?? '')).slice(0, take),
    count: async () => drivers.length,
  });
}

export async function findFit({ db }: Services, viewer: Viewer, id: string): Promise<FitRecord | null> {
  requireAdmin(viewer);
  return db.fit.findUnique({ where: { id: checkId(id) }, omit: WITHOUT_RESULT });
}

export async function listFits({ db }: Services, viewer: Viewer, args: FitListArgs): Promise<Page<FitRecord>> {
  requireAdmin(viewer);
  const appliedAt = args.applied ? { not: null } : null;
  return readPage(args, {
    order: 'newest-first',
    where: { kind: args.kind ?? undefined, appliedAt: args.applied == null ? undefined : appliedAt },
    find: (slice) => db.fit.findMany({ ...slice, omit: WITHOUT_RESULT }),
    count: (query) => db.fit.count(query),
  });
}
