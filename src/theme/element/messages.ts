import { until } from "./wait.ts";

const MESSAGE = "bought-together__message";
/** Screen readers announce a status only if its text arrives after the element. */
const STATUS_DELAY_MS = 100;

export function clearMessages(): void {
  for (const message of document.querySelectorAll(`.${MESSAGE}`)) message.remove();
}

function appendMessage(parent: Element, role: string): HTMLElement {
  const message = parent.appendChild(document.createElement("p"));
  message.className = MESSAGE;
  message.setAttribute("role", role);
  return message;
}

export function showRefusal(parent: Element, text: string): Element {
  const message = appendMessage(parent, "alert");
  message.textContent = text;
  message.scrollIntoView({ block: "nearest" });
  return message;
}

/** On a phone the new line is often scrolled out of sight, so this is shown as well as spoken. */
export function announce(parent: Element, text: string): Element {
  const message = appendMessage(parent, "status");
  message.scrollIntoView({ block: "nearest" });
  setTimeout(() => message.append(text), STATUS_DELAY_MS);
  return message;
}

/** A shop's own script may redraw the cart again. The message then comes back, unless the shopper has moved on. */
export async function showLasting(show: () => Element): Promise<void> {
  const message = show();
  let movedOn = false;
  const note = (): void => {
    movedOn = true;
  };
  for (const name of ["click", "keydown"]) addEventListener(name, note, { capture: true, once: true });
  if ((await until(() => movedOn || !message.isConnected)) && !movedOn) show();
}
