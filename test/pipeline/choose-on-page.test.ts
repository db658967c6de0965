import { expect, test } from "vitest";
import { HISTORY_READER } from "../../src/shopify/history-reader.ts";
import { offersIn } from "../support/drawer.ts";
import { DAY } from "../support/fake-store/index.ts";
import { BEANS, FILTER, KETTLE, MUG, SCALE, smallShop } from "../support/small-shop.ts";
import { drawerOf, exportFiles } from "./storefront.ts";

const chosenOnPage = ({ suggestions }) => suggestions.filter((card) => card.chooseOnPage).map(({ id }) => id);
const linesOf = (store, id) =>
  [...store.orders.values()].flatMap(({ lines }) => lines.filter(({ product }) => product === id));

test.each([["a bulk operation"], ["paging", "--paging"]])(
  "a product whose lines nearly always carry a visible property gets the link, by %s",
  async (_, ...flags) => {
    const { store, succeed, folderContents } = await smallShop();
    for (const line of linesOf(store, FILTER).slice(1)) line.properties = ["Photo of your pet"];
    for (const line of linesOf(store, BEANS).slice(0, 2)) line.properties = ["Gift note"];
    for (const line of linesOf(store, MUG)) line.properties = ["_tracking"];
    await succeed("backfill", ...flags);

    expect(chosenOnPage(await succeed("suggest", KETTLE, "--limit", "9"))).toEqual([FILTER]);
    expect(offersIn(drawerOf(store)([KETTLE])).slice(0, 2)).toEqual([`${FILTER} on its page`, BEANS]);
    expect(JSON.stringify([folderContents(), store.dump()])).not.toContain("Photo of your pet");
  },
);

test("the orders are asked for their properties' keys, and never the values", () => {
  expect(`${HISTORY_READER.orderFields} ${HISTORY_READER.lineFields}`.match(/customAttributes *\{.*?\}/g)).toEqual([
    "customAttributes { key }",
  ]);
});

test("a sync follows a product's page as it changes, and is not misled by our own Add button", async () => {
  const { store, succeed } = await smallShop();
  const afterOrders = async (count, properties) => {
    store.clockAhead += DAY;
    for (let at = 0; at < count; at++) store.addOrder([KETTLE, { product: FILTER, properties }]);
    store.clockAhead += DAY;
    await succeed("sync");
    return store.value(FILTER, "bought_together_model").chooseOnPage;
  };
  await succeed("backfill");
  expect(await afterOrders(35, ["Name"])).toBe(true);
  expect(await afterOrders(45, ["_bought_together"])).toBe(true);
  expect(await afterOrders(20, [])).toBe(undefined);
});

test("the setting does the same by hand, for the store and for exports", async () => {
  const setup = await smallShop();
  const { store, succeed, writeSettings } = setup;
  writeSettings({ chooseOnPage: { products: ["Paper Filters"], tags: ["FRAGILE"], types: ["tools"] } });
  await succeed("backfill", ...exportFiles(setup));
  const fromFiles = await succeed("suggest", "Kettle", "--limit", "9");
  expect(chosenOnPage(fromFiles).sort()).toEqual(["mug", "paper-filters", "scale"]);

  await succeed("backfill");
  const offers = offersIn(drawerOf(store)([KETTLE], { limit: 9 }));
  expect(offers.sort()).toEqual([`${FILTER} on its page`, BEANS, `${MUG} on its page`, `${SCALE} on its page`]);
});

test("a link that was learned from the store outlasts a backfill from exports", async () => {
  const setup = await smallShop();
  const { store, succeed } = setup;
  for (const line of linesOf(store, FILTER)) line.properties = ["Name"];
  await succeed("backfill", "--paging");
  await succeed("backfill", ...exportFiles(setup), "--publish");
  expect(offersIn(drawerOf(store)([KETTLE]))[0]).toBe(`${FILTER} on its page`);
});

test("a misspelt tag is named", async () => {
  const { run, writeSettings } = await smallShop();
  writeSettings({ chooseOnPage: { tags: ["fragile", "fragil"] } });
  const { stderr } = await run(["backfill", "--paging", "--dry-run"]);
  expect(stderr.match(/".*fits no product/g)).toEqual(['"fragil" under "chooseOnPage.tags" fits no product']);
});
