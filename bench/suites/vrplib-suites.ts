// Suites on VRPLIB files. The costs are the best known, as PyVRP/Instances lists them, in the units of `convert`.
import { type Recipe, vrplib } from './recipes.ts';
import type { Suite } from './suite.ts';

const besidePyvrp = (seconds: number, recipes: Recipe[]): Suite => ({ seconds, peer: 'pyvrp', recipes });

export const VRPLIB_SUITES: Record<string, Suite> = {
  'vrp-capacity': besidePyvrp(
    10,
    vrplib('CVRP', {
      'X-n101-k25': 27591,
      'X-n204-k19': 19565,
      'X-n303-k21': 21736,
      'X-n401-k29': 66154,
      'X-n502-k39': 69226,
      'X-n599-k92': 108451,
      'X-n801-k40': 73311,
      'X-n1001-k43': 72355,
    }),
  ),
  'vrp-windows': besidePyvrp(
    10,
    vrplib('VRPTW', {
      C1_10_4: 39434.1,
      C2_10_2: 16462.6,
      R1_10_1: 53026.1,
      R2_10_5: 34132.8,
      RC1_10_3: 42121.9,
      RC2_10_1: 28122.6,
    }),
  ),
  'vrp-prizes': besidePyvrp(
    10,
    vrplib('PCVRPTW', {
      C1_10_2: 24840.9,
      C2_10_4: 15009.7,
      R1_10_5: 25787.3,
      R2_10_3: 18201.9,
      RC1_10_1: 24810.4,
      RC2_10_6: 18147.5,
    }),
  ),
  'vrp-fleets': besidePyvrp(
    10,
    vrplib('HFVRP', {
      'X115-HVRP': 19412.56,
      'X209-FSMFD': 41409.66,
      'X322-HD': 33495.861,
      'X420-FSMD': 112622.129,
      'X548-FSMF': 126883.215,
      'X701-HVRP': 172414.199,
    }),
  ),
  'vrp-depots': besidePyvrp(
    10,
    vrplib('MDVRPTW', { PR11A: 6655.548, PR13B: 7201.765, PR18A: 8183.231, PR22B: 6403.374 }),
  ),
  'vrp-skills': besidePyvrp(
    10,
    vrplib('SDVRPTW', { PR04: 4427.251, PR10: 5817.275, PR11A: 9807.697, PR18B: 11332.854 }),
  ),
  'vrp-reloads': besidePyvrp(
    10,
    vrplib('MTVRPTWR', {
      'C201R0.25': 1500.6,
      'R203R0.5': 1372.8,
      'RC206R0.75': 1793.6,
      'C2_2_03R0.5': 4773.4,
      'R2_2_05R0.25': 5219.6,
      'RC2_2_08R0.75': 5005.3,
    }),
  ),
  'vrp-huge': besidePyvrp(60, vrplib('CVRP', { Leuven1: 192848, Antwerp1: 477277, Ghent1: 469531 })),
};
