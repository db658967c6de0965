// What the shopper has chosen in the product page's own form. Every theme names its fields alike, as Shopify reads them.

export interface FormChoice {
  /** Empty if the chosen options make no variant. */
  variantId: string;
  quantity?: number;
  sellingPlan?: string;
  properties: Record<string, string | File>;
}

type Field = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const PROPERTY = /^properties\[(.+)\]$/;

/** These include fields that stand outside the form and name it. */
const fieldsOf = (form: HTMLFormElement): Field[] => [...form.elements] as Field[];

/**
 * A page may have several forms for one product, such as an instalment offer or a sticky bar, and forms for other
 * products. The main one has a button, and the most fields. While its options make no variant, a form may not say
 * which product it is for, so the one that was `foundBefore` stays in the running.
 */
export function findPageForm(
  productId: string,
  variantIds: string[],
  foundBefore?: HTMLFormElement,
): HTMLFormElement | undefined {
  const namesProduct = ({ name, value }: Field): boolean =>
    (name === "id" && variantIds.includes(value)) || (name === "product-id" && value === productId);
  const hasButton = (form: HTMLFormElement): number =>
    Number(fieldsOf(form).some(({ type, name }) => type === "submit" || name === "add"));
  return [...document.querySelectorAll<HTMLFormElement>('form[action*="/cart/add"]')]
    .filter((form) => form === foundBefore || fieldsOf(form).some(namesProduct))
    .sort((a, b) => hasButton(b) - hasButton(a) || b.elements.length - a.elements.length)[0];
}

export function readPageForm(form: HTMLFormElement): FormChoice {
  // Of two fields with one name, Shopify takes the last.
  const values = new Map(new FormData(form));
  const text = (name: string): string => String(values.get(name) ?? "");
  const properties = [...values].flatMap(([name, value]) => {
    const key = PROPERTY.exec(name)?.[1];
    return key && (typeof value === "string" ? value : value.name) ? [[key, value]] : [];
  });
  const quantity = Math.floor(Number(text("quantity")));
  return {
    // Dawn disables this field while its variant is sold out, and then it is not among the values.
    variantId: values.has("id") ? text("id") : (fieldsOf(form).find(({ name }) => name === "id")?.value ?? ""),
    quantity: quantity > 0 ? quantity : undefined,
    sellingPlan: text("selling_plan") || undefined,
    properties: Object.fromEntries(properties),
  };
}

/** Calls back soon after anything that may have changed a form. Themes set fields by script, which fires no event. */
export function watchPage(onChange: () => void, signal: AbortSignal): void {
  let waiting = false;
  const soon = (): void => {
    if (waiting) return;
    waiting = true;
    setTimeout(() => {
      waiting = false;
      if (!signal.aborted) onChange();
    }, 50);
  };
  for (const name of ["change", "input", "click", "pageshow"]) addEventListener(name, soon, { capture: true, signal });
  const observer = new MutationObserver(soon);
  observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ["value", "disabled"] });
  signal.addEventListener("abort", () => observer.disconnect());
}
