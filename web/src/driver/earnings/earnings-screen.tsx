import { LogOut } from 'lucide-react';
import { DateTime } from 'luxon';
import { type ReactNode, useState } from 'react';
import { useSession } from '../../session/session.ts';
import { ConfirmButton } from '../../ui/confirm-button.tsx';
import { useNow } from '../../ui/use-now.ts';
import { Choice } from '../choice.tsx';
import { Ledger } from './ledger.tsx';

const PERIODS = { day: 'Today', week: 'This week', month: 'This month' };
const DAY = 'yyyy-MM-dd';

export function EarningsScreen(): ReactNode {
  const { settings, signOut } = useSession();
  const [period, setPeriod] = useState<keyof typeof PERIODS>('day');
  const now = DateTime.fromMillis(useNow(60_000), { zone: settings.timeZone });
  return (
    <>
      <Choice label="Period" options={PERIODS} value={period} onChange={setPeriod} />
      <Ledger key={period} from={now.startOf(period).toFormat(DAY)} until={now.toFormat(DAY)} />
      <ConfirmButton
        size="lg"
        fz="md"
        mt="md"
        leftSection={<LogOut size={18} />}
        question="Sign out?"
        consequence="You need your link or token to sign in again."
        yes="Yes, sign out"
        onConfirm={async () => signOut()}
      >
        Sign out
      </ConfirmButton>
    </>
  );
}
