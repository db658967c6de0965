import { readFileSync } from "node:fs";
import { join } from "node:path";
import { curate, planCuration } from "../../src/jobs/curate/curate.ts";
import { quietProgress, usePetShop } from "../similarity/shop.ts";
import { startModelServer } from "../support/fake-model-server.ts";

const GOES_WITH = { beds: ["Blankets", "Grooming", "Rockets"], blankets: ["Beds"], grooming: ["Collars", "Leashes"] };
export const asText = (value) => ({ text: JSON.stringify(value) });
export const picks = (ids) => ids.map((id) => ({ id, reason: `Goes with ${id}` }));

/** Pairs the types as above, and picks each product's last two candidates, so that its order is not the vectors'. */
export function sensibleModel({ data }) {
  if (data.types) return asText({ types: data.types.map(({ type }) => ({ type, goesWith: GOES_WITH[type] ?? [] })) });
  const lastTwo = (candidates) =>
    picks(
      candidates
        .map(({ id }) => id)
        .reverse()
        .slice(0, 2),
    );
  return asText({ products: data.products.map(({ id, candidates }) => ({ id, complements: lastTwo(candidates) })) });
}

/** Gives each test the pet shop, a model server, and `curate` for the two. */
export function useCuration() {
  const petShop = usePetShop();
  return (respond = sensibleModel, env = {}) => setUp(petShop(), respond, env);
}

async function setUp(shop, respond, env) {
  const server = await startModelServer(respond);
  const progress = quietProgress();
  const options = {
    dataFolder: shop.dataFolder,
    rules: [],
    underOrders: 20,
    maxCalls: 200,
    outside: server.outside(env),
    progress,
  };
  const path = join(shop.dataFolder, "curated.json");
  const read = () => JSON.parse(readFileSync(path, "utf8"));
  return {
    ...server,
    ...shop,
    path,
    read,
    warnings: progress.warnings,
    entry: (id) => read().products.find((entry) => entry.id === id),
    curate: (more) => curate({ ...options, ...more }),
    plan: (more) => planCuration({ ...options, ...more }),
  };
}
