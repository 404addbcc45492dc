import { CircleMarker, circleMarker, divIcon, type Marker, marker, type Polyline, polyline } from 'leaflet';
import classes from './map.module.css';
import type { Point, Shape } from './shapes.ts';

export type ShapeLayer = CircleMarker | Polyline | Marker;
export type Emphasis = 'plain' | 'selected' | 'faded';

export interface Sizes {
  dotPx: number;
  linePx: number;
}

const INK = '#0f2a33';
const BADGE_PX = 24;
const LETTER_PX = 7;
const LETTERS: Record<string, string> = { depot: 'D', facility: 'F' };

/** Leaflet reads a string as HTML, and an element as it is. */
export function asElement(text: string): HTMLElement {
  const element = document.createElement('span');
  element.textContent = text;
  return element;
}

function badge({ kind, position, text, colour = INK }: Point): Marker {
  const html = asElement(text ?? LETTERS[kind] ?? '');
  html.dataset.kind = kind;
  html.style.background = colour;
  const width = BADGE_PX + LETTER_PX * Math.max(0, (text?.length ?? 0) - 2);
  const icon = divIcon({ html, className: classes.badge, iconSize: [width, BADGE_PX] });
  // A stop in words, such as a load, lies above its depot.
  // Whatever is on the map is also in a list beside it, which is the way for a keyboard.
  return marker(position, {
    icon,
    keyboard: false,
    zIndexOffset: kind === 'depot' ? 1000 : Number(width > BADGE_PX) * 2000,
  });
}

export function createLayer(shape: Shape): ShapeLayer {
  const options = { bubblingMouseEvents: false };
  if (shape.kind === 'line') return polyline(shape.positions, { ...options, dashArray: shape.dashed ? '5 7' : '' });
  return shape.kind === 'task' || shape.kind === 'driver' ? circleMarker(shape.position, options) : badge(shape);
}

/** A task is a dot, and a driver a ring. */
export function styleLayer(layer: ShapeLayer, { kind, colour = INK }: Shape, emphasis: Emphasis, sizes: Sizes): void {
  const { dotPx, linePx } = sizes;
  const selected = emphasis === 'selected';
  const opacity = emphasis === 'faded' ? 0.2 : 0.9;
  if (layer instanceof CircleMarker) {
    const ring = { color: colour, weight: selected ? 5 : dotPx / 2.5, fillColor: '#fff' };
    const dot = { color: selected ? INK : '#fff', weight: selected ? 2.5 : dotPx / 4, fillColor: colour };
    layer.setStyle({ ...(kind === 'driver' ? ring : dot), fillOpacity: 1 }).setRadius(selected ? 9 : dotPx);
  } else if ('setStyle' in layer) {
    layer.setStyle({ color: colour, opacity, weight: selected ? 5 : linePx });
  } else {
    layer.getElement()?.toggleAttribute('data-selected', selected);
  }
}
