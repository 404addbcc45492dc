// Holds a spreadsheet's rows to the rules of the API, and blames each fault on the cell that it came from.

import type { z } from 'zod';
import type { Position } from '../../../importers/spreadsheets/cells/position.ts';
import { fieldsIn } from '../../../importers/spreadsheets/named-fields.ts';
import type { RowReader } from '../../../importers/spreadsheets/row-reader.ts';
import { NEARBY_KM, SUSPECT_KM } from '../../../solver/documents/checks/stray-points.ts';
import { DispatchError } from '../../common/errors.ts';
import { checkInput } from '../../common/input/check.ts';
import { strayReason } from '../../common/input/reach.ts';
import { greatCircleKm, type Place } from '../../common/places.ts';

export type Sources<Field extends string> = Record<string, Field[]>;

/** A position of a row, with the fields that it came from. */
export interface Sighting<Field extends string> {
  row: RowReader<Field>;
  fields: Field[];
  position: Position | undefined;
}

const ROOT = 'row';

/** The fields that a part of an input came from. For an entry of a list, they are those of the whole list. */
export function fieldsBehind<Field extends string>(
  row: RowReader<Field>,
  part: string,
  sources: Sources<Field>,
): Field[] {
  const whole = part.replace(/\[.*/, '');
  return sources[whole] ?? [whole as Field, ...fieldsIn(row.table.columns, whole)];
}

export function checkRow<Field extends string, Value>(
  row: RowReader<Field>,
  schema: z.ZodType<Value>,
  input: object,
  sources: Sources<Field>,
): Value | undefined {
  try {
    return checkInput(schema, input, ROOT);
  } catch (error) {
    if (!(error instanceof DispatchError)) throw error;
    for (const { path, message } of error.issues) {
      row.fail(fieldsBehind(row, path.slice(ROOT.length + 1), sources), message);
    }
    return undefined;
  }
}

function placeOf({ lat, lng }: Position = {}): Place | undefined {
  if (lat === undefined || lng === undefined || (lat === 0 && lng === 0)) return undefined;
  return Math.abs(lat) <= 90 && Math.abs(lng) <= 180 ? { lat, lng } : undefined;
}

function median(values: number[]): number {
  return Float64Array.from(values).sort()[values.length >> 1];
}

/** Without a depot, a swap still shows where most of the other rows lie together. */
function swappedAmong(places: Place[]): (place: Place) => string | undefined {
  const middle = { lat: median(places.map(({ lat }) => lat)), lng: median(places.map(({ lng }) => lng)) };
  const isCluster = 2 * places.filter((place) => greatCircleKm(middle, place) <= NEARBY_KM).length > places.length;
  return ({ lat, lng }) => {
    const km = greatCircleKm(middle, { lat, lng });
    if (!isCluster || km <= SUSPECT_KM || greatCircleKm(middle, { lat: lng, lng: lat }) > NEARBY_KM) return undefined;
    return `${lat}, ${lng} is ${Math.round(km)} km from the other rows. Are lat and lng swapped?`;
  };
}

/** Runs apart from `checkRow`, so that a stray point is named even in a row with other faults. */
export function checkPositions<Field extends string>(
  sightings: Sighting<Field>[],
  depots: Place[],
  maxKm?: number,
): void {
  const reasonFor =
    depots.length > 0
      ? (place: Place): string | undefined => strayReason(depots, place, maxKm)
      : swappedAmong(sightings.flatMap(({ position }) => placeOf(position) ?? []));
  for (const { row, fields, position } of sightings) {
    const place = placeOf(position);
    const reason = place && reasonFor(place);
    if (reason) row.fail(fields, reason);
  }
}
