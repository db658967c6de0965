// Some exports have one row an order, and write its lines inside a cell or side by side.
import type { Packing } from "./format.ts";

export type PackedLine = [productId: string, sku: string, name: string, quantity: string];

/** A filled cell, with its column's `columnKey`. */
interface PackedCell {
  key: string;
  text: string;
}

const ENTITIES: Record<string, string> = { amp: "&", quot: '"', lt: "<", gt: ">", apos: "'" };

const withoutEntities = (text: string): string =>
  text.replace(/&(?:#(\d{1,5})|(amp|quot|lt|gt|apos));/g, (_, code, name) =>
    code ? String.fromCodePoint(Number(code)) : ENTITIES[name],
  );

/** `pieces` alternates between a label and its value, after the text that precedes the first label. */
function labelled(pieces: string[], labels: PackedLine): PackedLine {
  return labels.map((label) => {
    const at = pieces.findIndex((piece, position) => position % 2 === 1 && piece.toLowerCase() === label);
    return at < 0 ? "" : pieces[at + 1];
  }) as PackedLine;
}

const WOOCOMMERCE_LABELS: PackedLine = ["product_id", "sku", "name", "quantity"];

/** Undefined unless the cell is JSON: a line, or a list of lines. */
function jsonLines(cell: string): PackedLine[] | undefined {
  if (!/^[[{]/.test(cell)) return undefined;
  try {
    // As a number, a long id would lose its last digits.
    const exact = cell.replace(/("product_id":\s*)(\d+)/g, '$1"$2"');
    const lines: (Record<string, unknown> | null)[] = [JSON.parse(exact)].flat();
    return lines.map((line) => WOOCOMMERCE_LABELS.map((label) => String(line?.[label] ?? "")) as PackedLine);
  } catch {
    return undefined;
  }
}

/** Product Item 1 Name, Product Item 1 id, …, Product Item 2 Name, … */
function numberedLines(cells: PackedCell[]): PackedLine[] {
  const lines = new Map<string, string[]>();
  for (const { key, text } of cells) {
    const [, number, label] = key.split(/(\d+)/);
    lines.set(number, [...(lines.get(number) ?? [""]), label, text]);
  }
  return [...lines.values()].map((pieces) => labelled(pieces, ["id", "sku", "name", "quantity"]));
}

const UNPACKERS: Record<Exclude<Packing, "numbered">, (cell: string) => PackedLine[]> = {
  // Product ID: 7, Product Qty: 1, Product SKU: M-R, Product Name: Mug, large, Product Weight: 0.4|Product ID: 8, …
  bigcommerce: (cell) =>
    cell
      .split(/\|\s*(?=Product [A-Z][A-Za-z ]{1,30}:)/)
      .map((line) => labelled(line.split(/(?:^|, ?)Product ([A-Z][A-Za-z ]{1,30}):/), ["id", "sku", "name", "qty"])),
  // name:Mug|product_id:7|sku:M-R|quantity:1;name:Tea|…
  woocommerce: (cell) =>
    jsonLines(cell) ??
    cell
      .split(/;(?=(?:id|name|product_id):)/)
      .map((line) => labelled(line.split(/(?:^|\|)(\w{1,30}):/), WOOCOMMERCE_LABELS)),
  // 2× Mug, large, 1× Tea
  counted: (cell) =>
    cell.split(/, (?=-?\d+ ?[×x] )/).map((line) => {
      const [, quantity = "", name = ""] = /^(-?\d+) ?[×x] (.*)$/s.exec(line) ?? [];
      return ["", "", name, quantity];
    }),
};

export function unpackLines(cells: PackedCell[], packing: Packing): PackedLine[] {
  const lines = packing === "numbered" ? numberedLines(cells) : cells.flatMap(({ text }) => UNPACKERS[packing](text));
  return lines.map((line) => line.map((value) => withoutEntities(value).trim()) as PackedLine);
}
