import type { Repair } from '../../solver/analysis/repair-no-shows.ts';
import { isComplete } from '../../solver/documents/plan.ts';
import { counted, twoDecimals } from './figures.ts';
import { unservedByReason } from './plan-summary.ts';
import { routeTable } from './route-table.ts';

export function repairSummary(repair: Repair): string[] {
  const { stranded, unserved, routes, backupRoutes, cost, plannedCost, extraCost, status } = repair;
  const saved = `${stranded.length - unserved.length} of ${counted(stranded.length, 'stranded task')}`;
  const left = unserved.length > 0 ? ` Left out: ${unservedByReason(unserved)}.` : '';
  return [
    `Extra cost ${twoDecimals(extraCost)}: ${twoDecimals(cost)} in place of the planned ${twoDecimals(plannedCost)}.`,
    `${saved} on ${counted(backupRoutes.length, 'backup route')}.${left}`,
    ...(isComplete(repair) ? [] : ['Required tasks are left out, and the cost counts nothing for them.']),
    ...(status === 'feasible' ? ['The backup routes are not proven optimal.'] : []),
    ...(routes.length > 0 ? ['', 'Planned routes:', ...routeTable(routes)] : []),
    ...(backupRoutes.length > 0 ? ['', 'Backup routes:', ...routeTable(backupRoutes)] : []),
  ];
}
