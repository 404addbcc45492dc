import type { ReactNode } from 'react';
import { graphql } from '../../api/graphql.ts';
import { useAction } from '../../api/use-action.ts';
import { ConfirmButton } from '../../ui/confirm-button.tsx';
import { useNow } from '../../ui/use-now.ts';
import { canTakeBack, canWithdraw } from './allowed.ts';
import type { OfferWork } from './work.ts';

const WITHDRAW = graphql('mutation DayWithdraw($id: ID!) { withdrawOffer(id: $id) { id } }');
const TAKE_BACK = graphql('mutation DayTakeBack($id: ID!) { takeBackOffer(id: $id) { id } }');

export function OfferActions({ offer }: { offer: OfferWork }): ReactNode {
  const withdraw = useAction(WITHDRAW);
  const takeBack = useAction(TAKE_BACK);
  const now = useNow(1000);
  const { id, name } = offer;
  // Two places in the tree, so that a yes meant for a pending offer cannot take back one that was just accepted.
  return (
    <>
      {canWithdraw(offer, now) && (
        <ConfirmButton
          size="xs"
          question="Withdraw this offer?"
          consequence="It can no longer be accepted, and its tasks are open again."
          yes="Withdraw the offer"
          onConfirm={() => withdraw.run({ id })}
        >
          Withdraw
        </ConfirmButton>
      )}
      {canTakeBack(offer) && (
        <ConfirmButton
          size="xs"
          question={`Take this work back from ${name}?`}
          consequence="The driver has accepted it, and gets only the pay for cancelled parcels. Its tasks are open again."
          yes="Take it back"
          onConfirm={() => takeBack.run({ id })}
        >
          Take back
        </ConfirmButton>
      )}
    </>
  );
}
