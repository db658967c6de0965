import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { SimilaritySettings } from "../../core/catalog/settings.ts";
import { UserError } from "../../support/errors.ts";
import type { Embedder } from "./embedder.ts";

const DEFAULT_MODEL = "Xenova/all-MiniLM-L6-v2";
const OUR_FOLDER = resolve(fileURLToPath(import.meta.url), "../../../..");
const PACKAGE = "@huggingface/transformers";
/** 8-bit weights are a quarter of the download. Threads that spin while they wait triple the time on a busy machine. */
const MODEL_OPTIONS = { dtype: "q8", session_options: { extra: { session: { intra_op: { allow_spinning: "0" } } } } };

type Extractor = (text: string, options: { pooling: "mean" }) => Promise<{ data: Float32Array }>;

/** The part of the package that we use. */
interface Transformers {
  env: { cacheDir: string };
  pipeline(task: "feature-extraction", model: string, options: typeof MODEL_OPTIONS): Promise<Extractor>;
}

export function localEmbedder({ model = DEFAULT_MODEL }: SimilaritySettings, cacheFolder: string): Embedder {
  let loading: Promise<Extractor> | undefined;
  return {
    identity: `local ${model}`,
    batchSize: 32,
    embed: async (texts: string[]): Promise<Float32Array[]> => {
      loading ??= loadModel(model, resolve(cacheFolder, "models"));
      const extract = await loading;
      const vectors: Float32Array[] = [];
      // In a batch, an 8-bit model's vector for one text depends on the other texts.
      for (const text of texts) vectors.push((await extract(text, { pooling: "mean" })).data);
      return vectors;
    },
  };
}

function loadPackage(): Transformers {
  try {
    // `import` would pass the whole bundle through tsx, which adds nearly a second to every search.
    return createRequire(import.meta.url)(PACKAGE);
  } catch (caught) {
    const error = caught as NodeJS.ErrnoException;
    const state = error.code === "MODULE_NOT_FOUND" ? "is not installed" : `does not load (${firstLine(error)})`;
    throw new UserError(
      `The similarity provider "local" needs the package ${PACKAGE}, which ${state}.`,
      `Run \`${installCommand()}\` (about 500 MB), or set similarity.provider to "tfidf".`,
    );
  }
}

async function loadModel(model: string, folder: string): Promise<Extractor> {
  const { env, pipeline } = loadPackage();
  // The package's own folder may be read-only, and is lost with each upgrade.
  env.cacheDir = folder;
  try {
    return await pipeline("feature-extraction", model, MODEL_OPTIONS);
  } catch (error) {
    throw new UserError(
      `The embedding model ${model} could not be loaded: ${firstLine(error as Error)}`,
      `Check similarity.model, and that huggingface.co can be reached for the first run. If a download was damaged, delete ${folder}.`,
    );
  }
}

const firstLine = ({ message }: Error): string => message.trim().split("\n")[0];

/** Its one install script only downloads GPU libraries, which we do not use, and fails behind a firewall. */
const installCommand = (): string => `npm install --ignore-scripts ${installPlace(OUR_FOLDER)} ${PACKAGE}@4`;

/** The package must land where Node looks from our own folder: a clone, a project's dependencies or the global ones. */
export function installPlace(ours: string): string {
  // Without --save-prod, npm skips a package that the folder lists as an optional peer.
  if (basename(dirname(ours)) !== "node_modules") return `--no-save --save-prod --prefix "${ours}"`;
  const project = dirname(dirname(ours));
  return existsSync(join(project, "package.json")) ? `--prefix "${project}"` : "--global";
}
