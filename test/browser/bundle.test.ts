import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { previewShop } from "../../src/theme/preview/preview-shop.ts";
import { serveShop } from "../../src/theme/preview/server.ts";
import { launchBrowser } from "../support/browser.ts";
import { shopDataFrom } from "../support/drawer.ts";
import { boughtWith, shopOf } from "../theme/shops.ts";

const MARKUP = `<img src=x onerror="window.ran=true"> $& "Co" ${"long".repeat(20)}`;
const SIZES = [{ title: "Small" }, { title: "Large", price: 14 }, { title: "Huge", soldOut: true }];
const MONTHLY = { id: "9007199254740993001", name: "Every month", price: 8.5 };

const browser = await launchBrowser();
afterAll(() => browser.close());

/** The preview's page of product 1, whose partners are 2 and 3. All cost $10. A script error fails the test. */
async function openPage(fields = {}, { settings, model, prepare, viewport } = {}) {
  const metafields = boughtWith({ 2: 9, 3: 8, 4: 7, 5: 6 }, model);
  const shop = await previewShop(shopDataFrom(shopOf({ ...fields, 1: { metafields, ...fields[1] } })), settings);
  const server = await serveShop(shop);
  const page = await browser.newPage({ viewport });
  const errors = [];
  const adds = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("request", (request) => request.url().includes("/cart/add") && adds.push(request));
  onTestFinished(async () => {
    await page.close();
    server.close();
    expect(errors).toEqual([]);
  });
  await prepare?.(page);
  await page.goto(`${server.url}products/1`);
  const bundle = page.locator("bought-together-bundle");
  const button = bundle.getByRole("button");
  return {
    page,
    shop,
    adds,
    bundle,
    button,
    form: page.locator(".product form"),
    item: (id) => bundle.locator(`[data-product-id="${id}"]`),
    total: () => bundle.locator("[data-total]").textContent(),
    message: () => bundle.getByRole("alert").textContent(),
    inCart: () => shop.cart.lines.map(({ product, quantity }) => `${quantity} of ${product.id}`),
    async add() {
      await button.click();
      await bundle.locator("[aria-busy=false]").waitFor();
    },
  };
}

const soon = (read) => expect.poll(read, { timeout: 20_000 });
const append = (form, html) => form.evaluate((element, added) => element.insertAdjacentHTML("beforeend", added), html);

test("one request adds what is ticked and opens the drawer, and only the partners are tagged", async () => {
  const { page, shop, item, total, add, adds, inCart } = await openPage(
    { 2: { price: 1234.5 } },
    { settings: { tag_lines: true }, viewport: { width: 375, height: 700 } },
  );
  expect(await total()).toBe("$1,254.50");
  await item("3").getByRole("checkbox").uncheck();
  expect(await total()).toBe("$1,244.50");

  await add();
  expect(adds).toHaveLength(1);
  expect(inCart()).toEqual(["1 of 1", "1 of 2"]);
  expect(shop.cart.lines.map(({ variant }) => variant.id.length)).toEqual([19, 19]);
  expect(shop.cart.lines.map(({ properties }) => properties)).toEqual([{}, { _bought_together_bundle: "1" }]);
  expect(await page.locator("cart-drawer").isVisible()).toBe(true);
  expect(await page.locator(".line h3").allTextContents()).toEqual(["Product 1", "Product 2"]);
});

test("with nothing ticked the total is zero, and nothing is sent", async () => {
  const { bundle, button, total, adds } = await openPage();
  for (const tick of await bundle.getByRole("checkbox").all()) await tick.uncheck();
  await button.click();
  expect(await total()).toBe("$0.00");
  expect(adds).toEqual([]);
});

test("a partner's size is never picked silently, and the keyboard is enough to pick it", async () => {
  const { page, shop, item, button, total, message, adds } = await openPage({
    2: { variants: SIZES, compareAtPrice: 12 },
  });
  expect(await total()).toBe("From $30.00");
  expect(await item("2").locator("s").isVisible()).toBe(true);
  await button.press("Enter");
  expect(await message()).toBe("Choose the options for Product 2.");
  expect(adds).toEqual([]);

  await page.keyboard.press("L");
  expect(await total()).toBe("$34.00");
  expect(await message()).toBe("");
  expect(await item("2").locator("s").isVisible()).toBe(false);
  for (const key of ["Tab", "Space", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await soon(() => shop.cart.lines.map(({ variant }) => variant.title)).toEqual(["Default Title", "Large"]);
  expect(shop.cart.lines[1].properties).toEqual({});
});

describe("the page's own form", () => {
  test("gives the variant, the quantity and the properties, whatever other forms the page has", async () => {
    const { page, shop, form, item, total, add } = await openPage(
      { 1: { variants: SIZES } },
      {
        async prepare(fresh) {
          await fresh.route("**/products/1", async (route) => {
            const html = await (await route.fetch()).text();
            const id = /<option value="(\d+)"/.exec(html)[1];
            const others = `<form action="/cart/add"><input name="id" value="${id}"></form>
            <form action="/cart/add"><input name="id" value="77">${"<button>Buy</button>".repeat(9)}</form>`;
            await route.fulfill({ contentType: "text/html", body: html.replace("<main>", `<main>${others}`) });
          });
        },
      },
    );
    await append(form, '<input name="properties[Name]" value="Ada"><input name="properties[Left empty]">');
    await form.getByLabel("Variant").selectOption("Large");
    await form.getByLabel("Quantity").fill("3");
    await soon(total).toBe("$62.00");
    expect(await item("1").locator("[data-now]").textContent()).toBe("$14.00 × 3");

    await add();
    expect(shop.cart.lines[0]).toMatchObject({ variant: { title: "Large" }, quantity: 3 });
    expect(shop.cart.lines.map(({ properties }) => properties)).toEqual([{ Name: "Ada" }, {}, {}]);
    expect(page.url()).toContain("/products/1");
  });

  test("is followed when a script sets it, also to a variant that is sold out, unknown or missing", async () => {
    const { shop, form, item, button, total, message, adds } = await openPage({ 1: { variants: SIZES } });
    const [, large, huge] = shop.storefront.product("1").variants;
    const setVariant = (id) =>
      form.evaluate((element, value) => {
        element.querySelector("[name=id]").outerHTML = `<input type="hidden" name="id" value="${value}">`;
      }, id);

    for (const [id, expected] of [
      [large.id, "$34.00"],
      ["5", "–"],
      [huge.id, "$20.00"],
    ]) {
      await setVariant(id);
      await soon(total).toBe(expected);
    }
    for (const id of [huge.id, ""]) {
      await setVariant(id);
      await button.click();
      expect(await message()).toBe("Choose the options for Product 1.");
    }
    expect(adds).toEqual([]);
    await item("1").getByRole("combobox").selectOption("Large");
    expect(await total()).toBe("$34.00");
  });

  test("gives the subscription and its price, and a product that needs one waits for it", async () => {
    const variants = [{ title: "Default Title", subscriptionOnly: true, plans: [MONTHLY] }];
    const { shop, form, item, button, total, message, add } = await openPage({ 1: { variants } });
    await button.click();
    expect(await message()).toBe("Choose the options for Product 1.");

    await append(form, `<label><input type="radio" name="selling_plan" value="${MONTHLY.id}">Subscribe</label>`);
    await form.getByLabel("Subscribe").check();
    await soon(total).toBe("$28.50");
    expect(await item("1").locator("[data-note]").textContent()).toBe("Every month");
    await add();
    expect(shop.cart.lines.map(({ selling_plan }) => selling_plan)).toEqual([MONTHLY.id, undefined, undefined]);
  });

  test("holds the add back while a required field is empty, unless its product is unticked", async () => {
    const { page, form, item, button, add, adds, inCart } = await openPage();
    await append(form, '<input name="properties[Name]" required>');
    await button.click();
    expect(adds).toEqual([]);
    expect(await page.evaluate(() => document.activeElement.name)).toBe("properties[Name]");

    await item("1").getByRole("checkbox").uncheck();
    await add();
    expect(inCart()).toEqual(["1 of 2", "1 of 3"]);
  });

  test("must hold something personal for a personalised product, and an uploaded file is sent along", async () => {
    const { page, form, button, message, adds } = await openPage({}, { model: { chooseOnPage: true } });
    await append(form, '<input type="file" name="properties[Photo]"><input name="properties[_app]" value="1">');
    await button.click();
    expect(await message()).toBe("Choose the options for Product 1.");
    expect(adds).toEqual([]);

    await form
      .locator("[type=file]")
      .setInputFiles({ name: "dog.png", mimeType: "image/png", buffer: Buffer.from("x") });
    await page.route("**/cart/add.js", (route) => route.abort());
    await button.click();
    await soon(() => adds[0]?.postData()).toMatch(/items\[2\]\[properties\]\[Photo\]"; filename="dog.png"/);
  });
});

test("after a partial refusal it names what is missing, and a second try adds nothing twice", async () => {
  const fields = { 1: { variants: [{ title: "Default Title", stock: 2 }] }, 3: { title: MARKUP } };
  const { page, shop, form, message, add, inCart } = await openPage(fields);
  const [variant] = shop.storefront.product("3").variants;
  variant.available = false;
  await form.getByLabel("Quantity").fill("3");
  await add();
  expect(inCart()).toEqual(["2 of 1", "1 of 2"]);
  expect(await message()).toBe(`Not added: Product 1 × 1, ${MARKUP}. The product '${MARKUP}' is already sold out.`);
  expect(await page.locator("#cart-count").textContent()).toContain("(3)");

  variant.available = true;
  await add();
  expect(inCart()).toEqual(["1 of 3", "2 of 1", "1 of 2"]);
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
});

test("a failed request is reported, and leaves the ticks for another try", async () => {
  const { page, message, add, inCart } = await openPage();
  await page.route("**/cart/add.js", (route) => route.fulfill({ status: 429, body: "<html>" }), { times: 1 });
  await add();
  expect(await message()).toBe(
    "Not added: Product 1, Product 2, Product 3. This could not be added. Please try again.",
  );
  await add();
  expect(inCart()).toEqual(["1 of 1", "1 of 2", "1 of 3"]);
});

test("a double click, or Enter pressed while it waits, adds once", async () => {
  const { page, bundle, button, adds, inCart } = await openPage();
  let answer = () => {};
  await page.route("**/cart/add.js", (route) => {
    answer = () => route.continue();
  });
  await button.dblclick();
  await soon(() => adds.length).toBe(1);
  await button.press("Enter");
  await answer();
  await bundle.locator("[aria-busy=false]").waitFor();
  expect(adds).toHaveLength(1);
  expect(inCart()).toEqual(["1 of 1", "1 of 2", "1 of 3"]);
});

test("with no drawer it goes to the cart", async () => {
  const { page, button, inCart } = await openPage();
  await page.locator("cart-drawer").evaluate((drawer) => drawer.remove());
  await button.click();
  await page.waitForURL("**/cart");
  expect(inCart()).toHaveLength(3);
});

test.each(["ltr", "rtl"])("five products fit 320 px in a %s page, and the script moves nothing", async (direction) => {
  const fields = {
    1: { variants: SIZES },
    2: { title: MARKUP, price: 123456, compareAtPrice: 234567 },
    3: { variants: SIZES },
  };
  const { page, bundle } = await openPage(fields, {
    settings: { limit: 4 },
    viewport: { width: 320, height: 700 },
    prepare: (fresh) => fresh.route("**/bought-together-bundle.js", (route) => route.abort(), { times: 1 }),
  });
  await page.evaluate((dir) => Object.assign(document, { dir }), direction);
  // One theme's class for the page's width is this wide on every screen.
  await page.addStyleTag({ content: ".page-width { width: 1320px }" });
  const boxes = () =>
    bundle.locator("*").evaluateAll((all) => all.map((part) => part.getBoundingClientRect().toJSON()));
  const before = await boxes();
  await page.addScriptTag({ url: "/assets/bought-together-bundle.js" });

  expect(await page.evaluate(() => Boolean(customElements.get("bought-together-bundle")))).toBe(true);
  expect(await boxes()).toEqual(before);
  expect(before.filter(({ left, right }) => left < 0 || right > 320)).toEqual([]);
  const [first, second] = await bundle.locator("img").evaluateAll((all) => all.map(({ x }) => x));
  expect(first < second).toBe(direction === "ltr");
});
