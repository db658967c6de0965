// Stand-in themes in Chromium, with the real snippet, script and preview server.
import { readdirSync } from "node:fs";
import { afterAll, expect, onTestFinished } from "vitest";
import { installTheme } from "../../src/jobs/theme/install.ts";
import { LAYOUT } from "../../src/theme/paths.ts";
import { Cart } from "../../src/theme/preview/cart.ts";
import { folderTheme } from "../../src/theme/preview/folder-theme.ts";
import { serveShop } from "../../src/theme/preview/server.ts";
import { RENDER } from "../../src/theme/tags.ts";
import { launchBrowser } from "../support/browser.ts";
import { storefrontOf } from "../support/drawer.ts";
import { boughtWith, shopOf } from "../theme/shops.ts";
import { contentsOf, copyOfTheme, edit } from "../theme/themes.ts";

export const MARKUP = `<img src=x onerror="window.ran=true"> & "Co" ${"long".repeat(20)}`;
const SHOP = shopOf({
  1: { metafields: boughtWith({ 2: 9, 3: 8, 4: 7, 5: 6 }) },
  3: { variants: [{ title: "Small" }, { title: "Large", price: 14, minimum: 4 }] },
  4: { title: MARKUP, compareAtPrice: 1200 },
});

/** The drawers of the stand-in many-drawers. */
export const DRAWERS = readdirSync(new URL("../../fixtures/themes/many-drawers/snippets", import.meta.url)).map(
  (file) => file.replace(".liquid", ""),
);

const browser = await launchBrowser();
afterAll(() => browser.close());

async function installedTheme(name, parameters) {
  const folder = copyOfTheme(DRAWERS.includes(name) ? "many-drawers" : name);
  if (DRAWERS.includes(name)) edit(folder, LAYOUT, (text) => text.replace("FAMILY", name));
  else await installTheme(folder, { cartPage: true });
  if (name === "unknown") {
    edit(folder, "snippets/side-cart.liquid", (text) => text.replace(RENDER.text, "") + RENDER.text);
  }
  for (const path of Object.keys(contentsOf(folder))) {
    edit(folder, path, (text) => text.replace(RENDER.text, `{% render 'bought-together'${parameters} %}`));
  }
  return folderTheme(folder, "USD");
}

/** A page of a stand-in theme, with product 1 in the cart. A script error on it fails the test. */
export async function openShop(name, { parameters = "", path = "" } = {}) {
  const storefront = storefrontOf(SHOP);
  const cart = new Cart(storefront);
  cart.add({ id: storefront.product("1").variants[0].id, quantity: 1 });
  const server = await serveShop({ storefront, cart, theme: await installedTheme(name, parameters) });
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  onTestFinished(async () => {
    await page.close();
    server.close();
    expect(errors).toEqual([]);
  });
  await page.goto(server.url + path);
  await page.evaluate(() => Object.assign(window, { firstLoad: true }));
  if (DRAWERS.includes(name)) await page.evaluate("show()");
  return {
    page,
    variantOf: (id, position = 0) => storefront.product(id).variants[position],
    lines: () => page.locator(".line").allTextContents(),
    count: async () => (await page.locator("#count").textContent()).trim(),
    cart,
    button: (id) => page.locator(`[data-product-id="${id}"] button`),
    inCart: () => cart.lines.map(({ product, quantity }) => `${quantity} of ${product.id}`),
    cards: () =>
      page.locator("bought-together li").evaluateAll((cards) => cards.map(({ dataset }) => dataset.productId)),
    reloaded: () => page.evaluate(() => !window.firstLoad),
    sellOut(id) {
      for (const stock of [storefront.product(id), ...storefront.product(id).variants]) stock.available = false;
    },
  };
}

export const soon = (read) => expect.poll(read, { timeout: 20_000 });
export const added = (page) => page.getByRole("status").getByText("Added to your cart.").waitFor();

/** Lets the next add reach the cart, and holds its answer back until `release` is called. */
export async function holdAnswer(page) {
  let release = () => {};
  const released = new Promise((resolve) => {
    release = resolve;
  });
  const hold = async (route) => {
    const response = await route.fetch();
    await released;
    await route.fulfill({ response });
  };
  await page.route("**/cart/add.js", hold, { times: 1 });
  return release;
}

/** The next add reaches the cart, but its answer is lost. */
export const loseAnswer = (page) =>
  page.route("**/cart/add.js", (route) => route.fetch().then(() => route.abort()), { times: 1 });

/** From now on, `window.heard` lists what an app learns from Shopify's standard events. */
export const listenAsApp = (page) =>
  page.evaluate(() => {
    window.heard = [];
    document.addEventListener("shopify:cart:error", ({ code }) => heard.push(code));
    document.addEventListener("shopify:cart:lines-update", async ({ action, lines, promise }) => {
      const result = await promise.catch(() => undefined);
      if (!result) return;
      const errors = result.userErrors?.map(({ message }) => message);
      heard.push({ action, lines, total: result.cart.totalQuantity, errors });
    });
  });
