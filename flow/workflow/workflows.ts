import { COUNTED, COUNTS, LIST } from "../../src/core/shared/metafields.ts";
import { BASIC_QUERY, GUARDED_QUERY, type InputQuery } from "./input-query.ts";
import { metafieldsSet, onlyIf, type Step, updateEachProduct, updateOrderMetafield } from "./steps.ts";

export interface Workflow {
  /** Names its script in flow/script/ and its folder of plain files. */
  name: string;
  file: string;
  title: string;
  query: InputQuery;
  outputSchema: string;
  /** The steps after Run code. */
  writes: Step[];
}

const OUTCOME_FIELDS = `"Whether there is anything to write"
  ready: Boolean!
  "What happens to this order, and why"
  reason: String!`;

const GUARDED: Workflow = {
  name: "guarded",
  file: "bought-together.flow",
  title: "Bought together",
  query: GUARDED_QUERY,
  outputSchema: `type Output {
  ${OUTCOME_FIELDS}
  "The inputs of metafieldsSet for the counts and the order's marker"
  countsInput: String!
  "Whether any list of suggestions changes"
  listsChanged: Boolean!
  "The inputs of metafieldsSet for the lists"
  listsInput: String!
}
`,
  // Lists go in a call of their own, because one deleted product in a list would undo the counts.
  writes: [
    onlyIf("runCode.ready"),
    metafieldsSet("runCode.countsInput", "Send Admin API request"),
    onlyIf("runCode.listsChanged"),
    metafieldsSet("runCode.listsInput", "Send Admin API request (1)"),
  ],
};

const BASIC: Workflow = {
  name: "basic",
  file: "bought-together-basic.flow",
  title: "Bought together (basic)",
  query: BASIC_QUERY,
  outputSchema: `type Output {
  ${OUTCOME_FIELDS}
  "New values for custom.bought_together"
  productUpdates: [ProductUpdate!]!
  "New values for custom.bought_together_products"
  listUpdates: [ListUpdate!]!
}

type ProductUpdate {
  productGid: String!
  boughtTogether: String!
}

type ListUpdate {
  productGid: String!
  products: String!
}
`,
  // The marker comes first, so that retrying a run that failed halfway cannot count its first half twice.
  writes: [
    onlyIf("runCode.ready"),
    updateOrderMetafield(COUNTED, "true"),
    updateEachProduct("productUpdates", "boughtTogether", COUNTS),
    updateEachProduct("listUpdates", "products", LIST),
  ],
};

export const WORKFLOWS: Workflow[] = [GUARDED, BASIC];
