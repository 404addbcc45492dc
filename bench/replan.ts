// How long one new order takes to join a day of 300 tasks on 10 vehicles. docs/scale.md has the result.
import { undoneOnFailure } from '../src/local/shutdown.ts';
import { createRandom } from '../src/solver/documents/random.ts';
import { callerOf, socketOf } from './load/client.ts';
import { startSystem } from './load/system.ts';

const [TASKS, VEHICLES, ORDERS, TARGET_MS] = [300, 10, 10, 1000];

type Made = { made: { id: string } };

process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';

const isMet = await undoneOnFailure(async (shutdown) => {
  const { url, adminToken } = await startSystem(['api', 'worker'], shutdown);
  const [call, socket, random] = [callerOf(url, adminToken), socketOf(url, adminToken), createRandom(1)];
  shutdown.add(async () => socket.dispose());
  const make = async (field: string, type: string, input: object): Promise<string> =>
    (await call<Made>(`mutation($input: ${type}!) { made: ${field}(input: $input) { id } }`, { input })).made.id;
  const depotId = await make('createDepot', 'DepotInput', { name: 'Hub', location: { lat: 52.09, lng: 5.12 } });
  // Nine vans are too few, and ten have room for the new orders.
  const van = {
    name: 'Van',
    depotId,
    count: VEHICLES,
    maxTasks: TASKS / VEHICLES + 2,
    maxLoads: 2,
    fixedCost: 40,
    costPerKm: 1,
  };
  await make('createVehicleType', 'VehicleTypeInput', van);

  async function order(count: number): Promise<string[]> {
    const inputs = Array.from({ length: count }, () => ({
      reference: `order ${random()}`,
      location: { lat: 52.06 + 0.06 * random(), lng: 5.07 + 0.1 * random() },
      serviceMinutes: 3,
      depotIds: [depotId],
    }));
    const query = 'mutation($inputs: [TaskInput!]!) { made: createTasks(inputs: $inputs) { id } }';
    return (await call<{ made: { id: string }[] }>(query, { inputs })).made.map(({ id }) => id);
  }
  async function planAndPublish(input: object): Promise<void> {
    const id = await make('requestSolve', 'SolveInput', { model: 'COMBINED', depotIds: [depotId], ...input });
    const query = 'subscription($id: ID!) { solveUpdated(id: $id) { status } }';
    for await (const { errors } of socket.iterate({ query, variables: { id } })) {
      if (errors) throw new Error(errors[0].message);
    }
    await call('mutation($id: ID!) { publishPlan(solveId: $id) { id } }', { id });
  }

  const ids = await order(TASKS);
  await planAndPublish({ timeLimitSeconds: 3 });
  await call('mutation($ids: [ID!]!) { pickUpTasks(ids: $ids) { id } }', { ids });
  const times: number[] = [];
  while (times.length < ORDERS) {
    const [id] = await order(1);
    const began = performance.now();
    await planAndPublish({ replan: true });
    times.push(Math.round(performance.now() - began));
    const { task } = await call<{ task: { status: string } }>('query($id: ID!) { task(id: $id) { status } }', { id });
    if (task.status !== 'ASSIGNED') throw new Error(`A new order is ${task.status} after publishing.`);
  }
  console.log(`Milliseconds from requestSolve to the published change: ${times.join(', ')}`);
  await shutdown.run();
  return Math.max(...times) <= TARGET_MS;
});
process.exit(isMet ? 0 : 1);
