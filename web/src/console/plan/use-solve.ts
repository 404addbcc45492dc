import { useState } from 'react';
import { graphql, type ResultOf, type SchemaType } from '../../api/graphql.ts';
import { type Read, useData } from '../../api/use-data.ts';
import { useSubscription } from '../../api/use-subscription.ts';

const SUMMARY = graphql(`
  query SolveSummary($id: ID!) {
    solve(id: $id) {
      id model source purpose sense timeLimitSeconds createdAt publishedAt day replan
      status objective bound gap secondsSpent error
    }
  }
`);

const UPDATED = graphql(`
  subscription SolveSummaryUpdated($id: ID!) { solveUpdated(id: $id) { status objective bound gap secondsSpent error } }
`);

export type Solve = NonNullable<ResultOf<typeof SUMMARY>['solve']>;

export function hasEnded({ status }: { status: SchemaType<'SolveStatus'> }): boolean {
  return status !== 'QUEUED' && status !== 'RUNNING';
}

/** Whether it is for the dispatcher to publish, or to make again. */
export function isYours({ source, purpose, publishedAt }: Solve): boolean {
  return source === 'RECORDS' && purpose === 'REQUEST' && !publishedAt;
}

/** A solve without its plan, kept up to date while it runs. */
export function useSolve(id: string): { read: Read<ResultOf<typeof SUMMARY>>; solve: Solve | undefined } {
  const read = useData(SUMMARY, { id });
  const [latest, setLatest] = useState<ResultOf<typeof UPDATED>['solveUpdated']>();
  const stored = read.data?.solve ?? undefined;
  const isOpen = stored !== undefined && !hasEnded(stored);
  useSubscription(UPDATED, { id }, ({ solveUpdated }) => setLatest(solveUpdated), { enabled: isOpen, confirm: false });
  return { read, solve: isOpen ? { ...stored, ...latest } : stored };
}
