// fixtures/format-1-theme is a stand-in theme as the first release installed it, with parameters added to its tag.
// It is never regenerated.
import { rmSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { installTheme } from "../../src/jobs/theme/install.ts";
import { uninstallTheme } from "../../src/jobs/theme/uninstall.ts";
import { inspectTheme } from "../../src/theme/inspect.ts";
import { LIQUID_FOLDER, OUR_FILES, SNIPPET } from "../../src/theme/paths.ts";
import { productIdsIn, renderDrawer } from "../support/drawer.ts";
import { boughtWith, shopOf } from "./shops.ts";
import { contentsOf, copyOfFixture, read } from "./themes.ts";

const levels = async (theme) => (await inspectTheme(theme)).map(({ level }) => level);
const themesOwn = (theme) => Object.entries(contentsOf(theme)).filter(([path]) => !path.includes("bought-together"));

function removeCopiesLater({ warnings }) {
  const copies = /kept in (.*)\.$/.exec(warnings[0])[1];
  onTestFinished(() => rmSync(copies, { recursive: true }));
  return copies;
}

test("a theme of the first release gets our new files, and keeps its tags with their parameters", async () => {
  const theme = copyOfFixture("format-1-theme");
  const [own, oldSnippet] = [themesOwn(theme), read(theme, SNIPPET)];
  expect(await levels(theme)).toEqual(["ok", "hint", "ok"]);

  const result = await installTheme(theme, { cartPage: true });
  expect(read(removeCopiesLater(result), SNIPPET)).toBe(oldSnippet);
  expect(themesOwn(theme)).toEqual(own);
  for (const path of OUR_FILES.filter((one) => !one.startsWith("blocks/")))
    expect(read(theme, path)).toBe(read(LIQUID_FOLDER, path));
  expect(await levels(theme)).toEqual(["ok", "ok", "ok"]);

  const [, parameters] = /render 'bought-together', (.*) %\}/.exec(read(theme, "snippets/cart-drawer.liquid"));
  expect(parameters).toBe("limit: 1, heading: 'Goes well with', add_label: 'Take it'");
  const shop = shopOf({ 1: { metafields: boughtWith({ 2: 9, 3: 8 }) } });
  const html = renderDrawer(shop, ["1"], { limit: 1, heading: "Goes well with", add_label: "Take it" });
  expect(productIdsIn(html)).toEqual(["2"]);
  expect(html).toMatch(/Goes well with[\s\S]+Take it/);
});

test("a theme of the first release can be uninstalled without an upgrade", async () => {
  const theme = copyOfFixture("format-1-theme");
  removeCopiesLater(await uninstallTheme(theme));
  expect(JSON.stringify(contentsOf(theme))).not.toContain("bought-together");
});
