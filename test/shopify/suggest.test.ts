import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BEANS, FILTER, KETTLE, smallShop } from "../support/small-shop.ts";

test("suggest takes an id, a handle or a title, and gives each suggestion's reason", async () => {
  const { run, succeed } = await smallShop();
  await succeed("backfill", "--dry-run");
  const answers = await Promise.all([FILTER, "paper-filters", "paper FILTERS"].map((name) => succeed("suggest", name)));

  expect(answers[0].suggestions[0]).toMatchObject({ id: KETTLE, title: "Kettle", source: "orders" });
  expect(answers.slice(1)).toEqual([answers[0], answers[0]]);
  expect((await run(["suggest", "Kettle", "--limit", "1"])).stdout).toBe(
    "With Kettle in the cart:\n  1. Paper Filters  bought with Kettle in 12 orders\n",
  );
  expect(await run(["suggest", "teapot"])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('or title "teapot"'),
  });
});

test("a shared title means the product on sale, and is an error if several are", async () => {
  const { store, run, succeed } = await smallShop();
  store.addProduct({ id: "1", title: "Kettle", handle: "old-kettle", status: "ARCHIVED" });
  store.addProduct({ id: "2", title: "Paper Filters", handle: "more-filters" });
  store.products.get(KETTLE).handle = "steel-kettle";
  await succeed("backfill", "--dry-run");

  expect(await succeed("suggest", "Kettle")).toEqual(await succeed("suggest", KETTLE));
  expect((await run(["suggest", "Paper Filters"])).stderr).toContain("fits 2 products");
});

test("--carts answers a cart a line, leaves out what is sold out, and passes over unknown ids", async () => {
  const { store, run, succeed, cwd } = await smallShop();
  store.products.get(FILTER).available = false;
  await succeed("backfill", "--dry-run");
  writeFileSync(join(cwd, "carts.jsonl"), `\uFEFF["${KETTLE}"]\r\n[${KETTLE}, "unknown"]\r\n[]\r\n\r\n`);
  const { stdout } = await run(["suggest", "--carts", "carts.jsonl", "--json"]);
  const [known, withUnknown, empty, ...more] = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).suggestions);

  expect(known[0].id).toBe(BEANS);
  expect(stdout).not.toContain("Paper Filters");
  expect([withUnknown, more]).toEqual([known, []]);
  expect(empty[0]).toMatchObject({ id: KETTLE, source: "best_sellers" });

  writeFileSync(join(cwd, "carts.jsonl"), `["${KETTLE}"]\n{"id": 1}\n`);
  expect((await run(["suggest", "--carts", "carts.jsonl"])).stderr).toContain("Line 2 of carts.jsonl is not a cart.");

  writeFileSync(join(cwd, "carts.jsonl"), "\n");
  const nothing = await run(["suggest", "--carts", "carts.jsonl"]);
  expect(nothing).toMatchObject({ code: 0, stdout: "", stderr: expect.stringContaining("holds no carts") });
});

test("a title cannot steer the terminal", async () => {
  const { store, run } = await smallShop();
  store.products.get(FILTER).title = "Filters\u001b[2J";
  const { stdout } = await run(["backfill", "--dry-run"]);
  expect(stdout).toContain("Filters [2J");
});
