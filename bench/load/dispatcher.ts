import { randomUUID } from 'node:crypto';
import type { Client } from 'graphql-ws';
import { createRandom } from '../../src/solver/documents/random.ts';
import { type Call, callerOf, inTime, socketOf } from './client.ts';
import type { Driver } from './history.ts';
import type { System } from './system.ts';

export interface Published {
  id: string;
  driver: { id: string };
  tasks: { id: string }[];
}

export interface Started {
  id: string;
  /** From sending the request until the subscriber had a plan with a saving. */
  firstPlanMs: number;
}

type SolveState = { status: string; objective: number | null };

const HOUR_MS = 3_600_000;

/** Does through the API what a dispatcher does in the console. */
export class Dispatcher {
  readonly call: Call;
  readonly socket: Client;
  readonly #url: string;
  readonly #random = createRandom(1);
  /** Each batch of trips gets hours of its own, so that no driver is still busy with an earlier offer. */
  #hoursAhead = 3;

  constructor({ url, adminToken }: System) {
    this.#url = url;
    this.call = callerOf(url, adminToken);
    this.socket = socketOf(url, adminToken);
  }

  #place(): { lat: number; lng: number } {
    return { lat: 52.06 + 0.06 * this.#random(), lng: 5.07 + 0.1 * this.#random() };
  }

  async createTasks(count: number): Promise<void> {
    const inputs = Array.from({ length: count }, () => ({
      reference: randomUUID(),
      location: this.#place(),
      fallbackCost: '6.00',
      address: 'Oudegracht 1, Utrecht',
      recipient: 'A. Recipient',
    }));
    await this.call('mutation ($inputs: [TaskInput!]!) { createTasks(inputs: $inputs) { id } }', { inputs });
  }

  async announceTrips(drivers: Driver[]): Promise<void> {
    const [from, until] = [0, 2].map((hours) => new Date(Date.now() + (this.#hoursAhead + hours) * HOUR_MS));
    this.#hoursAhead += 3;
    for (const { token } of drivers) {
      const input = { destination: this.#place(), window: { from, until } };
      await callerOf(this.#url, token)('mutation ($input: TripInput!) { announceTrip(input: $input) { id } }', {
        input,
      });
    }
  }

  async #firstPlan(id: string): Promise<void> {
    const query = 'subscription ($id: ID!) { solveUpdated(id: $id) { status objective } }';
    for await (const { data, errors } of this.socket.iterate<{ solveUpdated: SolveState }>({
      query,
      variables: { id },
    })) {
      if (!data) throw new Error(errors?.[0].message);
      if (Number(data.solveUpdated.objective) > 0) return;
    }
    throw new Error('A solve ended without a plan.');
  }

  async solve(input: object): Promise<Started> {
    const began = performance.now();
    const { solve } = await this.call<{ solve: { id: string } }>(
      'mutation ($input: SolveInput!) { solve: requestSolve(input: $input) { id } }',
      { input },
    );
    await inTime(this.#firstPlan(solve.id), 'A first plan');
    return { id: solve.id, firstPlanMs: performance.now() - began };
  }

  /** Ends the solve with the plan that it has. Returns whether it was still running. */
  async stop(id: string): Promise<boolean> {
    const { solve } = await this.call<{ solve: SolveState }>(
      'mutation ($id: ID!) { solve: cancelSolve(id: $id) { status } }',
      { id },
    );
    return solve.status === 'CANCELLED';
  }

  async publish(id: string): Promise<Published[]> {
    const query = 'mutation ($id: ID!) { offers: publishPlan(solveId: $id) { id driver { id } tasks { id } } }';
    const { offers } = await this.call<{ offers: Published[] }>(query, { id });
    if (offers.length === 0) throw new Error('A plan had no offers.');
    return offers;
  }

  /** How many tasks and trips wait to be planned. */
  async countOpen(): Promise<{ tasks: number; trips: number }> {
    const { tasks, trips } = await this.call<Record<string, { totalCount: number }>>(
      '{ tasks(status: OPEN, first: 0) { totalCount } trips(open: true, first: 0) { totalCount } }',
    );
    return { tasks: tasks.totalCount, trips: trips.totalCount };
  }
}
