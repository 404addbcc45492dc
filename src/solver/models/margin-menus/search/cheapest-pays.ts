/** The tasks at these positions must together pay at least `need`: else the driver drops them, or the pay floor is missed. */
export interface Demand {
  positions: number[];
  need: number;
}

/** Well under the slack within which a driver counts as indifferent. */
export const MET = 2e-7;

/** Chooses one of each task's pays so that every demand is met at the least total: a branch and bound. */
export class PaySearch {
  steps = 0;
  private options: number[][] = [];
  private levels: number[] = [];
  private frozen: boolean[] = [];
  private demandsOf: number[][] = [];
  private demands: Demand[] = [];
  /** For each demand: what it still lacks, and the most that the tasks not yet frozen could add. */
  private lacks: number[] = [];
  private reach: number[] = [];
  private best: number[] | undefined;
  private bestExtra = Infinity;
  private stepLimit = Infinity;
  private leastExtra = 0;

  /**
   * `options` ascend, and no total under `least` is possible. Undefined if no choice meets the demands. Past `maxSteps`
   * it settles for the best so far.
   */
  solve(options: number[][], demands: Demand[], least: number, maxSteps: number): number[] | undefined {
    const total = ({ positions }: Demand, pick: (pays: number[]) => number): number =>
      positions.reduce((sum, at) => sum + pick(options[at]), 0);
    this.options = options;
    this.demands = demands;
    this.levels = options.map(() => 0);
    this.frozen = options.map(() => false);
    this.demandsOf = options.map(() => []);
    for (const [demand, { positions }] of demands.entries())
      for (const at of positions) this.demandsOf[at].push(demand);
    const unit = commonUnit(options.flatMap((pays) => pays.slice(1).map((pay) => pay - pays[0])));
    this.lacks = demands.map((demand) => {
      const lack = demand.need - total(demand, (pays) => pays[0]);
      return unit > 0 ? Math.max(lack, unit * Math.ceil((lack - MET) / unit)) : lack;
    });
    this.leastExtra = options.reduce((rest, pays) => rest - pays[0], least);
    this.reach = demands.map((demand) => total(demand, (pays) => pays[pays.length - 1] - pays[0]));
    [this.best, this.bestExtra, this.stepLimit] = [undefined, Infinity, this.steps + maxSteps];
    this.search(0);
    return this.best;
  }

  /** Meets the demand with the fewest tasks first: each in turn is raised, or else frozen. */
  private search(extra: number): void {
    const { demands, lacks, options, levels, frozen } = this;
    let unmet: Demand | undefined;
    this.steps += 1 + demands.length;
    for (let demand = 0; demand < demands.length; demand++) {
      if (lacks[demand] <= MET) continue;
      if (lacks[demand] > this.reach[demand] + MET || extra + lacks[demand] >= this.bestExtra - 1e-9) return;
      if (!unmet || demands[demand].positions.length < unmet.positions.length) unmet = demands[demand];
    }
    if (!unmet) {
      [this.best, this.bestExtra] = [levels.map((level, at) => options[at][level]), extra];
      return;
    }
    const rise = (at: number): number => options[at][levels[at] + 1] - options[at][levels[at]];
    const open = unmet.positions.filter((at) => !frozen[at] && levels[at] + 1 < options[at].length);
    // Rises close to the lack waste least, so they give a good limit early.
    const lack = lacks[demands.indexOf(unmet)];
    open.sort((a, b) => Math.abs(rise(a) - lack) - Math.abs(rise(b) - lack));
    const tried: number[] = [];
    for (const at of open) {
      if (this.best && (this.steps > this.stepLimit || this.bestExtra <= this.leastExtra + 1e-9)) break;
      const step = rise(at);
      if (extra + step < this.bestExtra - 1e-9) {
        this.shift(at, 1, step);
        this.search(extra + step);
        this.shift(at, -1, -step);
      }
      this.freeze(at, true);
      tried.push(at);
    }
    for (const at of tried) this.freeze(at, false);
  }

  private shift(at: number, levels: number, pay: number): void {
    this.levels[at] += levels;
    for (const demand of this.demandsOf[at]) {
      this.lacks[demand] -= pay;
      this.reach[demand] -= pay;
    }
  }

  private freeze(at: number, frozen: boolean): void {
    const pays = this.options[at];
    const headroom = pays[pays.length - 1] - pays[this.levels[at]];
    this.frozen[at] = frozen;
    for (const demand of this.demandsOf[at]) this.reach[demand] += frozen ? -headroom : headroom;
  }
}

/** The largest amount that all these are multiples of, or 0. Round prices can overshoot a need by no less. */
function commonUnit(amounts: number[]): number {
  let unit = 0;
  for (const amount of amounts) {
    let millionths = Math.round(1e6 * amount);
    if (Math.abs(millionths - 1e6 * amount) > 1e-4) return 0;
    while (millionths > 0) [unit, millionths] = [millionths, unit % millionths];
  }
  return unit / 1e6;
}
