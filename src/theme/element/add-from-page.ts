import { type AddRequest, asJson, type Cart, getCart, type Line, unitsIn } from "./cart-api.ts";
import { changeCart } from "./change-cart.ts";
import { lockLines } from "./lock-lines.ts";
import { findThemeCart } from "./theme-carts.ts";
import { until } from "./wait.ts";

export interface PageOutcome {
  /** What did not reach the cart, each with the quantity that it is short of. */
  missing: Line[];
  /** Shopify's words for the shopper. */
  reason?: string;
  /** Whether the theme's drawer now shows the cart. If not, and nothing is missing, the cart page should. */
  opened: boolean;
}

/** A file that the shopper has uploaded cannot travel as JSON. */
function asForm(request: AddRequest): RequestInit {
  const body = new FormData();
  const append = (name: string, value: unknown): void => {
    if (value instanceof File) body.append(name, value);
    else if (value instanceof Object) {
      for (const [key, part] of Object.entries(value)) append(name ? `${name}[${key}]` : key, part);
    } else if (value !== undefined) body.append(name, String(value));
  };
  append("", request);
  return { headers: { Accept: "application/json" }, body };
}

const hasFile = ({ properties }: Line): boolean => Object.values(properties).some((value) => value instanceof File);

function shortfall(lines: Line[], before: Cart, after: Cart = before): Line[] {
  return lines
    .map((line) => {
      const arrived = Math.max(0, unitsIn(after, line.id) - unitsIn(before, line.id));
      return { ...line, quantity: line.quantity - arrived };
    })
    .filter(({ quantity }) => quantity > 0);
}

const isShown = (drawer: HTMLElement): boolean =>
  (drawer.querySelector("img") ?? drawer).checkVisibility?.({ visibilityProperty: true }) ?? true;

/** Adds the lines in one request, from outside the cart, and shows the theme's drawer. Never throws. */
export async function addFromPage(element: HTMLElement, lines: Line[]): Promise<PageOutcome> {
  // The products may be in the cart already, so only a comparison tells what a refusal has left out.
  const before = await getCart(element.dataset.cartUrl ?? "");
  if (!before) return { missing: lines, opened: false };

  const theme = findThemeCart((selector) => document.querySelector(selector), false);
  const oldText = theme?.root.textContent;
  const unlock = theme && lockLines(theme.root);
  const { added, reason, change } = await changeCart({
    element,
    lines,
    sectionIds: theme?.sectionIds,
    context: "product",
    hasArrived: (cart: Cart): boolean => shortfall(lines, before, cart).length === 0,
    encode: lines.some(hasFile) ? asForm : asJson,
  });
  const missing = added ? [] : shortfall(lines, before, change?.cart);
  const open = missing.length === 0;
  let opened = false;
  if (theme && change && change.cart.item_count !== before.item_count) {
    opened = await theme.redraw({ ...change, lines, open }).then(
      async () => (await until(() => theme.root.textContent !== oldText && (!open || isShown(theme.root)))) && open,
      () => false,
    );
  }
  unlock?.();
  return { missing, reason, opened };
}
