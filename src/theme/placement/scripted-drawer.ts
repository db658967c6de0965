import { buildsLinesAt, fetchesMarkup, names, type Script } from "../structure/scripts.ts";
import { elementsOf } from "../structure/walk.ts";
import { type Candidate, isDrawerFileOf, type Page } from "./candidates.ts";
import { cartHooksOf, isDrawerName } from "./drawer-names.ts";
import { lead } from "./leads.ts";

interface Verdict {
  lead: string;
  isCertain: boolean;
}

/** A script that builds a drawer's lines would wipe the suggestions away, or show shoppers another drawer. */
export function scriptThatDraws(chosen: Candidate[], page: Page): Verdict | undefined {
  const { family } = chosen[0] ?? {};
  const withPage = chosen.filter(({ fetched }) => !fetched);
  const holders =
    withPage.length > 0
      ? withPage.flatMap((one) => elementsOf(one).slice(-3))
      : page.shells.map(({ element }) => element);
  const hooks = cartHooksOf(holders);
  const otherShells = page.shells.filter(
    ({ file, offBy }) =>
      !offBy && !withPage.some((one) => isDrawerFileOf(one, file.path) || one.trail.at(-1)?.file === file),
  );
  const otherHooks = cartHooksOf(otherShells.map(({ element }) => element));
  const isNamed = ({ path }: Script): number => Number(isDrawerName(path));
  for (const script of page.scripts.toSorted((a, b) => isNamed(b) - isNamed(a))) {
    const offset = buildsLinesAt(script);
    if (offset === undefined) continue;
    const verdict = (isCertain: boolean): Verdict => ({
      lead: lead(script.path, script.text, offset),
      isCertain,
    });
    const fills = (some: string[]): boolean => some.some((hook) => names(script.code, hook));
    if (chosen.length === 0) {
      if (isDrawerName(script.path) || page.shells.length > 0) return verdict(true);
    } else if (fetchesMarkup(script)) {
      if (!family && fills(hooks)) return verdict(false);
    } else if (fills(hooks)) return verdict(!family);
    else if (fills(otherHooks)) return verdict(chosen.every((one) => one.offBy));
  }
  return family || withPage.length === 0 ? undefined : suspectAmong(page.scripts, hooks);
}

/** A compiled loop is hard to tell. But if no script of the drawer fetches markup, one that writes pictures is suspect. */
function suspectAmong(scripts: Script[], hooks: string[]): Verdict | undefined {
  const ofDrawer = scripts.filter(({ code }) => hooks.some((hook) => names(code, hook)));
  if (ofDrawer.some(fetchesMarkup)) return undefined;
  const suspect = ofDrawer.find(({ code }) => code.includes("<img") && /\.quantity\b/.test(code));
  return suspect && { lead: lead(suspect.path, suspect.text, suspect.code.indexOf("<img")), isCertain: false };
}
