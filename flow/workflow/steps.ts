// Flow's tasks, spelt as in its exported files.
import type { MetafieldName } from "../../src/core/shared/metafields.ts";
import { stableUuid } from "./stable-uuid.ts";

export interface Step {
  task: string;
  version: string;
  type: "TRIGGER" | "ACTION" | "CONDITION" | "FOREACH";
  /** Flow names a step's result after its label: "Run code" gives `runCode`. */
  label?: string;
  config: Record<string, string>;
  /** The port that leads on to the next step. */
  exit: "output" | "true" | "after";
  /** What a For each does with each item. */
  body?: Step;
}

export interface RunCode {
  query: string;
  script: string;
  outputSchema: string;
}

const action = (task: string, version: string, config: Step["config"], label?: string): Step => ({
  task,
  version,
  type: "ACTION",
  label,
  config,
  exit: "output",
});

export const orderCreated = (): Step => ({ ...action("shopify::admin::order_created", "0.1", {}), type: "TRIGGER" });

export const runCode = ({ query, script, outputSchema }: RunCode): Step =>
  action("shopify::flow::run_code", "0.1", { input: query, script, output_schema: outputSchema }, "Run code");

/** `path` leads to the mutation's arguments as JSON text. */
export function metafieldsSet(path: string, label: string): Step {
  const call = JSON.stringify({ name: "metafieldsSet", blob: `{{ ${path} }}` });
  return action("shopify::admin::admin_api_operation", "0.1", { api_call: call }, label);
}

export const updateOrderMetafield = (metafield: MetafieldName, value: string): Step =>
  action("shopify::admin::add_order_metafield", "1.0", {
    order_id: JSON.stringify({ value: "{{ order.id }}", default_value: "order.id" }),
    metafield: JSON.stringify(metafield),
    value,
  });

/** Writes `field` of each item in one of the script's lists to the product that the item names. */
export function updateEachProduct(list: string, field: string, metafield: MetafieldName): Step {
  const item = `${list}Foreachitem`;
  const body = action("shopify::admin::add_product_metafield", "1.0", {
    product_id: JSON.stringify({ value: `{{ ${item}.productGid }}`, default_value: "" }),
    metafield: JSON.stringify(metafield),
    value: `{{ ${item}.${field} }}`,
  });
  const config = { listpath: `runCode.${list}` };
  return { task: "shopify::flow::foreach", version: "0.1", type: "FOREACH", config, exit: "after", body };
}

export function onlyIf(path: string): Step {
  const [root, comparison, left, right] = [0, 1, 2, 3].map((node) => stableUuid(`${path} ${node}`));
  const condition = JSON.stringify({
    uuid: root,
    lhs: {
      uuid: comparison,
      parent_uuid: root,
      lhs: {
        uuid: left,
        parent_uuid: comparison,
        value: path,
        comparison_value_type: "EnvironmentValue",
        full_environment_path: path,
      },
      rhs: { uuid: right, parent_uuid: comparison, value: "true", comparison_value_type: "LiteralValue" },
      value_type: "EnvironmentScalarDefinition:Boolean",
      operator: "==",
      operation_type: "Comparison",
    },
    operator: "AND",
    operation_type: "LogicalExpression",
  });
  return { task: "shopify::flow::condition", version: "0.1", type: "CONDITION", config: { condition }, exit: "true" };
}
