import { plural } from "../../support/wording.ts";
import type { FinderProduct } from "../finder-data.ts";
import { products, reasons } from "./data.ts";
import { element } from "./elements.ts";
import { ruleButtons } from "./rule-panel.ts";

/** One product, with its suggestions and their reasons. */
export function answerFor(position: number, withPictures: boolean): HTMLElement[] {
  const pictureOf = (product: number): HTMLElement[] => (withPictures ? [picture(products[product])] : []);
  const { id, title, orders, withheld, suggestions } = products[position];
  const facts = [orders > 0 ? `In ${plural(orders, "order")}` : "In no counted order", `id ${id}`];
  const rows = suggestions.map(([product, reason, pinned]) =>
    element(
      "li",
      {},
      ...pictureOf(product),
      element(
        "div",
        { class: "words" },
        element("a", { href: "#finder", "data-product": String(product), dir: "auto" }, products[product].title),
        element("p", { class: "note" }, reasons[reason]),
      ),
      ruleButtons(position, product, pinned === 1),
    ),
  );
  return [
    element(
      "div",
      { class: "in-cart" },
      ...pictureOf(position),
      element(
        "div",
        {},
        element("p", { class: "eyebrow" }, "In the cart"),
        element("h3", {}, element("bdi", {}, title)),
        element("p", { class: "note" }, facts.join(" · ")),
      ),
    ),
    ...(withheld ? [element("p", { class: "withheld" }, `Not suggested itself: it is ${withheld}.`)] : []),
    rows.length > 0
      ? element("ol", { "aria-label": "Suggestions" }, ...rows)
      : element("p", { class: "nothing" }, "The drawer has nothing to suggest for this product yet."),
  ];
}

/** An empty frame stays if the product has no picture, or the viewer is offline. */
function picture({ picture: src }: FinderProduct): HTMLElement {
  const images = src ? [element("img", { src, alt: "" })] : [];
  images[0]?.addEventListener("error", (): void => images[0].remove());
  return element("span", { class: "picture" }, ...images);
}
