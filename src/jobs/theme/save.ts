// The last step of `theme install` and `theme uninstall`.
import { changesBetween, saveCopies } from "../../theme/editing/changes.ts";
import { ourFilesFor, pathsThatAre } from "../../theme/source/our-files.ts";
import type { Change, StoredTheme, ThemeFiles } from "../../theme/source/theme-files.ts";

export interface Saved {
  changes: Change[];
  /** Written beside the zip that was given. */
  newZip?: string;
  warnings: string[];
}

interface SaveOptions {
  dryRun?: boolean;
  zipSuffix: string;
}

export async function save(theme: StoredTheme, edited: ThemeFiles, { dryRun, zipSuffix }: SaveOptions): Promise<Saved> {
  const changes = changesBetween(theme.files, edited);
  if (changes.length === 0) return { changes, warnings: [] };
  const warnings = [...theme.warnings];
  if (dryRun) return { changes, warnings };
  const different = pathsThatAre("different", await ourFilesFor(theme.files));
  if (different.length > 0) {
    const copies = theme.isZip ? "the zip that you gave" : await saveCopies(theme.files, different);
    warnings.push(`From another version, or edited: ${different.join(", ")}. The old text is kept in ${copies}.`);
  }
  return { changes, warnings, newZip: await theme.save(changes, zipSuffix) };
}
