import { Button, type ButtonProps, Modal } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { ApiError } from '../../api/api-error.ts';
import { useFormat } from '../../ui/format.ts';
import { Refusal } from './refusal.tsx';
import type { Solve } from './use-solve.ts';
import { requestOf, type SolveRequest, useStartSolve } from './use-start-solve.ts';

export function SolveButton({ request, children, ...button }: ButtonProps & { request: SolveRequest }): ReactNode {
  const { start, busy, refusal } = useStartSolve();
  const [dismissed, setDismissed] = useState<ApiError>();
  return (
    <>
      <Button {...button} loading={busy} onClick={() => start(request)}>
        {children}
      </Button>
      {refusal && (
        <Modal opened={refusal !== dismissed} onClose={() => setDismissed(refusal)} title={children} centered>
          <Refusal error={refusal} />
        </Modal>
      )}
    </>
  );
}

/** Plans the records as they are now, in the same way. */
export function SolveAgain({ solve, ...button }: ButtonProps & { solve: Solve }): ReactNode {
  const { id, model, timeLimitSeconds, day, replan } = solve;
  const { today } = useFormat();
  const isPast = day !== null && day < today();
  return (
    <SolveButton {...button} request={requestOf(id) ?? { model, timeLimitSeconds, day: isPast ? null : day, replan }}>
      Solve again
    </SolveButton>
  );
}
