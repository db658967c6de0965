// Shopify opens a theme's JSON files with a comment, and allows trailing commas in them.
import { type ParseError, type ParseOptions, parse } from "jsonc-parser";
import { isPlainObject } from "../../support/json.ts";
import { asText, type ThemeFiles } from "./theme-files.ts";

export type Fields = Record<string, unknown>;

export const LENIENT: ParseOptions = { allowTrailingComma: true };

/** Undefined for a missing or broken file. */
export function readJson(files: ThemeFiles, path: string): unknown {
  const errors: ParseError[] = [];
  const value: unknown = parse(asText(files.get(path) ?? "").trim(), errors, LENIENT);
  return errors.length === 0 ? value : undefined;
}

export const fieldsOf = (value: unknown): Fields => (isPlainObject(value) ? value : {});
export const listOf = (value: unknown): Fields[] => (Array.isArray(value) ? value.map(fieldsOf) : []);

/** The sections of a template or group, or the blocks of a section, that the merchant has not hidden. */
export const enabled = (byId: unknown): Fields[] =>
  Object.values(fieldsOf(byId))
    .map(fieldsOf)
    .filter(({ disabled }) => disabled !== true);
