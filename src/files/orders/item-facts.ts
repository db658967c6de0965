import { formatNumber } from "../../support/wording.ts";
import { parseCode } from "../cells/codes.ts";
import { cleanText, isMarkerWord, parseFlag, unlessMissing } from "../cells/text.ts";
import { roundedIds, rowFault } from "../faults.ts";
import type { Columns, OrderFormat } from "../formats/format.ts";
import { LONGEST_NAME } from "../limits.ts";
import { ABSENT, type Row } from "../tables/row.ts";
import type { Table } from "../tables/table.ts";

export const ITEM_FIELDS = [
  ...["productId", "handle", "sku", "name", "title", "variant"],
  ...["giftCard", "needsShipping", "vendor", "price"],
] as const;

export type ItemColumns = Columns<(typeof ITEM_FIELDS)[number]>;

/** What an order line says about its product. What it does not say is "". */
export interface ItemFacts {
  productId: string;
  handle: string;
  sku: string;
  /** "Title" or "Title - Variant". */
  name: string;
  title: string;
  /** A word such as "None" in place of the id or name. It is a missing value, unless a catalog has such a product. */
  doubtfulName: string;
  vendor: string;
  price: string;
  giftCard: boolean;
  needsShipping: boolean | undefined;
  platform: OrderFormat["platform"];
  /** The file has a column for the product's id or handle, which is empty here: a custom line or a deleted product. */
  productless: boolean;
  /** The till's word for an amount that was typed in, or for a line that was voided. */
  custom: boolean;
  /** A spreadsheet has destroyed its id or SKU. */
  rounded: boolean;
}

/** As much as Shopify allows a title. */
const LONGEST_TITLE = 255;

export const isBlankItem = ({ productId, handle, sku, name, doubtfulName }: ItemFacts): boolean =>
  !productId && !handle && !sku && !name && !doubtfulName;

/** A cell that names something. It is kept, so its length is limited. */
export function nameIn(row: Row, column: number, table: Table): string {
  const text = row.text(column);
  if (text.length <= LONGEST_NAME) return cleanText(text);
  throw rowFault(
    table.name,
    row.line,
    `cell ${column + 1} is over the limit of ${formatNumber(LONGEST_NAME)} characters.`,
  );
}

export function readFacts(row: Row, table: Table<OrderFormat>, columns: ItemColumns): ItemFacts {
  const { platform, customLines } = table.format;
  const cell = (field: keyof ItemColumns): string => nameIn(row, columns[field], table);
  const said = {
    id: cell("productId"),
    handle: cell("handle"),
    name: cell("name"),
    // A table's "title" may be a whole description.
    title: cleanText(
      row
        .text(columns.title)
        .slice(0, LONGEST_TITLE)
        .replace(/[\ud800-\udbff]$/, ""),
    ),
  };
  const code = parseCode(unlessMissing(said.id));
  const sku = parseCode(unlessMissing(cell("sku")));
  const handle = unlessMissing(said.handle);
  const title = unlessMissing(said.title);
  const variant = unlessMissing(cell("variant"));
  const name =
    unlessMissing(said.name) || (title && variant && variant !== "Default Title" ? `${title} - ${variant}` : title);
  if (code === undefined && platform === "unknown") throw roundedIds(table.name, row.line, "product");
  // A data frame writes 11 as 11.0 once a value in the column is missing. Only a table may number a product 0.
  const productId = code === "0" && platform !== "unknown" ? "" : (code ?? "").replace(/^(\d+)\.0$/, "$1");
  return {
    productId,
    handle,
    sku: sku ?? "",
    name,
    title,
    doubtfulName: (!productId && !handle && !name && Object.values(said).find(isMarkerWord)) || "",
    vendor: unlessMissing(cell("vendor")),
    price: cell("price"),
    giftCard: parseFlag(row.text(columns.giftCard)) === true,
    needsShipping: parseFlag(row.text(columns.needsShipping)),
    platform,
    productless: Math.min(columns.productId, columns.handle) !== ABSENT && productId === "" && handle === "",
    custom: customLines?.test(title) ?? false,
    rounded: code === undefined || sku === undefined,
  };
}
