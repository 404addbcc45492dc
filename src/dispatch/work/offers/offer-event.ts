import type { ChangeEvent } from '../../../adapters/event-log.ts';
import type { Offer } from '../../../generated/prisma/client.ts';

export function offerEvent({ id, status, driverId }: Offer): ChangeEvent {
  return { kind: 'offer', subjectId: id, status, driverId };
}
