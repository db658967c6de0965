// The part of a Shopify storefront that the drawer and the bundle need: pages, sections, assets and the Ajax cart.
import { z } from "zod";
import type { Cart } from "./cart.ts";
import type { Theme } from "./folder-theme.ts";
import type { Storefront } from "./storefront.ts";

export interface Shop {
  storefront: Storefront;
  theme: Theme;
  cart: Cart;
}

export interface Answer {
  status: number;
  type: string;
  body: string;
}

const PAGE = /^\/(cart|products\/\d+)?$/;
const PAGE_TYPES: Record<string, string> = { cart: "cart", products: "product" };
const ASSET = /^\/assets\/([\w-]+\.(css|js))$/;
const SECTION_ID = /^[\w-]+$/;

const rendering = { sections: z.string().optional(), sections_url: z.string().startsWith("/").optional() };
const id = z.union([z.string().regex(/^\d+$/), z.int().transform(String)]);
const addedLine = z.object({
  id,
  selling_plan: id.optional(),
  quantity: z.int().min(1),
  properties: z.record(z.string(), z.string()).optional(),
});
const addRequest = z.object({ items: z.array(addedLine).min(1), ...rendering });
const changeRequest = z.object({ line: z.int(), quantity: z.int().min(0), ...rendering });

const json = (value: unknown, status: number = 200): Answer => ({
  status,
  type: "application/json",
  // Shopify sends ids as bare numbers, however long they are.
  body: JSON.stringify(value).replace(/("(?:variant_|product_)?id":)"([1-9]\d*)"/g, "$1$2"),
});

export const failure = (status: number, description: string): Answer =>
  json({ status, message: "Cart Error", description }, status);

export async function answerGet(shop: Shop, url: URL): Promise<Answer> {
  const { theme, cart } = shop;
  if (url.pathname === "/cart.js") return json(cart);
  if (PAGE.test(url.pathname)) {
    const ids = url.searchParams.get("sections");
    if (ids) return json(await renderSections(shop, ids, url));
    const id = url.searchParams.get("section_id");
    const body = id ? (await renderSections(shop, id, url))[id] : await theme.page(url, globalsOf(shop, url));
    return body ? { status: 200, type: "text/html", body } : failure(404, "Not found");
  }
  const [, name, extension] = ASSET.exec(url.pathname) ?? [];
  const body = name && (await theme.asset(name));
  return body
    ? { status: 200, type: extension === "js" ? "text/javascript" : "text/css", body }
    : failure(404, "Not found");
}

export async function answerPost(shop: Shop, url: URL, body: unknown): Promise<Answer> {
  const add = url.pathname === "/cart/add.js" ? addRequest.safeParse(body).data : undefined;
  const change = url.pathname === "/cart/change.js" ? changeRequest.safeParse(body).data : undefined;
  const request = add ?? change;
  if (!request) return failure(400, "The preview does not understand this request.");
  const refusal = add?.items.map((line) => shop.cart.add(line)).find(Boolean);
  if (refusal) return failure(422, refusal);
  if (change) shop.cart.change(change.line, change.quantity);
  return json({
    ...shop.cart.toJSON(),
    sections:
      request.sections && (await renderSections(shop, request.sections, new URL(request.sections_url ?? "/", url))),
  });
}

function globalsOf({ storefront, cart }: Shop, { pathname }: URL): object {
  const [, folder, id] = pathname.split("/");
  const request = { path: pathname, page_type: PAGE_TYPES[folder] ?? "index" };
  return { ...storefront.globals(cart.lines), request, product: storefront.product(id) };
}

async function renderSections(shop: Shop, ids: string, page: URL): Promise<Record<string, string | null>> {
  const globals = globalsOf(shop, page);
  const entries = ids.split(",").map(async (id) => {
    const html = SECTION_ID.test(id) ? await shop.theme.section(id, globals) : undefined;
    return [id, html === undefined ? null : `<div id="shopify-section-${id}" class="shopify-section">${html}</div>`];
  });
  return Object.fromEntries(await Promise.all(entries));
}
