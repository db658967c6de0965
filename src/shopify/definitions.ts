import { BEST_SELLERS, COUNTED, COUNTS, LIST, type MetafieldName, MODEL, SETTINGS } from "../core/shared/metafields.ts";
import { UserError } from "../support/errors.ts";
import type { Progress } from "../support/progress.ts";
import type { StoreClient } from "./client.ts";
import { AccessDenied } from "./failures.ts";

const READ = `query ReadDefinition($ownerType: MetafieldOwnerType!, $namespace: String!, $key: String!) {
  metafieldDefinition(identifier: { ownerType: $ownerType, namespace: $namespace, key: $key }) { type { name } }
}`;
const CREATE = `mutation CreateDefinition($definition: MetafieldDefinitionInput!) {
  result: metafieldDefinitionCreate(definition: $definition) { userErrors { message code } }
}`;
const ENABLE = `mutation EnableStandardDefinition($namespace: String!, $key: String!) {
  result: standardMetafieldDefinitionEnable(ownerType: PRODUCT, namespace: $namespace, key: $key) {
    userErrors { message code }
  }
}`;

export interface Definition extends MetafieldName {
  ownerType: "PRODUCT" | "SHOP" | "ORDER";
  /** Shopify's standard definitions bring their own name. */
  name?: string;
}

export const VALUE_DEFINITIONS: Definition[] = [
  { ...COUNTS, ownerType: "PRODUCT", name: "Bought together: counts" },
  { ...LIST, ownerType: "PRODUCT", name: "Bought together: products" },
  { ...MODEL, ownerType: "PRODUCT", name: "Bought together: model" },
  { ...BEST_SELLERS, ownerType: "SHOP", name: "Bought together: best sellers" },
  { ...SETTINGS, ownerType: "SHOP", name: "Bought together: settings" },
];
export const MARKER_DEFINITION: Definition = { ...COUNTED, ownerType: "ORDER", name: "Bought together: counted" };

export const definitionName = ({ ownerType, namespace, key }: Definition): string =>
  `${ownerType.toLowerCase()} metafield ${namespace}.${key}`;

/** The types as the admin's form names them. */
const ADMIN_TYPES: Record<string, string> = {
  boolean: "True or false",
  json: "JSON",
  "list.product_reference": "Product (list)",
};

export const howToDefine = ({ type }: Definition): string =>
  `Add it under Settings > Metafields and metaobjects, with the type "${ADMIN_TYPES[type]}".`;

/** Those that the store lacks. One of another type is an error, because every write to it would be refused. */
export async function missingDefinitions(client: StoreClient, definitions: Definition[]): Promise<Definition[]> {
  const missing: Definition[] = [];
  for (const definition of definitions) {
    const type = await storedType(client, definition);
    if (type === undefined) missing.push(definition);
    else if (type !== definition.type) {
      throw new UserError(
        `The ${definitionName(definition)} is defined as ${type}, but must be ${definition.type}.`,
        "Delete that definition under Settings > Metafields and metaobjects, once you are sure that nothing else uses it.",
      );
    }
  }
  return missing;
}

async function storedType(client: StoreClient, { ownerType, namespace, key }: Definition): Promise<string | undefined> {
  try {
    type Found = { metafieldDefinition: { type: { name: string } } | null };
    return (await client.request<Found>(READ, { ownerType, namespace, key })).metafieldDefinition?.type.name;
  } catch (error) {
    if (error instanceof AccessDenied) return undefined;
    throw error;
  }
}

/** Values can be written without a definition, so a refusal only warns. */
export async function createDefinitions(
  client: StoreClient,
  definitions: Definition[],
  progress: Progress,
): Promise<void> {
  for (const definition of definitions) {
    const refusal = await create(client, definition);
    if (!refusal) continue;
    const need = definition.ownerType === "ORDER" ? " Only Flow needs it." : "";
    progress.warn(
      `The ${definitionName(definition)} could not be defined. ${refusal}${need} ${howToDefine(definition)}`,
    );
  }
}

async function create(client: StoreClient, definition: Definition): Promise<string | undefined> {
  type Created = { result: { userErrors: { message: string; code: string | null }[] } };
  const { namespace, key, name, ownerType } = definition;
  // Whether Liquid needs storefront access is not certain, so the values that the drawer reads get it.
  const access = ownerType === "ORDER" ? undefined : { storefront: "PUBLIC_READ" };
  try {
    const { result } = await (name
      ? client.request<Created>(CREATE, { definition: { ...definition, access } })
      : client.request<Created>(ENABLE, { namespace, key }));
    // It was missing a moment ago, so "taken" means that a try whose reply was lost has made it.
    return result.userErrors.find(({ code }) => code !== "TAKEN")?.message.replace(/\.?$/, ".");
  } catch (error) {
    if (error instanceof AccessDenied) return error.message;
    throw error;
  }
}
