import type { Offer } from '../../../generated/prisma/client.ts';
import { conflict, type DispatchError } from '../../common/errors.ts';

/** Why an offer that no longer stands cannot be answered. */
export function refusalOf({ status, expiresAt }: Offer): DispatchError {
  // Still PENDING means that its time is up and the sweep has not come by yet.
  const hasExpired = status === 'PENDING' || status === 'EXPIRED';
  return conflict(
    hasExpired ? `This offer expired at ${expiresAt.toISOString()}.` : `This offer is already ${status}.`,
  );
}

export function wasAccepted({ status }: Offer): boolean {
  return status === 'ACCEPTED' || status === 'COMPLETED';
}
