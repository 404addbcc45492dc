import { setTimeout as delay } from 'node:timers/promises';
import { bundleOffersBenchmark } from '../../src/solver/analysis/benchmarks.ts';
import { readAtRate } from './reads.ts';
import type { System } from './system.ts';
import type { Measure } from './tally.ts';
import { LARGE_WAVE, runWave, SMALL_WAVE, type Stage } from './waves.ts';

export interface Load {
  only?: 'reads' | 'waves' | 'large-wave' | 'costs';
  seconds: number;
  /** Of `myOffers`, a second. */
  rate: number;
}

const READS: Measure = { name: 'myOffers', target: 50 };
const READS_AMONG_WAVES: Measure = { name: 'myOffers during the waves', target: 50 };

/** Until V8 has compiled the hot code, a server is several times slower. */
const WARM_UP_SECONDS = 10;
/** Long enough that most solves find the thread of the one before gone, as they would in real use. */
const WAVE_PERIOD_MS = 3000;
/** Too large to be proven, so its solve keeps every core busy for as long as it may. */
const BACKGROUND = { tasks: 300, drivers: 150, seed: 1, driverClass: 'mixed' } as const;

async function runWaves(stage: Stage, seconds: number, periodMs: number): Promise<void> {
  for (const end = performance.now() + 1000 * seconds; performance.now() < end; ) {
    await Promise.all([runWave(stage, SMALL_WAVE), delay(periodMs)]);
  }
}

export async function measureLatencies(system: System, stage: Stage, { only, seconds, rate }: Load): Promise<void> {
  const { dispatcher, tally } = stage;
  const wants = (part: Load['only']): boolean => !only || only === part;

  async function whileReading(measure: Measure, work: Promise<void>): Promise<void> {
    const over = new AbortController();
    await Promise.all([readAtRate(system, rate, over.signal, tally, measure), work.finally(() => over.abort())]);
  }

  await whileReading(READS, runWaves(stage, WARM_UP_SECONDS, 0));
  const { id } = await dispatcher.solve({ problem: bundleOffersBenchmark(BACKGROUND), timeLimitSeconds: 3600 });
  tally.restart();
  if (wants('reads')) await whileReading(READS, delay(1000 * seconds));
  if (wants('waves')) await whileReading(READS_AMONG_WAVES, runWaves(stage, seconds, WAVE_PERIOD_MS));
  if (wants('large-wave')) await runWave(stage, LARGE_WAVE);
  if (!(await dispatcher.stop(id))) tally.fault('The background solve ended too soon.');
}
