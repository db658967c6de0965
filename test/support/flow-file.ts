import { readFileSync } from "node:fs";

const FILES = { guarded: "bought-together.flow", basic: "bought-together-basic.flow" };

export const WORKFLOW_NAMES = Object.keys(FILES);

export const builtText = (path) => readFileSync(new URL(`../../flow/built/${path}`, import.meta.url), "utf8");

/**
 * A built workflow as Flow would import it. Each step also gets its `config` as an object. "first guarded" and
 * "first basic" are those of the first release, which shops still run.
 */
export function readWorkflow(name) {
  const [, first, kind] = /^(first )?(.*)$/.exec(name);
  const text = builtText(first ? `../../fixtures/format-1-flow/${FILES[kind]}` : FILES[kind]);
  const { root } = JSON.parse(text.slice(text.indexOf(":") + 1));
  const steps = root.steps.map((step) => ({
    ...step,
    config: Object.fromEntries(step.config_field_values.map((field) => [field.config_field_id, field.value])),
  }));
  const { input, script, output_schema } = steps.find((step) => step.task_id === "shopify::flow::run_code").config;
  return { ...root, text, steps, query: input, script, outputSchema: output_schema };
}
