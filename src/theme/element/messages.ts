import { until } from "./wait.ts";

const MESSAGE = "bought-together__message";
/** Screen readers announce a status only if its text arrives after the element. */
const STATUS_DELAY_MS = 100;
/** Some themes let the new line grow, which pushes the message down. */
const SLIDE_IN_MS = 800;

export function clearMessages(): void {
  for (const message of document.querySelectorAll(`.${MESSAGE}`)) message.remove();
}

function bringIntoSight(message: Element): void {
  message.scrollIntoView({ block: "nearest", behavior: "instant" });
  // The browser does not allow for a sticky footer, which many drawers have.
  const { x, width, bottom } = message.getBoundingClientRect();
  if (document.elementFromPoint(x + width / 2, bottom - 1) !== message) message.scrollIntoView({ block: "center" });
}

function show(parent: Element, role: string, text: string): Element {
  const message = parent.appendChild(document.createElement("p"));
  message.className = MESSAGE;
  message.setAttribute("role", role);
  message.textContent = text;
  bringIntoSight(message);
  setTimeout(() => bringIntoSight(message), SLIDE_IN_MS);
  return message;
}

export const showRefusal = (parent: Element, text: string): Element => show(parent, "alert", text);

/** On a phone the new line is often scrolled out of sight, so this is shown as well as spoken. */
export function announce(parent: Element, text: string): Element {
  // Themes hide an empty paragraph, and screen readers would then miss it.
  const message = show(parent, "status", "\u00a0");
  setTimeout(() => message.replaceChildren(text), STATUS_DELAY_MS);
  return message;
}

/** A shop's own script may redraw the cart again. The message then comes back, unless the shopper has moved on. */
export async function showLasting(report: () => Element): Promise<void> {
  const message = report();
  let movedOn = false;
  const note = (): void => {
    movedOn = true;
  };
  for (const name of ["click", "keydown"]) addEventListener(name, note, { capture: true, once: true });
  if ((await until(() => movedOn || !message.isConnected)) && !movedOn) report();
}
