import { graphql, type ResultOf } from '../../../api/graphql.ts';
import { type Read, type ReadOptions, useList } from '../../../api/use-data.ts';

/** The fields that drivers, vehicle types and the pool share. */
export const VEHICLE_RULES = `
  capacities { name value } skills profile maxLoads loadDepotIds
  breaks { window { opens closes } minutes } maxKm maxSpanMinutes
`;

const DEPOTS = graphql(`
  query OverviewDepots($after: String) {
    list: depots(first: 1000, after: $after, cancelled: false) {
      edges { node { id name location { lat lng } hours { opens closes } serviceMinutes } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

const FACILITIES = graphql(`
  query OverviewFacilities($after: String) {
    list: facilities(first: 1000, after: $after, cancelled: false) {
      edges { node { id name location { lat lng } } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

const FLEET = graphql(`
  query OverviewFleet($after: String) {
    list: vehicleTypes(first: 1000, after: $after, cancelled: false) {
      edges {
        node {
          id name count capacity maxTasks maxMinutes fixedCost costPerKm costPerHour hours { opens closes } depot { id name }
          origin { lat lng } destination { lat lng } returns
          ${VEHICLE_RULES}
        }
      }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

const DRIVERS = graphql(`
  query OverviewDrivers($after: String) {
    list: drivers(first: 1000, after: $after, cancelled: false) {
      edges {
        node {
          id name reference phone capacity maxTasks detourRate distanceCost acceptanceClass oidcSubject simulated
          ${VEHICLE_RULES}
        }
      }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

export type VehicleRules = Pick<
  Driver,
  Exclude<keyof Driver & keyof VehicleType, 'id' | 'name' | 'capacity' | 'maxTasks'>
>;
export type Depot = ResultOf<typeof DEPOTS>['list']['edges'][number]['node'];
export type Facility = ResultOf<typeof FACILITIES>['list']['edges'][number]['node'];
export type VehicleType = ResultOf<typeof FLEET>['list']['edges'][number]['node'];
export type Driver = ResultOf<typeof DRIVERS>['list']['edges'][number]['node'];

/** These records outlast the day's work, and no event tells of a change to them. */
const STANDING: ReadOptions = { steady: true, everyMs: 30_000 };

export const useDepots = (): Read<Depot[]> => useList(DEPOTS, {}, STANDING);
export const useFacilities = (): Read<Facility[]> => useList(FACILITIES, {}, STANDING);
export const useFleet = (): Read<VehicleType[]> => useList(FLEET, {}, STANDING);
export const useDrivers = (): Read<Driver[]> => useList(DRIVERS, {}, STANDING);
