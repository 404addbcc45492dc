import type { Baseline } from '../baselines.ts';
import { onceDriversChoose } from './once-drivers-choose.ts';

/** Choosing from thousands of menus of this length takes less time than starting a thread for it. */
const MAX_QUICK_MENU = 7;

/** The best plan if it were enough for each route to pay its way, and then what the drivers take of it. */
const naive: Baseline = {
  name: 'naive',
  async plan(problem, { solveAmong, chooseApart }) {
    const predicted = await solveAmong(problem, 'naive');
    const { status, gap, objective } = predicted;
    const isQuick = predicted.routes.every(({ stops }) => stops.length <= MAX_QUICK_MENU);
    const taken = chooseApart && !isQuick ? chooseApart(problem, predicted) : onceDriversChoose(problem, predicted);
    return { ...(await taken), status, gap, predictedObjective: objective };
  },
};

export const marginMenusBaselines: Baseline[] = [naive];
