import { BadgePercent, Clock, Gavel, ListChecks, type LucideIcon, Route, Truck, Users } from 'lucide-react';
import type { SchemaType } from '../../api/graphql.ts';

export type Model = SchemaType<'Model'>;
export type Resource = 'tasks' | 'trips' | 'vans' | 'bids';

export interface ModelWords {
  title: string;
  icon: LucideIcon;
  purpose: string;
  needs: string;
  /** Who can carry its tasks. */
  carriers: Resource[];
  /** What its objective is called. */
  objective: string;
  objectiveNote: string;
  /** Whether its objective is a score, and not money. */
  isScored?: boolean;
  /** Whether a task's other options cannot be priced, as the objective is no cost. */
  lacksAlternatives?: boolean;
  /** What a driver is sent, if not an offer. */
  offerNoun?: string;
}

export const MODELS: Record<Model, ModelWords> = {
  COMBINED: {
    title: 'Plan the day',
    icon: Route,
    purpose:
      'Decides who carries what, and at what pay: your vans, drivers on their way, the pool, bidders or the outside carrier, whichever is expected to cost least.',
    needs: 'Vans, trips or bids. A task goes to a driver who may refuse only if it has a fallback cost.',
    carriers: ['vans', 'trips', 'bids'],
    objective: 'Expected cost',
    objectiveNote: 'refusals included',
  },
  BUNDLE_OFFERS: {
    title: 'Save on your outside carrier',
    icon: BadgePercent,
    purpose: 'Offers each driver a bundle on their way, at the pay that saves you most, given that they may say no.',
    needs: 'Trips, and a fallback cost on every task.',
    carriers: ['trips'],
    objective: 'Expected saving',
    objectiveNote: 'against the outside carrier',
  },
  MIXED_FLEET: {
    title: 'Deliver at the least cost',
    icon: Truck,
    purpose: 'Shares the tasks between your own vans and drivers who are paid for their detour.',
    needs: 'Vans, trips, or both.',
    carriers: ['trips', 'vans'],
    objective: 'Total cost',
    objectiveNote: 'vans, pay and fallback costs',
  },
  ON_TIME: {
    title: 'Be on time in uncertain traffic',
    icon: Clock,
    purpose: 'Spends a little more than the cheapest plan, on routes that keep their windows when driving is slow.',
    needs: 'Vans or trips, and tasks with windows.',
    carriers: ['trips', 'vans'],
    objective: 'Lateness score',
    objectiveNote: '0 is never late',
    isScored: true,
    lacksAlternatives: true,
  },
  CROWD_POOL: {
    title: 'Plan for drivers who may turn up',
    icon: Users,
    purpose: 'Prepares routes that any driver can claim, and counts the cost of a van for those that nobody takes.',
    needs: 'A type of van as backup.',
    carriers: ['trips', 'vans'],
    objective: 'Expected cost',
    objectiveNote: 'backup vans included',
  },
  BID_SELECTION: {
    title: 'Pick the best bids',
    icon: Gavel,
    purpose: "Chooses which drivers' bids win, and routes your vans for the rest, with handovers at lockers.",
    needs: 'Bids, vans, or both.',
    carriers: ['bids', 'vans'],
    objective: 'Total cost',
    objectiveNote: 'vans, bids and fallback costs',
  },
  MARGIN_MENUS: {
    title: 'Let drivers choose from a menu',
    icon: ListChecks,
    purpose: 'Gives each driver a menu of tasks and pays that earns you most when they take only what suits them.',
    needs: 'Trips, and a price on every task.',
    carriers: ['trips'],
    objective: 'Profit',
    objectiveNote: "prices less drivers' pay",
    lacksAlternatives: true,
    offerNoun: 'menu',
  },
};

/** The one that plans the whole day. The others each serve one purpose. */
export const MAIN_MODEL: Model = 'COMBINED';

export function plansBids(model: Model): boolean {
  return MODELS[model].carriers.includes('bids');
}

/** As the manual and the command line call it. */
export function modelName(model: Model): string {
  return model.toLowerCase().replaceAll('_', '-');
}
