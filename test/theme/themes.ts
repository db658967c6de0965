import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { temporaryFolder } from "../support/command.ts";

/** A copy of a stand-in theme, removed when the test ends. */
export const copyOfTheme = (name) => copyOfFixture(`themes/${name}`);

export function copyOfFixture(path) {
  const folder = temporaryFolder();
  cpSync(fileURLToPath(new URL(`../../fixtures/${path}`, import.meta.url)), folder, { recursive: true });
  return folder;
}

export const read = (folder, path) => readFileSync(join(folder, path), "latin1");

export const edit = (folder, path, change) => writeFileSync(join(folder, path), change(read(folder, path)), "latin1");

/** Every file's bytes, by path. */
export const contentsOf = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((path) => statSync(join(folder, path)).isFile())
      .map((path) => [path, read(folder, path)]),
  );

/** A theme folder with just these files. */
export function themeWith(files) {
  const folder = temporaryFolder();
  for (const [path, text] of Object.entries(files)) write(folder, path, text);
  return folder;
}

export function write(folder, path, text) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), typeof text === "string" ? text : JSON.stringify(text, null, 2), "latin1");
}

export const layoutWith = (body) =>
  `<html>\n<head>\n{{ content_for_header }}\n</head>\n<body>\n${body}\n<main>{{ content_for_layout }}</main>\n</body>\n</html>\n`;

/** A line as a real cart shows it: with a picture and a quantity. */
export const LINE = `<img src="{{ item.image | image_url: width: 80 }}"><input name="updates[]" value="{{ item.quantity }}">`;
export const loop = (entry = "div", list = "cart.items") =>
  `{% for item in ${list} %}<${entry}>${LINE}</${entry}>{% endfor %}`;
