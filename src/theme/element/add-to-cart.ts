import { addLines, getCart, getSections, type Line, type Outcome } from "./cart-api.ts";
import { onDawnCartPage, type ThemeCart } from "./theme-carts.ts";

interface ActionResult {
  userErrors?: { message: string }[];
  warnings?: { message: string }[];
}

interface StandardActions {
  updateCart?(change: object): Promise<ActionResult>;
}

declare const Shopify: { actions?: StandardActions } | undefined;

/** Adds the line, and brings the page up to date in the best way that the theme offers. */
export async function addToCart(element: HTMLElement, line: Line, theme: ThemeCart | undefined): Promise<Outcome> {
  const { addUrl = "", cartUrl = "" } = element.dataset;
  if (theme) {
    const outcome = await addLines(addUrl, [line], theme.sectionIds);
    await refresh(theme, line, outcome, cartUrl).catch(() => outcome.added && reload());
    return outcome;
  }
  const actions = typeof Shopify === "undefined" || onDawnCartPage() ? undefined : Shopify?.actions;
  if (actions?.updateCart) return outcomeOf(await actions.updateCart({ lines: [standardLine(line)] }));
  const outcome = await addLines(addUrl, [line], []);
  return outcome.added ? reload() : outcome;
}

/** Never settles, so the button stays busy, and cannot add again, while the new page loads. */
function reload(): Promise<never> {
  location.reload();
  return new Promise(() => {});
}

export async function refresh(theme: ThemeCart, line: Line, outcome: Outcome, cartUrl: string): Promise<void> {
  // A refusal brings no sections, yet it may have added some units, and the stock has changed.
  const sections = outcome.sections ?? (await getSections(theme.sectionIds));
  if (!theme.sectionIds.every((id) => sections[id])) throw new Error("A section is missing");
  await theme.refresh({ line, added: outcome.added, sections, cart: getCart(cartUrl) });
}

function standardLine({ id, quantity, properties }: Line): object {
  const attributes = Object.entries(properties).map(([key, value]) => ({ key, value }));
  return { merchandiseId: String(id), quantity, attributes };
}

function outcomeOf({ userErrors, warnings }: ActionResult): Outcome {
  const problem = userErrors?.[0] ?? warnings?.[0];
  return { added: !problem, reason: problem?.message };
}
