import { isSetUp } from '../dispatch/records/settings/settings.ts';
import type { VisibleSettings } from '../dispatch/records/settings/view-settings.ts';
import { builder } from './builder.ts';
import { AutomaticSettingsInput, AutomaticSettingsType } from './settings/automatic.ts';
import { LatenessSettingsInput, LatenessSettingsType } from './settings/lateness.ts';
import { MapTilesInput, MapTilesType } from './settings/map-tiles.ts';
import { PayFloorSettingsInput, PayFloorSettingsType } from './settings/pay-floor.ts';
import { PoolSettingsInput, PoolSettingsType } from './settings/pool.ts';
import { ProfileInput, ProfileType } from './settings/profile.ts';
import { RoundSettingsInput, RoundSettingsType } from './settings/rounds.ts';

const ABOUT = {
  timeZone: 'An IANA name. Daily hours, clock times in spreadsheets and the days of reports are in it.',
  currency: 'The ISO 4217 code of all money. Changing it converts nothing.',
  payFloor: 'The least pay of an offer.',
  offerMinutes: 'How long an offer stands.',
  maxAttempts: 'After this many failures a task is not planned again until a dispatcher says so.',
  cancellationShare:
    "The part of a parcel's pay, from 0 to 1, that its driver gets if the operator takes it away after a yes.",
  minSaving: 'Planning again moves published stops only for a saving of at least this.',
  detourRate: 'What a kilometre of detour is paid, unless the driver has a rate of their own.',
  distanceCost: 'What a kilometre costs a driver who chooses from a menu, unless they have a cost of their own.',
  margins: 'The shares of a price that the operator may keep in MARGIN_MENUS.',
  pool: 'For COMBINED and CROWD_POOL.',
  profiles: 'The ways to travel that drivers and vehicles may name. One in use cannot be removed.',
  lateness: 'For ON_TIME.',
  rounds: 'Whether and how returned tasks are offered again.',
  automatic: 'Whether and how the server plans and publishes by itself.',
  mapTiles: 'Where the console and the driver page get their map. Without tiles they call no other host.',
};

export const SettingsType = builder.objectRef<VisibleSettings>('Settings').implement({
  description:
    "The operator's standing choices. All but `isSetUp`, `timeZone`, `currency` and `mapTiles` are null for a driver.",
  fields: (t) => ({
    isSetUp: t.boolean({
      description: 'False until `timeZone`, `currency` and `payFloor` have been saved. Until then they are proposals.',
      resolve: (_settings, _args, { services }) => isSetUp(services.db),
    }),
    profiles: t.expose('profiles', { type: [ProfileType], nullable: true, description: ABOUT.profiles }),
    timeZone: t.exposeString('timeZone', { description: ABOUT.timeZone }),
    currency: t.exposeString('currency', { description: ABOUT.currency }),
    payFloor: t.expose('payFloor', { type: PayFloorSettingsType, nullable: true, description: ABOUT.payFloor }),
    offerMinutes: t.exposeFloat('offerMinutes', { nullable: true, description: ABOUT.offerMinutes }),
    maxAttempts: t.exposeInt('maxAttempts', { nullable: true, description: ABOUT.maxAttempts }),
    cancellationShare: t.exposeFloat('cancellationShare', { nullable: true, description: ABOUT.cancellationShare }),
    minSaving: t.exposeFloat('minSaving', { nullable: true, description: ABOUT.minSaving }),
    detourRate: t.exposeFloat('detourRate', { nullable: true, description: ABOUT.detourRate }),
    distanceCost: t.exposeFloat('distanceCost', { nullable: true, description: ABOUT.distanceCost }),
    margins: t.exposeFloatList('margins', { nullable: true, description: ABOUT.margins }),
    pool: t.expose('pool', { type: PoolSettingsType, nullable: true, description: ABOUT.pool }),
    lateness: t.expose('lateness', { type: LatenessSettingsType, nullable: true, description: ABOUT.lateness }),
    rounds: t.expose('rounds', { type: RoundSettingsType, nullable: true, description: ABOUT.rounds }),
    automatic: t.expose('automatic', { type: AutomaticSettingsType, nullable: true, description: ABOUT.automatic }),
    mapTiles: t.field({
      type: MapTilesType,
      nullable: true,
      description: ABOUT.mapTiles,
      resolve: ({ mapTiles: { url, attribution } }) => (url ? { url, attribution } : null),
    }),
  }),
});

export const SettingsInput = builder.inputType('SettingsInput', {
  description:
    'Changes to the settings. At any depth, a field that is left out keeps its value, and null returns it to its default.',
  fields: (t) => ({
    timeZone: t.string({ description: ABOUT.timeZone }),
    currency: t.string({ description: ABOUT.currency }),
    payFloor: t.field({ type: PayFloorSettingsInput, description: ABOUT.payFloor }),
    profiles: t.field({ type: [ProfileInput], description: ABOUT.profiles }),
    offerMinutes: t.float({ description: ABOUT.offerMinutes }),
    maxAttempts: t.int({ description: ABOUT.maxAttempts }),
    cancellationShare: t.float({ description: ABOUT.cancellationShare }),
    minSaving: t.float({ description: ABOUT.minSaving }),
    detourRate: t.float({ description: ABOUT.detourRate }),
    distanceCost: t.float({ description: ABOUT.distanceCost }),
    margins: t.floatList({ description: ABOUT.margins }),
    pool: t.field({ type: PoolSettingsInput, description: ABOUT.pool }),
    lateness: t.field({ type: LatenessSettingsInput, description: ABOUT.lateness }),
    rounds: t.field({ type: RoundSettingsInput, description: ABOUT.rounds }),
    automatic: t.field({ type: AutomaticSettingsInput, description: ABOUT.automatic }),
    mapTiles: t.field({ type: MapTilesInput, description: ABOUT.mapTiles }),
  }),
});
