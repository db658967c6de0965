import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { installTheme } from "../../src/jobs/theme/install.ts";
import { inspectTheme } from "../../src/theme/inspect.ts";
import { LAYOUT, SCRIPT } from "../../src/theme/paths.ts";
import { copyOfTheme, edit } from "./themes.ts";

const commentOut = (text) => text.replace(/\{% render 'bought.*%\}/, "{% comment %}$&{% endcomment %}");
const usePage = (theme) => edit(theme, "config/settings_data.json", (text) => text.replace("drawer", "page"));

test("an installed theme has only good news", async () => {
  const theme = copyOfTheme("horizon-4-like");
  await installTheme(theme);
  expect(await inspectTheme(theme)).toEqual([
    { level: "ok", message: "Skyline 4 1.0.0 is of the Horizon family." },
    { level: "ok", message: "The theme has our current files." },
    { level: "ok", message: "The suggestions are in the drawer." },
  ]);
});

test.each([
  ["problem", "is not a Shopify theme", "theme pull", (theme) => rmSync(join(theme, LAYOUT))],
  ["problem", `lacks ${SCRIPT}`, "theme install", (theme) => rmSync(join(theme, SCRIPT))],
  ["problem", `its own ${SCRIPT}`, "Rename", (theme) => edit(theme, SCRIPT, () => "theirs")],
  ["hint", `edited: ${SCRIPT}`, "theme install", (theme) => edit(theme, SCRIPT, (text) => `${text};`)],
  ["problem", "does not render", "theme install", (theme) => edit(theme, "snippets/cart-drawer.liquid", commentOut)],
  [
    "problem",
    "does not load",
    "theme install",
    (theme) => edit(theme, LAYOUT, (text) => text.replace(/.*together\.js.*/, "")),
  ],
  ["problem", 'cart type is "page"', "Theme settings", usePage],
])("it finds the %s that the theme %s, with its cure", async (level, message, cure, damage) => {
  const theme = copyOfTheme("dawn-like");
  await installTheme(theme);
  damage(theme);
  expect((await inspectTheme(theme)).filter((finding) => finding.level !== "ok")).toEqual([
    { level, message: expect.stringContaining(message), cure: expect.stringContaining(cure) },
  ]);
});

test("a theme with no drawer is fine once the cart page has the suggestions", async () => {
  const theme = copyOfTheme("dawn-like");
  usePage(theme);
  await installTheme(theme, { cartPage: true });
  expect((await inspectTheme(theme)).map(({ level }) => level)).toEqual(["ok", "ok", "ok", "ok"]);
});
