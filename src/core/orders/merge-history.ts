import { ORDER_STATES } from "../shared/counting-rule.ts";
import { type History, HistoryBuilder } from "./history.ts";
import { KeyIndex } from "./key-index.ts";

/**
 * The held orders, with the store's fresh version of each that has one. A held order from a file may have no id: it is
 * then known by its name. `fresh` has every order created from `completeSince` on, so others of that time are deleted.
 */
export function mergeHistories(held: History, fresh: History, completeSince: number = Infinity): History {
  const freshIds = new KeyIndex();
  const freshNames = new KeyIndex();
  for (const id of fresh.ids) freshIds.add(id);
  for (const name of fresh.names) freshNames.add(name);
  const isReplaced = (order: number): boolean => {
    if (held.createdAt[order] >= completeSince) return true;
    if (held.ids[order] !== 0) return freshIds.find(held.ids[order]) >= 0;
    // A plain table's order_id may be either.
    return freshNames.find(held.names[order]) >= 0 || freshIds.find(held.names[order]) >= 0;
  };

  const merged = new HistoryBuilder();
  copyOrders(held, merged, isReplaced);
  copyOrders(fresh, merged, () => false);
  return merged.finish();
}

function copyOrders(from: History, to: HistoryBuilder, isLeftOut: (order: number) => boolean): void {
  const products = from.productIds.map((id) => to.product(id));
  for (let order = 0; order < from.ids.length; order++) {
    if (isLeftOut(order)) continue;
    // Names can repeat, so each order gets a key of its own.
    const copy = to.order(to.orderCount + 1);
    to.describe(copy, {
      id: from.ids[order],
      name: from.names[order],
      createdAt: from.createdAt[order],
      processedAt: from.processedAt[order],
      state: ORDER_STATES[from.states[order]],
      source: from.sourceNames[from.sources[order]],
    });
    for (let line = from.starts[order]; line < from.starts[order + 1]; line++) {
      to.addProduct(copy, products[from.items[line]]);
    }
  }
}
