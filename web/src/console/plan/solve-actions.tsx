import { Button } from '@mantine/core';
import { Radio, Send, Square } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { graphql } from '../../api/graphql.ts';
import { useAction } from '../../api/use-action.ts';
import { ConfirmButton } from '../../ui/confirm-button.tsx';
import { ExportMenu } from './export-menu.tsx';
import { PublishDialog } from './publish-dialog.tsx';
import { SolveAgain } from './solve-again.tsx';
import { SolveProgress } from './solve-progress.tsx';
import { useLeftovers } from './use-leftovers.ts';
import type { Plan } from './use-plan.ts';
import { hasEnded, isYours, type Solve } from './use-solve.ts';

const STOP = graphql('mutation StopSolve($id: ID!) { cancelSolve(id: $id) { id } }');

export function SolveActions({ solve, plan }: { solve: Solve; plan: Plan | undefined }): ReactNode {
  const { id, status, objective, publishedAt } = solve;
  const stop = useAction(STOP);
  const leftovers = useLeftovers(solve);
  const [isPublishing, setPublishing] = useState(false);

  if (!hasEnded(solve)) {
    return (
      <>
        <SolveProgress solve={solve} />
        <Button leftSection={<Square size={14} />} loading={stop.busy} onClick={() => stop.run({ id })}>
          {objective === null ? 'Stop' : 'Stop and keep this plan'}
        </Button>
      </>
    );
  }

  const hasWork = plan !== undefined && plan.routes.length + plan.bidIds.length > 0;
  return (
    <>
      {plan && <ExportMenu solve={solve} plan={plan} />}
      {isYours(solve) && <SolveAgain solve={solve} variant="default" />}
      {isYours(solve) && hasWork && status !== 'FAILED' && (
        // Until the final plan is read, the summary would be of an earlier one.
        <Button leftSection={<Send size={16} />} disabled={!hasEnded(plan)} onClick={() => setPublishing(true)}>
          Publish
        </Button>
      )}
      {leftovers.summary && (publishedAt || !hasWork) && (
        <ConfirmButton
          question="Send what this plan leaves to the outside carrier?"
          consequence={`That is ${leftovers.summary}. Each can be taken back on Today.`}
          yes="Send them"
          yesColour="brand"
          onConfirm={leftovers.send}
        >
          Outsource the rest
        </ConfirmButton>
      )}
      {publishedAt && (
        <Button component={Link} href="/day" leftSection={<Radio size={16} />}>
          Follow the day
        </Button>
      )}
      {isPublishing && plan && <PublishDialog solve={solve} plan={plan} onClose={() => setPublishing(false)} />}
    </>
  );
}
