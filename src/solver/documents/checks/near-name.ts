/** What other routing tools call our fields. */
const SYNONYMS = new Map([
  ['lon', 'lng'],
  ['long', 'lng'],
  ['longitude', 'lng'],
  ['weight', 'load'],
  ['demand', 'load'],
  ['timewindow', 'window'],
  ['jobs', 'tasks'],
  ['vehicles', 'fleet'],
]);

function simplified(name: string): string {
  return name.toLowerCase().replace(/[^a-z0-9]/g, '');
}

/** Levenshtein distance. */
function editsBetween(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}

/** The known name that was probably meant, if any is close. */
export function nearName(written: string, known: readonly string[]): string | undefined {
  const simple = simplified(written.slice(0, 60));
  const wanted = SYNONYMS.get(simple) ?? simple;
  let best: string | undefined;
  let fewest = wanted.length <= 3 ? 2 : 3;
  for (const name of known) {
    const edits = editsBetween(wanted, simplified(name));
    if (edits < fewest) [best, fewest] = [name, edits];
  }
  return best ?? known.find((name) => name.length >= 3 && wanted.startsWith(simplified(name)));
}
