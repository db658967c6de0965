import { type Catalog, createCatalog } from "../../core/catalog/catalog.ts";
import type { Progress } from "../../support/progress.ts";
import { plural } from "../../support/wording.ts";
import { parseAmount, parsePrice, usesDecimalComma } from "../cells/amounts.ts";
import { parseCode } from "../cells/codes.ts";
import { ungarble } from "../cells/garbled.ts";
import { Oddity } from "../cells/oddity.ts";
import { cleanText, isMarker, isMarkerWord, meansNothing, parseFlag, TOTALS, unlessMissing } from "../cells/text.ts";
import { roundedIds, rowFault } from "../faults.ts";
import { type Columns, PRODUCT_FIELDS, type ProductField, type ProductFormat } from "../formats/format.ts";
import { LONGEST_DESCRIPTION } from "../limits.ts";
import type { RowReader } from "../tables/read-table.ts";
import type { Row } from "../tables/row.ts";
import type { Table } from "../tables/table.ts";
import { type Draft, type DraftVariant, finishProduct, OWN_FIELDS } from "./draft.ts";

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

/** An image that was pasted in takes megabytes, and has no words. */
const cleanDescription = (cell: string): string =>
  ungarble(cell.replace(/;base64,[A-Za-z0-9+/=\r\n]*/g, ";base64,").slice(0, LONGEST_DESCRIPTION)).normalize("NFC");

/** Reads one table of products, in any format. Where rows or files disagree, the first wins. */
export class ProductRows implements RowReader {
  private readonly table: Table<ProductFormat>;
  private readonly drafts: Map<string, Draft>;
  private readonly progress: Progress;
  private readonly columns: Columns<ProductField>;
  /** The first spelling of each handle, by its lower case. */
  private readonly handles: Map<string, string> = new Map();
  /** Prices wait for the end of the file, which shows what its commas mean. */
  private readonly prices: { variant: DraftVariant; price: string; compareAtPrice: string; line: number }[] = [];

  constructor(table: Table<ProductFormat>, drafts: Map<string, Draft>, progress: Progress) {
    this.table = table;
    this.drafts = drafts;
    this.progress = progress;
    this.columns = table.columns(PRODUCT_FIELDS, table.format.columns);
  }

  read(row: Row): void {
    const { columns, table } = this;
    const id = this.readId(row);
    const title = row.text(columns.title);
    const hasTitle = unlessMissing(title) !== "" && !(id === "" && TOTALS.test(title));
    // With a title, or as a further row of a product, these are ids like any other.
    const isDoubtful = (TOTALS.test(id) || isMarkerWord(id)) && !this.drafts.has(id);
    if (isMarker(id) || (!hasTitle && (id === "" || isDoubtful))) return;
    if (id === "") {
      const key = table.columnName(columns.id).toLowerCase();
      throw rowFault(table.name, row.line, `the row has a title, but no ${key}.`);
    }
    const draft: Draft = this.drafts.get(id) ?? { fields: {}, variants: new Map() };
    this.drafts.set(id, draft);
    for (const field of OWN_FIELDS) {
      const cell = row.text(columns[field]);
      // A product may be called "None", but "nan" is what a data frame leaves on its further rows.
      const isMissing =
        field === "title" ? cell === "" || isMarker(cell) || cell === "nan" : unlessMissing(cell) === "";
      if (!isMissing) draft.fields[field] ??= field === "description" ? cleanDescription(cell) : cleanText(cell);
    }
    this.readImage(row, draft);
    this.readVariant(row, draft);
  }

  finish(): void {
    const { title, shortcoming } = this.table.format;
    if (shortcoming) this.progress.warn(`${this.table.name} is ${title}, not its products export. ${shortcoming}`);
    const decimalComma = usesDecimalComma(this.prices.map(({ price }) => price));
    const unreadable = new Oddity();
    for (const { variant, price, compareAtPrice, line } of this.prices) {
      variant.price = parsePrice(price, decimalComma);
      variant.compareAtPrice = parsePrice(compareAtPrice, decimalComma) || undefined;
      if (variant.price === undefined && (price.startsWith("#") || !meansNothing(price))) unreadable.note(line);
    }
    if (unreadable.count > 0) {
      this.progress.warn(
        `${this.table.name} has prices that cannot be read (${unreadable.where}). They count as unknown.`,
      );
    }
  }

  private readId(row: Row): string {
    const { columns, handles } = this;
    const id = parseCode(cleanText(row.text(columns.id)));
    if (id === undefined) throw roundedIds(this.table.name, row.line, "product");
    if (columns.id !== columns.handle) return id;
    // Shopify ignores a handle's case, so rows that were typed in another are the same product's.
    if (!handles.has(id.toLowerCase())) handles.set(id.toLowerCase(), id);
    return handles.get(id.toLowerCase()) ?? id;
  }

  private readImage(row: Row, draft: Draft): void {
    const url = unlessMissing(row.text(this.columns.image));
    const position = row.digits(this.columns.imagePosition) || Infinity;
    if (url && !url.startsWith("data:") && (!draft.image || position < draft.image.position))
      draft.image = { url, position };
  }

  private readVariant(row: Row, { variants }: Draft): void {
    const { columns } = this;
    const options = [columns.option1, columns.option2, columns.option3].map((column) => cleanText(row.text(column)));
    const title = options
      .filter((option) => option && option !== "nan" && (option === "-" || !isMarker(option)))
      .join(" / ");
    const sku = parseCode(unlessMissing(cleanText(row.text(columns.sku)))) || undefined;
    const price = row.text(columns.price);
    const key = `${title}\n${sku ?? ""}`;
    // A row with none of these only adds an image.
    if ((!title && !sku && !price.startsWith("#") && !unlessMissing(price)) || variants.has(key)) return;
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
    return policy && unlessMissing(row.text(this.columns.tracker)) ? true : undefined;
  }
}
