import { createCatalog } from "../../src/core/catalog/catalog.ts";
import { defaultSettings } from "../../src/core/catalog/settings.ts";
import { selectBaskets } from "../../src/core/orders/baskets.ts";
import { noRules } from "../../src/core/shared/rules.ts";
import { readCatalogFiles, readOrderFiles } from "../../src/files/read-files.ts";
import { modelInput } from "../../src/pipeline/model-input.ts";

const progress = { step() {}, update() {}, warn() {} };
const DAY = 86_400_000;

/** What a backfill of these files would give the model. */
export async function inputFromFiles(files, dataFolder, settings = defaultSettings()) {
  const products = await readCatalogFiles([files.products], progress);
  const { history, catalog } = await readOrderFiles([files.orders], { catalog: products, progress });
  const { baskets } = selectBaskets(history, catalog, noRules());
  return modelInput({ catalog, baskets, rules: noRules(), settings, dataFolder, progress });
}

/** A shop with no text, from orders of catalog positions. They are spread over `days`, or have no dates. */
export function inputFromOrders(productCount, orders, days = Number.NaN) {
  const sorted = orders.map((order) => [...new Set(order)].sort((a, b) => a - b));
  const starts = [0];
  for (const order of sorted) starts.push(starts[starts.length - 1] + order.length);
  const products = Array.from({ length: productCount }, (_, at) => ({ id: `${1000 + at}`, title: `Product ${at}` }));
  return {
    catalog: createCatalog(products),
    baskets: {
      productCount,
      processedAt: Float64Array.from(orders, (_, at) => (at / orders.length) * days * DAY),
      starts: Uint32Array.from(starts),
      items: Uint32Array.from(sorted.flat()),
    },
    listable: new Uint8Array(productCount).fill(1),
  };
}
