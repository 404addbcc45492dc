import { DispatchError } from '../common/errors.ts';
import type { Services } from '../common/services.ts';
import type { Viewer } from '../common/viewer.ts';

export class BodyTooLarge extends DispatchError {
  constructor({ allowances }: Services, { role }: Viewer) {
    const bytes = allowances[role].bodyBytes;
    const size = bytes < 2 ** 20 ? `${bytes / 2 ** 10} KiB` : `${bytes / 2 ** 20} MiB`;
    const advice = role === 'admin' ? 'Split it, or use the command line.' : "More needs an admin's token.";
    super('LIMIT_EXCEEDED', `The request is larger than ${size}. ${advice}`);
  }
}

export class RateExceeded extends DispatchError {
  readonly retryAfterSeconds: number;

  constructor(perMinute: number, retryAfterSeconds: number) {
    super('LIMIT_EXCEEDED', `The limit is ${perMinute} requests a minute. Try again in ${retryAfterSeconds} s.`);
    this.retryAfterSeconds = retryAfterSeconds;
  }
}

export function tooManySubscriptions(limit: number): DispatchError {
  return new DispatchError('LIMIT_EXCEEDED', `The limit is ${limit} open subscriptions. End one of them first.`);
}

/** A driver is one caller whatever their token, so that rotating it gains them nothing. */
export function callerKey(viewer: Viewer, address = 'unknown'): string {
  if (viewer.role === 'driver') return `driver/${viewer.driverId}`;
  const { credential } = viewer;
  if (!credential) return `address/${address}`;
  return 'tokenId' in credential ? `token/${credential.tokenId}` : `subject/${credential.subject}`;
}

/** Counts one request against the caller's rate. Strangers are told apart by their network address. */
export async function countRequest(services: Services, viewer: Viewer, address?: string): Promise<void> {
  const { requestsPerMinute } = services.allowances[viewer.role];
  const waitSeconds = await services.rateLimiter(callerKey(viewer, address), requestsPerMinute);
  if (waitSeconds > 0) throw new RateExceeded(requestsPerMinute, waitSeconds);
}

/** Counts one more open subscription of the caller. Call the returned function once, when it ends. */
export function countSubscription({ allowances, openSubscriptions }: Services, viewer: Viewer): () => void {
  const key = callerKey(viewer);
  const limit = allowances[viewer.role].subscriptions;
  const open = (): number => openSubscriptions.get(key) ?? 0;
  if (open() >= limit) throw tooManySubscriptions(limit);
  openSubscriptions.set(key, open() + 1);
  return () => {
    if (open() > 1) openSubscriptions.set(key, open() - 1);
    else openSubscriptions.delete(key);
  };
}
