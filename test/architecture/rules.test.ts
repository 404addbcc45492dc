import { describe, expect, it } from 'vitest';
import * as rules from './rules.ts';
import { readSources } from './sources.ts';

const sources = readSources();

const BREACHES: Record<keyof typeof rules, [path: string, line: string][]> = {
  folderOrder: [
    ['src/adapters/alarm.ts', "import type { Viewer } from '../dispatch/viewer.ts';"],
    ['src/dispatch/common/page.ts', "export { builder } from '../../schema/builder.ts';"],
    ['src/solver/solve.ts', "await import('../cli/main.ts');"],
    ['src/unlisted/new.ts', ''],
  ],
  solverOrder: [
    ['src/solver/exact/tree.ts', "import {\n  modelOf,\n} from '../models/models.ts';"],
    ['src/solver/models/on-time/prepare.ts', "import { solve } from '../../solve.ts';"],
    ['src/solver/route/route.ts', "import { Moves } from '../heuristic/moves.ts';"],
    ['src/solver/models/models.ts', "import { compare } from '../analysis/compare.ts';"],
    ['src/solver/unlisted/new.ts', ''],
    ['src/solver/loose.ts', ''],
  ],
  dispatchOrder: [
    ['src/dispatch/records/tasks.ts', "import { settleJobs } from '../work/progress/settle-jobs.ts';"],
    ['src/dispatch/work/holds.ts', "import { requestSolve } from '../planning/solves/request-solve.ts';"],
    ['src/dispatch/loose.ts', ''],
  ],
  pagesStandApart: [
    ['web/src/ui/format.ts', "import type { Plan } from '../../../src/solver/index.ts';"],
    ['src/lambda/api.ts', "import '../../web/src/ui/format.ts';"],
  ],
  verifierStandsApart: [
    ['src/solver/verifier/leg.ts', "import { legBetween } from '../model/leg.ts';"],
    ['src/solver/models/margin-menus/verifier/prospects.ts', "import '../choice/menu.ts';"],
    ['src/solver/models/on-time/route-lateness.ts', "import { SLACK } from '../../model/windows.ts';"],
    ['src/solver/route/route.ts', "import { drive } from '../verifier/journey.ts';"],
    ['src/solver/models/on-time/search/risk.ts', "import { meanOf } from '../../../verifier/measures.ts';"],
  ],
  engineNamesNoModel: ['model/network', 'route/route', 'formulation/column', 'heuristic/moves', 'exact/tree'].map(
    (file) => [`src/solver/${file}.ts`, "const slow = ['on-time'];"],
  ),
  noBranchOnModel: [
    ['src/solver/solve.ts', "if (model === 'on-time') return;"],
    ['web/src/ui/format.ts', "case 'CROWD_POOL':"],
  ],
};

describe.each(Object.entries(rules))('%s', (name, rule) => {
  const breaches = BREACHES[name as keyof typeof rules];

  it('holds', () => {
    expect(rule(sources)).toEqual([]);
  });

  it('names the file that breaks it', () => {
    for (const [path, line] of breaches) {
      const broken = new Map(sources).set(path, `${line}\n${sources.get(path) ?? ''}`);
      expect(rule(broken)).toContainEqual(expect.stringContaining(path));
    }
  });
});
