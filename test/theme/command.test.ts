import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeResult } from "../../src/cli/print/theme-result.ts";
import { installTheme } from "../../src/jobs/theme/install.ts";
import { zip } from "../files/support/packing.ts";
import { callCommand } from "../support/call-command.ts";
import { temporaryFolder } from "../support/command.ts";
import { contentsOf, copyOfTheme, layoutWith, themeWith } from "./themes.ts";

const printed = async (theme, options = {}) =>
  describeResult(await installTheme(theme, options), { ...options, unchanged: "" });

test("install writes what its flags ask for, and uninstall takes it back", async () => {
  const cwd = copyOfTheme("dawn-like");
  const original = contentsOf(cwd);
  const install = await callCommand(["theme", "install", ".", "--cart-page", "--tag-lines"], { cwd });
  expect(install).toMatchObject({ code: 0, stderr: "" });
  expect(install.stdout).toMatch(/\n\n {2}add +\d+ files of ours.*\n {2}change +layout/);
  expect(install.stdout).toContain("change  sections/main-cart-items.liquid");
  expect(install.stdout).toMatch(/Cart drawer +snippets\/cart-drawer\.liquid, line \d/);
  expect(contentsOf(cwd)["snippets/cart-drawer.liquid"]).toContain("tag_lines: true");
  await callCommand(["theme", "uninstall", cwd], { cwd });
  expect(contentsOf(cwd)).toEqual(original);
});

test("a dry run shows the diff and writes nothing", async () => {
  const theme = copyOfTheme("dawn-like");
  const original = contentsOf(theme);
  const text = await printed(theme, { dryRun: true });
  expect(text).toContain("add     snippets/bought-together.liquid");
  expect(text).toContain("+  {% render 'bought-together' %}\n </cart-drawer-items>");
  expect(contentsOf(theme)).toEqual(original);
});

test("an unknown theme gets numbered steps that name its own files", async () => {
  expect(await printed(copyOfTheme("unknown"))).toMatch(
    /No cart shows the suggestions yet\.\s+Finish by hand:\s+1\. In the file that draws the cart[\s\S]+snippets\/side-cart\.liquid, line 1/,
  );
});

test("after a zip, the next step is to upload the new one", async () => {
  const path = join(temporaryFolder(), "theme.zip");
  writeFileSync(path, zip(contentsOf(copyOfTheme("dawn-like"))));
  expect(await printed(path)).toMatch(/Wrote .*theme-with-bought-together\.zip\nNext, upload it under Online Store/);
});

test.each([
  ["is offered if the editor can add it", { "templates/product.json": { sections: {} } }, true],
  ["is not offered twice", { "templates/product.json": { sections: { a: { type: "bought-together" } } } }, false],
  ["is not offered for a product page that takes no sections", { "templates/product.liquid": "" }, false],
])("the bundle %s", async (_, files, isOffered) => {
  const text = await printed(themeWith({ "layout/theme.liquid": layoutWith(""), ...files }));
  expect(text.includes("Add section > Bought together")).toBe(isOffered);
});

test("with --tag-lines, the offer names the section's own checkbox", async () => {
  const theme = themeWith({ "layout/theme.liquid": layoutWith(""), "templates/product.json": {} });
  const [, label] = /Tick (".*") there/.exec(await printed(theme, { tagLines: true }));
  expect(contentsOf(theme)["sections/bought-together.liquid"]).toContain(`"label": ${label}`);
});
