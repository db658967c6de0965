import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// These need Chromium, Ruby or a model download, so `npm test` leaves them out.
const EXTRA_SUITES = ["browser", "ruby", "embeddings"];
const timeouts = { testTimeout: 180_000, hookTimeout: 180_000 };

export default defineConfig({
  test: {
    // Many tests wait between polls and retries, which leaves room for one more worker than there are cores.
    maxWorkers: availableParallelism() + 1,
    projects: [
      {
        test: {
          name: "default",
          include: ["test/**/*.test.ts"],
          exclude: EXTRA_SUITES.map((name) => `test/${name}/**`),
          setupFiles: ["test/support/setup.ts"],
          // Loading the source and Shopify's schema anew for each file would take a third of the time.
          isolate: false,
          unstubEnvs: true,
          // GitHub's workflow parser imports JSON in a way that only a bundler accepts.
          server: { deps: { inline: [/@actions\//] } },
          ...timeouts,
        },
      },
      ...EXTRA_SUITES.map((name) => ({
        test: { name, include: [`test/${name}/**/*.test.ts`], setupFiles: ["test/support/setup.ts"], ...timeouts },
      })),
    ],
  },
});
