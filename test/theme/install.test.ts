import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { installTheme } from "../../src/jobs/theme/install.ts";
import { uninstallTheme } from "../../src/jobs/theme/uninstall.ts";
import { insertTags, removeTags } from "../../src/theme/editing/liquid-text.ts";
import { LAYOUT, LIQUID_FOLDER, OUR_FILES, SNIPPET } from "../../src/theme/paths.ts";
import { RENDER } from "../../src/theme/tags.ts";
import { contentsOf, copyOfTheme, edit, read } from "./themes.ts";

const DRAWER = "snippets/cart-drawer.liquid";
const TAG = "{% render 'bought-together' %}";
/** What a theme gets that takes no theme blocks. */
const FILES = OUR_FILES.filter((path) => !path.startsWith("blocks/"));

describe.each([
  [
    "dawn-like",
    "Dawn",
    DRAWER,
    `</form>\n  ${TAG}\n</cart-drawer-items>`,
    "main-cart-items",
    `</table>\n      ${TAG}\n`,
  ],
  [
    "horizon-3-like",
    "Horizon",
    "snippets/header-actions.liquid",
    `'cart-products' %}\n      ${TAG}\n`,
    "main-cart",
    `'lines' %}\n${TAG}\n`,
  ],
  ["horizon-4-like", "Horizon", DRAWER, `'drawer' %}\n      ${TAG}\n`, "main-cart", `'lines' %}\n${TAG}\n`],
])("in %s", (name, family, drawer, inDrawer, section, onCartPage) => {
  test("install adds the files and the tags, and the cart page only when asked", async () => {
    const theme = copyOfTheme(name);
    expect(await installTheme(theme)).toMatchObject({ family, steps: [], warnings: [] });
    for (const path of FILES) expect(read(theme, path)).toBe(read(LIQUID_FOLDER, path));
    expect(read(theme, drawer)).toContain(inDrawer);
    expect(read(theme, LAYOUT)).toMatch(/bought-together\.css.*\n.*bought-together\.js.*\n {2}<\/head>/);
    const { changes } = await installTheme(theme, { cartPage: true });
    expect(changes.map(({ path }) => path)).toEqual([`sections/${section}.liquid`]);
    expect(changes[0].after).toContain(onCartPage);
    expect((await installTheme(theme, { cartPage: true })).changes).toEqual([]);
  });

  test.each([
    ["as it is", (text) => text],
    ["with Windows line ends and a byte-order mark", (text) => `\xef\xbb\xbf${text.replaceAll("\n", "\r\n")}`],
    ["on one line", (text) => text.replace(/\n\s*/g, "")],
    ["with bytes that are not UTF-8", (text) => `caf\xe9\xa0\n${text}`],
  ])("uninstall restores the theme byte for byte, %s", async (_, rewrite) => {
    const theme = copyOfTheme(name);
    for (const path of Object.keys(contentsOf(theme))) if (path.endsWith(".liquid")) edit(theme, path, rewrite);
    const original = contentsOf(theme);
    expect((await installTheme(theme, { cartPage: true })).changes).toHaveLength(FILES.length + 3);
    if (original[drawer].includes("\r\n")) expect(read(theme, drawer)).not.toMatch(/[^\r]\n/);
    await uninstallTheme(theme);
    expect(contentsOf(theme)).toEqual(original);
  });
});

test("removing a tag undoes inserting it, whatever surrounds the anchor", () => {
  const space = fc.array(fc.constantFrom(" ", "\t", "\n", "\r\n", "\r", "x")).map((parts) => parts.join(""));
  fc.assert(
    fc.property(space, space, fc.constantFrom("before", "after"), (lead, tail, side) => {
      const text = `${lead}<a>${tail}`;
      const inserted = insertTags(text, { start: lead.length, end: lead.length + 3, side }, [TAG, TAG]);
      expect(inserted.indexOf(TAG) < inserted.indexOf("<a>")).toBe(side === "before");
      expect(removeTags(inserted, RENDER.whole)).toBe(text);
    }),
    { numRuns: 1000 },
  );
});

test("an upgrade keeps the merchant's parameters, and a copy of what it replaces", async () => {
  const theme = copyOfTheme("dawn-like");
  const original = contentsOf(theme);
  await installTheme(theme);
  const custom = `{%- render "bought-together",\n    limit: 2,\n    heading: '10% off'\n  -%}`;
  edit(theme, DRAWER, (text) => text.replace(TAG, custom));
  edit(theme, SNIPPET, (text) => `${text}an older version`);

  const { changes, warnings } = await installTheme(theme);
  const copies = /kept in (.*)\.$/.exec(warnings[0])[1];
  onTestFinished(() => rmSync(copies, { recursive: true }));
  expect(changes.map(({ path }) => path)).toEqual([SNIPPET]);
  expect(read(copies, SNIPPET)).toContain("an older version");
  expect(read(theme, DRAWER)).toContain(custom);
  await uninstallTheme(theme);
  expect(contentsOf(theme)).toEqual(original);
});

test("our files still count as current after git has changed their line ends", async () => {
  const theme = copyOfTheme("dawn-like");
  await installTheme(theme);
  edit(theme, SNIPPET, (text) => text.replaceAll("\n", "\r\n"));
  expect((await installTheme(theme)).changes).toEqual([]);
});

test.each([
  ["has no anchor", "unknown", (text) => text, LAYOUT],
  ["has the anchor twice", "dawn-like", (text) => text + text, DRAWER],
  ["has the anchor only in a comment", "dawn-like", (text) => `{% comment %}${text}{% endcomment %}`, DRAWER],
  ["draws only the empty cart there", "horizon-4-like", (text) => text.replace(/.*context: 'drawer'.*/, ""), DRAWER],
])("a theme that %s gets the files, the head tags and a step, and no other edit", async (_, name, rewrite, path) => {
  const theme = copyOfTheme(name);
  edit(theme, path, rewrite);
  const { changes, steps } = await installTheme(theme);
  expect(changes.map((change) => change.path)).toEqual([...FILES, LAYOUT]);
  expect(steps).toEqual([expect.stringContaining(TAG)]);
});

test("a tag placed by hand ends the steps, and uninstall removes it", async () => {
  const theme = copyOfTheme("unknown");
  const original = contentsOf(theme);
  await installTheme(theme);
  edit(theme, "snippets/side-cart.liquid", (text) => `${text}  ${TAG}\n`);
  expect(await installTheme(theme)).toMatchObject({ changes: [], steps: [] });
  await uninstallTheme(theme);
  expect(contentsOf(theme)).toEqual(original);
});

test.each([
  [TAG, "{% render 'bought-together', tag_lines: true %}"],
  [
    `{%- render "bought-together",\n  limit: 2,\n-%}`,
    `{%- render "bought-together",\n  limit: 2, tag_lines: true\n-%}`,
  ],
  [
    "{% render 'bought-together', tag_lines: false, limit: 2 %}",
    "{% render 'bought-together', tag_lines: true, limit: 2 %}",
  ],
])("--tag-lines switches tagging on in %j, and a later install leaves it on", async (before, after) => {
  const theme = copyOfTheme("dawn-like");
  await installTheme(theme);
  edit(theme, DRAWER, (text) => text.replace(TAG, before));
  await installTheme(theme, { tagLines: true });
  expect(read(theme, DRAWER)).toContain(after);
  expect((await installTheme(theme)).changes).toEqual([]);
});

test("a file of the merchant's under our name is neither replaced nor removed", async () => {
  const theme = copyOfTheme("dawn-like");
  writeFileSync(join(theme, SNIPPET), "The merchant's own");
  const original = contentsOf(theme);
  await expect(installTheme(theme)).rejects.toThrow(`already has its own ${SNIPPET}`);
  await expect(uninstallTheme(theme)).rejects.toThrow("is not from bought-together");
  expect(contentsOf(theme)).toEqual(original);
});

test.each([
  ["sections/footer.json", JSON.stringify({ custom_liquid: '{% render "bought-together" %}' })],
  ["snippets/extra.liquid", "{% liquid\n  render 'bought-together'\n%}"],
])("uninstall stops rather than leave %s with a missing snippet", async (path, text) => {
  const theme = copyOfTheme("dawn-like");
  await installTheme(theme);
  writeFileSync(join(theme, path), text);
  const installed = contentsOf(theme);
  await expect(uninstallTheme(theme)).rejects.toThrow(`is used in ${path}`);
  expect(contentsOf(theme)).toEqual(installed);
});

test.each([
  ['{"current":{"cart_type":"page"}}', "page"],
  ['\xef\xbb\xbf/* note */{"current":"A","presets":{"A":{"cart_type":"page"}}}', "page"],
  ['{"current":{}}', "notification"],
])("the settings %s earn a warning that the cart type is %s", async (settings, type) => {
  const theme = copyOfTheme("dawn-like");
  edit(theme, "config/settings_data.json", () => settings);
  expect((await installTheme(theme)).warnings).toEqual([expect.stringContaining(`cart type is "${type}"`)]);
});

test("a folder that is not a theme is refused and left alone", async () => {
  const folder = join(copyOfTheme("dawn-like"), "layout");
  for (const path of [folder, join(folder, "theme.liquid"), join(folder, "missing")]) {
    await expect(installTheme(path)).rejects.toThrow("is not a Shopify theme");
  }
  expect(readdirSync(folder)).toEqual(["theme.liquid"]);
});
