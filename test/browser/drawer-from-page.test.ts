// What the product page's bundle relies on: several lines go in, and the theme's drawer shows them.
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { DRAWERS, loseAnswer, openShop } from "./drawer-shop.ts";

const { outputFiles } = await build({
  entryPoints: [fileURLToPath(new URL("../../src/theme/element/add-from-page.ts", import.meta.url))],
  bundle: true,
  globalName: "window.cartCode",
  write: false,
});

/** A shop whose drawer is closed. */
async function openPage(name) {
  const shop = await openShop(name);
  const { page, variantOf } = shop;
  await page.getByRole("button", { name: "Close" }).click();
  await page.addScriptTag({ content: outputFiles[0].text });
  const line = (id, quantity = 1) => ({ id: variantOf(id).id, quantity, properties: {} });
  const add = (...lines) =>
    page.evaluate(
      (wanted) => cartCode.addFromPage({ dataset: { addUrl: "/cart/add", cartUrl: "/cart" } }, wanted),
      lines,
    );
  return { ...shop, line, add, isOpen: () => page.locator("#panel").isVisible() };
}

test.each(DRAWERS.filter((name) => name !== "standard-action"))("%s opens with the new lines", async (name) => {
  const { add, line, lines, count, isOpen } = await openPage(name);
  expect(await add(line("1"), line("2", 2))).toEqual({ missing: [], opened: true });
  expect([await lines(), await count(), await isOpen()]).toEqual([["Product 2", "Product 1"], "4", true]);
});

test("with no drawer that we know, the lines are added and the caller is told", async () => {
  const { add, line, inCart } = await openPage("standard-action");
  expect(await add(line("2"))).toEqual({ missing: [], opened: false });
  expect(inCart()).toEqual(["1 of 2", "1 of 1"]);
});

test.each(["dawn-16", "impulse"])("after a partial refusal %s counts what arrived, and stays closed", async (name) => {
  const { add, line, count, isOpen, variantOf } = await openPage(name);
  variantOf("1").inventory_quantity = 2;
  expect(await add(line("2"), line("1", 3))).toEqual({
    missing: [line("1", 2)],
    reason: expect.stringContaining("Only 1"),
    opened: false,
  });
  expect([await count(), await isOpen()]).toEqual(["3", false]);
});

test("a lost answer is no failure if the lines have arrived", async () => {
  const { page, add, line, inCart } = await openPage("impact");
  await loseAnswer(page);
  expect(await add(line("1"), line("2"))).toEqual({ missing: [], opened: true });
  expect(inCart()).toEqual(["1 of 2", "2 of 1"]);
});

test("an uploaded file makes the request a form", async () => {
  const { page, line } = await openPage("dawn-16");
  const fields = await page.evaluate(async (first) => {
    const realFetch = fetch;
    const bodies = [];
    window.fetch = (url, options) => {
      if (options.body) bodies.push(options.body);
      return realFetch(url, options);
    };
    const properties = { Photo: new File(["pixels"], "dog.png"), Name: "Rex" };
    await cartCode.addFromPage({ dataset: { addUrl: "/cart/add", cartUrl: "/cart" } }, [{ ...first, properties }]);
    return Object.fromEntries([...bodies[0]].map(([name, value]) => [name, value.name ?? value]));
  }, line("2"));
  expect(fields).toEqual({
    "items[0][id]": line("2").id,
    "items[0][quantity]": "1",
    "items[0][properties][Photo]": "dog.png",
    "items[0][properties][Name]": "Rex",
    sections: "cart-lines",
    sections_url: "/",
  });
});
