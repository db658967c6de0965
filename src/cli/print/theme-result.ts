// What `theme install` and `theme uninstall` print.
import { type Change, diffOf } from "../../theme/changes.ts";
import type { ThemeResult } from "../../theme/install.ts";

function changeLine({ path, before, after }: Change): string {
  const verb = before === undefined ? "add" : after === undefined ? "remove" : "change";
  return `  ${verb.padEnd(8)}${path}`;
}

/** A whole new or removed file would bury the few lines that matter. */
const isEdit = ({ before, after }: Change): boolean => before !== undefined && after !== undefined;

function themeLine({ name, family }: ThemeResult): string {
  const kind = family ? `${family} family` : "not a theme that the installer can edit";
  return `Theme: ${name ?? "unnamed"} (${kind})`;
}

export function describeResult(
  result: ThemeResult,
  { dryRun, unchanged }: { dryRun?: boolean; unchanged: string },
): string {
  const { changes, steps } = result;
  const parts = [themeLine(result)];
  if (changes.length > 0) parts.push(changes.map(changeLine).join("\n"));
  else if (steps.length === 0) parts.push(unchanged);
  if (dryRun) parts.push(...changes.filter(isEdit).map((change) => diffOf(change).replaceAll("\r\n", "\n").trimEnd()));
  if (steps.length > 0) parts.push("Finish by hand:", ...steps.map((step, at) => `${at + 1}. ${step}`));
  if (dryRun) parts.push("This was a dry run: nothing was written.");
  else if (changes.length > 0)
    parts.push("Next, upload the folder with `shopify theme push`, first to an unpublished theme.");
  return parts.join("\n\n");
}
