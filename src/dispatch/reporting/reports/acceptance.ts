import type { Transaction } from '../../../adapters/database.ts';
import type { OfferKind, OfferStatus } from '../../../generated/prisma/client.ts';
import type { Period } from './period.ts';

export interface Answers {
  /** Left out for all kinds together. */
  kind?: OfferKind;
  offered: number;
  accepted: number;
  declined: number;
  expired: number;
  withdrawn: number;
  pending: number;
  /** Of those that were accepted, declined or left to expire. */
  rate: number | null;
}

export interface AcceptanceReport {
  acceptance: Answers;
  acceptanceByKind: Answers[];
}

interface Group {
  status: OfferStatus;
  _count: number;
}

function answersOf(groups: Group[]): Answers {
  const count = (...statuses: OfferStatus[]): number =>
    groups.reduce((total, { status, _count }) => total + (statuses.includes(status) ? _count : 0), 0);
  const accepted = count('ACCEPTED', 'COMPLETED');
  const decided = accepted + count('DECLINED', 'EXPIRED');
  return {
    offered: decided + count('WITHDRAWN', 'PENDING'),
    accepted,
    declined: count('DECLINED'),
    expired: count('EXPIRED'),
    withdrawn: count('WITHDRAWN'),
    pending: count('PENDING'),
    rate: decided > 0 ? accepted / decided : null,
  };
}

/** Of the offers published in the period. Work given by hand was never a question, so it is left out. */
export async function readAcceptance(tx: Transaction, { start, end }: Period): Promise<AcceptanceReport> {
  const groups = await tx.offer.groupBy({
    by: ['kind', 'status'],
    where: { createdAt: { gte: start, lt: end }, kind: { not: 'HAND' } },
    orderBy: { kind: 'asc' },
    _count: true,
  });
  const kinds = [...new Set(groups.map(({ kind }) => kind))];
  return {
    acceptance: answersOf(groups),
    acceptanceByKind: kinds.map((kind) => ({ kind, ...answersOf(groups.filter((group) => group.kind === kind)) })),
  };
}
