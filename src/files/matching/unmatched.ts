import { compareIds } from "../../core/shared/ids.ts";
import type { Item } from "../orders/items.ts";

export interface UnmatchedName {
  name: string;
  lines: number;
}

const LONGEST_SHOWN = 100;

/** Most lines first. */
export function listUnmatched(items: Item[]): UnmatchedName[] {
  const lines = new Map<string, number>();
  for (const item of items.filter((other) => other.lines > 0)) {
    const name = shownName(item);
    lines.set(name, (lines.get(name) ?? 0) + item.lines);
  }
  return [...lines]
    .map(([name, count]) => ({ name, lines: count }))
    .sort((a, b) => b.lines - a.lines || compareIds(a.name, b.name));
}

/** Staff type a custom line's name, and may put a customer's address or number in it. */
function shownName({ name, handle, productId, sku }: Item): string {
  if (!name) return handle || productId || sku || "(no product)";
  const masked = name.replace(/\S+@\S+|https?:\/\/\S+|\+?\(?\d(?:[ ().-]{0,2}\d){6,}/g, "…");
  return masked.length > LONGEST_SHOWN ? `${[...masked].slice(0, LONGEST_SHOWN).join("")}…` : masked;
}
