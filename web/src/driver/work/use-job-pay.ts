import { DateTime } from 'luxon';
import { graphql } from '../../api/graphql.ts';
import { useData } from '../../api/use-data.ts';
import { useFormat } from '../../ui/format.ts';

const JOB_PAY = graphql(`
  query DriverJobPay($from: String!, $until: String!) {
    myEarnings(from: $from, until: $until) {
      entries(first: 1000) { edges { node { jobId amount } } }
      underWay { jobId amount }
    }
  }
`);

/** Longer than any job on show has been earning. */
const DAYS_BACK = 7;

export interface JobPay {
  earned: number;
  pending: number;
}

/** What each job has earned and is still to earn, by the ledger. Nothing until that has been read. */
export function useJobPay(): (jobId: string) => JobPay | undefined {
  const until = useFormat().today();
  const from = DateTime.fromISO(until).minus({ days: DAYS_BACK }).toFormat('yyyy-MM-dd');
  const earnings = useData(JOB_PAY, { from, until }, { keepShowing: true }).data?.myEarnings;
  return (jobId) => {
    const sum = (rows: { jobId: string | null; amount: string }[]): number =>
      rows.reduce((total, row) => total + (row.jobId === jobId ? Math.round(100 * Number(row.amount)) : 0), 0) / 100;
    return earnings && { earned: sum(earnings.entries.edges.map(({ node }) => node)), pending: sum(earnings.underWay) };
  };
}
