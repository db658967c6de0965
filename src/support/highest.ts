/**
 * Moves the `count` ids with the highest scores to the front, in no order. Ties go to the lower id. It is quickselect
 * with no branch in its loop: the model spends much of its time here, on comparisons that no processor can predict.
 */
export function moveHighestFirst(ids: Uint32Array, size: number, scores: Float32Array, count: number): void {
  let low = 0;
  let end = size;
  while (low < count && count < end) {
    const middle = (low + end) >> 1;
    const pivot = ids[middle];
    const bar = scores[pivot];
    ids[middle] = ids[end - 1];
    let left = low;
    for (let at = low; at < end - 1; at++) {
      const id = ids[at];
      const score = scores[id];
      ids[at] = ids[left];
      ids[left] = id;
      left += Number(score > bar) | (Number(score === bar) & Number(id < pivot));
    }
    ids[end - 1] = ids[left];
    ids[left] = pivot;
    if (count <= left) end = left;
    else low = left + 1;
  }
}
