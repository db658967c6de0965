import type { Exclusions } from "../shared/rules.ts";

export const SIMILARITY_PROVIDERS = ["tfidf", "local", "openai"] as const;

export interface SimilaritySettings {
  provider: (typeof SIMILARITY_PROVIDERS)[number];
  /** The embedding model's name. */
  model?: string;
  /** The catalog's language, for stems and stop words. It is detected when left out. */
  language?: string;
  /** A word of the catalog, and how many times its usual weight it gets. */
  keywords: Record<string, number>;
}

/** The merchant's settings file, with defaults filled in. Products are still as typed: ids, handles or titles. */
export interface Settings {
  /** Where these came from. The defaults have no file. */
  file?: string;
  exclude: Exclusions;
  ignoreSources: string[];
  /** Keys and values may also be ranges: "tag:…", "type:…" or "vendor:…". */
  pin: Record<string, string[]>;
  block: Record<string, string[]>;
  notAddOns: string[];
  chooseOnPage: Exclusions;
  coldStart: boolean;
  similarity: SimilaritySettings;
  searchAndDiscovery: { complementary: boolean; related: boolean };
  /** Rules in plain words for `curate`. */
  curationRules: string[];
}

export const defaultSettings = (): Settings => ({
  exclude: { products: [], tags: [], types: [], vendors: [] },
  ignoreSources: [],
  pin: {},
  block: {},
  notAddOns: [],
  chooseOnPage: { products: [], tags: [], types: [], vendors: [] },
  coldStart: true,
  similarity: { provider: "tfidf", keywords: {} },
  searchAndDiscovery: { complementary: false, related: false },
  curationRules: [],
});
