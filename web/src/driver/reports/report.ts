import type { ApiError } from '../../api/api-error.ts';
import { graphql, type SchemaType } from '../../api/graphql.ts';
import type { Request } from '../../api/request.ts';

/** What a driver says with one tap. */
export interface Tap {
  step: SchemaType<'ReportStep'>;
  jobId: string;
  stopId: string;
  taskIds: string[];
  /** Of a failure. */
  reason?: string;
  /** As in "Delivered A-17". */
  title: string;
  /** What a refusal most likely means at this stop. */
  refusal: string;
}

export interface Report extends Tap {
  /** Made once, as is the time, so that the server counts the tap once however often it is sent. */
  key: string;
  at: string;
  /** `closed` is a report that was undone, or a refusal that the driver has read. */
  state: 'sending' | 'waiting' | 'received' | 'refused' | 'closed';
  undoableUntil?: string | null;
}

const PICK_UP = graphql(`
  mutation DriverPickUp($ids: [ID!]!, $at: DateTime, $key: String) { pickUpTasks(ids: $ids, at: $at, key: $key) { id } }
`);
const HAND_OVER = graphql(`
  mutation DriverHandOver($ids: [ID!]!, $at: DateTime, $key: String) { handOverTasks(ids: $ids, at: $at, key: $key) { id } }
`);
const RETURN = graphql(`
  mutation DriverReturn($ids: [ID!]!, $at: DateTime, $key: String) { returnTasks(ids: $ids, at: $at, key: $key) { id } }
`);
const COMPLETE = graphql(`
  mutation DriverComplete($id: ID!, $at: DateTime, $key: String) { completeTask(id: $id, at: $at, key: $key) { id } }
`);
const FAIL = graphql(`
  mutation DriverFail($id: ID!, $reason: String!, $at: DateTime, $key: String) {
    failTask(id: $id, reason: $reason, at: $at, key: $key) { id }
  }
`);
const RECEIPT = graphql('query DriverReceipt($key: String!) { taskReports(key: $key) { undoableUntil } }');

/** A request on a dead connection would otherwise hold up the reports behind it for minutes. */
const PATIENCE_MS = 15_000;

export function isUnsent({ state }: Report): boolean {
  return state === 'sending' || state === 'waiting';
}

/** One for each call. The API fails one parcel at a time. */
export function keysOf({ step, key, taskIds }: Report): string[] {
  return step === 'FAILURE' ? taskIds.map((_, i) => `${key}.${i}`) : [key];
}

function call(
  request: Request,
  { step, taskIds: ids, reason = '', at }: Report,
  key: string,
  i: number,
): Promise<unknown> {
  const signal = AbortSignal.timeout(PATIENCE_MS);
  switch (step) {
    case 'PICKUP':
      return request(PICK_UP, { ids, at, key }, signal);
    case 'HANDOVER':
      return request(HAND_OVER, { ids, at, key }, signal);
    case 'RETURN':
      return request(RETURN, { ids, at, key }, signal);
    case 'DELIVERY':
      return request(COMPLETE, { id: ids[i], at, key }, signal);
    case 'FAILURE':
      return request(FAIL, { id: ids[i], reason, at, key }, signal);
  }
}

/** Sends a report, and says what became of it. Only the server's own no is a refusal: without a reply it waits. */
export async function send(request: Request, report: Report): Promise<Pick<Report, 'state' | 'undoableUntil'>> {
  let undoableUntil: string | null = null;
  let isRefused = false;
  for (const [i, key] of keysOf(report).entries()) {
    try {
      await call(request, report, key, i).catch((error: ApiError) => {
        if (!error.isPassing) throw error;
      });
      const { taskReports } = await request(RECEIPT, { key }, AbortSignal.timeout(PATIENCE_MS));
      if (taskReports.length === 0) return { state: 'waiting' };
      undoableUntil ??= taskReports.find((receipt) => receipt.undoableUntil)?.undoableUntil ?? null;
    } catch (error) {
      const { isPassing, code } = error as ApiError;
      if (isPassing || code === 'UNAUTHENTICATED') return { state: 'waiting' };
      isRefused = true;
    }
  }
  return { state: isRefused ? 'refused' : 'received', undoableUntil };
}
