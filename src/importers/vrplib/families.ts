import { fault } from '../lines.ts';
import type { Rounding } from '../rounding.ts';
import { type Entries, type EntryName, fieldChoice } from './entries.ts';

/** The conventions of the files of one TYPE. */
export interface Family {
  /**
   * What EUC_2D means: the rounding under which the family's best known costs are published. VRPTW and MDVRPTW are
   * the exceptions, and keep the `nearest` that release 0.1.0 gave them.
   */
  rounding: Rounding;
  /** Without these the file would be another problem than its TYPE says. */
  needs?: EntryName[];
  /** The file's vehicle costs are this many times the real ones. */
  costScale?: number;
  /** The first node is the depot, unless the file names others. */
  impliesDepot?: boolean;
}

const PLAIN: Family = { rounding: 'nearest' };
const WINDOWS = 'TIME_WINDOW_SECTION';

/** Closed routes that deliver from a depot, under the names that the libraries give them. */
const FAMILIES: Record<string, Family> = {
  CVRP: PLAIN,
  ACVRP: PLAIN,
  DCVRP: PLAIN,
  MDVRP: PLAIN,
  HFVRP: { rounding: 'none', costScale: 100 },
  CVRPTW: { rounding: 'nearest', needs: [WINDOWS] },
  VRPTW: { rounding: 'nearest', needs: [WINDOWS] },
  PCVRPTW: { rounding: 'tenths', needs: [WINDOWS, 'PRIZE_SECTION'] },
  MTVRPTWR: { rounding: 'tenths', needs: [WINDOWS, 'RELEASE_TIME_SECTION', 'VEHICLES_RELOAD_DEPOT_SECTION'] },
  MDVRPTW: { rounding: 'nearest', needs: [WINDOWS] },
  SDVRPTW: { rounding: 'thousandths', needs: [WINDOWS, 'VEHICLES_ALLOWED_CLIENTS_SECTION'], impliesDepot: true },
};

export function familyOf(entries: Entries): Family {
  const { TYPE } = entries;
  if (!TYPE) return PLAIN;
  const family = FAMILIES[fieldChoice(TYPE, Object.keys(FAMILIES))];
  const missing = family.needs?.find((name) => !entries[name]);
  if (missing) throw fault(TYPE.line, `TYPE ${TYPE.value} needs a ${missing}, and there is none.`);
  return family;
}
