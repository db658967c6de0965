// What `theme install` and `theme uninstall` print.
import type { ThemeResult } from "../../jobs/theme/install.ts";
import type { UninstallResult } from "../../jobs/theme/uninstall.ts";
import { diffOf } from "../../theme/editing/changes.ts";
import { isOurName } from "../../theme/source/our-files.ts";
import type { Change } from "../../theme/source/theme-files.ts";

function changeLine({ path, before, after }: Change): string {
  const verb = before === undefined ? "add" : after === undefined ? "remove" : "change";
  return `  ${verb.padEnd(8)}${path}`;
}

/** The whole text of our own files would bury the few lines that matter. */
const isEdit = ({ path }: Change): boolean => !isOurName(path);

function whereShown({ places }: ThemeResult): string {
  const lines = [
    ...places.drawer.map((place) => `  Cart drawer  ${place}`),
    ...places.cartPage.map((place) => `  Cart page    ${place}`),
  ];
  return lines.length > 0
    ? ["The suggestions are drawn here:", ...lines].join("\n")
    : "No cart shows the suggestions yet.";
}

const nextStep = ({ newZip }: UninstallResult): string =>
  newZip
    ? `Wrote ${newZip}\nNext, upload it under Online Store > Themes > Add theme. It arrives unpublished, so you can try it first.`
    : "Next, upload the folder with `shopify theme push`, first to an unpublished theme.";

export function describeResult(
  result: ThemeResult | UninstallResult,
  { dryRun, unchanged }: { dryRun?: boolean; unchanged: string },
): string {
  const { name, changes } = result;
  const installed = "steps" in result ? result : undefined;
  const { steps = [], family } = installed ?? {};
  const parts = [`Theme: ${name ?? "unnamed"}${family ? ` (${family} family)` : ""}`];
  if (changes.length > 0) parts.push(changes.map(changeLine).join("\n"));
  else if (steps.length === 0) parts.push(unchanged);
  if (dryRun) parts.push(...changes.filter(isEdit).map((change) => diffOf(change).replaceAll("\r\n", "\n").trimEnd()));
  if (installed) parts.push(whereShown(installed));
  if (steps.length > 0) parts.push("Finish by hand:", ...steps.map((step, at) => `${at + 1}. ${step}`));
  if (dryRun) parts.push("This was a dry run: nothing was written.");
  else if (changes.length > 0) parts.push(nextStep(result));
  return parts.join("\n\n");
}
