import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readCredentials } from "../../src/shopify/credentials.ts";
import { DAY, gid, SHOP_GID } from "../support/fake-store/index.ts";
import { CLIENT } from "../support/fake-store/server.ts";
import { FILTER, KETTLE, RECENT_ONLY, smallShop } from "../support/small-shop.ts";

const WITH_CLIENT = { SHOPIFY_ACCESS_TOKEN: "", ...CLIENT };

test.each([
  ["no store", { env: { SHOPIFY_STORE: "" } }, /No store is set.\n.*SHOPIFY_STORE/],
  ["no token", { env: { SHOPIFY_ACCESS_TOKEN: "" } }, /credentials are not set.\n.*SHOPIFY_ACCESS_TOKEN/],
  ["a wrong token", { env: { SHOPIFY_ACCESS_TOKEN: "shpat_wrong" } }, /refused the access token.\nCheck/],
  [
    "a wrong secret",
    { env: { ...WITH_CLIENT, SHOPIFY_CLIENT_SECRET: "shpss_wrong" } },
    /refused the client id or secret/,
  ],
  [
    "an app of another organization",
    { env: WITH_CLIENT, store: { grantError: "shop_not_permitted" } },
    /same Shopify org/,
  ],
  ["a missing scope", { store: { scopes: ["read_orders", "read_products"] } }, /lacks the write_products scope/],
  ["a wrong store name", { status: 404 }, /There is no store at .*\nSet SHOPIFY_STORE/],
  ["a redirect", { status: 307 }, /redirects to new-name.myshopify.com, so the store may have been renamed/],
  ["a frozen store", { status: 402 }, /frozen over an unpaid bill/],
  ["a store that stays down", { status: 503, env: { SHOPIFY_TIMEOUT_SECONDS: "2" } }, /keeps failing with HTTP 503/],
  ["an address outside the allowlist", { status: 403 }, /HTTP 403.*\n.*IP allowlist/],
  ["no protected customer data", { store: { customerData: false } }, /protected customer data.*\n.*Access requests/],
  [
    "no orders and no cold start",
    { store: { orders: new Map() }, settings: { coldStart: false } },
    /There are no orders/,
  ],
  ["a missing file", { words: ["--orders", "nowhere.csv"] }, /nowhere\.csv/],
  ["a folder for a file", { words: ["--orders", "."] }, /folder/],
  ["a missing settings file", { words: ["--settings", "nowhere.json"] }, /no settings file at nowhere\.json/],
  [
    "a definition of another type",
    { store: { definitions: new Map([["PRODUCT.custom.bought_together", { type: "url" }]]) } },
    /defined as url, but must be json/,
  ],
])(
  "%s gets one message with its cure, and changes nothing",
  async (_, { env, store: changes, status, settings, words }, message) => {
    const { store, run, folderContents, writeSettings } = await smallShop();
    Object.assign(store, changes);
    if (status) store.fail("*", status, { times: 100 });
    if (settings) writeSettings(settings);
    const { code, stdout, stderr } = await run(["backfill", "--json", ...(words ?? [])], env);

    expect([code, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(message);
    expect(stderr).toMatch(/(^|\n)Error: .+\n.+\n$/);
    expect(stderr).not.toMatch(/\n\s+at |shpat_|shpss_/);
    expect([folderContents(), store.writes]).toEqual([undefined, []]);
  },
);

test.each([[["backfill", "--since", "2024-02-30"]], [["suggest", "--limit", "0"]], [["backfil"]]])(
  "%j is wrong usage",
  async (words) => {
    const { run } = await smallShop();
    expect(await run(words)).toMatchObject({ code: 2, stdout: "" });
  },
);

test("a folder is refused to another store, and to files that are not for its store", async () => {
  const { store, run, succeed, folderContents, cwd } = await smallShop();
  await succeed("backfill");
  const before = folderContents();
  writeFileSync(join(cwd, "orders.csv"), "order_id,product_id\n1,a\n1,b\n");
  store.domain = "other-shop.myshopify.com";

  expect((await run(["backfill"])).stderr).toContain("belongs to another store, test-shop.myshopify.com");
  expect((await run(["sync"])).stderr).toContain("belongs to another store");
  expect((await run(["backfill", "--orders", "orders.csv"])).stderr).toContain("holds the history of test-shop");
  expect(folderContents()).toEqual(before);
});

test("metafields from a newer version are left alone", async () => {
  const { store, run } = await smallShop();
  store.setMetafield({ ownerId: SHOP_GID, key: "bought_together_settings", value: '{"version":2}' });
  expect((await run(["backfill"])).stderr).toContain("written by a newer version");
  expect(store.writes).toEqual([]);
});

describe("without read_all_orders", () => {
  test("a first backfill goes ahead and names the scope", async () => {
    const { run } = await smallShop({ scopes: RECENT_ONLY });
    const { code, stderr } = await run(["backfill"]);
    expect(code).toBe(0);
    expect(stderr).toMatch(/only the last 60 days.*read_all_orders/);
  });

  test("fuller counts in the store are replaced only with --yes", async () => {
    const { store, run, succeed, folderContents } = await smallShop({ scopes: RECENT_ONLY });
    for (const [id, counts] of Object.entries(store.recount())) {
      const value = JSON.stringify(id === KETTLE ? { ...counts, [FILTER]: 13 } : counts);
      store.setMetafield({ ownerId: gid("Product", id), key: "bought_together", value });
    }
    const { code, stderr } = await run(["backfill"]);

    expect(code).toBe(1);
    expect(stderr).toMatch(/Error: Without the read_all_orders scope.*shrink the store's counts.*\n.*--yes/);
    expect([folderContents(), store.writes]).toEqual([undefined, []]);
    await succeed("backfill", "--yes");
    expect(store.counts()).toEqual(store.recount());
  });

  test("fuller history in the folder survives even a dry run", async () => {
    const { store, run, succeed, folderContents } = await smallShop();
    store.addOrder([KETTLE], { createdAt: store.now() - 100 * DAY });
    await succeed("backfill");
    const before = folderContents();
    store.scopes = RECENT_ONLY;

    expect((await run(["backfill", "--dry-run"])).stderr).toContain(
      "would replace the 25 counted orders in the data folder with 24",
    );
    expect(folderContents()).toEqual(before);
  });
});

describe("the store's name", () => {
  const originOf = (store) => readCredentials({ SHOPIFY_STORE: store, SHOPIFY_ACCESS_TOKEN: "token" }).origin;

  test.each([
    "my-shop",
    ' "My-Shop.myshopify.com" ',
    "http://my-shop.myshopify.com/admin/orders",
    "https://admin.shopify.com/store/my-shop/products?x=1",
  ])("may be typed as %s", (typed) => expect(originOf(typed)).toBe("https://my-shop.myshopify.com"));

  test.each([
    "shop.example",
    "my-shop.myshopify.com.shop.example",
    "https://my-shop.myshopify.com@shop.example",
    "https://shop.example/my-shop.myshopify.com",
    "http://127.0.0.1:80@shop.example",
    "shpat_pasted_here",
  ])("is not %s, which would get the secret", (typed) => {
    expect(() => originOf(typed)).toThrow("SHOPIFY_STORE is not a Shopify store's name.");
  });
});
