import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { expect, test } from "vitest";
import { openPromise } from "yauzl";
import { installTheme } from "../../src/jobs/theme/install.ts";
import { uninstallTheme } from "../../src/jobs/theme/uninstall.ts";
import { inspectTheme } from "../../src/theme/inspect.ts";
import { LAYOUT } from "../../src/theme/paths.ts";
import { zip } from "../files/support/packing.ts";
import { temporaryFolder } from "../support/command.ts";
import { contentsOf, layoutWith, loop, themeWith } from "./themes.ts";

const THEME = {
  [LAYOUT]: layoutWith(`<div class="cart-drawer">caf\xe9 ${loop()}</div>`),
  "assets/logo.png": "\x89PNG\x00\xff",
  "locales/en.default.json": "{}",
};

const under = (folder, files) => Object.fromEntries(Object.entries(files).map(([path, text]) => [folder + path, text]));
const zipOf = (files) =>
  zip(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, Buffer.from(text, "latin1")])));

function saved(bytes) {
  const path = join(temporaryFolder(), "export.zip");
  writeFileSync(path, bytes);
  return path;
}

async function unzipped(path) {
  const file = await openPromise(path);
  const files = {};
  for await (const entry of file.eachEntry())
    files[entry.fileName] = (await buffer(await file.openReadStreamPromise(entry))).toString("latin1");
  return files;
}

test("a zip gives a new zip beside it, with what a folder would get, and uninstall gives back every byte", async () => {
  const path = saved(zipOf(THEME));
  const folder = themeWith(THEME);
  await installTheme(folder);
  const { newZip } = await installTheme(path);
  expect(newZip).toBe(join(dirname(path), "export-with-bought-together.zip"));
  expect(await unzipped(newZip)).toEqual(contentsOf(folder));
  expect(readFileSync(path)).toEqual(zipOf(THEME));
  expect(await inspectTheme(newZip)).toEqual(await inspectTheme(folder));

  const undone = await uninstallTheme(newZip);
  expect(basename(undone.newZip)).toBe("export-without-bought-together.zip");
  expect(await unzipped(undone.newZip)).toEqual(THEME);
});

test("no zip is written by a dry run or when nothing changes, and none is ever replaced", async () => {
  const path = saved(zipOf(THEME));
  await installTheme(path, { dryRun: true });
  const { newZip } = await installTheme(path);
  await installTheme(newZip);
  await installTheme(newZip, { tagLines: true });
  expect(readdirSync(dirname(path)).sort()).toEqual([
    "export-with-bought-together-2.zip",
    "export-with-bought-together.zip",
    "export.zip",
  ]);
});

test("a zipped folder keeps its folder, and loses what lies outside it", async () => {
  const path = saved(zipOf({ ...under("shop/", THEME), "notes.txt": "", "__MACOSX/shop/._layout": "" }));
  const { newZip, warnings } = await installTheme(path);
  expect(warnings).toEqual([expect.stringContaining("leaves out 1 other file")]);
  expect(await unzipped((await uninstallTheme(newZip)).newZip)).toEqual(under("shop/", THEME));
});

test.each([
  ["an entry above the theme", () => zipOf({ ...THEME, "../outside.liquid": "" }), "damaged"],
  ["an entry with an absolute path", () => zipOf({ ...THEME, "/outside.liquid": "" }), "damaged"],
  ["an entry that climbs with backslashes", () => zipOf({ ...THEME, "assets\\..\\..\\a.js": "" }), "damaged"],
  ["one name twice", () => zipOf({ ...THEME, "assets\\logo.png": "" }), "assets/logo.png twice"],
  ["two themes", () => zipOf({ ...under("a/", THEME), ...under("b/", THEME) }), "several themes: a/, b/"],
  ["no theme", () => zipOf({ "orders.csv": "Name" }), "is not a Shopify theme"],
  ["its end cut off", () => zipOf(THEME).subarray(0, 200), "damaged"],
  ["a password", () => zip(THEME, { flags: 1 }), "password"],
  ["70 MB of zeros", () => zip({ ...THEME, "assets/a.js": Buffer.alloc(70e6) }), "unpacks to"],
])("a zip with %s is refused, and nothing is written", async (_, bytes, message) => {
  const path = saved(bytes());
  await expect(installTheme(path)).rejects.toThrow(message);
  expect(readdirSync(dirname(path))).toEqual(["export.zip"]);
});
