import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { searchCommand } from "../../src/cli/commands/search.ts";
import { describeResults } from "../../src/cli/print/search-results.ts";
import { search } from "../../src/jobs/search.ts";
import { searchCatalog } from "../../src/similarity/search.ts";
import { startModelServer } from "../support/fake-model-server.ts";
import { outsideWith } from "../support/jobs.ts";
import { embedByTopic, quietProgress, textInput, usePetShop } from "./shop.ts";

const petShop = usePetShop();

function resultsFor(query, options = {}, { dataFolder } = petShop()) {
  const defaults = { like: [], unlike: [], filters: {}, limit: 10, progress: quietProgress(), outside: outsideWith() };
  return search({ dataFolder, query, ...defaults, ...options });
}

const idsFor = async (...given) => (await resultsFor(...given)).results.map(({ product }) => product.id);

test("the command prints the best products as JSON, or as a numbered list", async () => {
  const { runHere } = petShop();
  const asJson = await runHere(searchCommand, [
    "wool",
    "beds",
    "--tag",
    "dog",
    "--max-price",
    "55",
    "--limit",
    "1",
    "--json",
  ]);
  expect(asJson.json).toEqual({ results: [{ id: "wool-bed", title: "Wool Dog Bed", score: expect.any(Number) }] });
  expect(describeResults(await resultsFor("round"))).toBe(" 1. Wool Cat Bed (cat-bed, 30.00, sold out)");
});

test("a search with no words is wrong usage", async () => {
  expect(await petShop().run(["search", " "])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("give words to look for, or --like"),
  });
});

test.each([
  [["bed", "--min-price", "9", "--max-price", "5"], "--min-price is above --max-price"],
  [["bed", "--max-price", "$5"], "Give a plain amount"],
])("search %j is wrong usage", async (words, message) => {
  expect((await petShop().runHere(searchCommand, words)).error).toMatchObject({
    name: expect.stringMatching(/^(Commander|InvalidArgument)Error$/),
    message: expect.stringContaining(message),
  });
});

test("a match in the title comes before one in the description, and more words before fewer", async () => {
  expect((await idsFor("beds")).at(-1)).toBe("blanket");
  expect((await idsFor("a warm bed for my cat"))[0]).toBe("cat-bed");
});

test.each([
  ["a slip of the keys", "shampo", "shampoo"],
  ["two swapped letters", "blnaket", "blanket"],
  ["the start of a word", "oatm", "shampoo"],
  ["a SKU", "le-1", "leash"],
])("%s finds the product", async (_, query, id) => {
  expect(await idsFor(query)).toEqual([id]);
});

test("a whole title comes first, however its accents and spaces were typed", async () => {
  const input = textInput(["Café Mug Café Mug", "Café Mug", "Spoon"]);
  const request = { query: "café  mug".normalize("NFD"), like: [], unlike: [], accept: () => true, limit: 1 };
  const [best] = await searchCatalog(input, request);
  expect(input.catalog.products[best.partner].title).toBe("Café Mug");
  expect(best.weight).toBeGreaterThan(2);
});

test.each(["submarine", "the of", "?!"])("keywords find nothing for %j", async (query) => {
  expect(await idsFor(query)).toEqual([]);
});

test.each([
  [{}, ["blanket", "cat-bed", "foam-bed", "wool-bed"]],
  [{ type: [" BLANKETS", "Leashes"] }, ["blanket"]],
  [{ vendor: ["loom"], tag: ["Dog"] }, ["blanket", "wool-bed"]],
  [{ minPrice: 30, maxPrice: 40 }, ["cat-bed", "foam-bed"]],
  [{ available: true, type: ["Beds"] }, ["foam-bed", "wool-bed"]],
  [{ includeHidden: true, vendor: ["Nest"] }, ["draft-bed", "foam-bed"]],
])("the filters %j leave %j", async (filters, ids) => {
  expect((await idsFor("bed", { filters })).sort()).toEqual(ids);
});

test.each(["NFC", "NFD"])("filters find names that are stored as %s, however they are typed", async (stored) => {
  const shop = petShop();
  const path = join(shop.cwd, "products.csv");
  const accented = "Café Loom,Plaids légers,été".normalize(stored);
  writeFileSync(path, readFileSync(path, "utf8").replace("Loom,Blankets,dog", accented));
  await shop.backfill();
  const progress = quietProgress();
  for (const form of ["NFC", "NFD"]) {
    const [vendor, type, tag] = ["CAFÉ  loom", "plaids\u00a0légers", "Été"].map((name) => [name.normalize(form)]);
    expect(await idsFor("bed", { filters: { vendor, type, tag }, progress }, shop)).toEqual(["blanket"]);
  }
  expect(progress.warnings).toEqual([]);
});

test("a filter that no product fits is pointed out", async () => {
  const progress = quietProgress();
  expect(await idsFor("bed", { filters: { type: ["Bedding"] }, progress })).toEqual([]);
  expect(progress.warnings).toEqual(['No product has the type "Bedding".']);
});

test("--like and --unlike move the ranking, and the named products are left out", async () => {
  expect((await idsFor("dog bed", { like: ["Wool Cat Bed"] })).slice(0, 2)).toEqual(["wool-bed", "foam-bed"]);
  expect((await idsFor("dog bed", { unlike: ["cat-bed"] }))[0]).toBe("foam-bed");
  expect(await idsFor("bed", { unlike: ["cat-bed"] })).not.toContain("cat-bed");
  expect((await idsFor("", { like: ["leash"] }))[0]).toBe("collar");
  await expect(idsFor("bed", { like: ["hammock"] })).rejects.toThrow(
    'No product has the id, handle or title "hammock"',
  );
});

test("embeddings find what no keyword does, keywords settle the rest, and later searches embed only the query", async () => {
  const { outside, requests } = await startModelServer(embedByTopic);
  const shop = petShop();
  const settingsFile = shop.useSettings({ similarity: { provider: "openai", model: "small" } });
  const withEmbeddings = { settingsFile, outside: outside() };
  expect(await idsFor("stroll", { ...withEmbeddings, limit: 2 }, shop)).toEqual(
    expect.arrayContaining(["collar", "leash"]),
  );
  requests.length = 0;
  expect(await idsFor("brass stroll", { ...withEmbeddings, limit: 2 }, shop)).toEqual(["collar", "leash"]);
  expect(await idsFor("long stroll", { ...withEmbeddings, limit: 2 }, shop)).toEqual(["leash", "collar"]);
  expect(await idsFor("", { ...withEmbeddings, like: ["shampoo"], limit: 1 }, shop)).toEqual(["brush"]);
  expect(requests.map(({ body }) => body.input)).toEqual([["brass stroll"], ["long stroll"]]);
});
