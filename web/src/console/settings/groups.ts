import { type Group, SUPPLY_KIND, type Texts } from './field.ts';
import { POOL_RULES, PROFILES } from './list-fields.tsx';
import { CHANCES, CODE, DECIMAL, MONEY, percent, SHARE, SHARES, SWITCH, TEXT, WHOLE } from './notations.ts';
import type { Stored } from './operations.ts';

export const MAP_TITLE = 'Map';

const ZONES = [...new Set(['UTC', ...Intl.supportedValuesOf('timeZone')])];
const SPREAD = percent(0, 173.2);
const MEASURES = {
  CALIBRATED: 'Both how often and how late',
  PROBABILITY: 'How often a stop is late',
  EXPECTED: 'Minutes late, on average',
  EXPONENTIAL: 'Long delays above all',
};

function namesOf({ edges }: Stored['depots'], unset: string): Record<string, string> {
  return { '': unset, ...Object.fromEntries(edges.map(({ node }) => [node.id, node.name])) };
}

const isBinomial = (texts: Texts): boolean => texts[SUPPLY_KIND] === 'binomial';

// biome-ignore format: a field a line reads as a table.
export function settingGroups({ depots, vehicleTypes }: Stored, currency: string): Group[] {
  const perKm = `${currency} per km`;
  return [
    {
      title: 'Time and money',
      about: 'For every screen, and for the drivers too.',
      fields: [
        { path: 'timeZone', label: 'Time zone', hint: 'For opening hours, spreadsheets and reports.', notation: TEXT, suggestions: ZONES },
        { path: 'currency', label: 'Currency', hint: 'Such as EUR. Changing it converts nothing.', notation: CODE },
      ],
    },
    {
      title: 'Pay',
      about: 'No offer pays less than these least amounts together. A driver may have rates of their own.',
      fields: [
        { path: 'payFloor.base', label: 'Least pay for an offer', unit: currency, notation: MONEY },
        { path: 'payFloor.perTask', label: 'Least pay for each task', unit: currency, notation: MONEY },
        { path: 'payFloor.perKm', label: 'Least pay for distance', unit: perKm, notation: MONEY },
        { path: 'payFloor.perHour', label: 'Least pay for time', unit: `${currency} per hour`, hint: 'Of extra driving and handing over.', notation: MONEY },
        { path: 'payFloor.probability', label: 'Least chance of a yes', unit: '%', hint: 'Pay is raised until an offer has it.', notation: percent(0, 99.99) },
        { path: 'detourRate', label: 'Pay for a detour', unit: perKm, hint: 'Where drivers are paid at a fixed rate.', notation: DECIMAL },
      ],
    },
    {
      title: 'Offers and rounds',
      about: 'Tasks return when an offer is declined or expires. Rounds offer them again without you.',
      fields: [
        { path: 'offerMinutes', label: 'An offer stands for', unit: 'minutes', hint: 'Up to a week.', notation: DECIMAL },
        { path: 'rounds.enabled', label: 'Offer returned tasks again', notation: SWITCH, wide: true },
        { path: 'rounds.maxRounds', label: 'Most rounds', hint: 'After the last, a task waits for its cut-off.', notation: WHOLE },
        { path: 'rounds.cutOffMinutes', label: 'Cut-off', unit: 'minutes', hint: 'It is outsourced this long before its window ends.', notation: DECIMAL },
        { path: 'rounds.timeLimitSeconds', label: 'Time to plan a round', unit: 'seconds', notation: DECIMAL },
      ],
    },
    {
      title: 'A day that changes',
      about: 'For parcels that fail, and for planning again around published work.',
      fields: [
        { path: 'maxAttempts', label: 'Attempts for a parcel', hint: 'After the last, it waits for you.', notation: WHOLE },
        { path: 'cancellationShare', label: 'Pay for a cancelled parcel', unit: '%', hint: 'If you take it away after a yes.', notation: SHARE },
        { path: 'minSaving', label: 'Least saving', unit: currency, hint: 'For less, published stops are not moved.', notation: DECIMAL },
      ],
    },
    {
      title: 'Automatic dispatch',
      about: 'Plans and publishes without you. While it is on, rounds stand aside.',
      fields: [
        { path: 'automatic.enabled', label: 'Dispatch automatically', notation: SWITCH, wide: true },
        { path: 'automatic.intervalMinutes', label: 'Least time between plans', unit: 'minutes', hint: 'Orders within it are planned together.', notation: DECIMAL },
        { path: 'automatic.noticeMinutes', label: 'Notice for a van', unit: 'minutes', hint: 'A route goes out this long before it leaves.', notation: DECIMAL },
        { path: 'automatic.cutOffMinutes', label: 'Notice for the outside carrier', unit: 'minutes', hint: 'Before a window closes.', notation: DECIMAL },
        { path: 'automatic.marginMinutes', label: 'Time to spare', unit: 'minutes', hint: 'Between a stop and the end of its window.', notation: DECIMAL },
        { path: 'automatic.delayMinutes', label: 'Plan again after a delay of', unit: 'minutes', notation: DECIMAL },
        { path: 'automatic.timeLimitSeconds', label: 'Time for each plan', unit: 'seconds', notation: DECIMAL },
      ],
    },
    {
      title: 'Pool',
      about: 'Routes that any driver may claim. A backup vehicle drives those that nobody does.',
      fields: [
        { path: 'pool.depotId', label: 'Depot', notation: TEXT, options: namesOf(depots, "The backup vehicle's") },
        { path: 'pool.backupVehicleTypeId', label: 'Backup vehicle', notation: TEXT, options: namesOf(vehicleTypes, 'The oldest type') },
        { path: 'pool.penalty', label: 'Weight of the backup', unit: '× its cost', hint: 'Higher makes plans rely on it less.', notation: DECIMAL },
        { path: 'pool.fixedPay', label: 'Pay for a route', unit: currency, notation: MONEY },
        { path: 'pool.payPerKm', label: 'Pay for its length', unit: perKm, notation: MONEY },
        { path: 'pool.payPerHour', label: 'Pay for its time', unit: `${currency} per hour`, notation: MONEY },
        { path: 'pool.capacity', label: 'Most load on a route', placeholder: "The backup vehicle's", notation: DECIMAL },
        { path: 'pool.maxTasks', label: 'Most tasks on a route', placeholder: "The backup vehicle's", notation: WHOLE },
        { path: SUPPLY_KIND, label: 'How many drivers come', notation: TEXT, wide: true, options: { binomial: 'A number of drivers, each with the same chance', distribution: 'A chance for each number of drivers' } },
        { path: 'pool.supply.size', label: 'Drivers in the pool', notation: WHOLE, shownIf: isBinomial },
        { path: 'pool.supply.probability', label: 'Chance that each comes', unit: '%', notation: SHARE, shownIf: isBinomial },
        { path: 'pool.supply.distribution', label: 'Chances of 0, 1, 2, … drivers', unit: '%', hint: 'With commas between them, adding up to 100.', notation: CHANCES, wide: true, shownIf: (texts) => !isBinomial(texts) },
        POOL_RULES,
      ],
    },
    { title: 'Travel', about: 'For bikes, and others who are slower or take other ways than a van.', fields: [PROFILES] },
    {
      title: 'Punctuality',
      about: 'For plans that spend a little more to be on time when driving times vary.',
      fields: [
        { path: 'lateness.measure', label: 'What to keep low', notation: TEXT, options: MEASURES },
        { path: 'lateness.budgetFactor', label: 'Extra cost allowed', unit: '%', hint: 'Above the cheapest plan.', notation: percent(0, 99_900, 1) },
        { path: 'lateness.gamma', label: 'Late on fewer days than', unit: '%', hint: 'For each stop, when both are kept low.', notation: percent(0.0001, 100) },
        { path: 'lateness.minSpread', label: 'Least spread of a driving time', unit: '%', hint: 'Its standard deviation.', notation: SPREAD },
        { path: 'lateness.maxSpread', label: 'Greatest spread', unit: '%', notation: SPREAD },
        { path: 'lateness.samples', label: 'Days of traffic to try', hint: 'More are surer, and slower.', notation: WHOLE },
      ],
    },
    {
      title: 'Menus',
      about: 'For plans in which each driver picks tasks from a menu.',
      fields: [
        { path: 'margins', label: 'Margins to choose from', unit: '%', hint: 'Shares of a price that you may keep.', notation: SHARES },
        { path: 'distanceCost', label: 'What driving costs a driver', unit: perKm, hint: 'Unless they have a cost of their own.', notation: DECIMAL },
      ],
    },
    {
      title: MAP_TITLE,
      about: 'Streets behind the maps, here and on the drivers’ phones. The maps work without them.',
      fields: [
        { path: 'mapTiles.url', label: 'Tile address', hint: 'With {z}, {x} and {y} in it.', placeholder: 'None', notation: TEXT, wide: true },
        { path: 'mapTiles.attribution', label: 'Credit shown on the map', placeholder: 'None', notation: TEXT, wide: true },
      ],
    },
  ];
}
