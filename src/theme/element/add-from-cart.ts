import { type Answer, type Cart, getCart, type Line, unitsIn } from "./cart-api.ts";
import { changeCart } from "./change-cart.ts";
import { addByStandardAction } from "./standard-cart.ts";
import type { ThemeCart } from "./theme-carts.ts";
import { until } from "./wait.ts";

export interface Suggestion {
  element: HTMLElement;
  line: Line;
  theme: ThemeCart | undefined;
  onCartPage: boolean;
  /** Nothing in the cart is offered, so a card that stays after an add shows that the theme has not redrawn. */
  isStillOffered(): boolean;
}

/** Variants whose add got no answer, and may be in the cart all the same. */
const unanswered: Set<string> = new Set();

/** Never settles, so the lines stay locked, and nothing is added again, while the new page loads. */
function reload(): Promise<never> {
  location.reload();
  return new Promise(() => {});
}

/** Adds the line once, and brings the page up to date: in place if the theme can, and otherwise by a reload. */
export async function addFromCart(suggestion: Suggestion): Promise<Answer> {
  const { element, line, theme, onCartPage, isStillOffered } = suggestion;
  const isInCart = async (): Promise<boolean> => unitsIn(await getCart(element.dataset.cartUrl ?? ""), line.id) > 0;
  if (unanswered.delete(line.id) && (await isInCart())) return reload();

  const action = theme || onCartPage ? undefined : addByStandardAction(line);
  const answer = await (action?.catch(async (): Promise<Answer> => ({ added: await isInCart() })) ??
    addAndRedraw(suggestion));
  if (answer.added && !(await until(() => !isStillOffered()))) return reload();
  if (!answer.added && !answer.reason) unanswered.add(line.id);
  return answer;
}

async function addAndRedraw({ element, line, theme }: Suggestion): Promise<Answer> {
  const lines = [line];
  const hasArrived = (cart: Cart | undefined): boolean => unitsIn(cart, line.id) > 0;
  const result = await changeCart({ element, lines, sectionIds: theme?.sectionIds, context: "cart", hasArrived });
  const { added, change } = result;
  // A refusal may have added the units that were left.
  const linesMoved = added || hasArrived(change?.cart);
  if (!theme || !change) return linesMoved ? reload() : result;

  // Any redraw removes this. A refusal's message has to wait for that, or it would be removed too.
  const marker = element.appendChild(document.createElement("template"));
  const redrawn = await theme.redraw({ ...change, lines, open: false }).then(
    () => added || until(() => !marker.isConnected),
    () => false,
  );
  marker.remove();
  return linesMoved && !redrawn ? reload() : result;
}
