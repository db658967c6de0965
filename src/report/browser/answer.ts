import { plural } from "../../support/wording.ts";
import type { FinderData } from "../finder-data.ts";
import { element } from "./elements.ts";

/** One product, with its suggestions and their reasons. */
export function answerFor({ products, reasons }: FinderData, position: number): HTMLElement[] {
  const { id, title, orders, withheld, suggestions } = products[position];
  const facts = [orders > 0 ? `In ${plural(orders, "order")}` : "In no counted order", `id ${id}`];
  const rows = suggestions.map(([product, reason]) =>
    element(
      "li",
      {},
      element("a", { href: "#finder", "data-product": String(product), dir: "auto" }, products[product].title),
      element("p", { class: "note" }, reasons[reason]),
    ),
  );
  return [
    element("p", { class: "eyebrow" }, "In the cart"),
    element("h3", {}, element("bdi", {}, title)),
    element("p", { class: "note" }, facts.join(" · ")),
    ...(withheld ? [element("p", { class: "withheld" }, `Not suggested itself: it is ${withheld}.`)] : []),
    rows.length > 0
      ? element("ol", { "aria-label": "Suggestions" }, ...rows)
      : element("p", { class: "nothing" }, "The drawer has nothing to suggest for this product yet."),
  ];
}
