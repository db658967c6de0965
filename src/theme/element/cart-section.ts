// A section of ours on the cart page stands outside the part that the theme redraws.
import { getSections } from "./cart-api.ts";

const ATTRIBUTE = "data-bought-together-section";
const CART_REQUEST = /\/cart\/(add|change|update|clear)\b/;

let newestRequest: number = 0;

async function redraw(section: Element): Promise<void> {
  const request = ++newestRequest;
  const id = section.getAttribute(ATTRIBUTE) ?? "";
  const html = (await getSections([id]))?.[id] ?? "";
  const fresh = new DOMParser().parseFromString(html, "text/html").querySelector(`[${ATTRIBUTE}]`);
  if (fresh && request === newestRequest) section.replaceWith(fresh);
}

/** Themes share no event for a changed cart, but the browser reports each finished request. */
export function followCartChanges(isBusy: () => boolean): void {
  new PerformanceObserver((requests) => {
    const section = document.querySelector(`[${ATTRIBUTE}]`);
    if (section && !isBusy() && requests.getEntries().some(({ name }) => CART_REQUEST.test(name))) redraw(section);
  }).observe({ type: "resource" });
}
