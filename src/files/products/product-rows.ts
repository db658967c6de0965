import { type Catalog, createCatalog } from "../../core/catalog/catalog.ts";
import type { Progress } from "../../support/progress.ts";
import { plural } from "../../support/wording.ts";
import { parseAmount, parsePrice, usesDecimalComma } from "../cells/amounts.ts";
import { parseCode } from "../cells/codes.ts";
import { Oddity } from "../cells/oddity.ts";
import { cleanText, meansNothing, parseFlag, TOTALS } from "../cells/text.ts";
import { ungarble } from "../cells/windows-1252.ts";
import { roundedIds, rowFault } from "../faults.ts";
import type { RowReader } from "../tables/read-tables.ts";
import type { Row } from "../tables/row.ts";
import type { Table } from "../tables/table.ts";
import { type ProductColumns, productColumns } from "./columns.ts";
import { type Draft, type DraftVariant, finishProduct, PRODUCT_FIELDS } from "./draft.ts";

export interface FileCatalog extends Catalog {
  /** Matrixify gives Shopify's product ids beside the handles. */
  handlesById?: ReadonlyMap<string, string>;
}

export function catalogOf(drafts: Map<string, Draft>): FileCatalog {
  const catalog = createCatalog([...drafts].map(([id, draft]) => finishProduct(id, draft)));
  const handlesById = new Map<string, string>();
  for (const { fields } of drafts.values()) {
    if (fields.shopifyId && fields.handle) handlesById.set(fields.shopifyId, fields.handle);
  }
  return handlesById.size > 0 ? { ...catalog, handlesById } : catalog;
}

/** A plain table's products are found by their ids, but an export's need their titles. */
export function warnOfMissingTitles(drafts: Map<string, Draft>, progress: Progress): void {
  const untitled = [...drafts].filter(([id, { fields }]) => fields.handle === id && !fields.title);
  if (untitled.length === 0) return;
  progress.warn(
    `The products file gives no title for ${plural(untitled.length, "product")}, such as ${untitled[0][0]}. ` +
      "Order lines with no SKU, or a shared one, cannot fit those. Export the products again, with all rows and columns.",
  );
}

/** Reads one table of products, in any dialect. Where rows or files disagree, the first wins. */
export class ProductRows implements RowReader {
  private readonly table: Table;
  private readonly drafts: Map<string, Draft>;
  private readonly progress: Progress;
  private readonly columns: ProductColumns;
  /** Prices wait for the end of the file, which shows what its commas mean. */
  private readonly prices: { variant: DraftVariant; price: string; compareAtPrice: string; line: number }[] = [];

  constructor(table: Table, drafts: Map<string, Draft>, progress: Progress) {
    this.table = table;
    this.drafts = drafts;
    this.progress = progress;
    this.columns = productColumns(table);
  }

  read(row: Row): void {
    const { columns, table } = this;
    const id = parseCode(cleanText(row.text(table.dialect.id === "table" ? columns.id : columns.handle)));
    if (id === undefined) throw roundedIds(table.name, row.line, "product");
    if (row.text(columns.title) === "" && (id === "" || (TOTALS.test(id) && !this.drafts.has(id)))) return;
    if (id === "") {
      const key = table.dialect.id === "table" ? "product_id" : "handle";
      throw rowFault(table.name, row.line, `the row has a title, but no ${key}.`);
    }
    const draft: Draft = this.drafts.get(id) ?? { fields: {}, variants: new Map() };
    this.drafts.set(id, draft);
    for (const field of PRODUCT_FIELDS) {
      const cell = row.text(columns[field]);
      if (cell) draft.fields[field] ??= field === "description" ? ungarble(cell).normalize("NFC") : cleanText(cell);
    }
    this.readImage(row, draft);
    this.readVariant(row, draft);
  }

  finish(): void {
    const decimalComma = usesDecimalComma(this.prices.map(({ price }) => price));
    const unreadable = new Oddity();
    for (const { variant, price, compareAtPrice, line } of this.prices) {
      variant.price = parsePrice(price, decimalComma);
      variant.compareAtPrice = parsePrice(compareAtPrice, decimalComma) || undefined;
      if (variant.price === undefined && !meansNothing(price)) unreadable.note(line);
    }
    if (unreadable.count > 0) {
      this.progress.warn(
        `${this.table.name} has prices that cannot be read (${unreadable.where}). They count as unknown.`,
      );
    }
  }

  private readImage(row: Row, draft: Draft): void {
    const url = row.text(this.columns.image);
    const position = row.digits(this.columns.imagePosition) || Infinity;
    if (url && (!draft.image || position < draft.image.position)) draft.image = { url, position };
  }

  private readVariant(row: Row, { variants }: Draft): void {
    const { columns } = this;
    const options = [columns.option1, columns.option2, columns.option3].map((column) => cleanText(row.text(column)));
    const title = options.filter(Boolean).join(" / ");
    const sku = parseCode(cleanText(row.text(columns.sku))) || undefined;
    const price = row.text(columns.price);
    const key = `${title}\n${sku ?? ""}`;
    // A row with none of these only adds an image.
    if ((!title && !sku && !price) || variants.has(key)) return;
    const variant: DraftVariant = {
      title,
      sku,
      price: undefined,
      compareAtPrice: undefined,
      soldOut: this.isSoldOut(row),
      needsShipping: parseFlag(row.text(columns.needsShipping)),
    };
    variants.set(key, variant);
    this.prices.push({ variant, price, compareAtPrice: row.text(columns.compareAtPrice), line: row.line });
  }

  /** Only tracked stock that may not be oversold can run out. */
  private isSoldOut(row: Row): boolean | undefined {
    const stock = parseAmount(row.text(this.columns.stock));
    if (stock === undefined) return undefined;
    const policy = row.text(this.columns.policy).toLowerCase();
    if (stock > 0 || policy === "continue" || parseFlag(policy)) return false;
    return policy && row.text(this.columns.tracker) ? true : undefined;
  }
}
