import { defaultSettings } from "../../src/core/catalog/settings.ts";

export const outsideWith = (env = {}) => ({ env, fetch, now: Date.now });

/** Options that run a job in this process, for property tests, where starting the command each time would be slow. */
export function jobOptions(store, dataFolder) {
  const ignore = () => {};
  const progress = { step: ignore, update: ignore, warn: ignore };
  return {
    dataFolder,
    progress,
    outside: outsideWith(store.env),
    settings: defaultSettings(),
    confirm: async () => true,
  };
}
