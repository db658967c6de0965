import { isDeepStrictEqual } from "node:util";
import type { Change, ChangeGroup } from "../core/publishing/live-values.ts";
import { parseJson } from "../support/json.ts";
import type { Progress } from "../support/progress.ts";
import { formatNumber } from "../support/wording.ts";
import type { StoreClient } from "./client.ts";
import { deleteMetafields, type EntryError, readMetafield, setMetafields } from "./set-metafields.ts";

/** Shopify's limit for one call. */
const BATCH_SIZE = 25;
/** More would risk Shopify's ten-second limit on a request. */
const BATCHES_PER_REQUEST = 2;

const STALE_CODES = ["STALE_OBJECT", "INVALID_COMPARE_DIGEST"];

export interface Refusal {
  change: Change;
  message: string;
  /** Somebody else changed the value since it was read. */
  isStale?: boolean;
}

/** Writes in batches, and keeps one refused entry from sinking the others. */
export class MetafieldWriter {
  written: number = 0;
  deleted: number = 0;
  readonly refusals: Refusal[] = [];
  private readonly client: StoreClient;
  private readonly progress: Progress;

  constructor(client: StoreClient, progress: Progress) {
    this.client = client;
    this.progress = progress;
  }

  /** Deletions go first, so that a model never stops noting a list of ours while that list is still there. */
  async apply(groups: ChangeGroup[]): Promise<void> {
    // Backwards, because a product's Search & Discovery lists follow its model.
    const deletions = groups.flatMap(({ changes }) => changes.filter(({ value }) => value === undefined).reverse());
    for (let at = 0; at < deletions.length; at += BATCH_SIZE) await this.delete(deletions.slice(at, at + BATCH_SIZE));

    const queue = inBatches(groups.map((group) => ({ ...group, changes: group.changes.filter(({ value }) => value) })));
    const total = this.written + queue.flatMap(entriesOf).length;
    while (queue.length > 0) {
      const batches = queue.splice(0, BATCHES_PER_REQUEST);
      const errors = await setMetafields(this.client, batches.map(entriesOf));
      for (const [at, batch] of batches.entries()) {
        if (errors[at].length === 0) this.written += entriesOf(batch).length;
        else queue.unshift(...(await this.salvage(batch, errors[at])));
      }
      this.progress.update(`${formatNumber(this.written)} of ${formatNumber(total)}`);
    }
  }

  private async delete(batch: Change[]): Promise<void> {
    const [error] = await deleteMetafields(this.client, batch);
    if (!error) this.deleted += batch.length;
    else if (batch.length === 1) this.refusals.push({ change: batch[0], message: error.message });
    else for (const half of halves(batch)) await this.delete(half);
    this.progress.update(`${formatNumber(this.deleted)} deleted`);
  }

  /** Nothing of a refused batch was stored. This gives the batches to try in its place. */
  private async salvage(batch: ChangeGroup[], errors: EntryError[]): Promise<ChangeGroup[][]> {
    const entries = entriesOf(batch);
    const blamed = new Map<Change, EntryError>();
    for (const error of errors) {
      const entry = entries.length === 1 ? entries[0] : entries[Number(error.field?.[1])];
      if (entry) blamed.set(entry, error);
    }
    if (blamed.size === 0) {
      if (batch.length > 1) return halves(batch);
      return (batch[0].fallback ?? entries).map((change) => [{ changes: [change] }]);
    }
    const rest: ChangeGroup[] = [];
    for (const group of batch) rest.push(await this.withoutBlamed(group, blamed));
    return inBatches(rest);
  }

  private async withoutBlamed(group: ChangeGroup, blamed: Map<Change, EntryError>): Promise<ChangeGroup> {
    const refusedKeys = new Set<string>();
    for (const change of group.changes) {
      const error = blamed.get(change);
      if (!error) continue;
      if (error.code === "STALE_OBJECT" && (await this.hasLanded(change))) this.written++;
      else {
        this.refusals.push({ change, message: error.message, isStale: STALE_CODES.includes(error.code ?? "") });
        refusedKeys.add(change.name.key);
      }
    }
    if (refusedKeys.size === 0 || !group.fallback) {
      return { ...group, changes: group.changes.filter((change) => !blamed.has(change)) };
    }
    return { changes: group.fallback.filter(({ name }) => !refusedKeys.has(name.key)) };
  }

  /** A write whose reply was lost makes its own repeat look stale. */
  private async hasLanded(change: Change): Promise<boolean> {
    return isDeepStrictEqual(parseJson(await readMetafield(this.client, change)), parseJson(change.value));
  }
}

const entriesOf = (batch: ChangeGroup[]): Change[] => batch.flatMap(({ changes }) => changes);

function halves<Item>(items: Item[]): Item[][] {
  const middle = Math.ceil(items.length / 2);
  return [items.slice(0, middle), items.slice(middle)];
}

function inBatches(groups: ChangeGroup[]): ChangeGroup[][] {
  const batches: ChangeGroup[][] = [];
  let room = 0;
  for (const group of groups) {
    if (group.changes.length === 0) continue;
    if (group.changes.length > room) {
      batches.push([]);
      room = BATCH_SIZE;
    }
    batches[batches.length - 1].push(group);
    room -= group.changes.length;
  }
  return batches;
}
