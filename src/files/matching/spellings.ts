import { compareIds } from "../../core/shared/ids.ts";
import { nameKey } from "../cells/text.ts";
import type { Item } from "../orders/items.ts";
import { groupBy } from "./group-by.ts";

/** Each item's product id. Ids that differ only in case take the usual spelling, unless their names tell them apart. */
export function spellings(items: Item[]): Map<Item, string> {
  const ids = new Map<Item, string>();
  const namesOf = (group: Item[]): string[] => group.map(({ name }) => nameKey(name)).filter(Boolean);
  const linesOf = (group: Item[]): number => group.reduce((total, { lines }) => total + lines, 0);
  for (const [key, alike] of groupBy(items, ({ productId }) => productId.toLowerCase())) {
    // Shop systems give every deleted product and custom line the id 0.
    if (key === "0" && new Set(namesOf(alike)).size > 1) continue;
    const forms = [...groupBy(alike, ({ productId }) => productId)];
    const [[usual, usualItems]] = forms.sort(
      ([a, some], [b, others]) => linesOf(others) - linesOf(some) || compareIds(a, b),
    );
    const usualNames = new Set(forms.length > 1 ? namesOf(usualItems) : []);
    for (const [id, group] of forms) {
      const names = usualNames.size > 0 ? namesOf(group) : [];
      const isApart = names.length > 0 && !names.some((name) => usualNames.has(name));
      for (const item of group) ids.set(item, isApart ? id : usual);
    }
  }
  return ids;
}
