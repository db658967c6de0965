import { readdir, readFile } from "node:fs/promises";
import { join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { SIGNATURE } from "../../flow/signature.ts";
import { UserError } from "../support/errors.ts";
import { writeAtomically } from "../support/safe-writes.ts";

const BUILT = fileURLToPath(new URL("../../flow/built", import.meta.url));
const GUIDE = fileURLToPath(new URL("../../docs/flow.md", import.meta.url));
const CHOOSE_ANOTHER = "Choose another folder with --out.";

/** Copies the built workflows into a folder. If a file that is not ours is in the way, nothing is written. */
export async function writeFlowFiles(folder: string): Promise<void> {
  const paths = (await readdir(BUILT, { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => relative(BUILT, join(entry.parentPath, entry.name)));
  try {
    for (const path of paths) await checkReplaceable(join(folder, path));
    for (const path of paths)
      await writeAtomically(join(folder, path), await readFile(join(BUILT, path)), { timeout: 500 });
  } catch (error) {
    if (!(error instanceof Error && "code" in error)) throw error;
    throw new UserError(`Could not write to ${folder} (${error.message}).`, CHOOSE_ANOTHER, { cause: error });
  }
}

async function checkReplaceable(path: string): Promise<void> {
  const existing = await readFile(path, "utf8").catch((error: NodeJS.ErrnoException): undefined => {
    if (error.code !== "ENOENT") throw error;
  });
  if (existing !== undefined && !existing.includes(SIGNATURE)) {
    throw new UserError(`${path} was not written by this command, so nothing was changed.`, CHOOSE_ANOTHER);
  }
}

export const importSteps = (folder: string): string => `Wrote the workflow to ${resolve(folder)}

To import it:
  1. Run "bought-together backfill", if you have not yet. It creates the metafields that the workflow uses.
     If it warned about custom.bought_together_counted, add that order metafield, of the type "True or false",
     under Settings > Metafields and metaobjects.
  2. In your Shopify admin, open Apps > Flow. Install the Flow app if it is not there; it is free.
  3. Turn off any other workflow that writes custom.bought_together, or orders will count twice.
  4. Choose Import, and add bought-together.flow.
  5. Open "Bought together" and turn it on.
  6. After the next order of two products, open its run. The log of Run code should say "Counting this order",
     and should not say that the shop's settings did not arrive.

The import has not been tried on a live store. If Flow refuses the file, build the same workflow by hand from the
files in guarded/. Try bought-together-basic.flow only if that fails too. The guide has the steps:
${GUIDE}`;
