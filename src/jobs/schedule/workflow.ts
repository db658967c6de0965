import { DATA_BRANCH } from "./data-branch.ts";
import { EMBEDDINGS_SECRETS, STORE_SECRETS } from "./secrets.ts";
import { DAILY, WEEKLY } from "./times.ts";

export const WORKFLOW_FILE = ".github/workflows/bought-together.yml";
export const PACKAGE_FILE = ".github/bought-together.tgz";
export const WORKFLOW_SIGNATURE = "# Written by `bought-together schedule github`";

export interface WorkflowParts {
  /** Dependencies are installed as they stood at this time, so that no later release gets to run with the secrets. */
  pinnedAt: number;
  /** The settings file's path in the repository. */
  settingsFile: string | undefined;
  localEmbeddings: boolean;
}

const secretLines = (names: string[]): string =>
  names.map((name) => `${name}: \${{ secrets.${name} }}`).join("\n          ");

export function workflowText({ pinnedAt, settingsFile, localEmbeddings }: WorkflowParts): string {
  const packages = `./${PACKAGE_FILE}${localEmbeddings ? " @huggingface/transformers@4" : ""}`;
  // The path travels as a variable, so the shell never reads it as code.
  const settings = settingsFile ? ' --settings "$SETTINGS_FILE"' : "";
  return `${WORKFLOW_SIGNATURE}, which replaces this file when it is run again.
# The data folder is kept on the branch ${DATA_BRANCH}. Do not delete that branch.
name: bought-together

on:
  schedule:
    - cron: "${DAILY}"
    - cron: "${WEEKLY}" # the weekly full sync
  workflow_dispatch:

permissions:
  contents: write

concurrency: bought-together

jobs:
  sync:
    runs-on: ubuntu-latest${settingsFile ? `\n    env:\n      SETTINGS_FILE: ${JSON.stringify(settingsFile)}` : ""}
    steps:
      - name: Refuse a public repository
        env:
          PRIVATE: \${{ github.event.repository.private }}
        run: |
          if [ "$PRIVATE" != true ]; then
            echo "::error::This repository is public, and the data folder shows what the shop sells. Make it private."
            exit 1
          fi

      - uses: actions/checkout@v7

      - uses: actions/setup-node@v7
        with:
          node-version: 24
          package-manager-cache: false

      - name: Install bought-together
        run: npm install --global --ignore-scripts --before ${new Date(pinnedAt).toISOString()} ${packages}

      - name: Fetch the data folder
        id: data
        run: bought-together schedule pull

      - name: Sync
        # A job is ended after 6 hours. This leaves time to save the folder.
        timeout-minutes: 300
        env:
          FULL: \${{ github.event.schedule == '${WEEKLY}' }}
          ${secretLines([...STORE_SECRETS, ...EMBEDDINGS_SECRETS])}
        run: |
          if [ "$FULL" = true ]; then set -- --full; fi
          bought-together sync${settings} "$@"

      - name: Put the sales in the summary
        if: \${{ !cancelled() && steps.data.outcome == 'success' }}
        continue-on-error: true
        timeout-minutes: 30
        env:
          ${secretLines(STORE_SECRETS)}
        # Indented lines are a code block that no product's title can end.
        run: |
          sales=$(bought-together sales${settings}) || sales="The sales could not be read. The job's log says why."
          printf '### Sales through suggestions\\n\\n' >> "$GITHUB_STEP_SUMMARY"
          printf '%s\\n' "$sales" | tr '\\r' ' ' | sed 's/^/    /' >> "$GITHUB_STEP_SUMMARY"

      - name: Save the data folder
        # A sync saves the folder before it publishes, so even a failed one may have added to the backup.
        if: \${{ always() && steps.data.outcome == 'success' }}
        run: bought-together schedule push --nightly || { sleep 30; bought-together schedule push --nightly; }
`;
}
