import { expect, test } from "vitest";
import { gid } from "../support/fake-store/index.ts";
import { FILTER, KETTLE, MUG, smallShop } from "../support/small-shop.ts";

const atLevel = ({ findings }, level) =>
  findings.filter((finding) => finding.level === level).map(({ check }) => check);

test("a sound set-up passes, and no sign of Flow is only a hint", async () => {
  const { store, succeed } = await smallShop({ scopes: ["read_all_orders", "write_orders", "write_products"] });
  expect(atLevel(await succeed("doctor"), "hint")).toEqual(["data folder", "definitions", "Flow"]);
  await succeed("backfill");
  expect(atLevel(await succeed("doctor"), "hint")).toEqual(["Flow"]);

  const order = store.addOrder([KETTLE, FILTER]);
  store.setMetafield({
    ownerId: gid("Order", order.id),
    key: "bought_together_counted",
    type: "boolean",
    value: "true",
  });
  store.setMetafield({ ownerId: gid("Product", FILTER), key: "bought_together", value: `{"${KETTLE}":13}` });
  expect(atLevel(await succeed("doctor"), "hint")).toEqual([]);
});

test("each problem is found and has its cure, and nothing is changed", async () => {
  const { store, run, succeed, writeSettings, folderContents } = await smallShop();
  await succeed("backfill");
  await run(["sync"], { SHOPIFY_ACCESS_TOKEN: "shpat_expired" });
  Object.assign(store, { scopes: ["read_orders", "read_products"], apiVersion: "2027-01", writes: [] });
  store.definitions.delete("PRODUCT.custom.bought_together");
  store.deleteMetafield({ ownerId: gid("Product", MUG), key: "bought_together" });
  writeSettings({ exclude: [] });
  const before = folderContents();
  const { code, json } = await run(["doctor", "--theme", ".", "--json"]);

  expect(code).toBe(1);
  expect(atLevel(json(), "problem")).toEqual([
    "last run",
    "scopes",
    "API version",
    "definitions",
    "drift",
    "settings",
    "theme",
  ]);
  expect(json().findings.filter(({ level, cure }) => level !== "ok" && !cure)).toEqual([]);
  expect([folderContents(), store.writes]).toEqual([before, []]);
});

test("wrong credentials are a finding like any other", async () => {
  const { run } = await smallShop();
  const { code, stdout } = await run(["doctor"], { SHOPIFY_ACCESS_TOKEN: "shpat_wrong" });
  expect(code).toBe(1);
  expect(stdout).toMatch(/PROBLEM +credentials .*refused the access token.\n +Check SHOPIFY_ACCESS_TOKEN/);
});
