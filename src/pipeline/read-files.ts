import { heldFromFiles } from "../core/orders/held-history.ts";
import { newestOrder } from "../core/orders/history-span.ts";
import { parseModel } from "../core/shared/metafield-json.ts";
import { MODEL } from "../core/shared/metafields.ts";
import { type InputFiles, readFiles } from "../files/read-files.ts";
import type { Snapshot } from "../storage/snapshot.ts";
import { startOfDay } from "../support/days.ts";
import { UserError } from "../support/errors.ts";
import { plural } from "../support/wording.ts";
import type { Reading, Target } from "./reading.ts";
import type { RefreshOptions } from "./run.ts";

interface FileOptions extends RefreshOptions {
  publish?: boolean;
  since?: string;
}

/** The orders of the files. To be published, they are matched to the store's products. */
export async function readExports(
  files: InputFiles,
  held: Snapshot | undefined,
  options: FileOptions,
): Promise<Reading> {
  const { dataFolder, progress } = options;
  if (held?.info.store && !held.info.trial && !options.publish) {
    throw new UserError(
      `The data folder ${dataFolder} holds the history of ${held.info.store}, which these files would replace.`,
      "Add --publish to use them for that store, or try them in another folder with --data.",
    );
  }
  const live = options.publish ? await readProducts(held, options) : undefined;
  const { history, ...read } = await readFiles(files, { live: live?.catalog, progress });
  const undated = options.since ? history.processedAt.filter(Number.isNaN).length : 0;
  if (undated > 0) {
    const which =
      undated === history.ids.length ? "any order, as none has a date" : `${plural(undated, "order")} with no date`;
    progress.warn(
      `--since cannot leave out ${which}. Use a file with a date column, or take the old orders out of it.`,
    );
  }
  return {
    ...read,
    history: heldFromFiles(history),
    // A misread date can lie in the future, and as a cut-off it would make Flow skip every order until then.
    period: {
      since: options.since ? startOfDay(options.since, live?.store.timeZone) : undefined,
      cutoff: live?.store.now,
    },
    reach: { filesUntil: newestOrder(history) ?? live?.store.now },
    target: live && { ...live, catalog: read.catalog },
  };
}

async function readProducts(held: Snapshot | undefined, options: FileOptions): Promise<Target> {
  const { openStore } = await import("./read-store.ts");
  const { addVariants, readCatalog } = await import("../shopify/read-catalog.ts");
  const store = await openStore(options, held?.info, { readsOrders: false });
  const { catalog, live } = await readCatalog(store, options.progress);
  await addVariants(store, catalog, options.progress);
  // Exports do not show properties, so what an earlier run learned from the store is kept.
  for (const product of catalog.products) {
    product.personalised = parseModel(live.products.get(product.id)?.[MODEL.key]?.value)?.chooseOnPage;
  }
  return { store, catalog, live };
}
