// values.jsonl: the shop's values, then one line for each product of the catalog, in its order.
import type { Catalog } from "../core/catalog/catalog.ts";
import { countsJson, modelJson, parseCounts, parseModel } from "../core/shared/metafield-json.ts";
import type { ProductValues, PublishedValues } from "../core/shared/metafields.ts";
import { defaultShopSettings, parseShopSettings } from "../core/shared/shop-settings.ts";
import { linesOf } from "./read-file.ts";

export function* encodeValues(
  catalog: Catalog,
  { products, bestSellers, settings }: PublishedValues,
): Generator<string> {
  yield `${JSON.stringify({ settings, bestSellers })}\n`;
  for (const { id } of catalog.products) {
    const values = products.get(id);
    if (!values) {
      yield "null\n";
      continue;
    }
    const { counts, model, list, complementary } = values;
    const lists = JSON.stringify({ id, list, complementary }).slice(0, -1);
    yield `${lists},"counts":${countsJson(counts)},"model":${model ? modelJson(model) : null}}\n`;
  }
}

/** A product's line is parsed when it is first asked for, so one cart is quick in a large shop. */
export function decodeValues(bytes: Buffer, catalog: Catalog): PublishedValues {
  const lines = linesOf(bytes);
  const parsed = new Map<string, ProductValues | undefined>();
  const get = (id: string): ProductValues | undefined => {
    const position = catalog.positions.get(id);
    if (position !== undefined && !parsed.has(id)) parsed.set(id, parseLine(lines[position + 1]));
    return parsed.get(id);
  };
  const { settings, bestSellers = [] } = JSON.parse(lines[0].toString());
  return { settings: parseShopSettings(settings) ?? defaultShopSettings(), bestSellers, products: { get } };
}

function parseLine(line: Buffer): ProductValues | undefined {
  const json = JSON.parse(line.toString());
  if (json === null) return undefined;
  const { list, complementary, counts, model } = json;
  return { list, complementary, counts: parseCounts(counts) ?? new Map(), model: parseModel(model) };
}
