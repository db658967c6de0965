// Shopify's Ajax cart API.

export interface Line {
  /** A variant's id. */
  id: string;
  quantity: number;
  properties: Record<string, string>;
  selling_plan?: string;
}

export type Sections = Record<string, string | null>;

export interface Cart {
  item_count: number;
  items: { variant_id: number | string; quantity: number }[];
}

export interface Outcome {
  added: boolean;
  /** Shopify's words for the shopper. */
  reason?: string;
  sections?: Sections;
}

const REFUSED = 422;

/** Throws on any answer but an add or a refusal, such as a password page. */
export async function addLines(addUrl: string, lines: Line[], sectionIds: string[]): Promise<Outcome> {
  const rendering = sectionIds.length > 0 && { sections: sectionIds.join(), sections_url: location.pathname };
  const response = await fetch(`${addUrl}.js`, {
    method: "POST",
    headers: { "Content-Type": "application/json", Accept: "application/json" },
    body: JSON.stringify({ items: lines.map((line) => ({ ...line, id: Number(line.id) })), ...rendering }),
  });
  if (!response.ok && response.status !== REFUSED) throw new Error(`The cart answered ${response.status}`);
  const { sections, description, message } = await response.json();
  return { added: response.ok, sections, reason: [description, message].find((text) => typeof text === "string") };
}

async function getJson<Value>(url: string): Promise<Value> {
  const response = await fetch(url, { cache: "no-store" });
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return response.json();
}

export const getCart = (cartUrl: string): Promise<Cart> => getJson(`${cartUrl}.js`);

export const getSections = (ids: string[]): Promise<Sections> => getJson(`${location.pathname}?sections=${ids.join()}`);
