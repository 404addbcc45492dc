import type { Bid, Location, Plan, Problem, Route } from '../../solver/index.ts';
import { carrierOf, type ExportOptions, type PlanPlaces, planPlaces } from './plan-places.ts';

type Position = [lng: number, lat: number];

type Geometry =
  | { type: 'Point'; coordinates: Position }
  | { type: 'LineString'; coordinates: Position[] }
  | { type: 'MultiLineString'; coordinates: Position[][] };

export interface Feature {
  type: 'Feature';
  geometry: Geometry;
  properties: Record<string, unknown>;
}

export interface FeatureCollection {
  type: 'FeatureCollection';
  features: Feature[];
}

export class NoLatitudesError extends Error {
  override readonly name: string = 'NoLatitudesError';
}

export function positionOf(location: Location): Position {
  const { lat, lng } = location;
  if (lat != null && lng != null) return [lng, lat];
  throw new NoLatitudesError(
    `GeoJSON needs latitudes and longitudes, but this problem has the location ${JSON.stringify(location)}. ` +
      'Give every location a lat and a lng, or export the plan as CSV.',
  );
}

function point(location: Location, properties: Feature['properties']): Feature {
  return { type: 'Feature', geometry: { type: 'Point', coordinates: positionOf(location) }, properties };
}

function routeFeatures(places: PlanPlaces, route: Route, number: number, options: ExportOptions): Feature[] {
  const { nameOf, vehicleNameOf, timeAt } = options;
  const { stops, ...figures } = route;
  const carrierId = route.driverId ?? route.fleetId;
  const line: Feature = {
    type: 'Feature',
    geometry: { type: 'LineString', coordinates: places.pathOf(route).map(positionOf) },
    properties: {
      feature: 'route',
      route: number,
      carrier: carrierOf(route),
      name: carrierId && nameOf?.(carrierId),
      vehicleName: vehicleNameOf?.(route),
      ...figures,
      ...places.partOf(route),
      departureAt: route.departure === undefined ? undefined : timeAt?.(route.departure),
    },
  };
  const locations = places.ofStops(route);
  const points = stops.map((stop, i) => {
    const subjectId = stop.taskId ?? stop.depotId;
    return point(locations[i], {
      feature: 'stop',
      route: number,
      stop: i + 1,
      name: subjectId && nameOf?.(subjectId),
      ...stop,
      arrivalAt: timeAt?.(stop.arrival),
      startAt: timeAt?.(stop.start),
    });
  });
  return [line, ...points];
}

function bidFeature(places: PlanPlaces, bid: Bid, { nameOf }: ExportOptions): Feature {
  const coordinates = bid.taskIds.map((taskId) => places.legOf(bid, taskId).map(positionOf));
  return {
    type: 'Feature',
    geometry: { type: 'MultiLineString', coordinates },
    properties: { feature: 'bid', name: bid.driverId && nameOf?.(bid.driverId), ...bid, ...places.partOf(bid) },
  };
}

/** A plan of any model as RFC 7946 GeoJSON, longitude first. Throws `NoLatitudesError` if it cannot be put on a map. */
export function planGeoJson(problem: Problem, plan: Plan, options: ExportOptions = {}): FeatureCollection {
  const places = planPlaces(problem, plan);
  const site =
    (feature: string) =>
    ({ id, location }: { id: string; location: Location }): Feature =>
      point(location, { feature, id, name: options.nameOf?.(id) });
  const features = [
    ...problem.depots.map(site('depot')),
    ...(problem.facilities ?? []).map(site('facility')),
    ...plan.routes.flatMap((route, i) => routeFeatures(places, route, i + 1, options)),
    ...places.winners.map((bid) => bidFeature(places, bid, options)),
    ...plan.unserved.map(({ taskId, reason }) =>
      point(places.task(taskId).location, {
        feature: 'unserved',
        taskId,
        name: options.nameOf?.(taskId),
        reason,
        ...places.partOf(places.task(taskId)),
      }),
    ),
  ];
  return { type: 'FeatureCollection', features };
}
