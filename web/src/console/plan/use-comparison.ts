import { useEffect, useEffectEvent, useState } from 'react';
import type { ApiError } from '../../api/api-error.ts';
import { graphql, type ResultOf } from '../../api/graphql.ts';
import { useAction } from '../../api/use-action.ts';
import { useData } from '../../api/use-data.ts';
import { hasEnded, type Solve } from './use-solve.ts';

const COMPARISON = graphql(`
  query SolveComparison($id: ID!) {
    solve(id: $id) {
      comparison { status error baselines { name description objective routes unserved optimal difference } }
    }
  }
`);

const COMPARE = graphql('mutation CompareSolve($id: ID!) { compareSolve(id: $id) { status } }');

export type Comparison = NonNullable<NonNullable<ResultOf<typeof COMPARISON>['solve']>['comparison']>;

export interface Comparing {
  /** Null if nobody has asked for one. */
  comparison: Comparison | null | undefined;
  compare(): void;
  busy: boolean;
  error: ApiError | undefined;
}

const POLL_MS = 1000;

/** A solve's comparison, followed while it runs. With `atOnce`, it is asked for as soon as the solve ends with a plan. */
export function useComparison(solve: Solve, atOnce: boolean): Comparing {
  const { id } = solve;
  const [polling, setPolling] = useState(false);
  const read = useData(COMPARISON, { id }, { steady: true, everyMs: polling && POLL_MS });
  const comparison = read.data?.solve?.comparison;
  const isRunning = comparison ? !hasEnded(comparison) : false;
  if (polling !== isRunning) setPolling(isRunning);

  const { run, busy, error } = useAction(COMPARE, { onError() {} });
  const compare = (): void => void run({ id });
  const compareOnce = useEffectEvent(compare);
  const isDue =
    atOnce && comparison === null && hasEnded(solve) && solve.status !== 'FAILED' && solve.objective !== null;
  useEffect(() => {
    if (isDue) compareOnce();
  }, [isDue]);

  return { comparison, compare, busy, error: error ?? read.error ?? undefined };
}
