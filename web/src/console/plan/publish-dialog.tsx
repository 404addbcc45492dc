import { Alert, Button, Checkbox, Group, List, Modal, NumberInput, Stack, Text } from '@mantine/core';
import { type FormEvent, type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { useConnection } from '../../api/connection.ts';
import { graphql } from '../../api/graphql.ts';
import { useAction } from '../../api/use-action.ts';
import { useData } from '../../api/use-data.ts';
import { formErrors } from '../../ui/form-errors.ts';
import { counted, type Format, useFormat } from '../../ui/format.ts';
import { MAIN_MODEL, MODELS, plansBids } from './models.ts';
import { OMITTED, PlanChanges } from './plan-changes.tsx';
import { SolveAgain } from './solve-again.tsx';
import { StaleNotice, useWarnings } from './stale-notice.tsx';
import { useLeftovers } from './use-leftovers.ts';
import { type Plan, sumOf } from './use-plan.ts';
import type { Solve } from './use-solve.ts';

const OFFER_MINUTES = graphql('query PlanOfferMinutes { settings { offerMinutes } }');
const PUBLISH = graphql(`
  mutation PublishPlan($id: ID!, $minutes: Float) { publishPlan(solveId: $id, expiresInMinutes: $minutes) { id } }
`);

function whatGoesOut(
  { model, replan }: Solve,
  { routes, bidIds, unserved, outOfScope }: Plan,
  { money }: Format,
): string[] {
  const offers = routes.filter(({ driverId }) => driverId !== null);
  const pool = routes.filter(({ priority }) => priority !== null).length;
  const vans = routes.length - offers.length - pool - routes.filter(({ publishedRoute }) => publishedRoute).length;
  const pay = money(sumOf(offers, (route) => route.pay));
  return [
    offers.length > 0 &&
      `${counted(offers.length, MODELS[model].offerNoun ?? 'offer')} to drivers, for about ${pay} in all`,
    pool > 0 && `${counted(pool, 'pool route')} that any driver can claim`,
    vans > 0 && `${counted(vans, replan ? 'new route' : 'route')} for your own vans`,
    plansBids(model) &&
      (bidIds.length > 0 || model !== MAIN_MODEL) &&
      `${counted(bidIds.length, 'winning bid')}; the plan's other bids lose`,
    outOfScope.length > 0 && `${counted(outOfScope.length, 'task out of scope stays', 'tasks out of scope stay')} open`,
    unserved.length > 0 && `${counted(unserved.length, 'unserved task stays', 'unserved tasks stay')} open`,
  ].filter((line) => line !== false);
}

export function PublishDialog({ solve, plan, onClose }: { solve: Solve; plan: Plan; onClose(): void }): ReactNode {
  const format = useFormat();
  const [, navigate] = useLocation();
  const { request } = useConnection();
  const usualMinutes = useData(OFFER_MINUTES, {}).data?.settings.offerMinutes;
  const [minutes, setMinutes] = useState<string | number>();
  const { run, busy, error } = useAction(PUBLISH, { onError() {} });
  const errors = error && formErrors(error, ['expiresInMinutes']);
  const { warnings, isChecking } = useWarnings(solve, 'publishing');
  const leftovers = useLeftovers(solve);
  const [sendsLeftovers, setSendsLeftovers] = useState(false);
  const [isFinishing, setFinishing] = useState(false);
  const isOutdated = error?.code === 'CONFLICT' && !solve.publishedAt;

  async function publish(event: FormEvent): Promise<void> {
    event.preventDefault();
    const given = minutes === undefined || minutes === '' ? undefined : Number(minutes);
    if (solve.publishedAt) return navigate('/day');
    if (!(await run({ id: solve.id, minutes: given }))) return;
    setFinishing(true);
    if (sendsLeftovers) await leftovers.send();
    // The plan's own screen names what was left out.
    const outcome = await request(OMITTED, { id: solve.id }).catch(() => undefined);
    if (outcome?.solve?.omitted.length === 0) navigate('/day');
    else onClose();
  }

  return (
    <Modal opened onClose={onClose} title="Publish this plan" centered>
      <Stack component="form" gap="sm" onSubmit={publish}>
        {!isOutdated && <StaleNotice solve={solve} warnings={warnings} />}
        {solve.replan && <PlanChanges solve={solve} plan={plan} />}
        <List size="sm" spacing={4}>
          {whatGoesOut(solve, plan, format).map((line) => (
            <List.Item key={line}>{line}</List.Item>
          ))}
        </List>
        {leftovers.summary && (
          <Checkbox
            label={`Send what it leaves to the outside carrier: ${leftovers.summary}`}
            checked={sendsLeftovers}
            onChange={({ currentTarget }) => setSendsLeftovers(currentTarget.checked)}
          />
        )}
        {plan.routes.some(({ fleetId }) => fleetId === null) && (
          <NumberInput
            label="Minutes that offers stand"
            description="An offer ends sooner if its route could no longer keep its windows."
            hideControls
            allowNegative={false}
            value={minutes ?? usualMinutes ?? ''}
            onChange={setMinutes}
            error={errors?.fields.expiresInMinutes}
          />
        )}
        {errors?.rest && (
          <Alert
            color="red"
            title={isOutdated ? 'This plan is out of date, and nothing went out' : 'That did not work'}
          >
            <Text size="sm">{errors.rest}</Text>
          </Alert>
        )}
        <Group justify="flex-end">
          <Button variant="default" onClick={onClose}>
            Go back
          </Button>
          {isOutdated ? (
            <SolveAgain solve={solve} />
          ) : (
            <Button
              type="submit"
              variant={warnings.length > 0 ? 'default' : 'filled'}
              loading={busy || isFinishing || isChecking}
            >
              {solve.publishedAt && !busy ? 'Follow the day' : `Publish ${warnings.length > 0 ? 'anyway' : 'now'}`}
            </Button>
          )}
        </Group>
      </Stack>
    </Modal>
  );
}
