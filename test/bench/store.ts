// What a backfill asks of a store, beside a script that pages. Each gets its own copy of one seeded fake store.

import { API_VERSION } from "../../src/shopify/client.ts";
import { formatNumber } from "../../src/support/wording.ts";
import { addSeededCatalog, addSeededOrders } from "../support/fake-store/seeded.ts";
import { FakeStore } from "../support/fake-store/server.ts";
import type { StoreSize } from "./generate.ts";
import type { Measurement } from "./measure.ts";
import { OURS, printHeading, printRatio, printRow, printTarget } from "./print.ts";
import type { Programs } from "./programs.ts";

interface Load {
  requests: number;
  cost: number;
}

const DAYS_OF_HISTORY = 700;

const loadOf = (requests: { cost: number }[]): Load => ({
  requests: requests.length,
  cost: requests.reduce((sum, { cost }) => sum + cost, 0),
});
const describe = ({ requests, cost }: Load): string =>
  `${formatNumber(requests)} requests costing ${formatNumber(cost)}`;

async function loadFrom(
  name: string,
  { orders, products }: StoreSize,
  run: (store: FakeStore) => Promise<Measurement>,
): Promise<{ reading: Load; whole: Load }> {
  const store = await new FakeStore().start();
  addSeededOrders(store, addSeededCatalog(store, products, 1), orders, DAYS_OF_HISTORY);
  printRow(name, await run(store).finally(() => store.stop()));
  const reading = loadOf(store.requests.filter(({ operation }) => operation !== "SetMetafields"));
  const whole = loadOf(store.requests);
  console.log(`    ${describe(reading)} before writing values; ${describe(whole)} in all`);
  return { reading, whole };
}

export async function benchStore(programs: Programs, size: StoreSize): Promise<void> {
  printHeading(size, "in a fake store that never throttles");
  const ours = await loadFrom(OURS, size, ({ env }) => programs.backfill([], env));
  const theirs = await loadFrom("paging-script", size, ({ origin, env }) =>
    programs.peer("paging-script", `${origin}/admin/api/${API_VERSION}/graphql.json`, env),
  );
  console.log(`  Each counted ${await programs.agreedCounts(["paging-script"])}.`);
  printTarget(
    "Times the paging script's requests to read",
    ours.reading.requests / theirs.reading.requests,
    "under",
    1,
  );
  printTarget("Times the paging script's cost to read", ours.reading.cost / theirs.reading.cost, "under", 1);
  // The command writes three metafields a product, and the script one.
  printRatio("Times the paging script's requests in all", ours.whole.requests / theirs.whole.requests);
  printRatio("Times the paging script's cost in all", ours.whole.cost / theirs.whole.cost);
}
