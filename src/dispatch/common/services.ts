import type { Logger } from 'pino';
import { type Database, openDatabase } from '../../adapters/database.ts';
import { createEventFeed, type EventFeed } from '../../adapters/event-feed.ts';
import { createJwtVerifier, type OidcConfig, type VerifyJwt } from '../../adapters/oidc.ts';
import { createRateLimiter, type RateLimiter } from '../../adapters/rate-limiter.ts';
import { openSolveQueue, type QueueConfig, type SolveQueue } from '../../adapters/solve-queue.ts';
import type { WebhookConfig } from '../../adapters/webhook-client.ts';
import { type AllowanceChanges, type Allowances, allowancesWith } from './limits.ts';

export const DEFAULT_LEASE_SECONDS = 20;

export interface ServicesConfig {
  databaseUrl: string;
  /** The most connections to it at once. Default 10. */
  poolSize?: number;
  queue: QueueConfig;
  logger: Logger;
  /** Worker threads for each solve. Default: the solver's own. */
  solverThreads?: number;
  /** The heap of each such thread. Default: Node's own limit. */
  solverMemoryMb?: number;
  /** How long a worker may be silent before its solve goes to another. Default 20. */
  leaseSeconds?: number;
  /** The address of an OSRM server. Without one, solves estimate by great circles. */
  osrmUrl?: string;
  /** The issuer whose JWTs are accepted beside stored tokens. */
  oidc?: OidcConfig;
  allowances?: AllowanceChanges;
  webhooks?: WebhookConfig;
}

/** What a process holds open, and every operation is given. */
export interface Services {
  db: Database;
  queue: SolveQueue;
  events: EventFeed;
  logger: Logger;
  solverThreads?: number;
  solverMemoryMb?: number;
  leaseSeconds: number;
  osrmUrl?: string;
  verifyJwt?: VerifyJwt;
  allowances: Allowances;
  rateLimiter: RateLimiter;
  /** How many each caller has open in this process. */
  openSubscriptions: Map<string, number>;
  webhooks: WebhookConfig;
}

/** Connects to nothing until it is needed. */
export function createServices(config: ServicesConfig): Services {
  const { databaseUrl, queue, logger, solverThreads, osrmUrl, oidc, allowances, webhooks = {} } = config;
  const db = openDatabase(databaseUrl, logger, config.poolSize);
  const events = createEventFeed({ db, databaseUrl, logger });
  return {
    db,
    queue: openSolveQueue(queue),
    events,
    logger,
    solverThreads,
    solverMemoryMb: config.solverMemoryMb,
    leaseSeconds: config.leaseSeconds ?? DEFAULT_LEASE_SECONDS,
    osrmUrl,
    verifyJwt: oidc && createJwtVerifier(oidc),
    allowances: allowancesWith(allowances),
    rateLimiter: createRateLimiter(db, logger),
    openSubscriptions: new Map(),
    webhooks,
  };
}

/** Ends every open subscription, then lets go of the queue and the database. */
export async function closeServices({ db, queue, events }: Services): Promise<void> {
  await events.close();
  queue.close();
  await db.$disconnect();
}
