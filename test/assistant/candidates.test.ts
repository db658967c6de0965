import { expect, test } from "vitest";
import { candidatePicker } from "../../src/assistant/candidates.ts";
import { groupByType, typePrompt } from "../../src/assistant/type-map.ts";
import { productVectors } from "../../src/similarity/providers.ts";
import { textInput } from "../similarity/shop.ts";

async function candidatesFor(id, products, typeMap = []) {
  const input = textInput(products);
  const { products: sorted, positions } = input.catalog;
  const pick = candidatePicker(groupByType(sorted, [...sorted.keys()]), typeMap, await productVectors(input));
  return pick(positions.get(id)).map((at) => sorted[at].id);
}

test("a shop with no types needs no type prompt, and its candidates are the closest products but twins", async () => {
  const titles = ["Large Blue Steel Tea Kettle", "Large Blue Steel Tea Kettle 2", "Tea Strainer", "Doormat"];
  const { products } = textInput(titles).catalog;
  expect(typePrompt(products, groupByType(products, [0, 1, 2, 3]), [])).toBeUndefined();
  expect(await candidatesFor(titles[0], titles)).toEqual(["Tea Strainer", "Doormat"]);
});

test("a large type gives its closest product first, and does not crowd out a small one or products with no type", async () => {
  const cases = Array.from({ length: 900 }, (_, at) => ({ id: `case-${at}`, title: `Case m${at}`, type: "Cases" }));
  const others = [
    { id: "phone", title: "Phone m899", type: "Phones" },
    { id: "cable", title: "Cable", type: "Cables" },
    { id: "sticker", title: "Sticker" },
    { id: "tent", title: "Tent", type: "Tents" },
  ];
  const found = await candidatesFor("phone", [...cases, ...others], [["phones", ["cases", "cables"]]]);
  expect(found.slice(0, 3)).toEqual(["case-899", "cable", "sticker"]);
  expect(found).toHaveLength(15);
  expect(found).not.toContain("tent");
});
