import { expect, test } from "vitest";
import { createCatalog } from "../../../src/core/catalog/catalog.ts";
import { defaultSettings } from "../../../src/core/catalog/settings.ts";
import { fitModel } from "../../../src/core/model/fit.ts";
import { rowOf } from "../../../src/core/model/partner-rows.ts";
import { publishedValues } from "../../../src/core/publishing/product-values.ts";
import { explainSuggestions } from "../../../src/core/reasons.ts";
import { noRules } from "../../../src/core/shared/rules.ts";
import { modelInput } from "../../../src/pipeline/model-input.ts";
import { seededRandom } from "../../../src/support/random.ts";
import { temporaryFolder } from "../../support/command.ts";
import { jobOptions } from "../../support/jobs.ts";
import { inputFromOrders } from "../../support/model.ts";

/** Orders hold positions in `products`, which may bring their own ids. */
function inputOf(products, orders) {
  const withIds = products.map((product, at) => ({ id: `${1000 + at}`, ...product }));
  const catalog = createCatalog(withIds);
  const positioned = orders.map((order) => order.map((at) => catalog.positions.get(withIds[at].id)));
  const { baskets } = inputFromOrders(products.length, positioned, 100);
  const options = jobOptions({ env: {} }, temporaryFolder());
  return modelInput({ ...options, catalog, baskets, rules: noRules(), settings: defaultSettings() });
}

async function drawersOf(products, orders) {
  const input = await inputOf(products, orders);
  const published = publishedValues({ ...input, model: fitModel(input), rules: noRules() });
  return (at) => explainSuggestions([`${1000 + at}`], input.catalog, published, 3);
}

const times = (count, order) => Array(count).fill(order);
const titled = (...titles) => titles.map((title) => ({ title }));
const SELLERS = titled("Ramp", "Pads", "Grinder");
const SELLER_ORDERS = [...times(40, [0, 1]), ...times(40, [1, 2]), ...times(40, [0, 2])];

test.each([
  ["title", { title: "Family Canvas" }, { title: "Beach Canvas" }],
  ["description", { description: "<p>Printed on stretched canvas</p>" }],
  ["tags", { tags: ["wall art"] }],
  ["vendor", { vendor: "Printworks" }],
  ["category", { category: "Decor > Artwork" }],
])("a new product finds its partner by its %s, ahead of the best sellers", async (_, old, fresh = old) => {
  const products = [...SELLERS, { title: "Aster", ...old }, { title: "Hook" }, { title: "Briar", ...fresh }];
  const drawer = await drawersOf(products, [...SELLER_ORDERS, ...times(6, [3, 4])]);
  expect(drawer(5)[0]).toMatchObject({ title: "Hook", source: "similar_products" });
});

test("a new product prefers a partner that does not cost far more", async () => {
  const canvases = [{ title: "Family Canvas" }, { title: "Beach Canvas", price: 20 }];
  const orders = Array.from({ length: 30 }, (_, at) => [0, (at % 5) % 2 ? 3 : 2]);
  const leader = async (price) =>
    (await drawersOf([...canvases, { title: "Easel", price }, { title: "Hook", price: 15 }], orders))(1)
      .map(({ title }) => title)
      .find((title) => !title.endsWith("Canvas"));
  expect([await leader(20), await leader(150)]).toEqual(["Easel", "Hook"]);
});

test("a suggestion that rests on popularity says so", async () => {
  const drawer = await drawersOf([...SELLERS, { title: "Umbrella" }], SELLER_ORDERS);
  expect(drawer(3).map(({ source, reason }) => [source, reason])).toEqual(times(3, ["best_sellers", "a best seller"]));
});

test("a large new range borrows from its one relative that has sold", async () => {
  const range = Array.from({ length: 60 }, (_, at) => ({ title: `Seaside Family Canvas ${at}` }));
  const products = [...SELLERS, ...titled("Wrapped Canvas", "Hook"), ...range];
  const drawer = await drawersOf(products, [...SELLER_ORDERS, ...times(6, [3, 4])]);
  expect(drawer(30)[0].title).toBe("Hook");
});

/** Twenty ranges of six, each bought within itself. */
function rangeShop() {
  const random = seededRandom(2);
  const below = (limit) => Math.floor(limit * random() ** 1.5);
  const products = Array.from({ length: 120 }, (_, at) => ({
    title: `Range${Math.floor(at / 6)} piece${at}`,
  }));
  const orders = Array.from({ length: 1500 }, () => {
    const range = below(20) * 6;
    return [range + below(6), random() < 0.8 ? range + below(6) : below(120)];
  });
  return inputOf(products, orders);
}

test("the prior is tuned on products whose orders are hidden", async () => {
  const { settings, coldTrials } = fitModel(await rangeShop()).tuning;
  const kept = coldTrials.filter((trial) => trial.kept);
  expect(kept.at(-1).score).toBeGreaterThan(kept[0].score);
  expect(settings[kept.at(-1).setting]).toBe(kept.at(-1).value);
});

test("19-digit ids in no order give the same weights as ids given out in turn", async () => {
  const random = seededRandom(4);
  const orders = Array.from({ length: 300 }, () => [0, 1].map(() => Math.floor(12 * random() ** 2)));
  async function weightsBy(idOf) {
    const products = Array.from({ length: 14 }, (_, at) => ({ id: idOf(at), title: `Range${at % 3} piece${at}` }));
    const input = await inputOf(products, orders);
    const { weights } = fitModel(input);
    const positions = products.map(({ id }) => input.catalog.positions.get(id));
    return positions.flatMap((product) =>
      positions.map((other) => rowOf(weights, product).find(({ partner }) => partner === other)?.weight ?? 0),
    );
  }
  const inTurn = await weightsBy((at) => `${1000 + at}`);
  const inNoOrder = await weightsBy((at) => `90071992547409930${10 + ((at * 5) % 14)}`);
  expect(inTurn.filter((weight) => weight > 0)).toHaveLength(14 * 13);
  expect(inNoOrder).toEqual(inTurn.map((weight) => expect.closeTo(weight, 5)));
});

test("a tuning of the first release is replaced, though the orders have not changed", async () => {
  const input = await inputOf(SELLERS, SELLER_ORDERS);
  const { tuning } = fitModel(input);
  const kept = Object.entries(tuning.settings).filter(([setting]) => !setting.startsWith("cold"));
  const earlier = { ...tuning, settings: { ...Object.fromEntries(kept), addedTogether: 0.4 } };
  expect(fitModel({ ...input, earlier }).tuning).toEqual(tuning);
});
