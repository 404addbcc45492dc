import { NativeSelect, Select, type SelectProps, Text } from '@mantine/core';
import { type ReactNode, useMemo } from 'react';
import { graphql } from '../../../api/graphql.ts';
import { useAction } from '../../../api/use-action.ts';
import { useFormat } from '../../../ui/format.ts';
import { ChangeDialog } from '../../day/changes/change-dialog.tsx';
import type { Task } from '../data/whole-task.ts';
import { useOverview } from '../overview.ts';
import { MoneyInput } from './fields.tsx';
import { FormDialog, type Saved } from './form-dialog.tsx';
import { useRecordForm } from './use-record-form.ts';
import { amount, moneyOrNull, needed } from './values.ts';

const TO_DRIVER = graphql(`
  mutation OverviewGiveToDriver($input: DriverAssignmentInput!) { assignToDriver(input: $input) { id } }
`);
const TO_VAN = graphql(`
  mutation OverviewGiveToVan($input: VehicleAssignmentInput!) { assignToVehicle(input: $input) { id } }
`);

function DriverSelect(props: SelectProps): ReactNode {
  const drivers = useOverview().records.drivers.data;
  const options = useMemo(
    () => drivers?.map(({ id, name, phone }) => ({ value: id, label: phone ? `${name} (${phone})` : name })),
    [drivers],
  );
  return (
    <Select
      label="Driver"
      placeholder="Type a name"
      searchable
      limit={6}
      withScrollArea={false}
      nothingFoundMessage="No such driver"
      data={options}
      {...props}
    />
  );
}

export function GiveToDriverForm({ task }: { task: Task }): ReactNode {
  const format = useFormat();
  const initial = { driverId: null as string | null, pay: amount(task.pay) };
  const form = useRecordForm(initial, { driverId: needed('Choose a driver.'), pay: needed('Give the agreed pay.') });
  const { run } = useAction(TO_DRIVER, form);

  async function save({ driverId, pay }: typeof initial): Promise<Saved | undefined> {
    const input = { taskIds: [task.id], driverId: driverId as string, pay: moneyOrNull(pay) as string };
    return (await run({ input })) && { tab: 'tasks', id: task.id };
  }

  const carrier = task.fallbackCost && `The outside carrier would charge ${format.money(task.fallbackCost)}.`;
  return (
    <FormDialog title={`Give ${task.reference} to a driver`} submit="Give task" of={form} save={save}>
      <Text size="sm">It counts as accepted at once, so agree it with the driver first.</Text>
      <DriverSelect withAsterisk data-autofocus {...form.field('driverId')} />
      <MoneyInput label="Pay" withAsterisk description={carrier} {...form.field('pay')} />
    </FormDialog>
  );
}

/** The preview, which reads the routes as they are while it is open. */
function JoinRoute({ task, routeId }: { task: Task; routeId: string }): ReactNode {
  const { records, closeDialog } = useOverview();
  const jobs = records.routes.data?.filter(({ status }) => status !== 'PENDING') ?? [];
  return <ChangeDialog move={{ task, to: routeId }} jobs={jobs} onClose={closeDialog} />;
}

export function GiveToVanForm({ task }: { task: Task }): ReactNode {
  const fleet = useOverview().records.fleet.data ?? [];
  const routes = useOverview().records.routes.data?.filter(({ isFleet }) => isFleet) ?? [];
  const initial = { routeId: routes[0]?.id ?? '', vehicleTypeId: fleet[0]?.id ?? '', driverId: null as string | null };
  const form = useRecordForm(initial, { vehicleTypeId: needed('Add a vehicle type first, under Fleet.') });
  const { run } = useAction(TO_VAN, form);

  async function save({ routeId, ...values }: typeof initial): Promise<Saved | undefined> {
    if (routeId) return { tab: 'tasks', id: task.id, next: <JoinRoute task={task} routeId={routeId} /> };
    return (await run({ input: { ...values, taskIds: [task.id] } })) && { tab: 'tasks', id: task.id };
  }

  const isNew = form.form.values.routeId === '';
  const vans = [
    ...routes.map(({ id, name }) => ({ value: id, label: name })),
    { value: '', label: 'Another van, on a new route' },
  ];
  const types = fleet.map(({ id, name, depot }) => ({ value: id, label: `${name}, from ${depot.name}` }));
  return (
    <FormDialog
      title={`Give ${task.reference} to a van`}
      submit={isNew ? 'Give task' : 'See the cost'}
      of={form}
      save={save}
    >
      {routes.length > 0 && <NativeSelect label="Van" data-autofocus data={vans} {...form.field('routeId')} />}
      {isNew && (
        <>
          <Text size="sm">This makes a new route, which takes up one of your vehicles.</Text>
          <NativeSelect
            label="Vehicle type"
            withAsterisk
            data-autofocus
            data={types}
            {...form.field('vehicleTypeId')}
          />
          <DriverSelect description="If you name one, the route shows on their phone." {...form.field('driverId')} />
        </>
      )}
    </FormDialog>
  );
}
