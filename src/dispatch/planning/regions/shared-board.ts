import { setTimeout as delay } from 'node:timers/promises';
import type { Database } from '../../../adapters/database.ts';
import { type Repetition, repeat } from '../../../adapters/repeat.ts';
import type { Board, Posting, Taken } from '../../../solver/parallel/regions/board.ts';
import { claimRegion } from './stored-regions.ts';

/** What the solve knows of a region that it has offered and not taken itself. */
interface Offered {
  position: number;
  revision: number;
  state: 'waiting' | 'away' | 'done';
}

const LOOK_MS = 1000;
const LAST_CALL = { looks: 10, pauseMs: 100 };

/** The solve's view of its regions in the database. While that is away, the solve takes them all itself. */
export class SharedBoard implements Board {
  private readonly db: Database;
  private readonly posting: Posting;
  private readonly ids: string[];
  private readonly warn: (error: unknown) => void;
  private readonly offered: Map<string, Offered>;
  private readonly looking: Repetition;
  private nextKept = 0;

  constructor(db: Database, posting: Posting, ids: string[], warn: (error: unknown) => void) {
    this.db = db;
    this.posting = posting;
    this.ids = ids;
    this.warn = warn;
    this.offered = new Map(ids.map((id, at) => [id, { position: posting.kept + at, revision: 0, state: 'waiting' }]));
    this.looking = repeat(() => this.look(), LOOK_MS);
  }

  async take(): Promise<Taken | undefined> {
    const { kept, regions } = this.posting;
    if (this.nextKept < kept) return { waiting: regions.length - this.nextKept, position: this.nextKept++ };
    await this.look();
    const waiting = [...this.offered].filter(([, { state }]) => state === 'waiting');
    for (const [rank, [id, { position }]] of waiting.entries()) {
      const isOurs = await claimRegion(this.db, id).catch(() => true);
      if (isOurs && this.offered.delete(id)) return { position, waiting: waiting.length - rank };
    }
    return undefined;
  }

  async close(): Promise<void> {
    await this.looking.stop();
    await this.look();
    const isAwaited = (): boolean => [...this.offered.values()].some(({ state }) => state === 'away');
    for (let looks = 0; looks < LAST_CALL.looks && isAwaited() && !this.posting.signal.aborted; looks++) {
      await delay(LAST_CALL.pauseMs);
      await this.look();
    }
    await this.db.region.deleteMany({ where: { id: { in: this.ids } } }).catch(this.warn);
  }

  private async look(): Promise<void> {
    const { region } = this.db;
    const newer = [...this.offered].map(([id, { revision }]) => ({ id, revision: { gt: revision } }));
    try {
      // States first: a region that is done by then has its last plan among those read next.
      const states = await region.findMany({ where: { id: { in: this.ids } }, omit: { job: true, plan: true } });
      for (const { id, revision, plan } of await region.findMany({ where: { OR: newer }, omit: { job: true } })) {
        const known = this.offered.get(id);
        if (!known || !plan || revision <= known.revision) continue;
        known.revision = revision;
        this.posting.hear(known.position, JSON.parse(plan));
      }
      for (const { id, claimed, done } of states) {
        const known = this.offered.get(id);
        if (known) known.state = done ? 'done' : claimed ? 'away' : 'waiting';
      }
    } catch (error) {
      this.warn(error);
    }
  }
}
