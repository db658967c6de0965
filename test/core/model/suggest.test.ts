import { expect, test } from "vitest";
import { FILTER, KETTLE, smallShop } from "../../support/small-shop.ts";

test("suggest --json has the first release's keys, and the score of the published values", async () => {
  const { store, succeed } = await smallShop();
  await succeed("backfill");
  const { base, adjust } = store.value(KETTLE, "bought_together_model");
  const score = Math.floor(((1000 * 12 + adjust[FILTER]) * 1000) / (base + 12 + 6));
  expect(await succeed("suggest", KETTLE, "--limit", "1")).toEqual({
    suggestions: [
      { id: FILTER, title: "Paper Filters", score, source: "orders", reason: "bought with Kettle in 12 orders" },
    ],
  });
});

test("suggest says when its answer could mislead, and refuses a settings file that is missing", async () => {
  const { run, succeed, writeSettings } = await smallShop();
  await succeed("backfill", "--dry-run");
  for (const kind of ["together", "upsell"]) {
    const { code, stderr } = await run(["suggest", KETTLE, "--kind", kind, "--settings", "typo.json"]);
    expect([code, stderr]).toEqual([1, expect.stringContaining("There is no settings file at typo.json")]);
  }
  writeSettings({});
  const named = await run(["suggest", KETTLE, "--settings", "bought-together.settings.json"]);
  expect([named.code, named.stderr]).toEqual([0, expect.stringContaining("only affects --kind upsell")]);
  expect((await run(["suggest", KETTLE])).stderr).toBe("");

  const empty = await run(["suggest", "--json"]);
  expect(empty.stderr).toContain("The drawer shows nothing for an empty cart");
  expect(empty.json().suggestions[0]).toMatchObject({ id: KETTLE, source: "best_sellers" });
});

test("a title may be typed with other quotes and dashes, and an exact title wins", async () => {
  const { store, run, succeed } = await smallShop();
  for (const [id, title] of ["Cook’s Tin – Red", "Jar - Blue", "Jar – Blue"].entries()) {
    store.addProduct({ id: 200 + id, title, handle: `h${id}` });
  }
  await succeed("backfill", "--dry-run");
  expect((await run(["suggest", "cook's tin - red"])).stdout).toContain("With Cook’s Tin – Red in");
  expect((await run(["suggest", "Jar – Blue"])).stdout).toContain("With Jar – Blue in");
});
