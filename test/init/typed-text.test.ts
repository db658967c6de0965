import { lstatSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { typedPaths } from "../../src/cli/typed-paths.ts";
import { readEnvFile, updateEnvFile } from "../../src/storage/env-file.ts";
import { temporaryFolder } from "../support/command.ts";

test.each([
  ["a variable is filled in where it stands", "# top\nKEY=\nB=2", "# top\nKEY=new\nB=2\n"],
  ["a missing one is added", "B=2", "B=2\nKEY=new\n"],
  ["old values stay as comments", "export KEY=a\nB=2\nKEY = 'b'\n", "# export KEY=a\nB=2\n# KEY = 'b'\nKEY=new\n"],
  ["the same value changes nothing", 'KEY="new" # mine\n', 'KEY="new" # mine\n'],
  ["a value of several lines is kept", 'PEM="a\nb"\nMY_KEY=1\n', 'PEM="a\nb"\nMY_KEY=1\nKEY=new\n'],
  ["PowerShell's encoding is read", Buffer.from("\uFEFFB=é\r\n", "utf16le"), "B=é\nKEY=new\n"],
])("in .env, %s", async (_, before, after) => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, ".env"), before);
  await updateEnvFile(folder, { KEY: "new" });
  expect(readFileSync(join(folder, ".env"), "utf8")).toBe(after);
});

test("a value reads back as it was given, through a .env that is a link", async () => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, "shared.env"), "");
  symlinkSync("shared.env", join(folder, ".env"));
  await fc.assert(
    fc.asyncProperty(fc.stringMatching(/^[a-z#$="'/?&]{1,12}$/), async (KEY) => {
      await updateEnvFile(folder, { KEY });
      expect(await readEnvFile(folder)).toEqual({ KEY });
    }),
    { numRuns: 30 },
  );
  expect(lstatSync(join(folder, ".env")).isSymbolicLink()).toBe(true);
});

test.each([
  ["", []],
  ["a.csv b.zip ", ["a.csv", "b.zip"]],
  ["/x/orders\\ \\(1\\).csv ", ["/x/orders (1).csv"]],
  [`'/x/it'\\''s 1.csv' "/x/b c.csv"`, ["/x/it's 1.csv", "/x/b c.csv"]],
  ["~/a.csv", [`${homedir()}/a.csv`]],
])("the answer %j names %j", (answer, paths) => {
  expect(typedPaths(answer)).toEqual(paths);
});

test("a path with spaces needs no quotes", () => {
  const path = join(temporaryFolder(), "orders export (1).csv");
  writeFileSync(path, "");
  expect(typedPaths(` ${path}`)).toEqual([path]);
});
