import type { ComponentProps, ReactNode } from 'react';
import { Figure } from '../../ui/figure.tsx';
import { counted, MISSING } from '../../ui/format.ts';
import { MODELS, type Model } from './models.ts';
import classes from './solve.module.css';
import { plannedTasks } from './task-tables.tsx';
import { type Units, writeGap } from './units.ts';
import { type Plan, sumOf } from './use-plan.ts';
import type { Solve } from './use-solve.ts';
import type { WinningBid } from './use-winning-bids.ts';

type Headline = ComponentProps<typeof Figure>;

interface FiguresProps {
  solve: Solve;
  plan: Plan;
  bids: WinningBid[];
  units: Units;
}

const TRAVEL = {
  GREAT_CIRCLE: 'estimated, not by road',
  ROADS: 'by road',
  DOCUMENT: "in the document's own unit",
};

function proof({ solve: { gap, bound, sense }, plan, units }: FiguresProps): Headline {
  const label = 'Gap to the best possible';
  if (plan.planStatus === 'OPTIMAL') return { label, value: 'Optimal', note: 'proven: no plan is better' };
  if (gap === null) return { label, value: MISSING, note: 'no bound is proven' };
  const note = `no plan gets ${sense === 'MAXIMISE' ? 'above' : 'below'} ${units.objective(bound)}`;
  return { label, value: writeGap(gap), note };
}

function payOffered({ plan, units }: FiguresProps, noteOn: (offers: Plan['routes']) => string): Headline {
  const offers = plan.routes.filter(({ driverId }) => driverId !== null);
  return { label: 'Pay offered', value: units.money(sumOf(offers, (route) => route.pay)), note: noteOn(offers) };
}

function payToDrivers(props: FiguresProps): Headline {
  return payOffered(props, (offers) => `to ${counted(offers.length, 'driver')}`);
}

function payIfAccepted(props: FiguresProps): Headline {
  return payOffered(props, (offers) => {
    const accepted = sumOf(offers, (route) => route.acceptProbability ?? 1);
    return offers.length === 0 ? 'no offers' : `expect a yes to ${props.units.number(accepted, 1)} of ${offers.length}`;
  });
}

const OWN_FIGURES: Record<Model, (props: FiguresProps) => Headline> = {
  COMBINED: payIfAccepted,
  BUNDLE_OFFERS: payIfAccepted,
  MIXED_FLEET: payToDrivers,
  ON_TIME({ plan: { cost, budget }, units: { money } }) {
    return { label: 'Cost', value: money(cost), note: budget === null ? 'no budget' : `budget ${money(budget)}` };
  },
  CROWD_POOL({ plan, units: { money } }) {
    return {
      label: 'Expected extra for backup',
      value: money(plan.expectedRecourseCost),
      note: 'where no driver comes',
    };
  },
  BID_SELECTION({ bids, units: { money } }) {
    const prices = bids.every(({ bid }) => bid) ? sumOf(bids, ({ bid }) => Number(bid?.price)) : null;
    const note = prices === null ? undefined : `${money(prices)} in all`;
    return { label: 'Winning bids', value: String(bids.length), note };
  },
  MARGIN_MENUS: payToDrivers,
};

function served({ solve, plan, bids }: FiguresProps): Headline {
  const { openTaskCount, unserved, outOfScope } = plan;
  // Planning again takes in the tasks of published routes too.
  const total = solve.replan ? plannedTasks(plan, bids).length + unserved.length + outOfScope.length : openTaskCount;
  const [planned, open, left, apart] = [
    total - unserved.length - outOfScope.length,
    total,
    unserved.length,
    outOfScope.length,
  ].map((count) => count.toLocaleString('en'));
  const note = `${unserved.length > 0 ? left : 'none'} unserved${outOfScope.length > 0 ? `, ${apart} out of scope` : ''}`;
  return { label: 'Tasks planned', value: `${planned} of ${open}`, note };
}

/** The plan's headline figures, in its model's own terms. */
export function SolveFigures(props: FiguresProps): ReactNode {
  const { solve, plan, units } = props;
  const { objective, objectiveNote } = MODELS[solve.model];
  const distance = units.km(sumOf(plan.routes, (route) => route.distance));
  const headlines: Headline[] = [
    { label: objective, value: units.objective(solve.objective), note: objectiveNote },
    proof(props),
    served(props),
    OWN_FIGURES[solve.model](props),
    {
      label: `Length of ${counted(plan.routes.length, 'route')}`,
      value: distance,
      note: plan.travel ? TRAVEL[plan.travel] : undefined,
    },
  ];
  return (
    <div className={classes.figures}>
      {headlines.map((headline) => (
        <Figure key={headline.label} {...headline} />
      ))}
    </div>
  );
}
