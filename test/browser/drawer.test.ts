import { describe, expect, test } from "vitest";
import { added, holdAnswer, loseAnswer, MARKUP, openShop, soon } from "./drawer-shop.ts";

test("a double click adds once, also when its second half comes after the refresh", async () => {
  const { page, button, inCart } = await openShop("dawn-like");
  const adds = [];
  page.on("request", (request) => request.method() === "POST" && adds.push(request.url()));
  await button(2).evaluate((element) => [element.click(), element.click()]);
  await added(page);
  await button(4).dispatchEvent("click", { detail: 2 });
  await button(5).click();
  await soon(inCart).toEqual(["1 of 5", "1 of 2", "1 of 1"]);
  expect(adds).toHaveLength(2);
});

test("a variant must be chosen, and brings its minimum quantity", async () => {
  const { page, button, cart, inCart } = await openShop("dawn-like");
  await button(3).click();
  expect(await page.evaluate(() => document.activeElement.localName)).toBe("select");
  await page.keyboard.press("Escape");
  await page.getByRole("combobox").selectOption({ label: "Large – $14.00 × 4" });
  await button(3).click();
  await added(page);
  expect(inCart()).toEqual(["4 of 3", "1 of 1"]);
  expect(cart.lines[0].variant.title).toBe("Large");
});

test("the keyboard alone can add, and carries on from the suggestions", async () => {
  const { page, inCart } = await openShop("dawn-like");
  for (const key of ["Tab", "Tab"]) await page.keyboard.press(key);
  expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe("Add: Product 2");
  await page.keyboard.press("Enter");
  await added(page);
  expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe("Frequently bought together");
  for (const key of ["Tab", "Tab", "ArrowDown", "Tab", "Space"]) await page.keyboard.press(key);
  await soon(inCart).toEqual(["1 of 3", "1 of 2", "1 of 1"]);
});

test.each(["ltr", "rtl"])("a long title with markup stays text, and fits 320 px (%s)", async (dir) => {
  const { page, button } = await openShop("dawn-like");
  await page.setViewportSize({ width: 320, height: 640 });
  await page.evaluate((direction) => Object.assign(document, { dir: direction }), dir);
  const title = page.getByRole("link", { name: MARKUP });
  expect(await title.textContent()).toBe(MARKUP);
  expect(await page.evaluate(() => [window.ran, document.documentElement.scrollWidth])).toEqual([undefined, 320]);
  expect((await button(4).boundingBox()).x > (await title.boundingBox()).x).toBe(dir === "ltr");
});

test.each([
  ["", {}],
  [", tag_lines: true", { _bought_together: "1" }],
])("with the parameters '%s', an added line has the properties %j", async (parameters, properties) => {
  const { page, button, cart } = await openShop("dawn-like", { parameters });
  await button(2).click();
  await added(page);
  expect(cart.lines[0].properties).toEqual(properties);
  expect(await page.evaluate(() => window.published)).toEqual([["cart-update", "cart-items", 2]]);
});

test.each([
  ["a lost network", (route) => route.abort()],
  ["throttling", (route) => route.fulfill({ status: 429, body: "<html>" })],
  ["a password page", (route) => route.fulfill({ status: 200, body: "<html>" })],
])("after %s the shopper is told, and can try again", async (_, fault) => {
  const { page, button, inCart } = await openShop("dawn-like", { parameters: ", error_message: 'Oh no'" });
  await page.route("**/cart/add.js", fault, { times: 1 });
  await button(2).click();
  expect(await page.getByRole("alert").textContent()).toBe("Oh no");
  await button(2).click();
  await added(page);
  expect(await page.getByRole("alert").count()).toBe(0);
  expect(inCart()).toEqual(["1 of 2", "1 of 1"]);
});

test("while the page reloads, another click adds nothing", async () => {
  const { page, button, inCart } = await openShop("unknown");
  // This answer leaves the old page in place, as a slow one would.
  await page.route(page.url(), (route) => route.fulfill({ status: 204 }));
  await Promise.all([page.waitForRequest(page.url()), button(2).dispatchEvent("click")]);
  expect(await button(2).getAttribute("aria-busy")).toBe("true");
  await button(2).dispatchEvent("click");
  await page.evaluate(() => fetch("/cart.js"));
  expect(inCart()).toEqual(["1 of 2", "1 of 1"]);
});

test("the confirmation is a live region before it has its text, even where a theme hides empty paragraphs", async () => {
  const { page, button } = await openShop("dawn-like");
  await page.addStyleTag({ content: "p:empty { display: none !important }" });
  await page.evaluate(() => {
    new MutationObserver(() => {
      const status = document.querySelector("[role=status]");
      if (status) window.atFirst ??= { text: status.textContent.trim(), shown: status.checkVisibility() };
    }).observe(document.body, { subtree: true, childList: true });
  });
  await button(2).click();
  await added(page);
  expect(await page.evaluate("atFirst")).toEqual({ text: "", shown: true });
});

test("the confirmation ends up above a drawer's sticky footer, though the new line grows first", async () => {
  const { page, button } = await openShop("impulse");
  await page.addStyleTag({
    content: `#panel { height: 300px; overflow: auto; overflow-anchor: none }
      #panel::after { content: ""; display: block; position: sticky; bottom: 0; height: 120px }
      .line { display: block; animation: grow 0.2s both }
      @keyframes grow { from { height: 0 } to { height: 150px } }`,
  });
  await button(2).click();
  await added(page);
  await page.evaluate(() => Promise.all(document.getAnimations().map(({ finished }) => finished)));
  const isInSight = (status) => {
    const { x, y } = status.getBoundingClientRect();
    return document.elementFromPoint(x + 20, y + 10) === status;
  };
  await soon(() => page.getByRole("status").evaluate(isInSight)).toBe(true);
});

test.each([
  [0, 16],
  [24, 24],
])("in a drawer with a margin of %i px, the cards stand %i px from its edge", async (margin, distance) => {
  const { page, button } = await openShop("impulse");
  await page.getByRole("button", { name: "Close" }).click();
  await page.addStyleTag({ content: `#panel { position: fixed; left: 0; width: 400px; padding: ${margin}px }` });
  await page.evaluate("show()");
  const left = async () => (await page.locator("bought-together li").first().boundingBox()).x;
  await soon(left).toBe(distance);
  await button(2).click();
  await added(page);
  expect(await left()).toBe(distance);
});

describe("while an add is on its way", () => {
  test("the lines are locked, since their positions have changed, but the drawer can be closed", async () => {
    const { page, button, inCart, lines } = await openShop("impulse");
    const release = await holdAnswer(page);
    await button(2).click();
    await soon(inCart).toEqual(["1 of 2", "1 of 1"]);
    const remove = page.getByRole("button", { name: "Remove 1" });
    await remove.click();
    await remove.press("Enter");
    await page.getByLabel("Quantity of 1").press("ArrowUp");
    expect(await page.getByLabel("Quantity of 1").inputValue()).toBe("1");
    await page.getByRole("button", { name: "Close" }).click();
    expect(await remove.isVisible()).toBe(false);

    await page.evaluate("show()");
    release();
    await added(page);
    expect(inCart()).toEqual(["1 of 2", "1 of 1"]);
    await remove.click();
    await soon(lines).toEqual(["Product 2"]);
  });

  test("a quantity that was typed just before still goes to its own line", async () => {
    const { page, button, inCart } = await openShop("impulse");
    await page.getByLabel("Quantity of 1").fill("7");
    await button(2).click();
    await added(page);
    expect(inCart()).toEqual(["1 of 2", "7 of 1"]);
  });
});

describe("when the answer to an add is lost", () => {
  test("the cart tells that a variant with 19 digits has arrived", async () => {
    const { page, button, inCart, lines, variantOf } = await openShop("dawn-16");
    expect(variantOf("2").id).toMatch(/^\d{19}$/);
    expect(String(Number(variantOf("2").id))).not.toBe(variantOf("2").id);
    await loseAnswer(page);
    await button(2).click();
    await added(page);
    expect(await lines()).toEqual(["Product 2", "Product 1"]);
    expect(inCart()).toEqual(["1 of 2", "1 of 1"]);
  });

  test("and the cart cannot be read either, trying again does not add twice", async () => {
    const { page, button, inCart, lines } = await openShop("impulse");
    await loseAnswer(page);
    await page.route("**/cart.js", (route) => route.abort(), { times: 1 });
    await button(2).click();
    await page.getByRole("alert").waitFor();
    await Promise.all([page.waitForEvent("load"), button(2).click()]);
    expect(await lines()).toEqual(["Product 2", "Product 1"]);
    expect(inCart()).toEqual(["1 of 2", "1 of 1"]);
  });
});

test("a refusal that adds the units that are left shows them, and the reason", async () => {
  const { page, button, inCart, lines, variantOf } = await openShop("impulse");
  variantOf("3", 1).inventory_quantity = 2;
  await page.getByRole("combobox").selectOption({ index: 2 });
  await button(3).click();
  expect(await page.getByRole("alert").textContent()).toContain("Only 2");
  expect(await lines()).toEqual(["Product 3", "Product 1"]);
  expect(inCart()).toEqual(["2 of 3", "1 of 1"]);
});

test("in Dawn 16 the Tab key stays in the drawer after an add", async () => {
  const { page, button } = await openShop("dawn-16");
  await button(2).click();
  await added(page);
  await button(5).press("Tab");
  expect(await page.evaluate(() => document.activeElement.id)).toBe("close");
});

test("the message and the focus outlast a second redraw, but not the shopper's own change", async () => {
  const { page, button, lines } = await openShop("impulse");
  await button(2).click();
  await added(page);
  await page.evaluate("fetchLines()");
  await added(page);
  expect(await page.evaluate(() => document.activeElement.localName)).toBe("bought-together");

  await button(5).click();
  await soon(lines).toHaveLength(3);
  await added(page);
  await page.getByRole("button", { name: "Remove 5" }).click();
  await soon(lines).toHaveLength(2);
  await page.waitForTimeout(200);
  expect(await page.getByRole("status").count()).toBe(0);
});
