// Themes change a line by its position, and an add moves every line down. So the lines stay locked from the add until
// the theme has redrawn them.
import { pause } from "./wait.ts";

const TAG = "bought-together";
const LOCKED = "data-bought-together-locked";
const INPUT_EVENTS = ["click", "mousedown", "keydown"];
const FREE_KEYS = ["Tab", "Escape"];
/** Themes wait up to 700 ms after an edit before they send the new quantity. */
const EDIT_DELAY_MS = 1000;

let lastEdit: number = 0;

export function watchForEdits(): void {
  const note = ({ target }: Event): void => {
    if (!(target as Element).closest?.(TAG)) lastEdit = Date.now();
  };
  addEventListener("change", note, true);
}

/** Lets a quantity that was edited just now reach the cart before the lines move. */
export const pendingEdits = (): Promise<void> => pause(Math.max(0, lastEdit + EDIT_DELAY_MS - Date.now()));

/** The smallest part that holds both the suggestions and the lines, which link to their variants. */
function linesIn(root: HTMLElement, suggestions?: HTMLElement): HTMLElement {
  let part = (suggestions?.isConnected ? suggestions : root.querySelector<HTMLElement>(TAG)) ?? root;
  while (part !== root && !part.querySelector('a[href*="variant="]')) part = part.parentElement ?? root;
  return part;
}

/** Gives the function that unlocks them. The rest of the drawer, such as its close button, keeps working. */
export function lockLines(root: HTMLElement, suggestions?: HTMLElement): () => void {
  // `inert` would drop the focus, and would be lost if the theme redrew meanwhile.
  const block = (event: Event): void => {
    if (FREE_KEYS.includes((event as KeyboardEvent).key)) return;
    if (!linesIn(root, suggestions).contains(event.target as Node)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  const lines = linesIn(root, suggestions);
  lines.toggleAttribute(LOCKED, true);
  for (const name of INPUT_EVENTS) addEventListener(name, block, true);
  return (): void => {
    lines.removeAttribute(LOCKED);
    for (const name of INPUT_EVENTS) removeEventListener(name, block, true);
  };
}
