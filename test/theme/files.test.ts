import { cpSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test, vi } from "vitest";
import { installTheme } from "../../src/jobs/theme/install.ts";
import { buildThemeScripts } from "../../src/theme/build-script.ts";
import { LIQUID_FOLDER } from "../../src/theme/paths.ts";
import { temporaryFolder } from "../support/command.ts";
import { copyOfTheme, edit } from "./themes.ts";

const files = readdirSync(LIQUID_FOLDER).flatMap((folder) =>
  readdirSync(join(LIQUID_FOLDER, folder)).map((name) => `${folder}/${name}`),
);
const textOf = (path) => readFileSync(join(LIQUID_FOLDER, path), "utf8");

test("every file has our name, and says that an upgrade replaces it", () => {
  expect(files.filter((path) => !basename(path).startsWith("bought-together"))).toEqual([]);
  expect(files.filter((path) => !textOf(path).slice(0, 200).includes("Part of bought-together."))).toEqual([]);
});

test("the committed scripts are what `npm run compile` builds", async () => {
  const committed = files.filter((path) => path.endsWith(".js")).map((path) => [path, textOf(path)]);
  expect(new Map(committed)).toEqual(await buildThemeScripts());
});

test("the drawer's script is under 5 KB gzipped", () => {
  expect(gzipSync(textOf("assets/bought-together.js")).length).toBeLessThan(5000);
});

test("Theme Check finds nothing in our files and tags, though it finds a planted fault", async () => {
  // With empty folders here it uses its bundled documentation, and stays offline.
  vi.stubEnv("SHOPIFY_TLD_ROOT", temporaryFolder());
  vi.stubEnv("XDG_CACHE_HOME", temporaryFolder());
  const { check } = await import("@shopify/theme-check-node");
  const theme = copyOfTheme("dawn-like");
  const offences = async () =>
    (await check(theme)).map(({ uri, check: name, message }) => `${basename(uri)}: ${name}: ${message}`);

  const before = await offences();
  await installTheme(theme, { cartPage: true });
  // The installer leaves out the theme blocks, which this theme does not take.
  cpSync(LIQUID_FOLDER, theme, { recursive: true });
  edit(theme, "snippets/bought-together.liquid", (text) => `${text}{{ cart | no_such_filter }}`);
  const added = (await offences()).filter((offence) => !before.includes(offence));
  expect(added).toEqual([expect.stringContaining("bought-together.liquid: UnknownFilter")]);
});
