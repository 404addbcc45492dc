// The headings that tasks and drivers share.

export function words(list: string): string[] {
  return list.trim().split(/\s+/);
}

/** Each of the names with each of the qualifiers, before or after it. */
export function qualified(qualifiers: string, names: string[]): string[] {
  return words(qualifiers).flatMap((qualifier) => names.flatMap((name) => [qualifier + name, name + qualifier]));
}

export const LAT: string[] = words('lat latitude breitengrad breedtegraad latitud');
export const LNG: string[] = words('lng lon long longitude langengrad lengtegraad longitud');
export const POSITION: string[] = words('latlong latlng latlon latitudelongitude coordinates coords position gps');
export const DATE: string[] = words('date scheduledate scheduleddate scheduledat datum');
export const WINDOW: string[] = words('window timewindow timeslot slot');
export const FROM: string[] = [
  ...qualified('window timewindow tw time', words('from start')),
  ...words('earliest earliesttime after notbefore readytime'),
];
export const UNTIL: string[] = [
  ...qualified('window timewindow tw time', words('until to till end')),
  ...words('latest latesttime before notafter deadline duetime'),
];
export const PHONE: string[] = words('phone phonenumber phoneno telephone tel mobile');
export const SKILLS: string[] = words('skills skill vaardigheden fahigkeiten habilidades');
