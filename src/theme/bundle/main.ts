import { addFromPage, type PageOutcome } from "../element/add-from-page.ts";
import type { Line } from "../element/cart-api.ts";
import { type Item, readItem, selectVariant } from "./item.ts";
import { findPageForm, readPageForm, watchPage } from "./page-form.ts";
import { showPrices } from "./prices.ts";

const TAG = "bought-together-bundle";
/** Only on partners: the shopper came for the page's own product, so its sale is none of ours. */
const LINE_TAG = { _bought_together_bundle: "1" };

class Bundle extends HTMLElement {
  private form?: HTMLFormElement;
  /** The form's variant when last read. A choice in our own picker holds until this changes. */
  private formVariantId?: string;
  private adding: boolean = false;
  private watching?: AbortController;

  connectedCallback(): void {
    this.watching = new AbortController();
    const { signal } = this.watching;
    watchPage(() => this.update(), signal);
    this.addEventListener("click", (event) => this.onClick(event), { signal });
    this.addEventListener("change", (event) => this.onChange(event), { signal });
    // The Back button may bring the page back just as it was left for the cart.
    addEventListener("pageshow", ({ persisted }) => persisted && this.setAdding(false), { signal });
    this.update();
  }

  disconnectedCallback(): void {
    this.watching?.abort();
  }

  private update(): Item[] {
    const items = [...this.querySelectorAll("li")].flatMap(
      (element) => ("pageProduct" in element.dataset ? this.followForm(element) : readItem(element)) ?? [],
    );
    showPrices(this, items);
    return items;
  }

  private followForm(element: HTMLElement): Item | undefined {
    const picker = element.querySelector("select");
    if (!picker) return undefined;
    const variantIds = [...picker.options].flatMap(({ value }) => value || []);
    this.form = findPageForm(element.dataset.productId ?? "", variantIds, this.form);
    const choice = this.form && readPageForm(this.form);
    if (choice && choice.variantId !== this.formVariantId) selectVariant(picker, choice.variantId);
    this.formVariantId = choice?.variantId;
    return readItem(element, choice);
  }

  private onChange(event: Event): void {
    // A theme may take any change in its product section for a new variant.
    event.stopPropagation();
    this.say("");
    this.update();
  }

  private async onClick({ target, detail }: MouseEvent): Promise<void> {
    // On a quick connection, the first half of a double click has been answered before the second comes.
    if (!(target as Element).closest("button") || this.adding || detail > 1) return;
    this.say("");
    const items = this.update();
    const ticked = items.filter(({ tick }) => tick.checked);
    if (ticked.length === 0) items[0]?.tick.focus();
    if (ticked.length === 0 || !ticked.every((item) => this.confirmComplete(item))) return;

    this.setAdding(true);
    // Shopify lists the last line first, and the page's own product should lead.
    const outcome = await addFromPage(this, ticked.map((item) => this.lineOf(item)).reverse());
    if (outcome.missing.length > 0) this.reportMissing(ticked, outcome);
    else if (!outcome.opened) return location.assign(this.dataset.cartUrl ?? "");
    this.setAdding(false);
  }

  /** If something is still to be chosen or filled in, it says so and takes the shopper there. */
  private confirmComplete({ title, picker, variantId, isPageProduct, isIncomplete }: Item): boolean {
    const form = isPageProduct ? this.form : undefined;
    if (!isIncomplete && (form?.checkValidity() ?? true)) return true;
    this.say((this.dataset.chooseMessage ?? "").replace("[product]", () => title));
    if (!variantId && !picker.hidden) {
      picker.setAttribute("aria-invalid", "true");
      picker.focus();
    } else form?.reportValidity();
    return false;
  }

  private lineOf({ variantId, quantity, sellingPlan, properties, isPageProduct }: Item): Line {
    const tag = "tagLines" in this.dataset && !isPageProduct ? LINE_TAG : {};
    return { id: variantId, quantity, selling_plan: sellingPlan, properties: { ...properties, ...tag } };
  }

  private reportMissing(ticked: Item[], { missing, reason }: PageOutcome): void {
    const { missingMessage = "", errorMessage = "" } = this.dataset;
    const names = ticked.flatMap(({ variantId, title, quantity, tick }) => {
      const short = missing.find(({ id }) => id === variantId)?.quantity ?? 0;
      // What has reached the cart loses its tick, so that a second try does not add it again.
      tick.checked = short === quantity;
      return short === 0 ? [] : quantity > 1 ? `${title} × ${short}` : title;
    });
    this.say(`${missingMessage.replace("[products]", () => names.join(", "))} ${reason || errorMessage}`);
    this.update();
  }

  private say(text: string): void {
    for (const picker of this.querySelectorAll("select")) picker.removeAttribute("aria-invalid");
    this.querySelector("[role=alert]")?.replaceChildren(text);
  }

  private setAdding(adding: boolean): void {
    this.adding = adding;
    this.querySelector("button")?.setAttribute("aria-busy", String(adding));
  }
}

if (!customElements.get(TAG)) customElements.define(TAG, Bundle);
