import { join } from "node:path";
import type { Catalog } from "../core/catalog/catalog.ts";
import { preferOnSale, productsNamed } from "../core/catalog/find-product.ts";
import { buildRows, type PartnerRows } from "../core/model/partner-rows.ts";
import type { Progress } from "../support/progress.ts";
import { writeAtomically } from "../support/safe-writes.ts";
import { plural } from "../support/wording.ts";
import type { CuratedFile, ProductName } from "./curated-schema.ts";
import { readTypedText } from "./read-file.ts";

/** Each complement weighs this share of the one before it. */
const DECAY = 0.8;
/** No model has looked at these. */
const UNRANKED_WEIGHT = 0.5;
const MOST_COMPLEMENTS = 50;
const NAMES_IN_WARNING = 3;

export const curatedPath = (dataFolder: string): string => join(dataFolder, "curated.json");

export async function readCuratedFile(dataFolder: string): Promise<CuratedFile | undefined> {
  const path = curatedPath(dataFolder);
  const text = await readTypedText(path);
  return text === undefined ? undefined : (await import("./curated-schema.ts")).parseCurated(text, path);
}

export async function writeCuratedFile(dataFolder: string, file: CuratedFile): Promise<void> {
  await writeAtomically(curatedPath(dataFolder), `${JSON.stringify(file, null, 2)}\n`);
}

/** The curated complements, best first. A product that the catalog lacks is skipped, so deleting one stops no sync. */
export async function readCurated(
  dataFolder: string,
  catalog: Catalog,
  progress: Progress,
): Promise<PartnerRows | undefined> {
  const file = await readCuratedFile(dataFolder);
  if (!file) return undefined;
  const unknown = new Set<string>();
  const retitled = new Set<string>();
  const find = (name: ProductName): number | undefined => {
    const position = positionOf(catalog, name);
    if (position === undefined) unknown.add(`"${name.id ?? name.title}"`);
    else if (name.id && name.title && name.title !== catalog.products[position].title) {
      // A renamed product is harmless. Another product's title was typed in the hope of swapping the two.
      if ((positionOf(catalog, { title: name.title }) ?? position) !== position) retitled.add(`"${name.title}"`);
    }
    return position;
  };

  const rows = new Map<number, Map<number, number>>();
  for (const entry of file.products) {
    const product = find(entry);
    if (product === undefined) continue;
    const row = rows.get(product) ?? new Map<number, number>();
    rows.set(product, row);
    for (const partner of entry.complements.map(find)) {
      if (partner === undefined || partner === product || row.has(partner) || row.size === MOST_COMPLEMENTS) continue;
      row.set(partner, (entry.source === "vectors" ? UNRANKED_WEIGHT : 1) * DECAY ** row.size);
    }
  }
  if (retitled.size > 0) {
    progress.warn(
      `In ${curatedPath(dataFolder)}, a title stands beside another product's id: ${examplesOf(retitled)}. The id decides, so remove it if you mean the title.`,
    );
  }
  if (unknown.size > 0) {
    progress.warn(
      `Skipped ${plural(unknown.size, "name")} in ${curatedPath(dataFolder)} that fit no product, or several: ${examplesOf(unknown)}. Give the product's id, or remove it.`,
    );
  }
  return buildRows(catalog.products.length, (product) =>
    Array.from(rows.get(product) ?? [], ([partner, weight]) => ({ partner, weight })).sort(
      (a, b) => b.weight - a.weight,
    ),
  );
}

const examplesOf = (names: Set<string>): string => [...names].slice(0, NAMES_IN_WARNING).join(", ");

/**
 * The catalog position of the one product that an entry names. An id may be a handle, so a file made from a products
 * export still works once ids come from the store.
 */
export function positionOf(catalog: Catalog, { id, title }: ProductName): number | undefined {
  const found = preferOnSale(productsNamed(catalog, id ?? title ?? ""));
  return found.length === 1 ? catalog.positions.get(found[0].id) : undefined;
}
