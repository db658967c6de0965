import { refresh } from "./add-to-cart.ts";
import { addLines, type Cart, getCart, type Line } from "./cart-api.ts";
import { findThemeCart } from "./theme-carts.ts";

export interface PageOutcome {
  /** What did not reach the cart, each with the quantity that it is short of. */
  missing: Line[];
  /** Shopify's words for the shopper. */
  reason?: string;
  /** Whether the theme's drawer now shows the cart. If not, and nothing is missing, the cart page should. */
  opened: boolean;
}

const unitsOf = ({ items }: Cart, id: string): number =>
  items.reduce((sum, item) => sum + (String(item.variant_id) === id ? item.quantity : 0), 0);

/** Adds the lines in one request, from outside the cart, and shows the theme's drawer. Never throws. */
export async function addFromPage(element: HTMLElement, lines: Line[]): Promise<PageOutcome> {
  const { addUrl = "", cartUrl = "" } = element.dataset;
  const theme = findThemeCart(document.querySelector("cart-drawer, cart-items-component") ?? element);
  try {
    const before = await getCart(cartUrl);
    const outcome = await addLines(addUrl, lines, theme?.sectionIds ?? []);
    const after = await getCart(cartUrl);
    const missing = lines
      .map((line) => ({ ...line, quantity: line.quantity + unitsOf(before, line.id) - unitsOf(after, line.id) }))
      .filter(({ quantity }) => !outcome.added && quantity > 0);
    if (theme) await refresh(theme, lines[0], outcome, cartUrl);
    return { missing, reason: outcome.reason, opened: theme !== undefined };
  } catch {
    return { missing: lines, opened: false };
  }
}
