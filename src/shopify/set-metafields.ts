import type { Change } from "../core/publishing/live-values.ts";
import type { StoreClient } from "./client.ts";

export interface EntryError {
  field: string[] | null;
  message: string;
  code: string | null;
}

const DELETE = `mutation DeleteMetafields($metafields: [MetafieldIdentifierInput!]!) {
  metafieldsDelete(metafields: $metafields) { userErrors { field message } }
}`;

/** Sends each batch as its own all-or-nothing call, in one request, and returns each batch's errors. */
export async function setMetafields(client: StoreClient, batches: Change[][]): Promise<EntryError[][]> {
  const names = batches.map((_, at) => `batch${at}`);
  const mutation = `mutation SetMetafields(${names.map((name) => `$${name}: [MetafieldsSetInput!]!`).join(", ")}) {
    ${names.map((name) => `${name}: metafieldsSet(metafields: $${name}) { userErrors { field message code } }`).join("\n")}
  }`;
  const entries = batches.map((batch) =>
    batch.map(({ ownerId, name: { namespace, key, type }, value, compareDigest }) => ({
      ownerId,
      namespace,
      key,
      type,
      value,
      compareDigest,
    })),
  );
  const variables = Object.fromEntries(names.map((name, at) => [name, entries[at]]));
  const results = await client.request<Record<string, { userErrors: EntryError[] }>>(mutation, variables);
  return names.map((name) => results[name].userErrors);
}

export async function deleteMetafields(client: StoreClient, batch: Change[]): Promise<EntryError[]> {
  const metafields = batch.map(({ ownerId, name: { namespace, key } }) => ({ ownerId, namespace, key }));
  const result = await client.request<{ metafieldsDelete: { userErrors: EntryError[] } }>(DELETE, { metafields });
  return result.metafieldsDelete.userErrors;
}

const METAFIELD = "metafield(namespace: $namespace, key: $key) { value }";
const READ_ON_SHOP = `query ReadShopMetafield($namespace: String!, $key: String!) { owner: shop { ${METAFIELD} } }`;
const READ_ON_PRODUCT = `query ReadProductMetafield($id: ID!, $namespace: String!, $key: String!) {
  owner: product(id: $id) { ${METAFIELD} }
}`;

export async function readMetafield(client: StoreClient, { ownerId, name }: Change): Promise<string | undefined> {
  type Found = { owner: { metafield: { value: string } | null } | null };
  const { namespace, key } = name;
  const { owner } = await (ownerId.includes("/Shop/")
    ? client.request<Found>(READ_ON_SHOP, { namespace, key })
    : client.request<Found>(READ_ON_PRODUCT, { id: ownerId, namespace, key }));
  return owner?.metafield?.value;
}
