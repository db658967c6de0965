import { createHash } from "node:crypto";
import type { CartLine, Storefront } from "./storefront.ts";

export interface AddedLine {
  id: string;
  quantity: number;
  properties?: Record<string, string>;
  selling_plan?: string;
}

const keyOf = ({ variant, properties, selling_plan }: CartLine): string =>
  `${variant.id}:${createHash("md5")
    .update(JSON.stringify([properties, selling_plan]))
    .digest("hex")}`;

/** A cart that behaves as Shopify's does: the newest line is first, and other properties make another line. */
export class Cart {
  lines: CartLine[] = [];
  private readonly storefront: Storefront;

  constructor(storefront: Storefront) {
    this.storefront = storefront;
  }

  /** Gives the reason if the line is refused. The units that are in stock are added even then. */
  add({ id, quantity, properties = {}, selling_plan }: AddedLine): string | undefined {
    const found = this.storefront.variant(id);
    if (!found) return "Cannot find variant";
    const { product, variant } = found;
    const held = this.lines.reduce((sum, line) => sum + (line.variant.id === id ? line.quantity : 0), 0);
    const units = Math.min(quantity, (variant.inventory_quantity ?? Infinity) - held);
    if (!variant.available || units <= 0) return `The product '${product.title}' is already sold out.`;
    if (variant.requires_selling_plan && !selling_plan) return "Variant can only be purchased with a selling plan.";

    const line = { product, variant, quantity: units, properties, selling_plan };
    const same = this.lines.find((other) => keyOf(other) === keyOf(line));
    if (same) same.quantity += units;
    else this.lines.unshift(line);
    return units < quantity
      ? `Only ${units} of '${product.title}' could be added, as no more are in stock.`
      : undefined;
  }

  /** Lines count from 1. */
  change(line: number, quantity: number): void {
    this.lines = this.lines
      .map((old, at) => (at + 1 === line ? { ...old, quantity } : old))
      .filter((kept) => kept.quantity > 0);
  }

  toJSON(): object {
    return {
      item_count: this.lines.reduce((sum, { quantity }) => sum + quantity, 0),
      items: this.lines.map((line) => ({
        key: keyOf(line),
        id: line.variant.id,
        variant_id: line.variant.id,
        product_id: line.product.id,
        quantity: line.quantity,
        properties: line.properties,
      })),
    };
  }
}
