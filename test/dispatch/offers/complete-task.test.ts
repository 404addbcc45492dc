import { expect, it } from 'vitest';
import { codeOf } from '../../support/client.ts';
import { ACCEPT, COMPLETE, OFFER } from '../../support/operations.ts';
import { twoOffers } from '../../support/scenarios.ts';

it('completes an offer with its last task, and not before it is accepted', async () => {
  const { admin, north, northOffer, taskId } = await twoOffers();
  expect(codeOf(await north.send(COMPLETE, { id: taskId.N1 }))).toBe('CONFLICT');
  await north.get(ACCEPT, northOffer);

  const delivered = await north.get(COMPLETE, { id: taskId.N1 });
  expect(delivered.status).toBe('DELIVERED');
  expect((await north.get(OFFER, northOffer)).status).toBe('ACCEPTED');
  await admin.get(COMPLETE, { id: taskId.N2 });
  expect((await north.get(ACCEPT, northOffer)).status).toBe('COMPLETED');
  expect(await north.get(COMPLETE, { id: taskId.N1 })).toEqual(delivered);
});

it('completes an offer once when its last tasks are reported together', async () => {
  const { north, northOffer, taskId, db } = await twoOffers();
  await north.get(ACCEPT, northOffer);
  await Promise.all([taskId.N1, taskId.N2].map((id) => north.get(COMPLETE, { id })));
  expect((await north.get(OFFER, northOffer)).status).toBe('COMPLETED');
  expect(await db.event.count({ where: { status: 'COMPLETED' } })).toBe(1);
});
