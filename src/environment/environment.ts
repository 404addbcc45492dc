import { isTrustedUrl, type OidcConfig } from '../adapters/oidc.ts';
import type { QueueConfig } from '../adapters/solve-queue.ts';
import type { WebhookConfig } from '../adapters/webhook-client.ts';
import type { AllowanceChanges } from '../dispatch/common/limits.ts';
import { MAX_THREADS } from '../solver/documents/options.ts';
import { queueConfig } from './queue-config.ts';
import { StartupError } from './startup-error.ts';
import { isHttpUrl, token, type Variables, variable, wholeNumber } from './variables.ts';

/** What the environment sets. Whatever is undefined is provided locally. */
export interface Environment {
  adminToken?: string;
  databaseUrl?: string;
  queue?: QueueConfig;
  osrmUrl?: string;
  oidc?: OidcConfig;
  allowances?: AllowanceChanges;
  webhooks?: WebhookConfig;
  leaseSeconds?: number;
  solvesAtOnce?: number;
  solverThreads?: number;
  solverMemoryMb?: number;
  metricsToken?: string;
  drainSeconds?: number;
  logLevel: string;
}

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'];
const ALLOWANCE_VARIABLES = [
  ['CROWDSHIP_ADMIN_RATE', 'admin', 'requestsPerMinute'],
  ['CROWDSHIP_DRIVER_RATE', 'driver', 'requestsPerMinute'],
  ['CROWDSHIP_STRANGER_RATE', 'stranger', 'requestsPerMinute'],
  ['CROWDSHIP_ADMIN_SUBSCRIPTIONS', 'admin', 'subscriptions'],
  ['CROWDSHIP_DRIVER_SUBSCRIPTIONS', 'driver', 'subscriptions'],
] as const;

function oidcConfig(env: Variables): OidcConfig | undefined {
  const issuer = variable(env, 'CROWDSHIP_OIDC_ISSUER', isTrustedUrl, "the issuer's https URL");
  const audience = env.CROWDSHIP_OIDC_AUDIENCE?.trim();
  const admin = variable(env, 'CROWDSHIP_OIDC_ADMIN_CLAIM', (rule) => /^[^=]+=./.test(rule), 'like roles=dispatcher');
  if (!issuer && !audience && !admin) return undefined;
  if (!issuer || !audience) {
    throw new StartupError('To accept JWTs, set both CROWDSHIP_OIDC_ISSUER and CROWDSHIP_OIDC_AUDIENCE.');
  }
  const [claim, ...value] = admin?.split('=') ?? [];
  return { issuer, audience, admin: claim ? { claim, value: value.join('=') } : undefined };
}

function allowanceChanges(env: Variables): AllowanceChanges | undefined {
  const changes: AllowanceChanges = {};
  for (const [name, role, limit] of ALLOWANCE_VARIABLES) {
    const value = wholeNumber(env, name, 1, 999_999_999);
    if (value) changes[role] = { ...changes[role], [limit]: value };
  }
  return Object.keys(changes).length > 0 ? changes : undefined;
}

function webhookConfig(env: Variables): WebhookConfig | undefined {
  const allow = variable(
    env,
    'CROWDSHIP_WEBHOOKS_ALLOW_PRIVATE',
    (flag) => /^(true|false|1|0)$/.test(flag),
    'true or false',
  );
  return allow === 'true' || allow === '1' ? { allowPrivate: true } : undefined;
}

export function readEnvironment(env: Variables): Environment {
  const queueUrl = variable(env, 'SQS_QUEUE_URL', isHttpUrl, "a queue's http or https URL");
  return {
    adminToken: token(env, 'CROWDSHIP_ADMIN_TOKEN'),
    databaseUrl: variable(
      env,
      'DATABASE_URL',
      (url) => /^postgres(ql)?:\/\//.test(url),
      'like postgresql://user:password@host:5432/database',
    ),
    queue: queueUrl === undefined ? undefined : queueConfig(queueUrl, env),
    osrmUrl: variable(env, 'OSRM_URL', isHttpUrl, "an OSRM server's http or https URL"),
    oidc: oidcConfig(env),
    allowances: allowanceChanges(env),
    webhooks: webhookConfig(env),
    leaseSeconds: wholeNumber(env, 'CROWDSHIP_LEASE_SECONDS', 1, 3600),
    solvesAtOnce: wholeNumber(env, 'CROWDSHIP_SOLVES_AT_ONCE', 1, 256),
    solverThreads: wholeNumber(env, 'CROWDSHIP_SOLVER_THREADS', 1, MAX_THREADS),
    solverMemoryMb: wholeNumber(env, 'CROWDSHIP_SOLVER_MEMORY_MB', 8, 1_000_000),
    metricsToken: token(env, 'CROWDSHIP_METRICS_TOKEN'),
    drainSeconds: wholeNumber(env, 'CROWDSHIP_DRAIN_SECONDS', 0, 600),
    logLevel:
      variable(env, 'CROWDSHIP_LOG_LEVEL', (level) => LOG_LEVELS.includes(level), `one of ${LOG_LEVELS.join(', ')}`) ??
      'info',
  };
}
