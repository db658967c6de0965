import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { backfillShop } from "../../report/shop.ts";
import { runCommand, temporaryFolder } from "../../support/command.ts";

const TITLES = { kettle: "Kettle", filter: "Filters", beans: "Beans", mug: "Mug", scale: "Scale", tea: "Tea" };
const PAIRS = [
  ["kettle", "filter"],
  ["beans", "scale"],
  ["mug", "tea"],
];
const orders = (count) => Array.from({ length: count }, (_, at) => PAIRS[at % 3]);

test("a backfill saves its trials, and evaluate compares three methods on the newest fifth", async () => {
  const cwd = temporaryFolder();
  await backfillShop(cwd, TITLES, orders(600));
  const { trials } = JSON.parse(readFileSync(join(cwd, "bought-together-data/tuning.json"), "utf8"));
  expect(trials[1]).toEqual({ setting: "damping", value: 0.1, score: 1, kept: false });

  const evaluation = (await runCommand(["evaluate", "--json"], { cwd })).json();
  expect(evaluation).toMatchObject({ trainingOrders: 480, testOrders: 120, carts: 240, enoughOrders: true });
  const [model, counts, sellers] = evaluation.methods;
  expect(model).toMatchObject({ method: "model", hitRate: 1, margin: 0, coverage: 1, coldHitRate: null });
  expect(counts).toMatchObject({ method: "pair_counts", hitRate: 1 });
  expect(sellers.hitRate).toBeLessThan(0.7);
  const { stdout } = await runCommand(["evaluate"], { cwd });
  expect(stdout).toMatch(/Bought Together +100\.0% +±0\.0%/);
  expect(stdout).toMatch(/small enough to be\s+chance/);
});

test.each([
  [1, /Bought Together .* too few\n[\s\S]*had 2 such carts/],
  [10, /Bought Together .*% +\d+\.\d%\n[\s\S]*had 20 such carts/],
])(
  "with %i later orders of new products, evaluate gives a cold figure only if it can mean something",
  async (count, shown) => {
    const cwd = temporaryFolder();
    const newOrders = Array.from({ length: count }, () => ["whisk", "bowl"]);
    await backfillShop(cwd, { ...TITLES, whisk: "Whisk", bowl: "Bowl" }, [...orders(90), ...newOrders]);
    expect((await runCommand(["evaluate"], { cwd })).stdout).toMatch(shown);
  },
);

test("evaluate says when there are too few orders to tell", async () => {
  const cwd = temporaryFolder();
  await backfillShop(cwd, TITLES, orders(30));
  expect((await runCommand(["evaluate"], { cwd })).stdout).toContain("too few orders to tell");
});
