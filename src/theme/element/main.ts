// Most themes rebuild this element with every cart change, and Horizon rewrites its attributes, so it keeps no state.
import { addFromCart } from "./add-from-cart.ts";
import type { Answer, Line } from "./cart-api.ts";
import { followCartChanges } from "./cart-section.ts";
import { watchEdge } from "./edge.ts";
import { lockLines, pendingEdits, watchForEdits } from "./lock-lines.ts";
import { announce, clearMessages, showLasting, showRefusal } from "./messages.ts";
import { findThemeCart } from "./theme-carts.ts";

const TAG = "bought-together";
const LINE_TAG = { _bought_together: "1" };

let adding: boolean = false;

/** Finds the element again after the theme has replaced it with a new one. */
function selectorOf(element: Element): string {
  const { localName, id, classList, parentElement } = element;
  if (id) return `#${CSS.escape(id)}`;
  const self = classList[0] ? `${localName}.${CSS.escape(classList[0])}` : localName;
  return parentElement ? `${selectorOf(parentElement)} > ${self}` : self;
}

class BoughtTogether extends HTMLElement {
  constructor() {
    super();
    watchEdge(this);
    this.addEventListener("click", (event) => this.onClick(event));
    // Themes take any change inside the cart for a new quantity.
    for (const name of ["change", "input"]) this.addEventListener(name, (event) => event.stopPropagation());
  }

  private async onClick({ target, detail }: MouseEvent): Promise<void> {
    const button = (target as Element).closest("button");
    const card = button?.closest("li");
    // The second half of a double click may land on the product that has just moved up.
    if (!button || !card || adding || detail > 1) return;
    const line = this.chosenLine(button, card.querySelector("select"));
    if (!line) return;

    const onCartPage = location.pathname.replace(/\/$/, "") === this.dataset.cartUrl;
    const theme = findThemeCart((selector) => this.closest(selector), onCartPage);
    const root = theme?.root ?? document.body;
    const cardIn = (part: Element): Element | null => part.querySelector(`[id="${card.id}"]`);
    const parent = selectorOf(this.parentElement ?? root);
    const unlock = lockLines(root, this);
    adding = true;
    clearMessages();
    button.setAttribute("aria-busy", "true");
    await pendingEdits();
    const answer = await addFromCart({
      element: this,
      line,
      theme,
      onCartPage,
      isStillOffered: (): boolean => cardIn(root) !== null,
    }).catch((): Answer => ({ added: false }));
    button.removeAttribute("aria-busy");
    adding = false;
    unlock();

    await showLasting(() => {
      // With no suggestion left, the message goes where they stood.
      const home = (this.isConnected ? this : root.querySelector(TAG)) ?? root.querySelector(parent) ?? root;
      return this.report(answer, home as HTMLElement, cardIn(home));
    });
  }

  /** With no variant chosen yet, it opens the picker instead. */
  private chosenLine(button: HTMLElement, picker: HTMLSelectElement | null): Line | undefined {
    if (picker && !picker.value) {
      picker.focus();
      picker.showPicker?.();
      return undefined;
    }
    return {
      id: picker?.value ?? button.dataset.variantId ?? "",
      quantity: Number((picker?.selectedOptions[0] ?? button).dataset.quantity),
      properties: "tagLines" in this.dataset ? LINE_TAG : {},
    };
  }

  private report({ added, reason }: Answer, home: HTMLElement, card: Element | null): Element {
    const { addedMessage = "", errorMessage = "" } = this.dataset;
    if (!home.hasAttribute("tabindex")) home.tabIndex = -1;
    (card?.querySelector("button") ?? home).focus({ preventScroll: true });
    home.scrollIntoView({ block: "nearest" });
    return added && !reason ? announce(home, addedMessage) : showRefusal(card ?? home, reason || errorMessage);
  }
}

// A section of ours loads this script too, so it may run twice.
if (!customElements.get(TAG)) {
  customElements.define(TAG, BoughtTogether);
  watchForEdits();
  followCartChanges(() => adding);
}
