import { appendFileSync, cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { curateCommand } from "../../src/cli/commands/curate.ts";
import { describeCuration } from "../../src/cli/print/curation.ts";
import { suggestForCart } from "../../src/core/drawer.ts";
import { openSnapshot } from "../../src/storage/snapshot.ts";
import { API_KEY } from "../support/fake-model-server.ts";
import { outsideWith } from "../support/jobs.ts";
import { asText, picks, sensibleModel, useCuration } from "./curation.ts";

const setUp = useCuration();

test("curate writes a readable file, which the next backfill turns into suggestions", async () => {
  const onlyShampoo = (request) =>
    request.data.types
      ? sensibleModel(request)
      : asText({
          products: request.data.products.map(({ id }) => ({
            id,
            complements: picks(id === "foam-bed" ? ["shampoo"] : []),
          })),
        });
  const { curate, entry, backfill, dataFolder } = await setUp(onlyShampoo);
  const first = async () => {
    const snapshot = await openSnapshot(dataFolder);
    return suggestForCart(["foam-bed"], await snapshot.catalog(), await snapshot.published(), 1)[0].product.id;
  };
  expect(await first()).not.toBe("shampoo");
  expect(describeCuration(await curate(), { underOrders: 20 })).toContain("Curated 6 of 6 products with 3 calls.");
  expect(entry("foam-bed")).toEqual({
    id: "foam-bed",
    title: "Foam Dog Bed",
    source: "model",
    complements: [{ id: "shampoo", title: "Oatmeal Shampoo", reason: "Goes with shampoo" }],
  });
  await backfill();
  expect(await first()).toBe("shampoo");
});

test("candidates come from the paired types, and only products with few orders are asked about", async () => {
  const { curate, requests } = await setUp();
  await curate();
  const asked = requests.slice(1).flatMap(({ data }) => data.products);
  expect(asked.map(({ id }) => id)).toEqual(["blanket", "brush", "cat-bed", "foam-bed", "shampoo", "wool-bed"]);
  expect(asked[3].candidates.map(({ id }) => id)).toEqual(["blanket", "brush", "shampoo"]);
});

test("an add-on that is left out of the suggestions is no candidate either", async () => {
  const { curate, backfill, requests, cwd } = await setUp();
  const goods = ["foam-bed", "wool-bed", "cat-bed", "blanket", "leash", "collar", "shampoo"];
  const orders = Array.from({ length: 140 }, (_, at) => `${at},${goods[at % 7]}\n${at % 2 ? `${at},brush\n` : ""}`);
  writeFileSync(join(cwd, "orders.csv"), `order_id,product_id\n${orders.join("")}`);
  const products = readFileSync(join(cwd, "products.csv"), "utf8").trim().split("\n");
  const withShipping = (row, at) => `${row},${at === 0 ? "Variant Requires Shipping" : !row.startsWith("brush")}`;
  writeFileSync(join(cwd, "products.csv"), products.map(withShipping).join("\n"));
  expect((await backfill()).addOns).toMatchObject([{ id: "brush", leftOut: true }]);
  await curate({ underOrders: 100 });
  const asked = JSON.stringify(requests.map(({ data }) => data));
  expect([asked.includes("shampoo"), asked.includes("brush")]).toEqual([true, false]);
});

test("rules are instructions, product text is data, and nothing else leaves the machine", async () => {
  const { curate, requests, useSettings } = await setUp(sensibleModel, { SHOPIFY_ACCESS_TOKEN: "store-secret" });
  const settingsFile = useSettings({ curationRules: ["Never two beds"], exclude: { vendors: ["Trail"] } });
  await curate({ settingsFile, rules: ["No cat things for dogs"] });
  expect(requests).toHaveLength(3);
  for (const { instructions, data, headers } of requests) {
    expect(instructions).toContain("- Never two beds\n- No cat things for dogs");
    expect(instructions).not.toMatch(/Foam|Wool|Fleece/);
    expect(JSON.stringify(data)).not.toMatch(/\d|order|Heated|Leather|<p>/);
    expect(headers.authorization).toBe(`Bearer ${API_KEY}`);
  }
  expect(JSON.stringify(requests)).not.toContain("store-secret");
});

test("a repeat is free even after a torn write, and a new rule or model asks again", async () => {
  const { curate, read, dataFolder, outside } = await setUp();
  await curate();
  const first = read();
  appendFileSync(join(dataFolder, "cache/curation.jsonl"), '\n["half a li');
  expect((await curate({ outside: outside({ LLM_MODEL: "first,spare" }) })).calls).toBe(0);
  expect(read()).toEqual(first);
  expect((await curate({ rules: ["Be brief"] })).calls).toBe(3);
  expect((await curate({ rules: ["Be brief"] })).calls).toBe(0);
  expect((await curate({ outside: outside({ LLM_MODEL: "other" }) })).calls).toBe(3);
});

test("the first release's replies are not paid for again, and its entries are still known as its own", async () => {
  const { curate, dataFolder, path } = await setUp();
  cpSync(new URL("../../fixtures/curation-format-1", import.meta.url), dataFolder, { recursive: true });
  const before = JSON.parse(readFileSync(path, "utf8"));
  expect(await curate()).toMatchObject({ calls: 0, products: { byModel: 6, edited: 0 } });
  expect(JSON.parse(readFileSync(path, "utf8"))).toEqual(before);
});

test("a dry run calls nothing, and foretells the real run", async () => {
  const { runHere, plan, curate, requests, path } = await setUp();
  const planned = (await runHere(curateCommand, ["--dry-run", "--json"])).json;
  expect([requests.length, existsSync(path)]).toEqual([0, false]);
  expect((await curate()).calls).toBe(planned.calls);
  const characters = requests.flatMap(({ body }) => body.messages.map(({ content }) => content)).join("").length;
  expect(characters / planned.inputTokens).toBeGreaterThan(2);
  expect(characters / planned.inputTokens).toBeLessThan(5);
  expect(await plan()).toMatchObject({ calls: 0, inputTokens: 0, outputTokens: 0 });
});

test("the cap stops a run with its work saved, and the next run goes on from there", async () => {
  const { run, env, curate, requests, read } = await setUp();
  const capped = await run(["curate", "--max-calls", "2", "--json"], env);
  expect(capped).toMatchObject({ code: 1, stderr: expect.stringContaining("stopped at its cap") });
  expect(capped.json().products).toMatchObject({ byModel: 5, left: 1 });
  expect([requests.length, read().products.length]).toEqual([2, 5]);
  expect(await curate()).toMatchObject({ calls: 1, products: { byModel: 6, left: 0 } });
});

test("retries count against the cap", async () => {
  const { curate, requests, path } = await setUp(() => ({ status: 429 }));
  expect((await curate({ maxCalls: 2 })).products.left).toBe(6);
  expect([requests.length, existsSync(path)]).toEqual([2, false]);
});

test("invented, repeated and unoffered ids are dropped, from a reply wrapped in chatter", async () => {
  const { curate, entry, warnings } = await setUp((request) => {
    if (request.data.types) return sensibleModel(request);
    const products = request.data.products.map(({ id, candidates: [first] }) => ({
      id,
      complements: picks(["unicorn", "draft-bed", id, first.id, first.id]),
    }));
    return { text: `<think>{hm}</think>Sure!\n\`\`\`json\n${JSON.stringify({ products })}\n\`\`\`\nEnjoy {it}.` };
  });
  await curate();
  expect(entry("foam-bed").complements.map(({ id }) => id)).toEqual(["blanket"]);
  expect(warnings).toEqual(["Dropped 18 product ids that a model made up."]);
});

test("products that a reply leaves out are asked about again", async () => {
  const { curate } = await setUp(({ data }) =>
    sensibleModel({ data: { ...data, products: data.products?.slice(0, 3) } }),
  );
  expect(await curate()).toMatchObject({ calls: 4, products: { byModel: 6 } });
});

test.each([
  ["malformed JSON", { text: '{"products": [{"id": ' }],
  ["JSON of the wrong shape", asText({ products: "none" })],
  ["nothing but invented ids", asText({ products: [{ id: "blanket", complements: picks(["unicorn"]) }] })],
  ["a body that is not the protocol's", { raw: "<html>Bad gateway</html>" }],
  ["a rate limit", { status: 429 }],
  ["a timeout", { timeOut: true }],
])("%s is tried again", async (_, reply) => {
  const respond = (request, number) => (number === 2 ? reply : sensibleModel(request));
  const { curate, requests } = await setUp(respond);
  expect((await curate()).products.byModel).toBe(6);
  expect(requests[2].body).toEqual(requests[1].body);
});

test("the next model takes over from one that keeps failing, which is then left out", async () => {
  const respond = (request) => (request.body.model === "first" ? { status: 503 } : sensibleModel(request));
  const { curate, requests, warnings } = await setUp(respond, { LLM_MODEL: "first, second" });
  expect((await curate()).products.byModel).toBe(6);
  expect(requests.map(({ body }) => body.model[0]).join("")).toBe("fffsfffss");
  expect(warnings[1]).toBe("The model first answered HTTP 503 (No). It is not asked again in this run.");
});

test("when every model fails, the vector ranking is kept and said to be, but replaces no model's work", async () => {
  let failing = true;
  const { curate, entry, warnings } = await setUp((request) => (failing ? { text: "Sorry." } : sensibleModel(request)));
  const curation = await curate();
  expect(curation.products).toMatchObject({ byModel: 0, byVectors: 6 });
  expect(describeCuration(curation, { underOrders: 20 })).toContain("but no model ranked 6 of them");
  expect(entry("foam-bed").source).toBe("vectors");
  expect(entry("foam-bed").complements[0].id).toBe("blanket");
  expect(entry("foam-bed").complements.filter(({ id }) => id.endsWith("-bed"))).toEqual([]);
  expect(warnings.at(-1)).toContain("No model ranked 6 products");

  failing = false;
  await curate();
  const ranked = entry("foam-bed");
  expect(ranked.source).toBe("model");
  failing = true;
  await curate({ rules: ["Be brief"] });
  expect(entry("foam-bed")).toEqual(ranked);
});

test("a refused key, or a server that is not running, is an error, and nothing is written", async () => {
  const { curate, path, stop } = await setUp(() => ({ status: 401, message: `Bad key ${API_KEY}` }));
  await expect(curate()).rejects.toThrow(/^The model first answered HTTP 401 \(the key was refused\)\.$/);
  await stop();
  await expect(curate()).rejects.toThrow("could not be reached (ECONNREFUSED)");
  expect(existsSync(path)).toBe(false);
});

test("with no model set up, the message says what to set", async () => {
  const { curate } = await setUp();
  await expect(curate({ outside: outsideWith() })).rejects.toMatchObject({
    message: expect.stringContaining("No language model is set up"),
    nextStep: expect.stringMatching(/LLM_BASE_URL.*LLM_MODEL.*LLM_API_KEY/),
  });
});

test("a new run keeps what the merchant changed, added or deleted, even while it was running", async () => {
  let whileRunning = () => {};
  const { curate, read, entry, path } = await setUp((request) => {
    whileRunning();
    const { text } = sensibleModel(request);
    return { text: request.instructions.includes("Be brief") ? text.replaceAll("Goes with", "Suits") : text };
  });
  const edit = (change) => writeFileSync(path, JSON.stringify({ ...read(), products: change(read().products) }));
  const changing = (id, fields) => (entries) =>
    entries.map((entry) => (entry.id === id ? { ...entry, ...fields } : entry));
  await curate();
  edit(changing("foam-bed", { complements: [{ id: "leash" }], note: "Mine" }));
  edit((entries) => entries.filter(({ id }) => id !== "brush"));
  edit((entries) => [...entries, { title: "Leather Leash", complements: [{ id: "shampoo" }] }]);
  whileRunning = () => edit(changing("cat-bed", { complements: [] }));

  expect((await curate({ rules: ["Be brief"], underOrders: 100 })).products.edited).toBe(3);
  expect(entry("foam-bed")).toMatchObject({ complements: [{ id: "leash" }], note: "Mine" });
  expect(entry("cat-bed").complements).toEqual([]);
  expect([entry("brush"), entry("leash")]).toEqual([undefined, undefined]);
  expect(read().products).toContainEqual({ title: "Leather Leash", complements: [{ id: "shampoo" }] });
  expect(entry("wool-bed").complements[0].reason).toMatch(/^Suits/);
});

test("a file with a mistake in it stops curate before any call, and is left as it is", async () => {
  const { curate, path, requests } = await setUp();
  writeFileSync(path, "{ oops");
  await expect(curate()).rejects.toThrow("not valid JSON");
  expect([requests.length, readFileSync(path, "utf8")]).toEqual([0, "{ oops"]);
});
