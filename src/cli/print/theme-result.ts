// What `theme install` and `theme uninstall` print.
import type { ThemeResult } from "../../jobs/theme/install.ts";
import type { UninstallResult } from "../../jobs/theme/uninstall.ts";
import { diffOf } from "../../theme/editing/changes.ts";
import { isOurName } from "../../theme/source/our-files.ts";
import type { Change } from "../../theme/source/theme-files.ts";

const verbOf = ({ before, after }: Change): string =>
  before === undefined ? "add" : after === undefined ? "remove" : "change";

const row = (verb: string, what: string): string => `  ${verb.padEnd(8)}${what}`;
const changeLine = (change: Change): string => row(verbOf(change), change.path);

/** Our own files would bury the few edits to the theme's. */
const isEdit = ({ path }: Change): boolean => !isOurName(path);

function shortList(changes: Change[]): string[] {
  const ours = changes.filter((change) => !isEdit(change));
  const summary = [...new Set(ours.map(verbOf))].flatMap((verb) => {
    const same = ours.filter((change) => verbOf(change) === verb);
    return same.length > 1 ? row(verb, `${same.length} files of ours, named bought-together*`) : same.map(changeLine);
  });
  return [...summary, ...changes.filter(isEdit).map(changeLine)];
}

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

const ADD_BUNDLE =
  "For a bundle on product pages too, open a product in the theme editor and choose Add section > Bought together.";
const TAG_BUNDLE = 'Tick "Tag added lines" there, so that `sales` counts the bundle too.';

export function describeResult(
  result: ThemeResult | UninstallResult,
  { dryRun, unchanged }: { dryRun?: boolean; unchanged: string },
): string {
  const { name, changes } = result;
  const installed = "steps" in result ? result : undefined;
  const { steps = [], family } = installed ?? {};
  const parts = [`Theme: ${name ?? "unnamed"}${family ? ` (${family} family)` : ""}`];
  if (changes.length > 0) parts.push((dryRun ? changes.map(changeLine) : shortList(changes)).join("\n"));
  else if (steps.length === 0) parts.push(unchanged);
  if (dryRun) parts.push(...changes.filter(isEdit).map((change) => diffOf(change).replaceAll("\r\n", "\n").trimEnd()));
  if (installed) parts.push(whereShown(installed));
  if (steps.length > 0) parts.push("Finish by hand:", ...steps.map((step, at) => `${at + 1}. ${step}`));
  if (dryRun) parts.push("This was a dry run: nothing was written.");
  else if (changes.length > 0) parts.push(nextStep(result));
  if (!dryRun && installed?.offerBundle) parts.push(installed.tagLines ? `${ADD_BUNDLE}\n${TAG_BUNDLE}` : ADD_BUNDLE);
  return parts.join("\n\n");
}
