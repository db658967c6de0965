// Themes name their drawers in many ways, but nearly always with a word for the cart and a word for the panel.
import { ancestry, type Element } from "../structure/html.ts";
import type { Outline } from "../structure/outline.ts";
import type { Sighting } from "../structure/walk.ts";

const CART = /cart|basket|bag(?![a-z])/i;
const PANEL =
  /drawer|mini(?!m)|side|slide|fly|pop-?(up|out|over)|modal|dialog|drop-?down|panel|off-?canvas|ajax|quick/i;
/** The buttons that open a drawer, and notices about the cart, are named like it. */
const NOT_A_DRAWER =
  /add[-_]?(to)?[-_]?(cart|bag)|notif|warn|alert|error|toggle|trigger|icon|count|bubble|button|btn|link|open|close/i;
const CONTAINER = /^(div|aside|section|form|dialog|details|nav|ul|.*-.*)$/;

export const isDrawerName = (name: string): boolean => CART.test(name) && PANEL.test(name) && !NOT_A_DRAWER.test(name);

export const mentionsCart = (name: string): boolean => CART.test(name);

const hasDrawerName = ({ name, hooks }: Element): boolean =>
  CONTAINER.test(name) && isDrawerName([...hooks].filter((hook) => !NOT_A_DRAWER.test(hook)).join(" "));

export function isDrawerElement(element: Element, { source }: Outline): boolean {
  if (!hasDrawerName(element)) return false;
  const contentOf = ({ open, close }: Element): string => source.slice(open.start, close?.start);
  // A class such as "cart-type-drawer" may be on the wrapper of the whole page.
  const isPageWrapper = (one: Element): boolean => contentOf(one).includes("content_for_layout");
  const whole = ancestry(element).find((one) => hasDrawerName(one) && !isPageWrapper(one));
  const content = whole ? contentOf(whole) : "";
  const isNotice = content.includes("added_to_cart") && !/drawer|cart\.items|total/i.test(content);
  return !isNotice && !isPageWrapper(element);
}

/** By its names alone. A file's name counts only if no element in it says which part of it is the drawer. */
export const isInDrawer = ({ trail }: Sighting): boolean =>
  trail.some(
    ({ file, elements }, at) =>
      elements.some((element) => isDrawerElement(element, file)) ||
      (isDrawerName(file.path) &&
        !trail.slice(at).some((step) => step.file.elements.some((element) => isDrawerElement(element, step.file)))),
  );

export const cartHooksOf = (elements: Element[]): string[] => [
  ...new Set(elements.flatMap((element) => [...element.hooks].filter(mentionsCart))),
];
