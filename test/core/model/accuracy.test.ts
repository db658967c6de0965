import { expect, test } from "vitest";
import { evaluate } from "../../../src/core/evaluation/evaluation.ts";
import { noRules } from "../../../src/core/shared/rules.ts";
import { writeSampleShop } from "../../../src/demo/sample-shop.ts";
import { temporaryFolder } from "../../support/command.ts";
import { inputFromFiles, inputFromOrders } from "../../support/model.ts";
import { replayFlow } from "../../support/replay.ts";

async function sampleShop() {
  const folder = temporaryFolder();
  return inputFromFiles(await writeSampleShop(folder), folder);
}

test("on the sample shop the model holds its accuracy, and beats pair counts and best sellers", async () => {
  const [model, counts, sellers] = evaluate(await sampleShop(), noRules()).methods;
  expect(model.hitRate).toBeGreaterThan(0.54);
  expect(model.hitRate).toBeGreaterThan(counts.hitRate);
  expect(counts.hitRate).toBeGreaterThan(sellers.hitRate);
});

test("Flow's increments do a fitted model no harm beyond noise", async () => {
  const { change } = replayFlow(await sampleShop());
  expect(change.margin).toBeGreaterThan(0);
  expect(change.mean).toBeGreaterThan(-change.margin);
});

test("nothing from the test orders reaches the fit", () => {
  const early = Array.from({ length: 800 }, (_, at) => [at % 10, 10 + (at % 10)]);
  const late = Array.from({ length: 200 }, (_, at) => [20 + (at % 5), 30 + (at % 5)]);
  const { testOrders, coldCarts, methods } = evaluate(inputFromOrders(40, [...early, ...late], 100), noRules());
  expect({ testOrders, coldCarts }).toEqual({ testOrders: 200, coldCarts: 400 });
  expect(methods.map(({ hitRate }) => hitRate)).toEqual([0, 0, 0]);
});

test("each order weighs one, whatever its size", () => {
  const early = Array.from({ length: 8 }, () => [0, 1]);
  const { methods, carts, enoughOrders, verdict } = evaluate(
    inputFromOrders(10, [...early, [0, 1], [4, 5, 6, 7, 8, 9]]),
    noRules(),
  );
  expect(carts).toBe(8);
  expect(methods.map(({ hitRate }) => hitRate)).toEqual([0.5, 0.5, 0.5]);
  expect(methods[0].margin).toBeCloseTo(0.98);
  expect(methods[0].coverage).toBe(0.2);
  expect(enoughOrders).toBe(false);
  expect(verdict).toMatch(/too few orders to tell/);
});
