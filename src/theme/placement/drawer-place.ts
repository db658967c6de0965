import { sourceOf, tagName } from "../structure/outline.ts";
import type { Theme } from "../structure/walk.ts";
import type { Candidate, Page } from "./candidates.ts";
import { fits } from "./families.ts";
import { distinctPlaces, type Place, placeAfter, placeAfterLines, placeAt } from "./lines.ts";

/** Undefined unless there is one place in what comes with the page, one in what is fetched, or one in each. */
export function placesFor(chosen: Candidate[], { theme }: Page): Place[] | undefined {
  const found = chosen.flatMap((lines) => {
    const place = placeFor(lines, theme);
    return place && !place.file.isBroken ? [{ lines, place }] : [];
  });
  const [withPage, fetched] = [found.filter(({ lines }) => !lines.fetched), found.filter(({ lines }) => lines.fetched)];
  const isClear = [withPage, fetched].every((some) => distinctPlaces(some).length <= 1);
  return found.length > 0 && found.length === chosen.length && isClear ? distinctPlaces(found) : undefined;
}

export function placeFor(lines: Candidate, { files }: Theme): Place | undefined {
  const { landmark = [], put, wrapper } = lines.family ?? {};
  const step = lines.trail.find(({ elements }) => elements.some((element) => fits(element, landmark)));
  const element = step?.elements.find((one) => fits(one, landmark));
  if (!put || !step || !element) return placeAfterLines(lines, files);
  if (put === "inLandmarksFile") return step === lines.trail.at(-1) ? placeAfterLines(lines, files) : placeAfter(step);
  const dependsOnCart = step.blocks.some(
    (block) =>
      block.position.start < element.open.start &&
      tagName(block) !== "for" &&
      /^[^%]*%[^%]*\bcart(\.|\s*[!=]=)/.test(sourceOf(block)),
  );
  return wrapper && dependsOnCart ? undefined : placeAt(element, put === "afterLandmark" ? "after" : "before", lines);
}
