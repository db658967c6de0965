// Metafield values to and from their text. Also bundled into the Flow script: nothing here may be newer than ES2020.
import { isPlainObject, isTextList, parseJson } from "../../support/json.ts";
import { compareIds, idOfGid, productGid } from "./ids.ts";
import { type Counts, METAFIELD_VERSION, type ProductModel } from "./metafields.ts";

const ID_LISTS = ["pinned", "blocked", "complementary", "related", "popular"] as const;

/** Written by hand, because a JavaScript object would move small numeric ids to the front. */
const numbersJson = (entries: [string, number][]): string =>
  `{${entries.map(([id, value]) => `${JSON.stringify(id)}:${value}`).join(",")}}`;

export const countsJson = (counts: Counts): string =>
  numbersJson([...counts].sort(([idA, a], [idB, b]) => b - a || compareIds(idA, idB)));

export const listJson = (ids: string[]): string => JSON.stringify(ids.map(productGid));

export function modelJson(model: ProductModel): string {
  const lists = ID_LISTS.map((name) => (model[name] ? `,"${name}":${JSON.stringify(model[name])}` : "")).join("");
  const choose = model.chooseOnPage ? ',"chooseOnPage":true' : "";
  return `{"version":${METAFIELD_VERSION},"base":${model.base},"adjust":${numbersJson([...model.adjust])}${lists}${choose}}`;
}

function parseWholeNumbers(value: unknown): Map<string, number> | undefined {
  if (!isPlainObject(value)) return undefined;
  const numbers = new Map<string, number>();
  for (const [id, stored] of Object.entries(value)) {
    const number = typeof stored === "string" && /^-?\d+$/.test(stored) ? Number(stored) : stored;
    if (typeof number !== "number" || !Number.isSafeInteger(number)) return undefined;
    numbers.set(id, number);
  }
  return numbers;
}

/** Undefined unless the whole value can be read. */
export function parseCounts(value: unknown): Map<string, number> | undefined {
  const counts = parseWholeNumbers(parseJson(value));
  return counts && [...counts.values()].every((count) => count >= 0) ? counts : undefined;
}

/** The product ids of a reference list, or undefined if it is broken. */
export function parseList(value: unknown): string[] | undefined {
  const gids = parseJson(value);
  return isTextList(gids) ? gids.map(idOfGid) : undefined;
}

/** Undefined if the value is broken or from a newer version. */
export function parseModel(value: unknown): ProductModel | undefined {
  const json = parseJson(value);
  if (!isPlainObject(json) || json.version !== METAFIELD_VERSION || !Number.isSafeInteger(json.base)) return undefined;
  const adjust = parseWholeNumbers(json.adjust);
  if (!adjust) return undefined;
  const model: ProductModel = { base: json.base as number, adjust };
  for (const name of ID_LISTS) {
    const ids = json[name];
    if (isTextList(ids)) model[name] = ids;
  }
  if (json.chooseOnPage === true) model.chooseOnPage = true;
  return model;
}
