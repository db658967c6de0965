import { execFile } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { installPlace } from "../../src/similarity/embeddings/local-embedder.ts";
import { BIN, temporaryFolder } from "../support/command.ts";
import { usePetShop } from "./shop.ts";

const ROOT = join(BIN, "../..");
const petShop = usePetShop();

/** A copy of the package that has every dependency but the optional one. */
function installIn(folder) {
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  for (const part of ["bin", "src", "package.json"]) cpSync(join(ROOT, part), join(folder, part), { recursive: true });
  for (const name of readdirSync(join(ROOT, "node_modules")).filter((name) => name !== "@huggingface")) {
    symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name), "junction");
  }
}

test("without the local model's package, the command says how to add it to the project that it is in", async () => {
  const top = realpathSync(temporaryFolder());
  const ours = join(top, "node_modules/bought-together");
  writeFileSync(join(top, "package.json"), "{}");
  installIn(ours);
  const shop = petShop();
  shop.useSettings({ similarity: { provider: "local" } });
  const words = [join(ours, "bin/bought-together.js"), "search", "bed"];
  await expect(promisify(execFile)(process.execPath, words, { cwd: shop.cwd })).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining(
      `is not installed.\nRun \`npm install --ignore-scripts --prefix "${top}" @huggingface/transformers@4\``,
    ),
  });
});

test("a clone and a global install each get their own place for it", () => {
  const top = temporaryFolder();
  writeFileSync(join(top, "package.json"), "{}");
  expect(installPlace(join(top, "clone"))).toBe(`--no-save --save-prod --prefix "${join(top, "clone")}"`);
  expect(installPlace(join(top, "lib/node_modules/bought-together"))).toBe("--global");
});
