import { featureGroup, type Layer, type Map as LeafletMap, Path } from 'leaflet';
import { type Drop, dragPoint } from './dragging.ts';
import { asElement, createLayer, type Emphasis, type ShapeLayer, type Sizes, styleLayer } from './layers.ts';
import type { Position, Shape } from './shapes.ts';

export interface Drawing {
  show(shapes: readonly Shape[], selectedId: string | undefined): void;
}

interface Entry {
  shape: Shape;
  layer: ShapeLayer;
  emphasis?: Emphasis;
}

const keys = new WeakMap<Shape, string>();

function keyOf(shape: Shape): string {
  const key = keys.get(shape) ?? JSON.stringify(shape);
  keys.set(shape, key);
  return key;
}

function sizesFor(shapes: readonly Shape[]): Sizes {
  const crowdedDotPx = shapes.length > 1500 ? 3 : 4.5;
  // Hundreds of thick lines merge into a blot, and a canvas draws hairlines much faster.
  const isCrowded = shapes.filter(({ kind }) => kind === 'line').length > 200;
  return { dotPx: shapes.length > 300 ? crowdedDotPx : 6, linePx: isCrowded ? 0.5 : 2.5 };
}

/** Thousands of dots would hide a selected line. Its own dots stay above it. */
function raise(selected: Entry[]): void {
  const linesFirst = selected.toSorted((a, b) => Number(b.shape.kind === 'line') - Number(a.shape.kind === 'line'));
  for (const { layer } of linesFirst) if (layer instanceof Path) layer.bringToFront();
}

/** Keeps a map's layers equal to a list of shapes, and touches only those that changed. */
export function createDrawing(
  map: LeafletMap,
  onClick: (id: string, at: Position) => void,
  onDrop: (drop: Drop) => void,
): Drawing {
  let entries = new Map<string, Entry>();
  let lastSizes: Sizes | undefined;
  const shapeOf = new WeakMap<Layer, Shape>();

  // One tooltip and one listener serve all layers, since thousands of each are slow to make.
  const group = featureGroup().addTo(map);
  group.bindTooltip((layer) => asElement(shapeOf.get(layer)?.label ?? ''), {
    sticky: true,
    direction: 'top',
    offset: [0, -8],
  });
  group.on('click', ({ propagatedFrom, originalEvent }) => {
    const shape = shapeOf.get(propagatedFrom);
    if (shape) onClick(shape.id, map.mouseEventToLatLng(originalEvent).wrap());
  });

  group.on('mousedown', ({ propagatedFrom, originalEvent }) => {
    const shape = shapeOf.get(propagatedFrom);
    const shapes = [...entries.values()].map((entry) => entry.shape);
    if (shape && shape.kind !== 'line') dragPoint(map, shape, originalEvent, shapes, onDrop);
  });

  function add(shape: Shape): Entry {
    const layer = createLayer(shape).addTo(group);
    shapeOf.set(layer, shape);
    return { shape, layer };
  }

  function replaceEntries(shapes: readonly Shape[]): void {
    const kept = new Map<string, Entry>();
    for (const shape of shapes) {
      const key = keyOf(shape);
      if (!kept.has(key)) kept.set(key, entries.get(key) ?? add(shape));
    }
    const gone = [...entries].filter(([key]) => !kept.has(key));
    // A layer that goes from under the pointer sends no mouseout.
    if (gone.length > 0) group.closeTooltip();
    for (const [, { layer }] of gone) group.removeLayer(layer);
    entries = kept;
  }

  function show(shapes: readonly Shape[], selectedId: string | undefined): void {
    replaceEntries(shapes);
    const sizes = sizesFor(shapes);
    const isResized = sizes.dotPx !== lastSizes?.dotPx || sizes.linePx !== lastSizes.linePx;
    lastSizes = sizes;
    const isLineSelected = shapes.some(({ kind, id }) => kind === 'line' && id === selectedId);
    for (const entry of entries.values()) {
      const { shape, layer } = entry;
      const unselected: Emphasis = isLineSelected && shape.kind === 'line' ? 'faded' : 'plain';
      const emphasis = shape.id === selectedId ? 'selected' : unselected;
      if (entry.emphasis === emphasis && !isResized) continue;
      entry.emphasis = emphasis;
      styleLayer(layer, shape, emphasis, sizes);
      if (shape.kind === 'line' && layer instanceof Path) layer.bringToBack();
    }
    raise([...entries.values()].filter(({ emphasis }) => emphasis === 'selected'));
  }

  return { show };
}
