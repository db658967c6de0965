// Our section and our block: which themes get them, and how they leave.
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { installTheme } from "../../src/jobs/theme/install.ts";
import { uninstallTheme } from "../../src/jobs/theme/uninstall.ts";
import { withoutOurSections } from "../../src/theme/editing/templates.ts";
import { inspectTheme } from "../../src/theme/inspect.ts";
import { LAYOUT } from "../../src/theme/paths.ts";
import { contentsOf, layoutWith, read, themeWith, write } from "./themes.ts";

const SECTION = "sections/bought-together.liquid";
const BLOCK = "blocks/bought-together.liquid";
const PRODUCT = "templates/product.json";
const OURS = { type: "bought-together", settings: { limit: 2 } };
const MAIN = { type: "main" };
const schema = (blockType) => `{% schema %}{ "blocks": [{ "type": "${blockType}" }] }{% endschema %}`;
const template = (sections) => ({ sections, order: Object.keys(sections) });

async function installed(files = { "sections/main.liquid": schema("@theme") }) {
  const theme = themeWith({ [LAYOUT]: layoutWith(""), ...files });
  await installTheme(theme);
  return theme;
}

test.each([
  ["takes theme blocks", { "sections/main.liquid": schema("@theme") }, true],
  ["takes only app blocks", { "sections/main.liquid": schema("@app") }, false],
  ["has only Shopify's wrapper for generated blocks", { "sections/_blocks.liquid": schema("@theme") }, false],
])("a theme that %s gets the section, and the block only if it can use it", async (_, files, getsBlock) => {
  const theme = await installed(files);
  expect([SECTION, BLOCK].map((path) => existsSync(join(theme, path)))).toEqual([true, getsBlock]);
  await uninstallTheme(theme);
  expect(existsSync(join(theme, "blocks"))).toBe(false);
});

test("uninstall takes our section and block out of all that the editor stores, and leaves the other bytes", async () => {
  const theme = await installed();
  const opening = "\xef\xbb\xbf/*\n * Generated, caf\xc3\xa9\n */\n";
  const withBlocks = (blocks) => ({ ...MAIN, blocks, block_order: Object.keys(blocks) });
  const stored = (ours) => ({
    [PRODUCT]: template({ main: withBlocks({ group: withBlocks({ ...ours, text: MAIN }) }), ...ours, last: MAIN }),
    "templates/product.context.eu.json": {
      parent: "product.json",
      sections: { ...(ours.a && { a: { disabled: true } }) },
    },
    "sections/footer-group.json": { type: "footer", ...template(ours) },
    "config/settings_data.json": {
      current: { sections: { ...ours, b: MAIN }, content_for_index: ["b", ...Object.keys(ours)] },
    },
  });
  const textOf = (json) => opening + JSON.stringify(json, null, 2).replaceAll("\n", "\r\n");
  for (const [path, json] of Object.entries(stored({ a: OURS }))) write(theme, path, textOf(json));
  await uninstallTheme(theme);
  for (const [path, json] of Object.entries(stored({}))) expect(read(theme, path)).toBe(textOf(json));
});

test("a template loses just our sections, wherever they stand and however it is laid out", () => {
  const sectionsOf = (areOurs) => areOurs.map((isOurs, at) => [`id${at}`, isOurs ? OURS : MAIN]);
  fc.assert(
    fc.property(fc.array(fc.boolean()), fc.constantFrom(0, 2, "\t"), (areOurs, indent) => {
      fc.pre(areOurs.includes(true) && areOurs.includes(false));
      const textOf = (entries) => JSON.stringify(template(Object.fromEntries(entries)), null, indent);
      const { changed } = withoutOurSections(new Map([[PRODUCT, textOf(sectionsOf(areOurs))]]), ["sections"]);
      expect(changed.get(PRODUCT)).toBe(textOf(sectionsOf(areOurs).filter(([, section]) => section === MAIN)));
    }),
  );
});

test("uninstall mends a template whose section was already deleted by hand", async () => {
  const theme = await installed({ [PRODUCT]: template({ main: MAIN, a: OURS }) });
  rmSync(join(theme, SECTION));
  await uninstallTheme(theme);
  expect(JSON.parse(read(theme, PRODUCT))).toEqual(template({ main: MAIN }));
});

test.each([
  ["has no other section", PRODUCT, template({ a: OURS })],
  ["is broken JSON", PRODUCT, JSON.stringify(template({ main: MAIN, a: OURS })).slice(0, -1)],
  ["names the section in Liquid", "templates/product.liquid", "{% section 'bought-together' %}"],
  ["names the block in Liquid", "sections/a.liquid", "{% content_for 'block', type: 'bought-together', id: 'a' %}"],
  ["lists the block in its schema", "sections/a.liquid", schema("bought-together")],
  ["uses another of our snippets", "sections/a.liquid", "{% render 'bought-together-card' %}"],
])("uninstall changes nothing if a file %s", async (_, path, content) => {
  const theme = await installed();
  write(theme, path, content);
  const before = contentsOf(theme);
  await expect(uninstallTheme(theme)).rejects.toThrow(`is used in ${path}`);
  expect(contentsOf(theme)).toEqual(before);
});

test.each([
  ["section", { [SECTION]: "Theirs", [PRODUCT]: template({ main: MAIN, a: OURS }) }],
  [
    "block inside a section",
    {
      "sections/main.liquid": schema("bought-together"),
      [PRODUCT]: template({ main: { ...MAIN, blocks: { a: OURS }, block_order: ["a"] } }),
    },
  ],
])("a theme's own %s with our name survives install and uninstall", async (kind, files) => {
  const theme = themeWith({ [LAYOUT]: layoutWith(""), ...files });
  const original = contentsOf(theme);
  const { warnings } = await installTheme(theme);
  expect(warnings.some((warning) => warning.includes(`has its own ${SECTION}`))).toBe(kind === "section");
  await uninstallTheme(theme);
  expect(contentsOf(theme)).toEqual(original);
});

test("doctor finds no problem in a theme that shows only the bundle", async () => {
  const theme = await installed({ [PRODUCT]: template({ main: MAIN, a: OURS }) });
  expect((await inspectTheme(theme)).map(({ level }) => level)).toEqual(["ok", "ok", "hint"]);
});
