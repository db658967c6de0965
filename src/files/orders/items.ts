import { formatNumber } from "../../support/wording.ts";
import { parseCode } from "../cells/codes.ts";
import { cleanText, parseFlag } from "../cells/text.ts";
import { roundedIds, rowFault } from "../faults.ts";
import { LONGEST_NAME, MOST_ITEMS } from "../limits.ts";
import { CellCache } from "../tables/cell-cache.ts";
import { ABSENT, type Row } from "../tables/row.ts";
import type { Table } from "../tables/table.ts";
import type { OrderColumns } from "./columns.ts";

/** What an order line says about its product. What it does not say is "". */
export interface ItemFacts {
  productId: string;
  handle: string;
  sku: string;
  /** "Title" or "Title - Variant". */
  name: string;
  title: string;
  vendor: string;
  price: string;
  giftCard: boolean;
  needsShipping: boolean | undefined;
  /** From a plain table, whose id is the product whether or not a catalog knows it. */
  fromTable: boolean;
  /** The file gives each product's id or handle, and gives none here: a custom line or a deleted product. */
  productless: boolean;
}

/** All the lines that say the same. */
export interface Item extends ItemFacts {
  lines: number;
}

export const isBlankItem = ({ productId, handle, sku, name }: ItemFacts): boolean =>
  !productId && !handle && !sku && !name;

/**
 * The distinct items of all the files, by position. They are matched to products at the end, so row order cannot
 * matter. What each row needs is kept in flat arrays, because a visit to an object would miss the processor's cache.
 */
export class Items {
  readonly blank: boolean[] = [];
  readonly giftCard: boolean[] = [];
  readonly lines: number[] = [];
  private readonly facts: ItemFacts[] = [];
  private readonly positions: Map<string, number> = new Map();
  /** Vendors and prices multiply the items, and only matter when the products have to be made from them. */
  private readonly detailed: boolean;

  constructor(detailed: boolean) {
    this.detailed = detailed;
  }

  readerFor(table: Table, all: OrderColumns, onRounded: (line: number) => void): CellCache<number> {
    const columns = this.detailed ? all : { ...all, vendor: ABSENT, price: ABSENT };
    const { productId, handle, sku, name, title, variant, giftCard, needsShipping, vendor, price } = columns;
    return new CellCache(
      [productId, handle, sku, name, title, variant, giftCard, needsShipping, vendor, price],
      (row: Row): number => {
        if (this.facts.length === MOST_ITEMS) {
          const problem = `there are more than ${formatNumber(MOST_ITEMS)} different products and variants, which is the limit.`;
          throw rowFault(
            table.name,
            row.line,
            problem,
            "Check that the product columns hold products, not line numbers.",
          );
        }
        return this.add(readFacts(row, table, columns, onRounded));
      },
    );
  }

  finish(): Item[] {
    return this.facts.map((facts, position) => Object.assign(facts, { lines: this.lines[position] }));
  }

  private add(facts: ItemFacts): number {
    const key = Object.values(facts).join("\n");
    const known = this.positions.get(key);
    if (known !== undefined) return known;
    this.positions.set(key, this.facts.length);
    this.blank.push(isBlankItem(facts));
    this.giftCard.push(facts.giftCard);
    this.lines.push(0);
    return this.facts.push(facts) - 1;
  }
}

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

function readFacts(row: Row, table: Table, columns: OrderColumns, onRounded: (line: number) => void): ItemFacts {
  const fromTable = table.dialect.id === "table";
  const productId = parseCode(nameIn(row, columns.productId, table));
  const sku = parseCode(nameIn(row, columns.sku, table));
  if (productId === undefined && fromTable) throw roundedIds(table.name, row.line, "product");
  if (productId === undefined || sku === undefined) onRounded(row.line);
  const handle = nameIn(row, columns.handle, table);
  const title = nameIn(row, columns.title, table);
  const variant = nameIn(row, columns.variant, table);
  const fullTitle = title && variant && variant !== "Default Title" ? `${title} - ${variant}` : title;
  return {
    productId: productId ?? "",
    handle,
    sku: sku ?? "",
    name: nameIn(row, columns.name, table) || fullTitle,
    title,
    vendor: nameIn(row, columns.vendor, table),
    price: nameIn(row, columns.price, table),
    giftCard: parseFlag(row.text(columns.giftCard)) === true,
    needsShipping: parseFlag(row.text(columns.needsShipping)),
    fromTable,
    productless: Math.min(columns.productId, columns.handle) !== ABSENT && productId === "" && handle === "",
  };
}
