import { readFileSync } from "node:fs";
import { parse, validate } from "graphql";
import { expect, test } from "vitest";
import { createCatalog } from "../../src/core/catalog/catalog.ts";
import { suggestForCart } from "../../src/core/drawer.ts";
import { productGid } from "../../src/core/shared/ids.ts";
import { countsJson, modelJson } from "../../src/core/shared/metafield-json.ts";
import { noRules } from "../../src/core/shared/rules.ts";
import { storefrontSchema } from "../support/fake-store/schema.ts";

const page = readFileSync(new URL("../../docs/headless.md", import.meta.url), "utf8");
const codeIn = (language) => page.split(`\`\`\`${language}\n`)[1].split("```")[0];

test("the recipe's query is valid for the Storefront API, and a misspelt one is not", () => {
  const faultsOf = (query) => validate(storefrontSchema(), parse(query));
  expect(faultsOf(codeIn("graphql"))).toEqual([]);
  expect(faultsOf(codeIn("graphql").replace("availableForSale", "available"))).toHaveLength(1);
});

test("the recipe's function ranks as suggest does", () => {
  const long = "9007199254740993001";
  const mapOf = (numbers) => new Map(Object.entries(numbers));
  const model = { base: 400, adjust: mapOf({ 3: -9000, 7: 30_000 }), blocked: ["6"] };
  const values = mapOf({
    1: { counts: mapOf({ 2: 9, 3: 9, 4: 40, 5: 50, [long]: 20 }), model, list: ["5", "4", "7", long, "2", "3"] },
    2: { counts: mapOf({ 1: 9, 6: 30, [long]: 8 }), list: ["6", "1", long] },
  });
  const catalog = createCatalog([..."12345678", long].map((id) => ({ id, title: id, soldOut: id === "5" })));
  const nodes = [...values].map(([id, { counts, model, list }]) => ({
    id: productGid(id),
    counts: { value: countsJson(counts) },
    model: model ? { value: modelJson(model) } : null,
    partners: {
      references: { nodes: list.map((other) => ({ id: productGid(other), availableForSale: other !== "5" })) },
    },
  }));
  const withoutMetafields = { id: productGid("8"), counts: null, model: null, partners: null };

  const suggest = new Function(`return ${codeIn("js")}`)();
  const expected = suggestForCart(
    ["1", "2", "8"],
    catalog,
    { products: values, bestSellers: [], settings: noRules() },
    9,
  );
  expect(expected.map(({ product }) => product.id)).toEqual([long, "4", "7"]);
  expect(suggest([...nodes, withoutMetafields, null], 9).map(({ id }) => id)).toEqual(
    expected.map(({ product }) => productGid(product.id)),
  );
});
