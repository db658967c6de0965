import type { OwnerValues, StoredValue } from "../core/publishing/live-values.ts";
import type { MetafieldName } from "../core/shared/metafields.ts";

/** A GraphQL selection of these metafields, each under its key. */
export const selectMetafields = (names: MetafieldName[]): string =>
  names
    .map(
      ({ namespace, key }) =>
        `${key}: metafield(namespace: "${namespace}", key: "${key}") { type value compareDigest }`,
    )
    .join(" ");

export function storedValues(owner: object, names: MetafieldName[]): OwnerValues {
  const selected = owner as Record<string, StoredValue | null>;
  return Object.fromEntries(names.flatMap(({ key }) => (selected[key] ? [[key, selected[key]]] : [])));
}
