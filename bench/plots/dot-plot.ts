import { dot, gridLine, type Marker, svgOf, text } from '../../src/cli/io/svg.ts';

export interface Series extends Marker {
  /** One for each label. */
  values: (number | undefined)[];
}

export interface DotPlot {
  title: string;
  labels: string[];
  series: Series[];
  /** Rising. Those beyond the values are left out. */
  ticks: number[];
  unit: string;
  /** Bends the axis, as a logarithm does. */
  scale(value: number): number;
}

const [WIDTH, HEIGHT] = [760, 376];
const MAX_SLANTED_LABELS = 35;
const AREA = { left: 56, right: WIDTH - 16, top: 70, bottom: HEIGHT - 94 };

/** A column of dots for each label, as SVG. */
export function dotPlot({ title, labels, series, ticks, unit, scale }: DotPlot): string {
  const values = series.flatMap((one) => one.values.flatMap((value) => value ?? []));
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const shown = ticks.filter((_, i) => (ticks[i + 1] ?? Infinity) > least && (ticks[i - 1] ?? -Infinity) <= most);
  const [low, high] = [scale(Math.min(least, shown[0])), scale(Math.max(most, ...shown))];
  const x = (i: number): number => Math.round(AREA.left + ((i + 0.5) / labels.length) * (AREA.right - AREA.left));
  const y = (value: number): number =>
    Math.round(AREA.bottom - ((scale(value) - low) / (high - low)) * (AREA.bottom - AREA.top));
  const slant = labels.length > MAX_SLANTED_LABELS ? -90 : -45;
  return svgOf({ title, width: WIDTH, height: HEIGHT, left: AREA.left, markers: series }, [
    ...shown.flatMap((tick) => gridLine(AREA.left, AREA.right, y(tick), `${tick}${unit}`)),
    ...labels.flatMap((label, i) => [
      `<path d="M${x(i)} ${AREA.top}V${AREA.bottom}" stroke="#f0f0f0"/>`,
      text(0, 0, label, `text-anchor="end" transform="translate(${x(i) + 4} ${AREA.bottom + 12}) rotate(${slant})"`),
    ]),
    ...series.flatMap((one) => one.values.flatMap((value, i) => (value === undefined ? [] : dot(x(i), y(value), one)))),
  ]);
}
