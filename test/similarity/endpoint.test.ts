import { readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { productVectors } from "../../src/similarity/providers.ts";
import { UserError } from "../../src/support/errors.ts";
import { seededRandom } from "../../src/support/random.ts";
import { API_KEY, startModelServer } from "../support/fake-model-server.ts";
import { embedByTopic, neighbourIds, textInput, textNeighbours, usePetShop } from "./shop.ts";

const OPENAI = { provider: "openai", model: "small" };
const TITLES = ["Dog Bed", "Nap Mat", "Leash", "Walking Harness"];
const many = (count) => Array.from({ length: count }, (_, at) => `Bed ${at}`);
const petShop = usePetShop();

/** `inputFor` is `textInput`, with this server as the endpoint. */
async function serve(respond, env = {}) {
  const server = await startModelServer(respond);
  return {
    ...server,
    inputFor: (products, settings = OPENAI, cacheFolder) => ({
      ...textInput(products, settings, cacheFolder),
      outside: server.outside(env),
    }),
    takeTexts: () => server.requests.splice(0).flatMap(({ body }) => body.input),
  };
}

test("an endpoint's vectors give the neighbours", async () => {
  const { inputFor, requests } = await serve(embedByTopic);
  const found = await neighbourIds(inputFor(TITLES));
  expect([found["Dog Bed"][0], found.Leash[0]]).toEqual(["Nap Mat", "Walking Harness"]);
  expect(requests).toMatchObject([{ headers: { authorization: `Bearer ${API_KEY}` }, body: { model: "small" } }]);
});

test("only a changed text, or another model, is embedded again", async () => {
  const { inputFor, takeTexts } = await serve(embedByTopic);
  const input = inputFor(TITLES);
  const first = await textNeighbours(input);
  takeTexts();
  expect(await textNeighbours(input)).toEqual(first);
  const changed = [
    { id: "new-id", title: "Dog Bed", price: 5 },
    { id: "Leash", title: "Leash", description: "<p>Long</p>" },
  ];
  await textNeighbours(inputFor(changed, OPENAI, input.cacheFolder));
  await textNeighbours(input);
  expect(takeTexts()).toEqual(["Leash. Long"]);
  await textNeighbours({ ...input, settings: { ...input.settings, model: "large" } });
  expect(takeTexts()).toHaveLength(4);
});

test("a rate limit, a server error and malformed replies are tried again", async () => {
  const trouble = [{ status: 429 }, { status: 503 }, { raw: "<html>" }, { vectors: [[1], [1], [1], [null]] }];
  const { inputFor, requests } = await serve((request, number) => trouble[number - 1] ?? embedByTopic(request));
  expect((await neighbourIds(inputFor(TITLES)))["Dog Bed"][0]).toBe("Nap Mat");
  expect(requests).toHaveLength(5);
});

test("a retry waits as long as the server asks", async () => {
  const times = [];
  const { inputFor } = await serve((request) =>
    times.push(Date.now()) === 1 ? { status: 429, headers: { "retry-after": "0.7" } } : embedByTopic(request),
  );
  await textNeighbours(inputFor(TITLES));
  expect(times[1] - times[0]).toBeGreaterThan(650);
});

test("batches shrink for a server that takes few texts at once", async () => {
  const { inputFor, requests } = await serve((request) =>
    request.body.input.length > 32 ? { status: 413 } : embedByTopic(request),
  );
  await textNeighbours(inputFor(many(130)));
  expect(requests.map(({ body }) => body.input.length)).toEqual([64, 32, 32, 32, 32, 2]);
});

test("a run that fails keeps what it embedded, and tells the key to nobody", async () => {
  let failing = true;
  const { inputFor, takeTexts } = await serve((request, number) =>
    failing && number > 1 ? { status: 500, message: `Lost ${API_KEY}.` } : embedByTopic(request),
  );
  const input = inputFor(many(100));
  await expect(textNeighbours(input)).rejects.toThrow(/\/v1 answered HTTP 500 \(Lost …\)\.$/);
  const [file] = readdirSync(input.cacheFolder);
  expect(readFileSync(join(input.cacheFolder, file)).includes(API_KEY)).toBe(false);
  failing = false;
  takeTexts();
  await textNeighbours(input);
  expect(takeTexts()).toHaveLength(36);
});

test("a damaged cache is rebuilt, and one that cannot be written only earns a warning", async () => {
  const { inputFor } = await serve(embedByTopic);
  const input = inputFor(TITLES);
  const first = await textNeighbours(input);
  truncateSync(join(input.cacheFolder, readdirSync(input.cacheFolder)[0]), 60);
  expect(await textNeighbours(input)).toEqual(first);

  const blocked = inputFor(TITLES);
  writeFileSync(blocked.cacheFolder, "a file where the folder should be");
  expect(await textNeighbours(blocked)).toEqual(first);
  expect(blocked.progress.warnings).toEqual([expect.stringContaining("Could not save")]);
});

test("the cache keeps three models, and forgets the oldest of the texts that are no longer used", async () => {
  const { inputFor, takeTexts } = await serve(embedByTopic);
  const { cacheFolder } = inputFor([]);
  const embed = (titles, model) => productVectors(inputFor(titles, { ...OPENAI, model }, cacheFolder));
  for (const model of ["a", "b", "c", "d"]) await embed(["Oldest"], model);
  expect(readdirSync(cacheFolder)).toHaveLength(3);
  await embed(many(10_000), "d");
  await embed(["Newest"], "d");
  takeTexts();
  await embed(["Oldest", "Bed 7", "Newest"], "d");
  expect(takeTexts()).toEqual(["Oldest"]);
});

test("vectors of a new length under the same name replace all the old ones", async () => {
  let extra = [];
  const { inputFor, takeTexts } = await serve((request) => ({
    vectors: embedByTopic(request).vectors.map((vector) => [...extra, ...vector]),
  }));
  const input = inputFor(TITLES);
  await textNeighbours(input);
  extra = [0, 0];
  takeTexts();
  const found = await neighbourIds(inputFor([...TITLES, "Stroller"], OPENAI, input.cacheFolder));
  expect(new Set(takeTexts()).size).toBe(5);
  expect(found["Dog Bed"][0]).toBe("Nap Mat");
});

test.each([
  [{ EMBEDDINGS_BASE_URL: "" }, OPENAI, /^EMBEDDINGS_BASE_URL is not set\.$/],
  [{ EMBEDDINGS_BASE_URL: API_KEY }, OPENAI, /^EMBEDDINGS_BASE_URL is not a plain http or https address\.$/],
  [{ EMBEDDINGS_API_KEY: "two\nlines" }, OPENAI, /^EMBEDDINGS_API_KEY holds a character that no key has\.$/],
  [{}, { provider: "openai" }, /needs the name of an embedding model/],
])("a wrong set-up is named before any call: %j", async (env, settings, message) => {
  const { inputFor, requests } = await serve(embedByTopic, env);
  await expect(textNeighbours(inputFor(TITLES, settings))).rejects.toThrow(message);
  expect(requests).toEqual([]);
});

test("among thousands of vectors, the bounded search finds nearly all of the closest", async () => {
  const random = seededRandom(5);
  const near = (centre, spread) => centre.map((value) => Math.round(value + 1000 * spread * (random() - 0.5)));
  const families = Array.from({ length: 150 }, () => near(Array(48).fill(200), 1));
  const { inputFor } = await serve(({ body }) => ({
    vectors: body.input.map(() => near(families[Math.floor(random() * 150)], 0.8)),
  }));
  const vectors = await productVectors(inputFor(many(10_000)));
  let found = 0;
  for (let product = 0; product < 10_000; product += 200) {
    const cosineWith = vectors.cosineWith(product);
    const cosines = new Float64Array(10_000).map((_, other) => (other === product ? 0 : cosineWith(other)));
    const tenthBest = cosines.toSorted().at(-10);
    found += vectors.closest(product, 30).filter(({ partner }) => cosines[partner] >= tenthBest).length;
  }
  expect(found / 500).toBeGreaterThan(0.95);
});

test("a provider that fails stops the backfill, and the last result stands", async () => {
  const { env, requests } = await serve(() => ({ status: 401, message: `Wrong key ${API_KEY.slice(0, 9)}***` }));
  const shop = petShop();
  const settingsFile = shop.useSettings({ similarity: OPENAI });
  const manifest = () => readFileSync(join(shop.dataFolder, "manifest.json"), "utf8");
  const before = manifest();
  const error = await shop.backfill({ settingsFile, env }).catch((error) => error);
  expect(error).toBeInstanceOf(UserError);
  expect(`${error.message}\n${error.nextStep}`).toContain(
    "answered HTTP 401 (the key was refused).\nCheck EMBEDDINGS_BASE_URL",
  );
  expect(requests).toHaveLength(1);
  expect(manifest()).toBe(before);
});
