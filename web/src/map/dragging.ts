import { type Map as LeafletMap, LineUtil, type Point as Pixel, polyline } from 'leaflet';
import type { Line, Point, Shape } from './shapes.ts';

/** A point's `handle`, let go on a line that takes drops, between its positions `leg` and `leg + 1`. */
export interface Drop {
  handle: string;
  lineId: string;
  leg: number;
}

const REACH_PX = 28;
/** A shorter move is a click. */
const LEAST_MOVE_PX = 6;

function nearestLeg(map: LeafletMap, shapes: readonly Shape[], at: Pixel): { line: Line; leg: number } | undefined {
  let nearest: { line: Line; leg: number } | undefined;
  let least = REACH_PX;
  for (const line of shapes) {
    if (line.kind !== 'line' || line.takesDropsFrom === undefined) continue;
    const pixels = line.positions.map((position) => map.latLngToContainerPoint(position));
    // A vehicle at the end of its line has only a leg of no length left.
    for (let leg = line.takesDropsFrom; leg < pixels.length - 1 || leg === line.takesDropsFrom; leg++) {
      const distance = LineUtil.pointToSegmentDistance(at, pixels[leg], pixels[leg + 1] ?? pixels[leg]);
      if (distance < least) [least, nearest] = [distance, { line, leg }];
    }
  }
  return nearest;
}

/** Follows the mouse from a press on a point, and draws the detour to it from the leg that it is over. Escape ends it. */
export function dragPoint(
  map: LeafletMap,
  { handle, position }: Point,
  press: MouseEvent,
  shapes: readonly Shape[],
  onDrop: (drop: Drop) => void,
): void {
  if (handle === undefined || press.button !== 0) return;
  const origin = map.mouseEventToContainerPoint(press);
  const band = polyline([], { color: '#0f2a33', weight: 3, dashArray: '2 6', interactive: false }).addTo(map);
  const couldPan = map.dragging.enabled();
  map.dragging.disable();
  press.preventDefault();
  let drop: Drop | undefined;

  const listening = new AbortController();
  const { signal } = listening;
  function end(): void {
    listening.abort();
    band.remove();
    if (couldPan) map.dragging.enable();
  }
  function follow(event: MouseEvent): void {
    const at = map.mouseEventToContainerPoint(event);
    const target = at.distanceTo(origin) < LEAST_MOVE_PX ? undefined : nearestLeg(map, shapes, at);
    drop = target && { handle: handle as string, lineId: target.line.id, leg: target.leg };
    const [from, until] = target?.line.positions.slice(target.leg) ?? [map.containerPointToLatLng(at)];
    band.setLatLngs(until ? [from, position, until] : [from, position]);
  }
  function release(): void {
    end();
    if (!drop) return;
    // The browser follows the release with a click, which would change the selection.
    addEventListener('click', (event) => event.stopPropagation(), {
      capture: true,
      once: true,
      signal: AbortSignal.timeout(100),
    });
    onDrop(drop);
  }
  addEventListener('mousemove', follow, { signal });
  addEventListener('mouseup', release, { signal });
  addEventListener('keydown', ({ key }) => key === 'Escape' && end(), { signal });
}
