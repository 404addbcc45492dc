import type { Client } from './client.ts';
import { northOfDepot, twoStreets } from './scenarios.ts';

export const PLACE_BID = 'mutation($input: BidInput!) { placeBid(input: $input) { id status } }';
export const UPDATE_SETTINGS = 'mutation($input: SettingsInput!) { updateSettings(input: $input) { timeZone } }';

/** The mutations that every kind of record has, by the name of its type. */
export const create = (type: string, fields = 'id') =>
  `mutation($input: ${type}Input!) { create${type}(input: $input) { ${fields} } }`;
export const update = (type: string, fields = 'id') =>
  `mutation($id: ID!, $input: ${type}Input!) { update${type}(id: $id, input: $input) { ${fields} } }`;
export const cancel = (type: string, fields = 'id') => `mutation($id: ID!) { cancel${type}(id: $id) { ${fields} } }`;

export const LOCKER = { name: 'Locker', location: northOfDepot(0.005) };

/** `twoStreets`, with a facility between the depot and N1. */
export async function streetsWithLocker() {
  const day = await twoStreets();
  const facilityId: string = (await day.admin.get(create('Facility'), { input: LOCKER })).id;
  return { ...day, facilityId };
}

export async function bidOn(driver: Pick<Client, 'get'>, taskIds: string[], fields: object = {}): Promise<string> {
  return (await driver.get(PLACE_BID, { input: { kind: 'REQUEST', taskIds, price: '3.00', ...fields } })).id;
}
