import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { answererFor } from "../../src/assistant/answer.ts";
import { CitationFilter } from "../../src/assistant/citation-filter.ts";
import { searchCommand } from "../../src/cli/commands/search.ts";
import { quietProgress, usePetShop } from "../similarity/shop.ts";
import { startCommand, temporaryFolder } from "../support/command.ts";
import { startModelServer } from "../support/fake-model-server.ts";
import { outsideWith } from "../support/jobs.ts";

const petShop = usePetShop();
const FOUND = { results: [{ product: { id: "bed", title: "Dog Bed" } }, { product: { id: "mat", title: "Mat" } }] };

async function setUp(respond, env = {}) {
  const server = await startModelServer(respond);
  const progress = quietProgress();
  const answerer = answererFor(server.outside(env), temporaryFolder(), progress);
  return { ...server, warnings: progress.warnings, ask: (found = FOUND) => answerer("a bed", found, () => {}) };
}

test("the answer appears as it arrives, and is drawn from the products found", async () => {
  let release: (text: string) => void;
  const rest = new Promise((resolve) => {
    release = resolve;
  });
  const { env, requests } = await startModelServer(() => ({ pieces: ["Try the", rest] }));
  const { cwd, runHere } = petShop();
  const { output, finished } = startCommand(["search", "itchy", "--answer"], { cwd, env });
  await vi.waitFor(() => expect(output.stdout).toContain("Try the"), { timeout: 120_000 });
  release(" Oatmeal Shampoo [1].");
  expect(await finished).toMatchObject({
    code: 0,
    stdout: " 1. Oatmeal Shampoo (shampoo, 9.00)\n\nTry the Oatmeal Shampoo [1].\n",
    stderr: "",
  });

  const repeat = await runHere(searchCommand, ["itchy", "--answer", "--json"], env);
  expect(repeat.json).toMatchObject({ results: [{ id: "shampoo" }], answer: "Try the Oatmeal Shampoo [1]." });
  const product = {
    number: 1,
    title: "Oatmeal Shampoo",
    type: "Grooming",
    price: 9,
    description: "Soothes itchy skin.",
  };
  expect(requests.map(({ data }) => data)).toEqual([{ query: "itchy", products: [product] }]);
});

test("citations of products that were not found are dropped, however the stream is cut up", () => {
  const text = " Take it [1], not that [7], or these [2, 0, 12] [sale] [3";
  fc.assert(
    fc.property(fc.array(fc.nat(text.length)), (cuts) => {
      let shown = "";
      const filter = new CitationFilter(2, (piece) => {
        shown += piece;
      });
      const ends = [...cuts.sort((a, b) => a - b), text.length];
      for (const [at, end] of ends.entries()) filter.add(text.slice(ends[at - 1] ?? 0, end));
      filter.finish();
      expect([shown, filter.dropped]).toEqual(["Take it [1], not that, or these [2] [sale] [3", 3]);
    }),
  );
});

test("a model's thinking is not shown, and an invented citation earns a warning", async () => {
  const { ask, warnings } = await setUp(() => ({
    pieces: ["<think>Hm", "m</think>", "The bed [1] or a throne [", "9]."],
  }));
  expect(await ask()).toBe("The bed [1] or a throne.");
  expect(warnings).toEqual([expect.stringContaining("Dropped 1 citation")]);
});

test("an error, an empty stream and a timeout are retried, and then the next model answers", async () => {
  const trouble = [{ status: 429 }, { pieces: [] }, { timeOut: true }];
  const respond = (_, number) => trouble[number - 1] ?? { pieces: ["The mat [2]."] };
  const { ask, requests, warnings } = await setUp(respond, { LLM_MODEL: "first,second" });
  expect(await ask()).toBe("The mat [2].");
  expect(requests.map(({ body }) => body.model)).toEqual(["first", "first", "first", "second"]);
  expect(warnings).toEqual(["The model first did not answer in time."]);
});

test("an answer that breaks off is marked as incomplete, and is not cached", async () => {
  let shown: () => void;
  const firstWords = new Promise((resolve) => {
    shown = () => resolve("");
  });
  const { outside } = await startModelServer((_, number) => ({
    pieces: ["The bed", number > 1 ? " [1]." : firstWords],
    cutOff: number === 1,
  }));
  const progress = quietProgress();
  const ask = () => answererFor(outside(), folder, progress)("a bed", FOUND, shown);
  const folder = temporaryFolder();
  expect(await ask()).toBe("The bed");
  expect(progress.warnings).toEqual([expect.stringContaining("The answer is incomplete")]);
  expect(await ask()).toBe("The bed [1].");
});

test("when no model answers, that is said, and when nothing was found, none is asked", async () => {
  const { ask, requests, warnings } = await setUp(() => ({ status: 500 }));
  expect([await ask({ results: [] }), requests.length]).toEqual(["", 0]);
  expect(await ask()).toBe("");
  expect(warnings.at(-1)).toContain("No model gave an answer");
});

test("a missing setting is named", () => {
  expect(() => answererFor(outsideWith({ LLM_MODEL: "first" }), "", quietProgress())).toThrow(
    "LLM_BASE_URL is missing",
  );
});
