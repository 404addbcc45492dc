import { z } from 'zod';
import type { Database } from '../../../adapters/database.ts';
import { BidKind, Prisma, type Task } from '../../../generated/prisma/client.ts';
import { SIZE_LIMITS } from '../../../solver/documents/limits.ts';
import type { Bid, Bidder, Problem, BidKind as ProblemBidKind } from '../../../solver/index.ts';
import { fieldError } from '../../common/errors.ts';
import { checkInput } from '../../common/input/check.ts';
import { LATEST, location, rate, window } from '../../common/input/fields.ts';
import { strayIssues, strayReason } from '../../common/input/reach.ts';
import { MINUTES_A_DAY, minutesAfter, windowInMinutes } from '../../common/minutes.ts';
import { pickupOf } from '../../common/places.ts';
import type { Services } from '../../common/services.ts';
import { requireDriver, type Viewer } from '../../common/viewer.ts';
import { readSettings } from '../../records/settings/settings.ts';
import { DEFAULT_RADIUS_KM, openForBids, radiusKm } from '../../work/bids/open-tasks.ts';
import { misfitOf } from '../../work/jobs/driver-fit.ts';
import { bidSelection } from '../models/bid-selection.ts';
import type { OpenRecords } from '../models/dispatch-model.ts';
import { suggestNearby } from './suggest-nearby.ts';

export interface SuggestedBid {
  kind: BidKind;
  taskIds: string[];
  price: Prisma.Decimal;
  facilityId: string | null;
  time: Date | null;
}

export interface BidSuggestions {
  bids: SuggestedBid[];
  truncated: boolean;
}

/** The lead keeps a suggested time from passing before it is bid. */
export const SUGGESTIONS = { usual: 20, most: 200, maxTasks: 3, leadMinutes: 5 } as const;

const bidderInput = z.object({
  location,
  ratePerKm: rate.max(10_000),
  radiusKm: radiusKm.nullish(),
  window: window.refine(({ until }) => !until || until > new Date(), 'has already ended.').nullish(),
  kinds: z.array(z.enum(BidKind)).nullish(),
  maxTasks: z.int().min(1).max(SUGGESTIONS.maxTasks).nullish(),
  limit: z.int().min(1).max(SUGGESTIONS.most).nullish(),
});

export type BidderInput = z.input<typeof bidderInput>;

async function readMarket(db: Database, start: Date): Promise<OpenRecords> {
  const orderBy = { id: 'asc' } as const;
  const depots = await db.depot.findMany({ where: { cancelledAt: null }, orderBy });
  const tasks = await db.task.findMany({ where: openForBids(start), orderBy, take: SIZE_LIMITS.tasks });
  const facilities = await db.facility.findMany({
    where: { cancelledAt: null },
    orderBy,
    take: SIZE_LIMITS.facilities,
  });
  return {
    start,
    settings: await readSettings(db),
    depots,
    // A point that was stored before any depot can be stray, which is not the driver's to put right.
    tasks: tasks.filter((task) => !strayReason(depots, task) && !strayReason(depots, pickupOf(task))),
    facilities: facilities.filter((facility) => !strayReason(depots, facility)),
    trips: [],
    vehicleTypes: [],
    bids: [],
  };
}

/** A whole second on the side that the driver can keep. Parcels without a deadline are asked for within a day. */
function handoverTime(start: Date, { kind, time, taskIds }: Bid, { tasks }: Problem, leaves: number): Date | null {
  if (time === undefined) return null;
  let at = minutesAfter(start, time).getTime();
  if (at >= LATEST) {
    const openings = tasks.filter(({ id }) => taskIds.includes(id)).map((task) => task.window?.[0] ?? 0);
    at = minutesAfter(start, Math.max(leaves, ...openings) + MINUTES_A_DAY).getTime();
  }
  return new Date((kind === 'pickup' ? Math.ceil : Math.floor)(at / 1000) * 1000);
}

export async function suggestedBids({ db }: Services, viewer: Viewer, input: BidderInput): Promise<BidSuggestions> {
  const driver = await db.driver.findUniqueOrThrow({ where: { id: requireDriver(viewer) } });
  const given = checkInput(bidderInput, input, 'input');
  const start = minutesAfter(new Date(), SUGGESTIONS.leadMinutes);
  const records = await readMarket(db, start);
  const issues = strayIssues(records.depots, given.location, 'input.location');
  if (issues.length > 0) throw fieldError(issues);
  if (records.depots.length === 0) return { bids: [], truncated: false };

  const tasks = records.tasks.filter((task) => !misfitOf(driver, [task]));
  const problem = bidSelection.buildProblem({ ...records, tasks });
  const bidder: Bidder = {
    id: driver.id,
    location: given.location,
    radius: given.radiusKm ?? DEFAULT_RADIUS_KM,
    rate: given.ratePerKm,
    window: windowInMinutes(start, {
      windowFrom: given.window?.from ?? null,
      windowUntil: given.window?.until ?? null,
    }),
    capacity: driver.capacity ?? undefined,
    maxTasks: Math.min(given.maxTasks ?? 2, driver.maxTasks ?? Infinity),
  };
  const kinds = (given.kinds ?? Object.values(BidKind)).map((kind) => kind.toLowerCase() as ProblemBidKind);
  const { bids, truncated } = suggestNearby(problem, bidder, kinds, given.limit ?? SUGGESTIONS.usual);
  const tasksOf = ({ taskIds }: Bid): Task[] => tasks.filter(({ id }) => taskIds.includes(id));
  return {
    truncated,
    bids: bids
      .filter((bid) => !misfitOf(driver, tasksOf(bid)))
      .map((bid) => ({
        kind: bid.kind.toUpperCase() as BidKind,
        taskIds: bid.taskIds,
        price: new Prisma.Decimal(bid.price).toDecimalPlaces(2),
        facilityId: bid.facilityId ?? null,
        time: handoverTime(start, bid, problem, bidder.window?.[0] ?? 0),
      })),
  };
}
