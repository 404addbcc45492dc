/** Reorders `items[from..to)` so that those before `rank` have keys no greater than those from `rank` on. */
export function partitionAt(items: Int32Array, keys: Float64Array, rank: number, from: number, to: number): void {
  let low = from;
  let high = to - 1;
  while (low < high) {
    const pivot = keys[items[(low + high) >> 1]];
    let left = low;
    let right = high;
    while (left <= right) {
      while (keys[items[left]] < pivot) left++;
      while (keys[items[right]] > pivot) right--;
      if (left > right) break;
      const item = items[left];
      items[left++] = items[right];
      items[right--] = item;
    }
    if (rank <= right) high = right;
    else if (rank >= left) low = left;
    else return;
  }
}

export function positions(count: number): Int32Array {
  const items = new Int32Array(count);
  for (let item = 0; item < count; item++) items[item] = item;
  return items;
}

/** The positions of the `count` smallest keys, smallest first. */
export function smallest(keys: Float64Array, count: number): Int32Array {
  const items = positions(keys.length);
  if (count < items.length) partitionAt(items, keys, count, 0, items.length);
  return items.slice(0, count).sort((a, b) => keys[a] - keys[b] || a - b);
}
