// Places in a theme, as a person would look them up.
import { lineAt } from "../source/theme-files.ts";
import type { Sighting } from "../structure/walk.ts";

export const lead = (path: string, text: string, offset: number): string => `${path}, line ${lineAt(text, offset)}`;

export function leadTo({ trail }: Sighting): string {
  const step = trail.at(-1);
  return step ? lead(step.file.path, step.file.source, step.node.position.start) : "the template";
}
