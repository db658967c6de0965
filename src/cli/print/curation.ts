import type { CurateOptions, Curation, CurationPlan, VoteResult } from "../../jobs/curate/curate.ts";
import { formatNumber, plural } from "../../support/wording.ts";

const describeEdits = (edited: number): string[] =>
  edited > 0 ? [`Left alone: ${plural(edited, "product")} whose entry you changed, added or deleted.`] : [];

export function describePlan(
  { products, calls, inputTokens, outputTokens }: CurationPlan,
  { maxCalls, underOrders }: CurateOptions,
): string {
  const tokens = `send about ${formatNumber(inputTokens)} tokens and receive up to ${formatNumber(outputTokens)}`;
  return [
    `To curate: ${plural(products.needed, "product")} with fewer than ${plural(underOrders, "order")}, or curated before.`,
    ...describeEdits(products.edited),
    calls === 0 ? "A run would take no calls." : `A run would take about ${plural(calls, "call")}, ${tokens}.`,
    ...(calls > maxCalls
      ? [`It would stop at the cap of ${plural(maxCalls, "call")}. Raise --max-calls to finish in one run.`]
      : []),
    "Dry run: no language model was called, and curated.json was not written.",
  ].join("\n");
}

export function describeCuration({ file, calls, products, vote }: Curation, { underOrders }: CurateOptions): string {
  const done = products.byModel + products.byVectors;
  const nothing = `Nothing to curate: no other product on sale has fewer than ${plural(underOrders, "order")}. Raise --under-orders to include more.`;
  const nobody = vote ? "too few models answered for" : "no model ranked";
  const unranked = products.byVectors > 0 ? `, but ${nobody} ${formatNumber(products.byVectors)} of them` : "";
  return [
    ...describeEdits(products.edited),
    products.needed === 0
      ? nothing
      : `Curated ${formatNumber(done)} of ${plural(products.needed, "product")} with ${plural(calls, "call")}${unranked}.`,
    ...(vote && products.byModel > 0 ? [describeVote(vote)] : []),
    ...(done > 0 ? [`Read and edit ${file}. The next backfill or sync uses it.`] : []),
  ].join("\n");
}

const describeVote = ({ models, needed, kept, dropped }: VoteResult): string =>
  `Kept ${plural(kept, "complement")} that ${needed === models ? "all" : `at least ${needed} of the`} ${models} models chose, and dropped ${plural(dropped, "other")}.`;
