// The parts that every plot is drawn from.

export interface Marker {
  name: string;
  colour: string;
  radius: number;
  hollow?: boolean;
}

const escaped = (words: string): string => words.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

export function text(x: number, y: number, words: string, attributes: string = ''): string {
  return `<text x="${x}" y="${y}" ${attributes}>${escaped(words)}</text>`;
}

export function dot(x: number, y: number, { colour, radius, hollow }: Marker): string {
  return `<circle cx="${x}" cy="${y}" r="${radius}" fill="${hollow ? 'none' : colour}" stroke="${colour}" stroke-width="1.5"/>`;
}

/** A level line across a plot, with its value on the left. */
export function gridLine(left: number, right: number, y: number, label: string): string[] {
  return [`<path d="M${left} ${y}H${right}" stroke="#ddd"/>`, text(left - 8, y + 4, label, 'text-anchor="end"')];
}

function legend(start: number, markers: Marker[]): string[] {
  let left = start;
  return markers.flatMap((marker) => {
    const entry = [dot(left + 6, 46, marker), text(left + 18, 50, marker.name)];
    left += 44 + 6 * marker.name.length;
    return entry;
  });
}

export interface Picture {
  title: string;
  width: number;
  height: number;
  /** Where the title and the legend begin. They take the top 60 units. */
  left: number;
  markers: Marker[];
}

export function svgOf({ title, width, height, left, markers }: Picture, elements: string[]): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12" fill="#222">`,
    `<title>${escaped(title)}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(left, 24, title, 'font-size="15" font-weight="bold"'),
    ...legend(left, markers),
    ...elements,
    '</svg>\n',
  ].join('\n');
}
