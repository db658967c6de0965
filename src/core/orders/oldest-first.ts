/** The orders of one stretch of time, on average. */
const ORDERS_PER_STRETCH = 4;
/** Up to here, sorting by insertion is quickest. */
const FEW = 16;

/**
 * The positions of the orders by time. Those with no date come first, and names, then ids, break ties. Dealing the
 * orders into short stretches of time leaves little to compare, however many files they came from.
 */
export function oldestFirst(times: Float64Array, names: Float64Array, ids: Float64Array): Uint32Array {
  const { sequence, ends } = dealByTime(times);
  const compare = (a: number, b: number): number =>
    (times[a] || 0) - (times[b] || 0) || names[a] - names[b] || ids[a] - ids[b];
  for (let stretch = 0, start = 0; stretch < ends.length; start = ends[stretch++]) {
    sortRange(sequence, start, ends[stretch], compare);
  }
  return sequence;
}

function dealByTime(times: Float64Array): { sequence: Uint32Array; ends: Uint32Array } {
  const [oldest, newest] = spanOf(times);
  const stretches = Math.ceil(times.length / ORDERS_PER_STRETCH);
  const perMillisecond = newest > oldest ? stretches / (newest - oldest) : 0;
  const stretchOf = (time: number): number => (time > oldest ? ((time - oldest) * perMillisecond) | 0 : 0);
  const ends = new Uint32Array(stretches + 2);
  for (let order = 0; order < times.length; order++) ends[stretchOf(times[order]) + 1]++;
  for (let stretch = 1; stretch < ends.length; stretch++) ends[stretch] += ends[stretch - 1];
  const sequence = new Uint32Array(times.length);
  for (let order = 0; order < times.length; order++) sequence[ends[stretchOf(times[order])]++] = order;
  return { sequence, ends };
}

/** An order with no date sorts as 0, so the span never starts before that. */
function spanOf(times: Float64Array): [oldest: number, newest: number] {
  let oldest = Infinity;
  let newest = 0;
  for (let order = 0; order < times.length; order++) {
    if (times[order] > 0 && times[order] < oldest) oldest = times[order];
    if (times[order] > newest) newest = times[order];
  }
  return [oldest, newest];
}

function sortRange(sequence: Uint32Array, start: number, end: number, compare: (a: number, b: number) => number): void {
  let next = start + 1;
  while (next < end && compare(sequence[next - 1], sequence[next]) <= 0) next++;
  if (next < end && end - start > FEW) {
    // A plain array, because its sort is linear on the falling runs that exports give.
    const orders = new Array<number>(end - start);
    for (let at = start; at < end; at++) orders[at - start] = sequence[at];
    sequence.set(orders.sort(compare), start);
    return;
  }
  for (; next < end; next++) {
    const order = sequence[next];
    let at = next;
    for (; at > start && compare(sequence[at - 1], order) > 0; at--) sequence[at] = sequence[at - 1];
    sequence[at] = order;
  }
}
