// Dawn rebuilds this element with every cart change and Horizon rewrites its attributes, so it keeps no state.
import { addToCart } from "./add-to-cart.ts";
import type { Line, Outcome } from "./cart-api.ts";
import { announce, clearMessages, showRefusal } from "./messages.ts";
import { findThemeCart } from "./theme-carts.ts";

const TAG = "bought-together";
const LINE_TAG = { _bought_together: "1" };
/** Where a message goes when no suggestion is left. */
const CART_LINES = "cart-drawer-items, .cart-drawer__items, .cart-page__items";

let adding: boolean = false;

class BoughtTogether extends HTMLElement {
  constructor() {
    super();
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

    const theme = findThemeCart(this);
    adding = true;
    clearMessages();
    button.setAttribute("aria-busy", "true");
    const outcome = await addToCart(this, line, theme).catch((): Outcome => ({ added: false }));
    button.removeAttribute("aria-busy");
    adding = false;
    this.report(outcome, card.id, theme?.root ?? document.body);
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

  private report({ added, reason }: Outcome, cardId: string, root: HTMLElement): void {
    const { addedMessage = "", errorMessage = "" } = this.dataset;
    const element = this.isConnected ? this : root.querySelector<HTMLElement>(TAG);
    const card = element?.querySelector(`#${cardId}`);
    const home = element ?? root.querySelector<HTMLElement>(CART_LINES) ?? root;
    if (!home.hasAttribute("tabindex")) home.tabIndex = -1;
    (card?.querySelector("button") ?? home).focus({ preventScroll: true });
    element?.scrollIntoView({ block: "nearest" });
    if (added) announce(home, addedMessage);
    else showRefusal(card ?? home, reason || errorMessage);
  }
}

if (!customElements.get(TAG)) customElements.define(TAG, BoughtTogether);
