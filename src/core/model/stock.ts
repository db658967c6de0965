import { moveHighestFirst } from "../../support/highest.ts";

/** Sold-out products may come back before the next sync, so they keep up to this share of any list's places. */
const SOLD_OUT_SHARE = 1 / 3;

/** How many of a list's places go to sold-out products at most: their share, and any that stock cannot fill. */
const placesForSoldOut = (places: number, inStock: number): number =>
  Math.max(Math.floor(places * SOLD_OUT_SHARE), places - inStock);

/** The first `places` of a ranking, passing over the sold-out products that are beyond their share. */
export function withPlacesForStock<Item>(ranked: Item[], places: number, isSoldOut: (item: Item) => boolean): Item[] {
  let room = placesForSoldOut(places, ranked.filter((item) => !isSoldOut(item)).length);
  return ranked.filter((item) => !isSoldOut(item) || room-- > 0).slice(0, places);
}

/**
 * The same for the first `size` of `products`, in no order: it moves those that stay in the running to the front, and
 * returns how many they are.
 */
export function dropSpareSoldOut(
  products: Uint32Array,
  size: number,
  scores: Float32Array,
  places: number,
  soldOut: Uint8Array | undefined,
): number {
  if (!soldOut) return size;
  let inStock = 0;
  for (let at = 0; at < size; at++) {
    const product = products[at];
    if (soldOut[product]) continue;
    products[at] = products[inStock];
    products[inStock++] = product;
  }
  const room = placesForSoldOut(places, inStock);
  moveHighestFirst(products.subarray(inStock), size - inStock, scores, room);
  return Math.min(size, inStock + room);
}
