import {
  type Answer,
  addLines,
  asJson,
  type Cart,
  type Encoding,
  getCart,
  getSections,
  type Line,
} from "./cart-api.ts";
import { type CartChange, withStandardEvent } from "./standard-cart.ts";

export interface Addition {
  /** Its data attributes give the cart's addresses. */
  element: HTMLElement;
  lines: Line[];
  sectionIds?: string[];
  context: "cart" | "product";
  /** Whether this cart has the lines. It decides when Shopify's answer is lost. */
  hasArrived(cart: Cart): boolean;
  encode?: Encoding;
}

export interface Result extends Answer {
  /** Missing if the request failed, or the cart could not be read afterwards. */
  change?: CartChange;
}

/** Sends one request, never a second, and reads what a theme needs to redraw. */
export async function changeCart(addition: Addition): Promise<Result> {
  const { element, lines, sectionIds = [], context, hasArrived, encode = asJson } = addition;
  const { addUrl = "", cartUrl = "" } = element.dataset;
  let answer: Answer | undefined;
  const change = await withStandardEvent(lines, context, async () => {
    answer = await addLines(addUrl, lines, sectionIds, encode).catch(() => undefined);
    const cart = await getCart(cartUrl);
    if (cart && hasArrived(cart)) answer ??= { added: true };
    if (!cart || !answer) return undefined;
    // A refusal brings no sections, yet it may have added some units, and the stock has changed.
    const sections = answer.sections ?? (sectionIds.length > 0 ? await getSections(sectionIds) : undefined);
    return { ...answer, cart, sections: sections ?? {} };
  });
  return { added: false, ...answer, change };
}
