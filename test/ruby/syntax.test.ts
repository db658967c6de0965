import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { LIQUID_FOLDER } from "../../src/theme/paths.ts";

const SCRIPT = fileURLToPath(new URL("parse.rb", import.meta.url));

test("Ruby Liquid parses every file in strict mode, and refuses what only its lax mode forgives", () => {
  const paths = readdirSync(LIQUID_FOLDER, { recursive: true }).filter((path) => path.endsWith(".liquid"));
  expect(paths).toContain(join("sections", "bought-together.liquid"));
  const files = Object.fromEntries(paths.map((path) => [path, readFileSync(join(LIQUID_FOLDER, path), "utf8")]));
  const input = JSON.stringify({ ...files, planted: "{% if limit > 1 && cart %}{% endif %}" });
  expect(JSON.parse(execFileSync("ruby", [SCRIPT], { input }))).toEqual({
    planted: expect.stringContaining("Liquid syntax error"),
  });
});
