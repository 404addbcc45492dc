import type { Task, Trip } from '../../generated/prisma/client.ts';

export interface Place {
  lat: number;
  lng: number;
}

const EARTH_DIAMETER_KM = 12_742;
const RADIANS = Math.PI / 180;

function placeAt(lat: number | null, lng: number | null): Place | undefined {
  return lat === null || lng === null ? undefined : { lat, lng };
}

export function originOf(trip: Pick<Trip, 'originLat' | 'originLng'>): Place | undefined {
  return placeAt(trip.originLat, trip.originLng);
}

export function destinationOf(trip: Pick<Trip, 'destinationLat' | 'destinationLng'>): Place | undefined {
  return placeAt(trip.destinationLat, trip.destinationLng);
}

export function pickupOf(task: Pick<Task, 'pickupLat' | 'pickupLng'>): Place | undefined {
  return placeAt(task.pickupLat, task.pickupLng);
}

export function samePlace(a: Place, b: Place): boolean {
  return a.lat === b.lat && a.lng === b.lng;
}

export function greatCircleKm(a: Place, b: Place): number {
  const northward = Math.sin(((b.lat - a.lat) * RADIANS) / 2);
  const eastward = Math.sin(((b.lng - a.lng) * RADIANS) / 2);
  const haversine = northward ** 2 + Math.cos(a.lat * RADIANS) * Math.cos(b.lat * RADIANS) * eastward ** 2;
  return EARTH_DIAMETER_KM * Math.asin(Math.sqrt(Math.min(1, haversine)));
}
