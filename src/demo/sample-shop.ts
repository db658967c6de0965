import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { type Catalog, productById } from "../core/catalog/catalog.ts";
import { makeFolder } from "../support/safe-writes.ts";
import { type SampleOrder, type SoldVariant, sampleOrders } from "./sample-orders.ts";

const PRODUCTS_EXPORT = new URL("../../fixtures/sample-shop/products_export.csv", import.meta.url);
const FIRST_ORDER_NUMBER = 1001;
const FIRST_ORDER_ID = 6_100_000_000_000;
const ORDER_HEADER =
  "Name,Financial Status,Currency,Created at,Lineitem quantity,Lineitem name,Lineitem price,Lineitem sku," +
  "Lineitem requires shipping,Cancelled at,Vendor,Id,Source";

export interface SampleShop {
  /** The paths of the two exports. */
  orders: string;
  products: string;
  /** The orders in the export, oldest first. */
  placed: SampleOrder[];
}

/** Writes an invented coffee and tea shop's two Shopify exports into the folder. */
export async function writeSampleShop(folder: string): Promise<SampleShop> {
  const paths = { orders: join(folder, "orders_export.csv"), products: join(folder, "products_export.csv") };
  const products = await readFile(PRODUCTS_EXPORT, "utf8");
  const placed = sampleOrders(activeVariants(products));
  const newestFirst = placed.map(exportRows).reverse();
  await makeFolder(folder);
  await writeFile(paths.products, products);
  await writeFile(paths.orders, `${[ORDER_HEADER, ...newestFirst.flat()].join("\n")}\n`);
  return { ...paths, placed };
}

export const isSampleCatalog = (catalog: Catalog): boolean =>
  productById(catalog, "house-blend")?.vendor === "Larkspur Roasters";

function activeVariants(productsExport: string): Map<string, SoldVariant[]> {
  const rows = parse<Record<string, string>>(productsExport, { columns: true });
  const variantsOf = (product: Record<string, string>): SoldVariant[] =>
    rows
      .filter((row) => row.Handle === product.Handle)
      .map((row) => ({
        handle: product.Handle,
        name: row["Option1 Value"] === "Default Title" ? product.Title : `${product.Title} - ${row["Option1 Value"]}`,
        sku: row["Variant SKU"],
        price: row["Variant Price"],
        vendor: product.Vendor,
        ships: row["Variant Requires Shipping"] === "true",
      }));
  // Only a product's first row has a status.
  return new Map(rows.filter((row) => row.Status === "active").map((row) => [row.Handle, variantsOf(row)]));
}

/** As in Shopify's export, the facts of the whole order stand on its first row only. */
function exportRows({ createdAt, cancelled, refunded, lines }: SampleOrder, position: number): string[] {
  const time = `${new Date(createdAt).toISOString().slice(0, 19).replace("T", " ")} +0000`;
  return lines.map(({ quantity, name, price, sku, ships, vendor }, line) =>
    [
      `#${FIRST_ORDER_NUMBER + position}`,
      ...(line === 0 ? [refunded ? "refunded" : "paid", "USD"] : ["", ""]),
      time,
      quantity,
      quoted(name),
      price,
      sku,
      ships,
      line === 0 && cancelled ? time : "",
      quoted(vendor),
      ...(line === 0 ? [FIRST_ORDER_ID + position, "web"] : ["", ""]),
    ].join(","),
  );
}

const quoted = (text: string): string => (/[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
