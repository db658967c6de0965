// Renders the real snippet and section in liquidjs.
//
// A shop is `{ products, metafields?, collections? }`. A product is core's `Product` with an id of digits, plus
// `metafields`: raw values as the store holds them, by "namespace.key", such as
// `{ "custom.bought_together": '{"2":5}', "custom.bought_together_products": '["gid://shopify/Product/2"]' }`.
// A cart is a list of product ids, one a line. `parameters` are the snippet's.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { LIQUID_FOLDER } from "../../src/theme/paths.ts";
import { defaultsOf } from "../../src/theme/preview/folder-theme.ts";
import { createEngine } from "../../src/theme/preview/liquid-engine.ts";
import { Storefront } from "../../src/theme/preview/storefront.ts";
import { gid, SHOP_GID } from "./fake-store/shop.ts";

const engine = createEngine(undefined, "USD");

export function shopDataFrom({ products, metafields = {} }) {
  const stored = new Map(products.map((product) => [product.id, product.metafields ?? {}]));
  return {
    currency: "USD",
    products: products.map((product) => ({ title: `Product ${product.id}`, price: 10, ...product })),
    productMetafields: (id) => stored.get(id),
    shopMetafields: metafields,
  };
}

export const storefrontOf = (shop) => new Storefront(shopDataFrom(shop));

export const cartLines = (storefront, cart) =>
  cart.map((id) => storefront.product(id)).map((product) => ({ product, variant: product.variants[0], quantity: 1 }));

function globalsOf(shop, storefront, cart) {
  const collections = Object.fromEntries(
    Object.entries(shop.collections ?? {}).map(([handle, ids]) => [
      handle,
      { handle, products: [...storefront.references(ids)] },
    ]),
  );
  return {
    ...storefront.globals(cartLines(storefront, cart)),
    collections,
    settings: shop.settings,
    request: shop.request,
  };
}

export const renderDrawer = (shop, cart, parameters = {}) =>
  engine.renderFileSync("snippets/bought-together", parameters, { globals: globalsOf(shop, storefrontOf(shop), cart) });

/** The section, or with `kind: "block"` the theme block, on the page of product `page`. `settings` are the editor's. */
export function renderSection(shop, { page, cart = [], kind = "section", ...settings }) {
  const path = `${kind}s/bought-together.liquid`;
  const defaults = defaultsOf(readFileSync(join(LIQUID_FOLDER, path), "utf8"));
  const storefront = storefrontOf(shop);
  const product = storefront.product(page);
  const globals = {
    ...globalsOf(shop, storefront, cart),
    ...(kind === "block" ? { closest: { product } } : { product }),
  };
  return engine.renderFileSync(path, { [kind]: { settings: { ...defaults, ...settings } } }, { globals });
}

export const productIdsIn = (html) => [...html.matchAll(/data-product-id="(\d+)"/g)].map(([, id]) => id);

/** Each product's id, with " on its page" if it has the Choose link. */
export const offersIn = (html) =>
  html
    .split("<li")
    .flatMap((item) => productIdsIn(item).map((id) => (/>Choose<\/a>/.test(item) ? `${id} on its page` : id)));

/** The ids of the products that the drawer shows, in order. */
export const shownProducts = (shop, cart, parameters) => productIdsIn(renderDrawer(shop, cart, parameters));

/** What the drawer shows for this cart from a fake store's metafields. */
export function drawerFor(store, cart) {
  const valuesOf = (owner) =>
    Object.fromEntries([...(store.metafields.get(owner) ?? [])].map(([name, { value }]) => [name, value]));
  const products = [...store.products.keys()].map((id) => ({ id, metafields: valuesOf(gid("Product", id)) }));
  return shownProducts({ products, metafields: valuesOf(SHOP_GID) }, cart);
}
