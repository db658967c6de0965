import { vi } from "vitest";
import { defaultSettings } from "../../src/core/catalog/settings.ts";

/** Options that run a job in this process, for property tests, where starting the command each time would be slow. */
export function jobOptions(store, dataFolder) {
  for (const [name, value] of Object.entries(store.env)) vi.stubEnv(name, value);
  const ignore = () => {};
  const progress = { step: ignore, update: ignore, warn: ignore };
  return { dataFolder, progress, settings: defaultSettings(), confirm: async () => true };
}
