import type { Catalog } from "../core/catalog/catalog.ts";
import { type History, HistoryBuilder, type LineTally } from "../core/orders/history.ts";
import { iconv } from "../support/encoding.ts";
import { UsageError, UserError } from "../support/errors.ts";
import type { Progress } from "../support/progress.ts";
import type { ChosenColumns } from "./formats/chosen-columns.ts";
import type { OrderFormat, ProductFormat } from "./formats/format.ts";
import { type MatchOptions, matchItems } from "./matching/match-items.ts";
import { fillInShipping, shippingOfLines } from "./matching/shipping.ts";
import { listUnmatched, type UnmatchedName } from "./matching/unmatched.ts";
import { OrderBook } from "./orders/order-book.ts";
import { OrderRows } from "./orders/order-rows.ts";
import type { Draft } from "./products/draft.ts";
import { catalogOf, type FileCatalog, ProductRows, warnOfMissingTitles } from "./products/product-rows.ts";
import type { RowReader } from "./tables/read-table.ts";
import { readTables, type TablesJob } from "./tables/read-tables.ts";
import { ABSENT } from "./tables/row.ts";
import type { Table } from "./tables/table.ts";

export interface InputFiles {
  orders: string[];
  products: string[];
  /** For each file of orders that has all of them. */
  columns?: ChosenColumns;
  /** For each file that is not UTF-8. */
  encoding?: string;
}

export interface OrderFiles {
  history: History;
  /** Holds every product that the history names. */
  catalog: Catalog;
  lines: LineTally;
  unmatched: UnmatchedName[];
}

type TextOptions = Pick<TablesJob<never>, "encoding" | "onEncodingUsed">;
type OrderOptions = MatchOptions & TextOptions & Pick<TablesJob<never>, "columns" | "splitting">;

/** Reads the products, then the orders, and matches the two. With a live catalog, the history uses the store's ids. */
export async function readFiles(
  { orders, products, columns, encoding }: InputFiles,
  { live, progress }: { live?: Catalog; progress: Progress },
): Promise<OrderFiles> {
  if (encoding !== undefined && (!iconv().encodingExists(encoding) || /^(base64|hex)$/i.test(encoding))) {
    throw new UsageError(`There is no encoding "${encoding}".`, "Give a name such as windows-1251, shift_jis or gbk.");
  }
  let encodingUsed = false;
  const onEncodingUsed = (): void => {
    encodingUsed = true;
  };
  const text = { encoding, onEncodingUsed };
  const catalog = products.length > 0 ? await readCatalogFiles(products, progress, text) : undefined;
  const read =
    orders.length > 0 || !catalog
      ? await readOrderFiles(orders, { catalog, live, progress, columns, ...text })
      : {
          history: new HistoryBuilder().finish(),
          catalog: live ?? catalog,
          lines: { read: 0, unmatched: 0 },
          unmatched: [],
        };
  if (encoding && !encodingUsed) progress.warn("--encoding has no effect, because all the files are in Unicode.");
  return read;
}

export async function readCatalogFiles(paths: string[], progress: Progress, text?: TextOptions): Promise<FileCatalog> {
  progress.step("Reading products");
  const drafts = new Map<string, Draft>();
  const readerFor = (table: Table<ProductFormat>): RowReader => new ProductRows(table, drafts, progress);
  await readTables(paths, { wanted: "products", progress, readerFor, ...text });
  warnOfMissingTitles(drafts, progress);
  return catalogOf(drafts);
}

export async function readOrderFiles(paths: string[], options: OrderOptions): Promise<OrderFiles> {
  options.progress.step("Reading orders");
  const { builder, ledger, ...book } = await readOrderBook(paths, options);
  const items = book.items.finish();
  const { catalog, ids } = matchItems(items, builder, options);
  const productOfItem = Int32Array.from(ids, (id) => (id === undefined ? -1 : builder.product(id)));
  const gone = ledger.goneProducts(builder, productOfItem);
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
  return { history: builder.finish(), catalog: fillInShipping(catalog, shippingOfLines(items, ids)), lines, unmatched };
}

const totalLines = (groups: { lines: number }[]): number => groups.reduce((total, { lines }) => total + lines, 0);

async function readOrderBook(paths: string[], { catalog, live, ...job }: OrderOptions): Promise<OrderBook> {
  const book = new OrderBook();
  const files: { named?: string; nameless?: string } = {};
  const readerFor = (table: Table<OrderFormat>): RowReader => {
    const rows = new OrderRows(table, book, !catalog && !live, job.progress);
    if (table.format.platform === "shopify") {
      files[rows.reader.columns.orderName === ABSENT ? "nameless" : "named"] = table.name;
    }
    if (files.named && files.nameless) {
      throw new UserError(
        `${files.nameless} has no "Name" column, so orders that are also in ${files.named} would count twice.`,
        "Export it again with the order's name.",
      );
    }
    return rows;
  };
  await readTables(paths, { ...job, wanted: "orders", readerFor });
  return book;
}
