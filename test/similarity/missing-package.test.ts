import { cpSync, mkdirSync, readdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { installPlace } from "../../src/similarity/embeddings/local-embedder.ts";
import { BIN, temporaryFolder } from "../support/command.ts";
import { textInput } from "./shop.ts";

const ROOT = join(BIN, "../..");

/** A copy of the package that has every dependency but the optional one. */
function installIn(folder) {
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  for (const part of ["src", "package.json"]) cpSync(join(ROOT, part), join(folder, part), { recursive: true });
  for (const name of readdirSync(join(ROOT, "node_modules")).filter((name) => name !== "@huggingface")) {
    symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name), "junction");
  }
}

test("without the local model's package, a clone is told how to add it", async () => {
  const clone = realpathSync(temporaryFolder());
  installIn(clone);
  const { productVectors } = await import(join(clone, "src/similarity/providers.ts"));
  await expect(productVectors(textInput(["Bed"], { provider: "local" }))).rejects.toMatchObject({
    message: expect.stringMatching(/is not installed\.$/),
    nextStep: expect.stringContaining(
      `Run \`npm install --ignore-scripts --no-save --save-prod --prefix "${clone}" @huggingface/transformers@4\``,
    ),
  });
});

test("a global install and a project's dependency each get their own place for it", () => {
  const top = temporaryFolder();
  writeFileSync(join(top, "package.json"), "{}");
  expect(installPlace(join(top, "lib/node_modules/bought-together"))).toBe("--global");
  expect(installPlace(join(top, "node_modules/bought-together"))).toBe(`--prefix "${top}"`);
});
