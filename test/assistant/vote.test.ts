import { existsSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { agreedComplements, pooledTypeMap } from "../../src/assistant/vote.ts";
import { describeCuration } from "../../src/cli/print/curation.ts";
import { asText, picks, sensibleModel, useCuration } from "./curation.ts";

const curation = useCuration();
/** What each model picks for a bed, whose candidates are these three. */
const TASTES = { a: ["brush", "blanket"], b: ["blanket", "shampoo"], c: ["blanket", "brush"], d: ["shampoo"] };

function panel({ body: { model }, data }) {
  if (data.types) return sensibleModel({ data });
  const forBeds = TASTES[model].map((id) => ({ id, reason: `Says ${model}` }));
  return asText({ products: data.products.map(({ id }) => ({ id, complements: id.endsWith("-bed") ? forBeds : [] })) });
}

const withDown = (isDown) => (request) => (isDown(request.body.model) ? { status: 503 } : panel(request));

async function setUp(respond = panel, models = "a,b,c") {
  const setting = await curation(respond, { LLM_MODEL: models });
  return {
    ...setting,
    vote: (more) => setting.curate({ vote: true, ...more }),
    votes: () => setting.entry("foam-bed").complements.map(({ id, votes }) => [id, votes]),
    asked: () => setting.requests.map(({ body }) => body.model).join(""),
  };
}

test("curate --vote keeps what most models choose, with how many agreed", async () => {
  const { run, env, entry, asked } = await setUp();
  const { code, stdout } = await run(["curate", "--vote"], { ...env, LLM_MODEL: "a, b, c" });
  expect(code).toBe(0);
  expect(stdout).toContain(
    "with 9 calls.\nKept 6 complements that at least 2 of the 3 models chose, and dropped 3 others.",
  );
  expect(asked()).toBe("abcabcabc");
  expect(entry("foam-bed")).toEqual({
    id: "foam-bed",
    title: "Foam Dog Bed",
    source: "model",
    complements: [
      { id: "blanket", title: "Fleece Blanket", reason: "Says b", votes: 3 },
      { id: "brush", title: "Soft Brush", reason: "Says a", votes: 2 },
    ],
    voters: 3,
  });
});

test.each([
  ["a,b", [["blanket", 2]]],
  ["a,b,c,d", [["blanket", 3]]],
  ["a,d", []],
])("half of the votes is not enough: %s", async (models, kept) => {
  const { vote, votes } = await setUp(panel, models);
  await vote();
  expect(votes()).toEqual(kept);
});

test("a vote reuses an ordinary run's replies, and a repeat is free", async () => {
  const { curate, vote, plan, asked, read } = await setUp();
  expect((await plan({ vote: true })).calls).toBe(9);
  expect(await curate()).not.toHaveProperty("vote");
  expect((await vote()).vote).toEqual({ models: 3, needed: 2, kept: 6, dropped: 3, incomplete: 0 });
  expect(asked()).toBe("aaabcbcbc");
  const voted = read();
  expect(await vote()).toMatchObject({ calls: 0, products: { byModel: 6, edited: 0 } });
  expect(read()).toEqual(voted);
});

test("a dry run allows for the questions that other models' paired types will change", async () => {
  const pairsMore = (request) =>
    request.data.types && request.body.model !== "a"
      ? asText({ types: request.data.types.map(({ type }) => ({ type, goesWith: ["leashes", "collars", "beds"] })) })
      : panel(request);
  const { curate, vote, plan } = await setUp(pairsMore);
  await curate();
  expect([(await plan({ vote: true })).calls, (await vote()).calls]).toEqual([8, 8]);
});

test("a vote leaves the merchant's entries alone", async () => {
  const { vote, path, read } = await setUp();
  const mine = { id: "foam-bed", complements: [{ id: "leash", votes: "mine" }] };
  writeFileSync(path, JSON.stringify({ products: [mine] }));
  expect((await vote()).products).toMatchObject({ byModel: 5, edited: 1 });
  expect(read().products[0]).toEqual(mine);
});

test.each([1, 4, 7])("runs capped at %i calls write no half-counted vote, and add up to one whole run", async (cap) => {
  const [whole, capped] = [await setUp(), await setUp()];
  await whole.vote();
  for (let run = 1; run <= Math.ceil(9 / cap); run++) {
    const { products } = await capped.vote({ maxCalls: cap });
    const calls = Math.min(9, run * cap);
    const done = calls === 9 ? 6 : calls >= 6 ? 5 : 0;
    expect([capped.requests.length, products.left]).toEqual([calls, 6 - done]);
    expect(existsSync(capped.path) ? capped.read().products : []).toEqual(whole.read().products.slice(0, done));
  }
});

test("a model that is down casts no vote, and the next run asks only that model", async () => {
  let down = "c";
  const { vote, votes, entry, warnings, requests, asked } = await setUp(withDown((model) => model === down));
  expect((await vote()).vote.incomplete).toBe(6);
  expect([votes(), entry("foam-bed").voters]).toEqual([[["blanket", 2]], 2]);
  expect(warnings.at(-1)).toContain("Not every model voted on 6 products. A complement still needed 2 votes.");
  down = "";
  requests.length = 0;
  await vote();
  expect([asked(), votes().length, entry("foam-bed").voters]).toEqual(["ccc", 2, 3]);
});

test("one model of three is no majority, and replaces no earlier vote", async () => {
  let up = "a";
  const { vote, entry, warnings } = await setUp(withDown((model) => !up.includes(model)));
  expect(describeCuration(await vote(), { underOrders: 20 })).toContain("but too few models answered for 6 of them");
  expect(entry("foam-bed").source).toBe("vectors");
  expect(warnings.at(-1)).toContain("Too few models answered for a vote on 6 products");
  up = "abc";
  await vote();
  const voted = entry("foam-bed");
  up = "a";
  await vote({ rules: ["Be brief"] });
  expect([voted.voters, entry("foam-bed")]).toEqual([3, voted]);
});

test("a model's misspelt name is an error, not a silent change of the majority", async () => {
  const { vote, path } = await setUp(
    (request) => (request.body.model in TASTES ? panel(request) : { status: 404 }),
    "a,b,cc",
  );
  await expect(vote()).rejects.toThrow("The model cc answered HTTP 404");
  expect(existsSync(path)).toBe(false);
});

test("one model cannot vote, even if it is named twice", async () => {
  const { vote, plan, requests } = await setUp(panel, "a, a");
  await expect(vote()).rejects.toThrow("--vote needs two or more models, and LLM_MODEL names one.");
  await expect(plan({ vote: true })).rejects.toThrow("--vote needs two or more models");
  expect(requests).toEqual([]);
});

test("every model's paired types bring candidates, the most chosen first", () => {
  const first = Object.entries({ beds: ["toys", "mats"], toys: [] });
  const second = Object.entries({ beds: ["bowls", "mats"], mats: ["beds"] });
  expect(Object.fromEntries(pooledTypeMap([first, second]))).toEqual({
    beds: ["mats", "toys", "bowls"],
    toys: [],
    mats: ["beds"],
  });
});

test("any vote keeps the five that most models chose, of those with a majority", () => {
  const ids = [..."abcdefg"];
  const ballots = fc.array(fc.shuffledSubarray(ids, { maxLength: 5 }), { minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(ballots, fc.nat(1), (lists, absent) => {
      const votesFor = (id) => lists.filter((list) => list.includes(id)).length;
      const majorities = ids.map(votesFor).filter((votes) => 2 * votes > lists.length + absent);
      const kept = agreedComplements(lists.map(picks), lists.length + absent);
      expect(kept.map(({ votes }) => votes)).toEqual(majorities.sort((a, b) => b - a).slice(0, 5));
      for (const { id, votes } of kept) expect(votes).toBe(votesFor(id));
    }),
  );
});
