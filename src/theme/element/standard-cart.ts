// Shopify's standard storefront events and actions: shopify.dev/docs/api/storefront-events-and-actions
import type { Answer, Cart, Line, Sections } from "./cart-api.ts";

interface EventLibrary {
  CartLinesUpdateEvent: { new (fields: object): Event; createCartFromAjaxResponse(cart: Cart): unknown };
  CartErrorEvent?: new (fields: object) => Event;
}

interface Problem {
  code?: string;
  message: string;
}

type UpdateCart = (change: object) => Promise<{ userErrors?: Problem[]; warnings?: Problem[] }>;

/** The cart after Shopify has added or refused the lines. */
export interface CartChange extends Answer {
  cart: Cart;
  sections: Sections;
}

export const SOURCE = "bought-together";
const OUT_OF_STOCK = "MERCHANDISE_OUT_OF_STOCK";
const SHORT_OF_STOCK = "MERCHANDISE_NOT_ENOUGH_STOCK";

const page = globalThis as { StandardEvents?: EventLibrary; Shopify?: { actions?: { updateCart?: UpdateCart } } };

const fromImportMap = (name: string): Promise<EventLibrary | undefined> => import(name).catch(() => undefined);

/** Only Horizon 4 and later give the library this name. */
export const horizonEvents = (): Promise<EventLibrary | undefined> => fromImportMap("@shopify/events");

/** What Horizon reads from a cart event. */
export const horizonDetail = ({ added, cart, sections }: CartChange): object => ({
  sections,
  items: cart.items,
  itemCount: cart.item_count,
  source: SOURCE,
  didError: !added,
});

/**
 * Makes the change inside the standard cart event, if the theme has loaded its library. Apps listen for that event,
 * and Horizon 4 redraws on it. `change` gives undefined for a failed request.
 */
export async function withStandardEvent(
  lines: Line[],
  context: "cart" | "product",
  change: () => Promise<CartChange | undefined>,
): Promise<CartChange | undefined> {
  const events = page.StandardEvents ?? (await horizonEvents()) ?? (await fromImportMap("@theme/standard-events"));
  const changing = change();
  if (!events?.CartLinesUpdateEvent) return changing;
  const { CartLinesUpdateEvent, CartErrorEvent } = events;
  const promise = changing.then((result) => {
    if (!result) throw new Error("The cart did not answer");
    return {
      cart: CartLinesUpdateEvent.createCartFromAjaxResponse(result.cart),
      detail: horizonDetail(result),
      ...(!result.added && { userErrors: [{ code: "INVALID", message: result.reason ?? "" }] }),
    };
  });
  promise.catch(({ message }: Error) => {
    if (CartErrorEvent) document.dispatchEvent(new CartErrorEvent({ error: message, code: "SERVICE_UNAVAILABLE" }));
  });
  const added = lines.map(({ id, quantity }) => ({ merchandiseId: id, quantity }));
  // The request is on its way, so a library that has changed must not turn the add into a failure.
  try {
    document.dispatchEvent(new CartLinesUpdateEvent({ action: "add", context, lines: added, promise }));
  } catch {}
  return changing;
}

/** Adds through the action that every theme may configure. Undefined if the page lacks it. */
export function addByStandardAction({ id, quantity, properties }: Line): Promise<Answer> | undefined {
  const attributes = Object.entries(properties).map(([key, value]) => ({ key, value }));
  return page.Shopify?.actions
    ?.updateCart?.({ lines: [{ merchandiseId: id, quantity, attributes }] })
    .then(({ userErrors, warnings }) => {
      // A warning means that the change applied. Most concern discounts, and only those on stock concern this add.
      const warning = (wanted: string): Problem | undefined => warnings?.find(({ code }) => code === wanted);
      const refusal = userErrors?.[0] ?? warning(OUT_OF_STOCK);
      return { added: !refusal, reason: (refusal ?? warning(SHORT_OF_STOCK))?.message };
    });
}
