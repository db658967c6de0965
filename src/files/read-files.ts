import type { Catalog } from "../core/catalog/catalog.ts";
import { type History, HistoryBuilder, type LineTally } from "../core/orders/history.ts";
import { UserError } from "../support/errors.ts";
import type { Progress } from "../support/progress.ts";
import { type MatchOptions, matchItems } from "./matching/match-items.ts";
import { fillInShipping, shippingOfLines } from "./matching/shipping.ts";
import { listUnmatched, type UnmatchedName } from "./matching/unmatched.ts";
import { Items } from "./orders/items.ts";
import { type OrderBook, OrderRows } from "./orders/order-rows.ts";
import { refundedProducts } from "./orders/refunds.ts";
import type { Draft } from "./products/draft.ts";
import { catalogOf, type FileCatalog, ProductRows, warnOfMissingTitles } from "./products/product-rows.ts";
import { type RowReader, readTables } from "./tables/read-tables.ts";
import { ABSENT } from "./tables/row.ts";
import type { Table } from "./tables/table.ts";

export interface OrderFiles {
  history: History;
  /** Holds every product that the history names. */
  catalog: Catalog;
  lines: LineTally;
  unmatched: UnmatchedName[];
}

export interface InputFiles {
  orders: string[];
  products: string[];
}

/** Reads the products, then the orders, and matches the two. With a live catalog, the history uses the store's ids. */
export async function readFiles(
  files: InputFiles,
  { live, progress }: { live?: Catalog; progress: Progress },
): Promise<OrderFiles> {
  const catalog = files.products.length > 0 ? await readCatalogFiles(files.products, progress) : undefined;
  if (files.orders.length > 0 || !catalog) return readOrderFiles(files.orders, { catalog, live, progress });
  const history = new HistoryBuilder().finish();
  return { history, catalog: live ?? catalog, lines: { read: 0, unmatched: 0 }, unmatched: [] };
}

export async function readCatalogFiles(paths: string[], progress: Progress): Promise<FileCatalog> {
  progress.step("Reading products");
  const drafts = new Map<string, Draft>();
  const readerFor = (table: Table): RowReader => new ProductRows(table, drafts, progress);
  await readTables(paths, { wanted: "products", progress, readerFor });
  warnOfMissingTitles(drafts, progress);
  return catalogOf(drafts);
}

export async function readOrderFiles(paths: string[], options: MatchOptions): Promise<OrderFiles> {
  options.progress.step("Reading orders");
  const { builder, refunded, ...book } = await readOrderBook(paths, options);
  const items = book.items.finish();
  const matches = matchItems(items, options);
  const { ids } = matches;
  const catalog = fillInShipping(matches.catalog, shippingOfLines(items, ids));
  const productOfItem = Int32Array.from(ids, (id) => (id === undefined ? -1 : builder.product(id)));
  const gone = refundedProducts(refunded, productOfItem);
  builder.reviseLines((order, item) => {
    const product = productOfItem[item];
    return gone.size > 0 && gone.get(order)?.has(product) ? -1 : product;
  });
  const unmatched = listUnmatched(items.filter((_, position) => ids[position] === undefined));
  const lines = { read: totalLines(items), unmatched: totalLines(unmatched) };
  if (lines.read > 0 && lines.unmatched === lines.read && (options.live || options.catalog)) {
    throw new UserError(
      `No line in ${paths.join(", ")} fits a product of the ${options.live ? "store" : "products file"}.`,
      "Check that the orders and the products are from the same store, and that all products were exported.",
    );
  }
  return { history: builder.finish(), catalog, lines, unmatched };
}

const totalLines = (groups: { lines: number }[]): number => groups.reduce((total, { lines }) => total + lines, 0);

async function readOrderBook(paths: string[], { catalog, live, progress }: MatchOptions): Promise<OrderBook> {
  const book: OrderBook = { builder: new HistoryBuilder(), items: new Items(!catalog && !live), refunded: [] };
  const files: { named?: string; nameless?: string } = {};
  const readerFor = (table: Table): RowReader => {
    const rows = new OrderRows(table, book, progress);
    if (table.dialect.id !== "table") files[rows.columns.orderName === ABSENT ? "nameless" : "named"] = table.name;
    if (files.named && files.nameless) {
      throw new UserError(
        `${files.nameless} has no "Name" column, so orders that are also in ${files.named} would count twice.`,
        "Export it again with the Name column.",
      );
    }
    return rows;
  };
  await readTables(paths, { wanted: "orders", progress, readerFor });
  return book;
}
