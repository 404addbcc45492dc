import type { Services } from '../../common/services.ts';
import { requireSignedIn, type Viewer } from '../../common/viewer.ts';
import { readSettings, type Settings } from './settings.ts';

/** A driver needs to read times and amounts, and to draw a map. The rest would tell them what to hold out for. */
export type VisibleSettings = Pick<Settings, 'timeZone' | 'currency' | 'mapTiles'> & Partial<Settings>;

export async function viewSettings({ db }: Services, viewer: Viewer): Promise<VisibleSettings> {
  requireSignedIn(viewer);
  const settings = await readSettings(db);
  const { timeZone, currency, mapTiles } = settings;
  return viewer.role === 'admin' ? settings : { timeZone, currency, mapTiles };
}
