import { expect, test } from "vitest";
import { gid } from "../support/fake-store/index.ts";
import { BEANS, FILTER, KETTLE, MUG, SCALE, smallShop } from "../support/small-shop.ts";

const namespace = "shopify--discovery--product_recommendation";
const key = "complementary_products";

async function optedIn(searchAndDiscovery = { complementary: true }) {
  const setting = await smallShop();
  const { store } = setting;
  setting.writeSettings({ searchAndDiscovery });
  return {
    ...setting,
    listOf: (id) => store.value(id, key, namespace),
    pickByHand(id, picks) {
      const value = JSON.stringify(picks.map((pick) => gid("Product", pick)));
      store.setMetafield({ ownerId: gid("Product", id), namespace, key, type: "list.product_reference", value });
    },
    firstSuggestion: async (id) => (await setting.succeed("suggest", id)).suggestions[0],
  };
}

test("our lists are published beside the merchant's, and only theirs count as picks", async () => {
  const { store, succeed, listOf, pickByHand, firstSuggestion } = await optedIn();
  pickByHand(MUG, [SCALE]);
  await succeed("backfill");
  await succeed("sync");

  expect(listOf(KETTLE)).toEqual(store.value(KETTLE, "bought_together_products"));
  expect(listOf(MUG)).toEqual([SCALE]);
  expect(await firstSuggestion(KETTLE)).toMatchObject({ id: FILTER, source: "orders" });
  expect(await firstSuggestion(MUG)).toMatchObject({ id: SCALE, source: "merchant_pick" });
});

test("a list of ours follows the orders until the merchant edits or removes it", async () => {
  const { store, succeed, listOf, pickByHand, firstSuggestion } = await optedIn();
  await succeed("backfill");
  pickByHand(KETTLE, [BEANS]);
  store.deleteMetafield({ ownerId: gid("Product", FILTER), namespace, key });
  for (let order = 0; order < 40; order++) store.addOrder([KETTLE, FILTER, MUG, SCALE].slice(order % 2 ? 0 : 2));
  await succeed("sync");
  await succeed("sync");

  expect([listOf(KETTLE), listOf(FILTER), listOf(MUG)[0]]).toEqual([[BEANS], undefined, SCALE]);
  expect(await firstSuggestion(KETTLE)).toMatchObject({ id: BEANS, source: "merchant_pick" });
});

test("an edit made during a run is kept, and a refused list is tried again", async () => {
  const { store, succeed, listOf, pickByHand } = await optedIn();
  store.fail("SetMetafields", () => pickByHand(KETTLE, [MUG]));
  store.fail("SetMetafields", "lost reply");
  store.refuse = (entry) => entry.key === key && entry.ownerId.endsWith(BEANS) && "Not now.";

  expect((await succeed("backfill")).metafields.refused).toBe(2);
  expect(store.counts()).toEqual(store.recount());
  store.refuse = () => undefined;
  await succeed("sync");
  expect([listOf(KETTLE), listOf(BEANS)[0]]).toEqual([[MUG], KETTLE]);
});

test("a write whose reply was lost is still known to be ours", async () => {
  const { store, succeed, listOf } = await optedIn();
  store.fail("SetMetafields", "lost reply", { after: 1 });

  expect((await succeed("backfill")).metafields.refused).toBe(0);
  expect(store.value(KETTLE, "bought_together_model").complementary).toEqual(listOf(KETTLE));
});

test.each([
  ["opting out", ["sync"]],
  ["restore", ["restore", "--yes"]],
])("%s removes our complementary and related lists, and keeps the merchant's", async (_, words) => {
  const { store, succeed, writeSettings, pickByHand } = await optedIn({ complementary: true, related: true });
  store.addProduct({ id: 106, title: "Kettle Pro", type: "Gear", vendor: "Acme", price: 14 });
  await succeed("backfill");
  expect(store.value(KETTLE, "related_products", namespace)).toEqual(["106"]);
  expect((await succeed("suggest", KETTLE, "--kind", "upsell")).suggestions).toMatchObject([
    { id: "106", source: "upsell" },
  ]);
  pickByHand(MUG, [SCALE]);
  writeSettings({});
  await succeed(...words);

  expect(Object.keys(store.dump()).filter((name) => name.includes(namespace))).toEqual([
    `${gid("Product", MUG)} ${namespace}.${key}`,
  ]);
});
