import { useRef } from 'react';
import { useLocation } from 'wouter';
import type { ApiError } from '../../api/api-error.ts';
import { graphql, type SchemaType } from '../../api/graphql.ts';
import { newKey } from '../../api/new-key.ts';
import { useAction } from '../../api/use-action.ts';

const REQUEST_SOLVE = graphql('mutation StartSolve($input: SolveInput!) { requestSolve(input: $input) { id } }');

export type SolveRequest = SchemaType<'SolveInput'>;

export interface SolveStarter {
  start(request: SolveRequest): Promise<void>;
  busy: boolean;
  refusal: ApiError | undefined;
}

let lastStartedId: string | undefined;
const requests = new Map<string, SolveRequest>();

/** What this page asked for, with the depots and tasks that were chosen. */
export function requestOf(id: string): SolveRequest | undefined {
  return requests.get(id);
}

/** A small solve can end before its screen has opened. */
export function wasJustStarted(id: string): boolean {
  return id === lastStartedId;
}

/** Requests a solve and opens its screen. The caller shows the refusal. */
export function useStartSolve(): SolveStarter {
  const { run, busy, error } = useAction(REQUEST_SOLVE, { onError() {} });
  const [, navigate] = useLocation();
  // Kept until an answer comes, so that trying again after a lost one finds the same solve.
  const keys = useRef(new Map<string, string>()).current;

  async function start(request: SolveRequest): Promise<void> {
    const asked = JSON.stringify(request);
    const idempotencyKey = keys.get(asked) ?? `console-${newKey()}`;
    keys.set(asked, idempotencyKey);
    const result = await run({ input: { ...request, idempotencyKey } });
    if (!result) return;
    keys.delete(asked);
    lastStartedId = result.requestSolve.id;
    requests.set(lastStartedId, request);
    navigate(`/solves/${lastStartedId}`);
  }

  return { start, busy, refusal: error };
}
