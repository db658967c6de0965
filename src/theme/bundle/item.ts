// One product of the bundle, read from its markup each time, as themes may redraw it.
import type { FormChoice } from "./page-form.ts";

export interface Item {
  element: HTMLElement;
  title: string;
  tick: HTMLInputElement;
  picker: HTMLSelectElement;
  isPageProduct: boolean;
  /** Empty until a variant that is in stock is chosen. */
  variantId: string;
  quantity: number;
  sellingPlan?: string;
  properties: FormChoice["properties"];
  /** Of one unit, in subunits. NaN if Liquid did not list the variant. */
  price: number;
  /** Whether that is only the lowest of several prices. */
  isLowestPrice: boolean;
  /** Whether the product needs a variant, a selling plan or a property that it has not got. */
  isIncomplete: boolean;
}

/** A link to a product's page is no item. */
export function readItem(element: HTMLElement, form?: FormChoice): Item | undefined {
  const tick = element.querySelector("input");
  const picker = element.querySelector("select");
  if (!tick || !picker) return undefined;
  const option = picker.options[picker.selectedIndex];
  const { price, quantity, planPrices = "" } = option.dataset;
  const { sellingPlan, properties = {} } = form ?? {};
  const planPrice = planPrices
    .split(" ")
    .find((entry) => entry.startsWith(`${sellingPlan}:`))
    ?.split(":")[1];
  const variantId = option.disabled ? "" : option.value;
  const lacksPlan = "needsPlan" in option.dataset && !sellingPlan;
  // Some apps keep their fields outside the form, and an order without the shopper's name or photo cannot be made.
  const lacksProperty =
    "personalised" in element.dataset && Object.keys(properties).every((key) => key.startsWith("_"));
  return {
    element,
    title: element.dataset.title ?? "",
    tick,
    picker,
    isPageProduct: "pageProduct" in element.dataset,
    variantId,
    quantity: form?.quantity ?? Number(quantity ?? 1),
    sellingPlan,
    properties,
    price: Number(planPrice ?? (price || Number.NaN)),
    isLowestPrice: "from" in option.dataset,
    isIncomplete: !variantId || lacksPlan || lacksProperty,
  };
}

/** Liquid lists only so many variants. One beyond them can still be added, but has no name or price here. */
export function selectVariant(picker: HTMLSelectElement, variantId: string): void {
  if (![...picker.options].some(({ value }) => value === variantId)) picker.add(new Option("…", variantId));
  picker.value = variantId;
}
