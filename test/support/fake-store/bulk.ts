import { parse, visit } from "graphql";
import { denial } from "./queries.ts";
import { gid } from "./shop.ts";

/** The rules for a bulk query that the schema cannot express. */
function breach(query) {
  let problem = null;
  visit(parse(query), {
    Field({ name, selectionSet }) {
      const children = selectionSet?.selections.map((child) => (child.alias ?? child.name)?.value) ?? [];
      if (name.value === "nodes") problem = "A bulk query must use edges { node }.";
      if (name.value === "node" && !children.includes("id")) problem = "A node must select its id.";
    },
  });
  return problem;
}

/** Children come far from their parents, and some before them, as Shopify promises no sequence. */
function jsonLines(data) {
  const parents = [];
  const children = [];
  for (const { node } of data.orders.edges) {
    const { lineItems, ...order } = node;
    parents.push(order);
    for (const line of lineItems?.edges ?? []) children.push({ ...line.node, __parentId: order.id });
  }
  const records = [
    ...children.filter((_, at) => at % 3 === 0),
    ...parents,
    ...children.filter((_, at) => at % 3 !== 0),
  ];
  const file = records.map((record) => `${JSON.stringify(record).replaceAll("/", "\\/")}\n`).join("");
  return { file, objectCount: String(records.length), rootObjectCount: String(parents.length) };
}

export function bulkOperations(store) {
  const refused = (code, message) => ({ bulkOperation: null, userErrors: [{ field: ["query"], code, message }] });
  return {
    bulkOperationRunQuery({ query }) {
      const deniedAtStart = store.bulkAccess !== true && store.bulkAccess !== "denied at the end";
      if (deniedAtStart) throw denial("Only accessible by supported access tokens.");
      if (store.bulkOutcome === "BUSY") return refused("OPERATION_IN_PROGRESS", "Five queries are already running.");
      if (breach(query)) return refused("INVALID", breach(query));
      const { data, errors } = store.execute(query, {}, { bulk: true, scopes: store.scopes });
      if (errors) return refused("INVALID", errors[0].message);
      const operation = { id: gid("BulkOperation", store.bulks.length), query, polls: 0, ...jsonLines(data) };
      store.bulks.push(operation);
      return { bulkOperation: { ...operation, status: "CREATED" }, userErrors: [] };
    },
    bulkOperation({ id }) {
      const operation = store.bulks.find((bulk) => bulk.id === id);
      if (operation.polls++ === 0) return { ...operation, status: "RUNNING", objectCount: "0", rootObjectCount: "0" };
      if (store.bulkAccess !== true) return { ...operation, status: "FAILED", errorCode: "ACCESS_DENIED" };
      if (store.bulkOutcome !== "COMPLETED") return { ...operation, status: "FAILED", errorCode: store.bulkOutcome };
      const url = `${store.origin}/download/${store.bulks.indexOf(operation)}?signature=signed-secret`;
      return { ...operation, status: "COMPLETED", url: operation.file === "" ? null : url };
    },
    bulkOperations: () => ({ nodes: store.bulks.toReversed() }),
  };
}
