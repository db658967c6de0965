import { cpSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { contentsOf, git } from "../schedule/repository.ts";
import { CLIENT } from "../support/fake-store/server.ts";
import { smallShop } from "../support/small-shop.ts";
import { CTRL_C, CTRL_D, DOWN, ENTER, startInTerminal } from "./terminal.ts";

const WRONG_SECRET = "shpss_mistyped";

test("a new merchant gets past a wrong secret, a missing switch and Ctrl+C, and no secret shows", async () => {
  const { store, cwd, folderContents } = await smallShop({ customerData: false });
  git(cwd, "init");
  writeFileSync(join(cwd, ".env"), "# mine\nLLM_MODEL=small\n");
  cpSync(new URL("../../fixtures/themes/dawn-like", import.meta.url), join(cwd, "my theme"), { recursive: true });

  const first = startInTerminal(["init"], cwd);
  await first.answer("Which store?", store.origin + ENTER);
  await first.see("https://dev.shopify.com/dashboard");
  await first.answer("What do you have?", ENTER);
  await first.answer("Paste the client id", CLIENT.SHOPIFY_CLIENT_ID + ENTER);
  await first.answer("Paste the secret", WRONG_SECRET + ENTER);
  await first.see("refused the client id or secret");
  expect(readFileSync(join(cwd, ".env"), "utf8")).toBe("# mine\nLLM_MODEL=small\n");
  await first.answer("What now?", ENTER);
  await first.answer("Which store?", ENTER);
  await first.answer("What do you have?", ENTER);
  await first.answer("Paste the client id", CLIENT.SHOPIFY_CLIENT_ID + ENTER);
  await first.answer("Paste the secret", CLIENT.SHOPIFY_CLIENT_SECRET + ENTER);
  await first.see('Switch on "Protected customer data" under Dev Dashboard > your app > Settings > Access requests');
  store.customerData = true;
  await first.answer("What now?", ENTER);
  await first.see("12 × Kettle + Paper Filters");
  await first.see("too few orders to tell");
  await first.answer("metafields to test-shop.myshopify.com?", CTRL_C);
  await first.see("[exit 130]");
  expect(store.dump()).toEqual({});
  expect(store.definitions.size).toBe(0);
  expect(statSync(join(cwd, ".env")).mode & 0o777).toBe(0o600);
  expect(readFileSync(join(cwd, ".env"), "utf8")).toMatch(/^# mine\nLLM_MODEL=small\nSHOPIFY_STORE=/);
  expect(git(cwd, "status", "--short")).toBe('?? .gitignore\n?? "my theme/"');

  const second = startInTerminal(["init"], cwd);
  await second.answer("metafields to test-shop.myshopify.com?", "y");
  await second.answer("The theme's zip or folder", `my\\ theme ${ENTER}`);
  await second.answer("Tag those lines?", ENTER);
  await second.answer("Where should it run?", DOWN + ENTER);
  await second.see("17 4 * * 0 cd ");
  await second.see("[exit 0]");
  expect(second.screen()).not.toContain("Which store?");
  expect(store.counts()).toEqual(store.recount());
  expect(readFileSync(join(cwd, "my theme/snippets/cart-drawer.liquid"), "utf8")).toContain("tag_lines: true");

  const published = [store.dump(), folderContents()];
  const third = startInTerminal(["init"], cwd);
  await third.answer("What should happen to that history?", ENTER);
  await third.answer("The theme's zip or folder", CTRL_D);
  await third.see("[exit 130]");
  expect([store.dump(), folderContents()]).toEqual(published);

  const { ".env": env, ...otherFiles } = contentsOf(cwd);
  expect(env).toContain(CLIENT.SHOPIFY_CLIENT_SECRET);
  expect([first.screen(), second.screen(), ...Object.values(otherFiles)].join()).not.toMatch(/shpss_|shpat_/);
});

test("with no terminal it asks nothing, writes nothing to the store, and exits with 1 at a blocked step", async () => {
  const { store, cwd, run } = await smallShop({ customerData: false });
  const blocked = await run(["init"]);
  expect(blocked.code).toBe(1);
  expect(blocked.stderr).toContain("Protected customer data");

  store.customerData = true;
  const { code, stdout, stderr } = await run(["init"]);
  expect(code, stderr).toBe(0);
  expect(stdout).toMatch(/12 × Kettle \+ Paper Filters[\s\S]*To publish, run `.* backfill`/);
  expect([store.dump(), store.definitions.size]).toEqual([{}, 0]);
  expect(stdout + stderr + Object.values(contentsOf(cwd))).not.toContain("shpat_");
});
