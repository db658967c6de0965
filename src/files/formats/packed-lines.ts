// Some exports have one row an order, and write its lines inside a cell.
import type { Packing } from "./format.ts";

export type PackedLine = [productId: string, sku: string, name: string, quantity: string];

const ENTITIES: Record<string, string> = { amp: "&", quot: '"', lt: "<", gt: ">", apos: "'" };

const withoutEntities = (text: string): string =>
  text.replace(/&(?:#(\d{1,5})|(amp|quot|lt|gt|apos));/g, (_, code, name) =>
    code ? String.fromCodePoint(Number(code)) : ENTITIES[name],
  );

/** `pieces` alternates between a label and its value, after the text that precedes the first label. */
function labelled(pieces: string[], labels: PackedLine): PackedLine {
  const values = labels.map((label) => {
    const at = pieces.findIndex((piece, position) => position % 2 === 1 && piece.toLowerCase() === label);
    return at < 0 ? "" : withoutEntities(pieces[at + 1]).trim();
  }) as PackedLine;
  // Both platforms give a deleted or custom product the id 0.
  if (values[0] === "0") values[0] = "";
  return values;
}

const UNPACKERS: Record<Packing, (cell: string) => PackedLine[]> = {
  // Product ID: 7, Product Qty: 1, Product SKU: M-R, Product Name: Mug, large, Product Weight: 0.4|Product ID: 8, …
  bigcommerce: (cell) =>
    cell
      .split(/\|\s*(?=Product [A-Z][A-Za-z ]{1,30}:)/)
      .map((line) => labelled(line.split(/(?:^|, ?)Product ([A-Z][A-Za-z ]{1,30}):/), ["id", "sku", "name", "qty"])),
  // name:Mug|product_id:7|sku:M-R|quantity:1;name:Tea|…
  woocommerce: (cell) =>
    cell
      .split(/;(?=(?:id|name|product_id):)/)
      .map((line) => labelled(line.split(/(?:^|\|)(\w{1,30}):/), ["product_id", "sku", "name", "quantity"])),
  // 2× Mug, large, 1× Tea
  counted: (cell) =>
    cell.split(/, (?=-?\d+ ?× )/).map((line) => {
      const [, quantity = "", name = ""] = /^(-?\d+) ?× (.*)$/s.exec(line) ?? [];
      return ["", "", withoutEntities(name), quantity];
    }),
};

export const unpackLines = (cell: string, packing: Packing): PackedLine[] => UNPACKERS[packing](cell);
