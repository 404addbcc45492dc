import type { Measure } from '../../src/solver/index.ts';
import { rio, streets } from './cities.ts';
import { PICKUP_OPTIMA, ROAD_RECORDS, SOLOMON_OPTIMA } from './known-values.ts';
import {
  bids,
  bundles,
  chaoMenus,
  fleet,
  groceryDays,
  onTime,
  pickups,
  pool,
  roads,
  singleStop,
  smallMenus,
  solomon,
  suburb,
  underCombined,
} from './recipes.ts';
import type { Suite } from './suite.ts';
import { VRPLIB_SUITES } from './vrplib-suites.ts';

const words = (text: string): string[] => text.trim().split(/\s+/);

/** Every first part with every second. */
const joined = (firsts: string, seconds: string): string[] =>
  words(firsts).flatMap((first) => words(seconds).map((second) => first + second));

/** Solomon's classes, each numbered from 01. */
const numbered = (counts: Record<string, number>): string[] =>
  Object.entries(counts).flatMap(([name, count]) =>
    Array.from({ length: count }, (_, i) => name + `${i + 1}`.padStart(2, '0')),
  );

const macrina = (tasks: number): string[] => numbered({ C1: 5, R1: 5, RC1: 5 }).map((name) => `${name}C${tasks}`);

const MACRINA_SMALL = [
  ...joined('C101 C103 C206 C208 R104 R105 R202 R203 RC105 RC108 RC204 RC208', 'C5'),
  ...joined('C101 C104 C202 C205 R102 R103 R201 R203 RC102 RC108 RC201 RC205', 'C10'),
  ...joined('C103 C106 C202 C208 R102 R105 R202 R209 RC103 RC108 RC202 RC204', 'C15'),
];
const MEASURES: Measure[] = ['probability', 'expected', 'exponential', 'calibrated'];
const ON_TIME_SMALL = [
  ...words('C103C15 C106C15 R105C15 RC103C15 RC108C15').map((name) => onTime(name)),
  ...words('R102C15 R105C25 RC101C25 RC105C25').flatMap((name) => MEASURES.map((measure) => onTime(name, measure))),
];
/** Those that Torres et al. solve. */
const POOL_50 = words(`C101 C102 C105 C106 C107 R101 R102 R103 R105 R106 R107 R109 R110
  RC102 RC103 RC104 RC106 RC107 RC108`);
const SOLOMON = numbered({ C1: 9, C2: 8, R1: 12, R2: 11, RC1: 8, RC2: 8 });
const REQUESTS = joined('AA BB CC DD', '30 35 40 45 50');
const ROADS = joined('bar ber nyc poa', '-n100-1 -n100-2');
const CITIES = [rio('cvrp-0-rj-0', 110), rio('cvrp-0-rj-3', 60), streets('bar-n100-1'), streets('nyc-n100-1')];
const MARGINS = words('0.2/0.5 0.5/0.9 0.2/0.5/0.8 0.5/0.7/0.9');
const CHAO = joined('p1 p2 p3 p5 p6', '.2 .3 .4');
/** Three problems of each paper whose model `combined` contains. */
const PAPERS = [
  ...bundles(30, 15, 3).map((recipe) => ({ ...recipe, name: `bundles ${recipe.name}` })),
  ...words('C101C25 R101C25 RC101C25').map(fleet),
  ...words('C101 R101 RC101').map((name) => pool(name, 25)),
  ...words('AA30 BB30 CC30').map(bids),
];

export const SUITES: Record<string, Suite> = {
  'day-all': { seconds: 10, recipes: groceryDays('all') },
  'day-fleet': { seconds: 10, recipes: groceryDays('fleet') },
  'day-plain': { seconds: 10, recipes: groceryDays('plain') },
  'combined-same': { seconds: 20, recipes: PAPERS.map(underCombined) },
  'bundle-30': { seconds: 20, recipes: bundles(30, 15, 10) },
  'bundle-60': { seconds: 60, recipes: bundles(60, 30, 10) },
  'bundle-60-few': { seconds: 60, recipes: bundles(60, 12, 10) },
  'bundle-90': { seconds: 120, recipes: bundles(90, 45, 6) },
  'bundle-120': { seconds: 60, recipes: bundles(120, 60, 5) },
  'bundle-1000': { seconds: 120, recipes: bundles(1000, 500, 1) },
  'bundle-city': { seconds: 60, recipes: CITIES },
  'fleet-small': {
    seconds: 20,
    peer: 'highs',
    recipes: [...MACRINA_SMALL.map(fleet), ...words('R101C25 RC101C25').map(singleStop)],
  },
  'fleet-25': { seconds: 60, peer: 'highs', recipes: macrina(25).map(fleet) },
  'fleet-50': { seconds: 60, peer: 'highs', recipes: macrina(50).map(fleet) },
  'fleet-100': { seconds: 120, peer: 'highs', recipes: joined('C101 C105 R101 R105 RC101', 'C100').map(fleet) },
  'solomon-quick': { seconds: 3, peer: 'vroom', known: SOLOMON_OPTIMA, recipes: SOLOMON.map(solomon) },
  'solomon-instant': {
    seconds: 0.5,
    peer: 'vroom',
    known: SOLOMON_OPTIMA,
    recipes: SOLOMON.filter((_, i) => i % 2 === 0).map(solomon),
  },
  // The best costs found so far. They are not proven.
  suburb: { seconds: 3, peer: 'pyvrp', recipes: [suburb(100, 402.311), suburb(450, 1510.081)] },
  ...VRPLIB_SUITES,
  'pool-25': { seconds: 60, recipes: numbered({ C1: 9, R1: 12, RC1: 8 }).map((name) => pool(name, 25)) },
  'pool-50': { seconds: 60, recipes: POOL_50.map((name) => pool(name, 50)) },
  'pool-100': { seconds: 120, recipes: words('C101 C105 C107 R101 R102').map((name) => pool(name, 100)) },
  'on-time-small': { seconds: 30, recipes: ON_TIME_SMALL },
  'on-time-25': { seconds: 60, recipes: macrina(25).map((name) => onTime(name)) },
  'on-time-50': { seconds: 120, recipes: joined('C101 C105 R101 R102 R105 RC101', 'C50').map((name) => onTime(name)) },
  pickups: { seconds: 60, known: PICKUP_OPTIMA, vehiclesFirst: true, recipes: REQUESTS.map(pickups) },
  'bids-50': { seconds: 60, recipes: REQUESTS.map(bids) },
  'bids-75': { seconds: 120, recipes: joined('AA BB CC DD', '65 75').map(bids) },
  roads: { seconds: 10, peer: 'vroom', known: ROAD_RECORDS, vehiclesFirst: true, recipes: ROADS.map(roads) },
  'roads-instant': { seconds: 0.5, peer: 'vroom', known: ROAD_RECORDS, vehiclesFirst: true, recipes: ROADS.map(roads) },
  'menus-20': { seconds: 60, recipes: [2, 3, 4].flatMap((drivers) => MARGINS.map((set) => smallMenus(drivers, set))) },
  'menus-chao': { seconds: 20, recipes: CHAO.map((name) => chaoMenus(name, 'items')) },
  'menus-duration': { seconds: 20, recipes: CHAO.map((name) => chaoMenus(name, 'duration')) },
};
