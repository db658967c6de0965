// Keeps the prices, the pictures and the total in step with what is chosen.
import type { Item } from "./item.ts";
import { formatLike } from "./money.ts";

const UNKNOWN = "–";

/** Writes only what changed: a screen reader speaks each change of the total, and a change sets off another reading. */
function write(parent: Element, selector: string, html: string): void {
  const target = parent.querySelector(selector);
  const wanted = Object.assign(document.createElement("template"), { innerHTML: html });
  if (target && target.innerHTML !== wanted.innerHTML) target.innerHTML = html;
}

const escaped = (text: string = ""): string =>
  Object.assign(document.createElement("p"), { textContent: text }).innerHTML;

export function showPrices(bundle: HTMLElement, items: Item[]): void {
  const amount = (subunits: number, isLowest: boolean, sample: string = "[data-price-sample]"): string => {
    if (Number.isNaN(subunits)) return UNKNOWN;
    const money = formatLike(bundle.querySelector(sample)?.innerHTML ?? "", subunits);
    return isLowest ? escaped(bundle.dataset.fromPrice).replace("[price]", () => money) : money;
  };

  for (const { element, picker, price, isLowestPrice, quantity, sellingPlan } of items) {
    const { compareAt, unitPrice, image } = picker.options[picker.selectedIndex].dataset;
    const plan = [...element.querySelectorAll("template")].find(({ dataset }) => dataset.planId === sellingPlan);
    const onSale = Number(compareAt) > price;
    write(element, "[data-now]", amount(price, isLowestPrice) + (quantity > 1 ? ` × ${quantity}` : ""));
    write(element, "[data-note]", plan?.innerHTML ?? escaped(unitPrice));
    if (onSale) write(element, "[data-was]", amount(Number(compareAt), false));
    element.querySelector("[data-on-sale]")?.toggleAttribute("hidden", !onSale);
    const picture = element.querySelector("img");
    const source = image ?? picker.options[0].dataset.image;
    if (picture && source && picture.getAttribute("src") !== source) picture.src = source;
  }

  const counted = items.filter(({ tick, picker }) => tick.checked && !picker.options[picker.selectedIndex].disabled);
  const total = counted.reduce((sum, { price, quantity }) => sum + price * quantity, 0);
  const isLowest = counted.some(({ isLowestPrice }) => isLowestPrice);
  write(bundle, "[data-total]", amount(total, isLowest, "[data-total-sample]"));
}
