import { setTimeout as sleep } from "node:timers/promises";
import type { Progress } from "../support/progress.ts";
import { plural } from "../support/wording.ts";
import type { StoreClient } from "./client.ts";
import { AccessDenied } from "./failures.ts";

const START = `mutation StartBulkQuery($query: String!) {
  bulkOperationRunQuery(query: $query, groupObjects: false) { bulkOperation { id } userErrors { message } }
}`;
const RECENT = `query RecentBulkQueries {
  bulkOperations(first: 10, query: "operation_type:query") { nodes { id query } }
}`;
const POLL = `query PollBulkOperation($id: ID!) {
  bulkOperation(id: $id) { status errorCode objectCount rootObjectCount url }
}`;
const CANCEL = `mutation CancelBulkOperation($id: ID!) { bulkOperationCancel(id: $id) { userErrors { message } } }`;

const UNDER_WAY = ["CREATED", "RUNNING", "CANCELING"];
const FIRST_POLL_MS = 200;
const SLOWEST_POLL_MS = 15_000;
/** Half an hour by default. */
const STALLED_AFTER_TIMEOUTS = 30;

export interface BulkResult {
  status: string;
  errorCode: string | null;
  objectCount: string;
  rootObjectCount: string;
  /** Signed, so it is never printed. Null when nothing matched. */
  url: string | null;
}

interface Started {
  bulkOperationRunQuery: { bulkOperation: { id: string } | null; userErrors: { message: string }[] };
}

/** The bulk way did not work this time, but paging may. */
export class BulkFailure extends Error {}

const denied = (): AccessDenied => new AccessDenied("The app may not run bulk operations.", "Add --paging.");

export async function runBulkQuery(client: StoreClient, query: string, progress: Progress): Promise<BulkResult> {
  const id = await start(client, query);
  let objectCount = "";
  let movedAt = performance.now();
  for (let pause = FIRST_POLL_MS; ; pause = Math.min(pause * 1.5, SLOWEST_POLL_MS)) {
    await sleep(pause);
    const { bulkOperation: result } = await client.request<{ bulkOperation: BulkResult | null }>(POLL, { id });
    if (result?.status === "COMPLETED") return result;
    if (result?.errorCode === "ACCESS_DENIED") throw denied();
    if (!result || !UNDER_WAY.includes(result.status)) {
      throw new BulkFailure(`it ended with ${result?.errorCode ?? result?.status ?? "no result"}`);
    }
    if (result.objectCount !== objectCount) [objectCount, movedAt] = [result.objectCount, performance.now()];
    if (performance.now() - movedAt > STALLED_AFTER_TIMEOUTS * client.credentials.timeoutMs) {
      await client.request(CANCEL, { id });
      throw new BulkFailure("it stalled");
    }
    progress.update(`Shopify has gathered ${plural(Number(result.rootObjectCount), "order")}`);
  }
}

function start(client: StoreClient, query: string): Promise<string> {
  return client.retrying(async (attemptNumber) => {
    // An attempt whose reply was lost may have started it. The cut-off in its text tells it from earlier runs.
    if (attemptNumber > 1) {
      const { data } = await client.send<{ bulkOperations: { nodes: { id: string; query: string }[] } }>(RECENT);
      const started = data.bulkOperations.nodes.find((operation) => operation.query === query);
      if (started) return started.id;
    }
    const { bulkOperation, userErrors } = (await client.send<Started>(START, { query })).data.bulkOperationRunQuery;
    if (bulkOperation) return bulkOperation.id;
    const reason = userErrors[0]?.message ?? "it did not start";
    throw /access/i.test(reason) ? denied() : new BulkFailure(reason);
  });
}
