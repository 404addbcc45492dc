/** A copy of the array with room for `length` numbers. */
export function widened<Numbers extends Int32Array | Float64Array>(numbers: Numbers, length: number): Numbers {
  const wider = numbers instanceof Int32Array ? new Int32Array(length) : new Float64Array(length);
  wider.set(numbers);
  return wider as Numbers;
}
