import { describe, expect, test } from "vitest";
import { added, DRAWERS, listenAsApp, MARKUP, openShop, soon } from "./drawer-shop.ts";

describe.each(["dawn-like", "horizon-3-like", "horizon-4-like"])("in %s", (name) => {
  test("adding refreshes the lines, the count and the suggestions in place, again and again", async () => {
    const { page, button, cards, reloaded } = await openShop(name);
    await button(2).click();
    await added(page);
    expect(await cards()).toEqual(["3", "4", "5"]);
    await button(5).click();
    await soon(cards).toEqual(["3", "4"]);
    expect(await page.locator(".line").allTextContents()).toEqual(["Product 5", "Product 2", "Product 1"]);
    expect((await page.locator("#count").textContent()).trim()).toBe("3");
    expect(await reloaded()).toBe(false);
  });

  test("a product that has just sold out gives Shopify's reason as text, and leaves the list", async () => {
    const { page, button, cards, inCart, sellOut } = await openShop(name);
    sellOut("4");
    await button(4).click();
    expect(await page.getByRole("alert").textContent()).toBe(`The product '${MARKUP}' is already sold out.`);
    expect(await cards()).toEqual(["2", "3", "5"]);
    expect(inCart()).toEqual(["1 of 1"]);
  });

  test("the reason is still shown when no suggestion is left", async () => {
    const { page, button, cards, sellOut } = await openShop(name);
    for (const id of "2345") sellOut(id);
    await button(2).click();
    expect(await page.getByRole("alert").textContent()).toContain("sold out");
    expect(await cards()).toEqual([]);
  });
});

test.each(DRAWERS)("%s redraws in place after an add and a refusal, and its own buttons still work", async (name) => {
  const { page, button, cards, lines, count, reloaded, sellOut } = await openShop(name);
  await button(2).click();
  await added(page);
  expect([await lines(), await cards(), await count()]).toEqual([["Product 2", "Product 1"], ["3", "4", "5"], "2"]);
  if (name !== "standard-action") {
    sellOut("5");
    await button(5).click();
    expect(await page.getByRole("alert").textContent()).toContain("sold out");
    expect([await cards(), await count()]).toEqual([["3", "4"], "2"]);
  }
  await page.getByRole("button", { name: "Remove 1" }).click();
  await soon(lines).toEqual(["Product 2"]);
  expect(await reloaded()).toBe(false);
});

test.each([
  ["an unknown theme", "unknown", () => {}],
  ["a theme that ignores its event", "impulse", "addEventListener('cart:build', (e) => e.stopPropagation(), true)"],
  [
    "a theme that fails to refresh",
    "dawn-like",
    () => Object.assign(document.querySelector("cart-drawer"), { renderContents: () => null.fail }),
  ],
])("%s reloads after an add", async (_, name, prepare) => {
  const { page, button, cards, inCart } = await openShop(name);
  await page.evaluate(prepare);
  await Promise.all([page.waitForEvent("load"), button(2).click()]);
  expect(await cards()).toEqual(["3", "4", "5"]);
  expect(inCart()).toEqual(["1 of 2", "1 of 1"]);
});

test.each(["cart-items", "cart-drawer"])("Dawn's cart page reloads after an add in its %s", async (place) => {
  const { page } = await openShop("dawn-like", { path: "cart" });
  await page.evaluate(() => Object.assign(window, { Shopify: { actions: { updateCart() {} } } }));
  const button = page.locator(place).getByRole("button", { name: "Add: Product 2" });
  await Promise.all([page.waitForEvent("load"), button.click()]);
  expect(await page.locator("cart-items .line").allTextContents()).toEqual(["Product 2", "Product 1"]);
});

test("our section on the cart page follows the theme's changes to the cart", async () => {
  const { page, cards, variantOf } = await openShop("impulse", { path: "cart" });
  await page.evaluate(async () => {
    $("#panel").remove();
    const sections = await (await fetch("/cart?sections=bought-together")).json();
    document.body.insertAdjacentHTML("beforeend", sections["bought-together"]);
  });
  expect(await cards()).toEqual(["2", "3"]);
  const post = (action, body) =>
    page.evaluate(
      ([url, text]) =>
        fetch(url, { method: "POST", headers: { "Content-Type": "application/json" }, body: text }).then((answer) =>
          answer.text(),
        ),
      [`/cart/${action}.js`, JSON.stringify(body)],
    );
  await post("add", { items: [{ id: variantOf("2").id, quantity: 1 }] });
  await soon(cards).toEqual(["3", "4"]);
  await post("change", { line: 2, quantity: 0 });
  await soon(cards).toEqual([]);
});

test.each(["dawn-16", "horizon-4-like"])("in %s, apps can tell an add from a refusal", async (name) => {
  const { page, button, sellOut, variantOf } = await openShop(name);
  await listenAsApp(page);
  await button(2).click();
  await added(page);
  sellOut("5");
  await button(5).click();
  await page.getByRole("alert").waitFor();
  const event = (id) => ({ action: "add", lines: [{ merchandiseId: variantOf(id).id, quantity: 1 }], total: 2 });
  expect(await page.evaluate("heard")).toEqual([
    event("2"),
    { ...event("5"), errors: ["The product 'Product 5' is already sold out."] },
  ]);
});

test("apps hear of a failed request as an error, and not as an add", async () => {
  const { page, button } = await openShop("dawn-16");
  await listenAsApp(page);
  await page.route("**/cart/add.js", (route) => route.abort());
  await button(2).click();
  await page.getByRole("alert").waitFor();
  expect(await page.evaluate("heard")).toEqual(["SERVICE_UNAVAILABLE"]);
});

describe("through the standard cart action", () => {
  const warning = (code) => ({
    warnings: [
      { code: "DISCOUNT_NOT_FOUND", message: "No such code" },
      { code, message: code },
    ],
  });

  test.each([
    ["a refusal", { userErrors: [{ message: "None left" }] }, "alert", "None left"],
    ["a warning about a discount", warning("DISCOUNT_CODE_NOT_HONOURED"), "status", "Added to your cart."],
    ["no stock", warning("MERCHANDISE_OUT_OF_STOCK"), "alert", "MERCHANDISE_OUT_OF_STOCK"],
    ["too little stock", warning("MERCHANDISE_NOT_ENOUGH_STOCK"), "alert", "MERCHANDISE_NOT_ENOUGH_STOCK"],
  ])("the shopper gets the right message after %s", async (_, problems, role, text) => {
    const { page, button, variantOf } = await openShop("standard-action", { parameters: ", tag_lines: true" });
    await page.evaluate((value) => Object.assign(window, { problems: value }), problems);
    await button(2).click();
    await soon(() => page.getByRole(role).allTextContents()).toEqual([text]);
    expect(await page.evaluate(() => window.asked.lines)).toEqual([
      { merchandiseId: variantOf("2").id, quantity: 1, attributes: [{ key: "_bought_together", value: "1" }] },
    ]);
  });
});
