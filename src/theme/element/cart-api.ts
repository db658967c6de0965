// Shopify's Ajax cart API. Ids are text throughout: a number cannot hold 19 digits.

export interface Line {
  /** A variant's id. */
  id: string;
  quantity: number;
  properties: Record<string, string | File>;
  selling_plan?: string;
}

export type Sections = Record<string, string | null>;

export interface Cart {
  item_count: number;
  items: { variant_id: number | string; quantity: number }[];
}

export interface Answer {
  added: boolean;
  /** Shopify's words for the shopper. */
  reason?: string;
  sections?: Sections;
}

export interface AddRequest {
  items: Line[];
  sections?: string;
  sections_url?: string;
}

export type Encoding = (request: AddRequest) => RequestInit;

const REFUSED = 422;
/** The cart's lines are locked during a request, so none may hang for ever. */
const TIMEOUT_MS = 20_000;
const LONG_VARIANT_ID = /("variant_id":\s*)(\d{16,})/g;

export const asJson: Encoding = (request: AddRequest): RequestInit => ({
  headers: { "Content-Type": "application/json", Accept: "application/json" },
  body: JSON.stringify(request),
});

/** Throws on any answer but success or a refusal, such as a password page. */
async function ask<Value>(url: string, options?: RequestInit): Promise<[value: Value, ok: boolean]> {
  const response = await fetch(url, { cache: "no-store", signal: AbortSignal.timeout?.(TIMEOUT_MS), ...options });
  if (!response.ok && response.status !== REFUSED) throw new Error(`${url} answered ${response.status}`);
  // Shopify sends ids as bare numbers, which JSON.parse would round.
  return [JSON.parse((await response.text()).replace(LONG_VARIANT_ID, '$1"$2"')), response.ok];
}

export async function addLines(url: string, items: Line[], sectionIds: string[], encode: Encoding): Promise<Answer> {
  const rendering = sectionIds.length > 0 && { sections: sectionIds.join(), sections_url: location.pathname };
  const [{ sections, description, message }, added] = await ask<{
    sections?: Sections;
    description?: unknown;
    message?: unknown;
  }>(`${url}.js`, { method: "POST", ...encode({ items, ...rendering }) });
  return { added, sections, reason: [description, message].find((text) => typeof text === "string") };
}

async function read<Value>(url: string): Promise<Value | undefined> {
  return (await ask<Value>(url).catch(() => []))[0];
}

/** Undefined if the request fails. */
export const getCart = (cartUrl: string): Promise<Cart | undefined> => read(`${cartUrl}.js`);

export const getSections = (ids: string[]): Promise<Sections | undefined> =>
  read(`${location.pathname}?sections=${ids.join()}`);

export const unitsIn = (cart: Cart | undefined, variantId: string): number =>
  cart?.items.reduce((sum, item) => sum + (String(item.variant_id) === variantId ? item.quantity : 0), 0) ?? 0;
