import { Paper } from '@mantine/core';
import { Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql } from '../../api/graphql.ts';
import { counted, useFormat } from '../../ui/format.ts';
import { useNow } from '../../ui/use-now.ts';
import classes from '../driver.module.css';
import { useAnswer } from '../refusals.ts';
import { RowText } from '../row.tsx';
import { TapButton } from '../tap-guard.tsx';
import { useOutbox } from './outbox.ts';
import { isUnsent, keysOf, type Report } from './report.ts';

const UNDO = graphql('mutation DriverUndo($key: String!) { undoReport(key: $key) { id } }');

/** The last report: on its way, or received and still to be undone. */
export function ReportBar(): ReactNode {
  const format = useFormat();
  const { reports, close } = useOutbox();
  const undo = useAnswer(UNDO, 'That can no longer be undone. Tell the dispatcher what happened.');
  const now = useNow(1000);
  const unsent = reports.filter(isUnsent);
  const last = reports.findLast(({ state }) => state === 'received');

  async function takeBack(report: Report): Promise<void> {
    for (const key of keysOf(report)) if (!(await undo.run({ key }))) return;
    close(report.key);
  }

  let content: ReactNode;
  if (unsent.length > 0) {
    const isWaiting = unsent.some(({ state }) => state === 'waiting');
    content = (
      <RowText
        title={unsent.length === 1 ? unsent[0].title : counted(unsent.length, 'report')}
        detail={isWaiting ? 'Saved on this phone, and sent once there is a connection. You can go on.' : 'Sending…'}
      />
    );
  } else if (last?.undoableUntil && Date.parse(last.undoableUntil) > now) {
    content = (
      <>
        <RowText title={last.title} detail={`Wrong tap? Undo until ${format.time(last.undoableUntil)}.`} />
        <TapButton
          variant="default"
          h={44}
          leftSection={<Undo2 size={18} />}
          loading={undo.busy}
          onTap={() => takeBack(last)}
        >
          Undo
        </TapButton>
      </>
    );
  } else return null;

  return (
    <Paper role="status" aria-label="Last report" shadow="md" className={`${classes.row} ${classes.lastReport}`}>
      {content}
    </Paper>
  );
}
