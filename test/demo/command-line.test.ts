import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { programWords, shellPath } from "../../src/cli/print/command-line.ts";
import { BIN, temporaryFolder } from "../support/command.ts";

function linkedIn(folder) {
  mkdirSync(folder, { recursive: true });
  symlinkSync(BIN, join(folder, "bought-together"));
  return folder;
}

test("an installed command is called by its name", () => {
  const folder = linkedIn(temporaryFolder());
  expect(programWords(join(folder, "bought-together"), folder)).toBe("bought-together");
});

test("a checkout is called through node, even if another copy is installed", () => {
  const folder = temporaryFolder();
  expect(programWords(BIN, folder)).toBe("node bin/bought-together.js");
  writeFileSync(join(folder, "bought-together"), "");
  expect(programWords(BIN, folder)).toBe("node bin/bought-together.js");
});

test("a name that only npx put on the path is not relied on", () => {
  const folder = linkedIn(join(temporaryFolder(), "node_modules", ".bin"));
  expect(programWords(join(folder, "bought-together"), folder)).toMatch(/^node .*bought-together$/);
});

test.each(["plain/path", "my shop", "it's $HOME", "~café*"])("the shell reads %s back as one word", (word) => {
  expect(execFileSync("sh", ["-c", `printf '[%s]' ${shellPath(word)}`], { encoding: "utf8" })).toBe(`[${word}]`);
});
