// Tells the merchant's edits in curated.json from what `curate` wrote, so that a new run replaces only its own.
import type { Proposal } from "../../assistant/curator.ts";
import { type Catalog, productById } from "../../core/catalog/catalog.ts";
import { fingerprint } from "../../similarity/cache-file.ts";
import { positionOf } from "../../storage/curated-file.ts";
import type { CuratedEntry, CuratedFile } from "../../storage/curated-schema.ts";

const stampOf = (entry: CuratedEntry): string => fingerprint(JSON.stringify(entry)).slice(0, 12);

const isUntouched = (entry: CuratedEntry, { written }: CuratedFile): boolean =>
  entry.id !== undefined && written[entry.id] === stampOf(entry);

/** Whose each product's entry is, by catalog position. An entry that the merchant added or deleted is theirs too. */
export function entryOwners(file: CuratedFile, catalog: Catalog): Map<number, "curate" | "merchant"> {
  const owners = new Map<number, "curate" | "merchant">();
  const mark = (id: string | undefined, title: string | undefined, owner: "curate" | "merchant"): void => {
    const position = positionOf(catalog, { id, title });
    if (position !== undefined) owners.set(position, owner);
  };
  for (const id of Object.keys(file.written)) mark(id, undefined, "merchant");
  for (const entry of file.products) if (isUntouched(entry, file)) mark(entry.id, undefined, "curate");
  for (const entry of file.products) if (!isUntouched(entry, file)) mark(entry.id, entry.title, "merchant");
  return owners;
}

/** The file with the proposals in it. Entries keep their places, and new ones go last. */
export function withProposals(
  file: CuratedFile,
  catalog: Catalog,
  proposals: ReadonlyMap<string, Proposal>,
): CuratedFile {
  const owners = entryOwners(file, catalog);
  const written = new Map(Object.entries(file.written));
  const waiting = new Map([...proposals].filter(([id]) => owners.get(catalog.positions.get(id) ?? -1) !== "merchant"));
  const entryFor = (id: string, { source, complements, vote }: Proposal): CuratedEntry => {
    // The stamp depends on the order of the keys, and reading the file puts `votes` and `voters` last.
    const entry = {
      id,
      title: productById(catalog, id)?.title,
      source,
      complements: complements.map(({ id, reason, votes }) => ({
        id,
        title: productById(catalog, id)?.title,
        reason,
        votes,
      })),
      voters: vote?.voters,
    };
    written.set(id, stampOf(entry));
    return entry;
  };

  const kept = file.products.flatMap((entry): CuratedEntry[] => {
    if (!isUntouched(entry, file)) return [entry];
    const position = positionOf(catalog, entry);
    const id = position === undefined ? "" : catalog.products[position].id;
    const proposal = waiting.get(id);
    waiting.delete(id);
    // A run in which the models failed must not undo an earlier model's work.
    const isWorse = proposal?.source === "vectors" && entry.source === "model";
    if (position !== undefined && (!proposal || isWorse)) return [entry];
    written.delete(entry.id ?? "");
    return proposal ? [entryFor(id, proposal)] : [];
  });
  const added = [...waiting].map(([id, proposal]) => entryFor(id, proposal));
  return { ...file, products: [...kept, ...added], written: Object.fromEntries(written) };
}
