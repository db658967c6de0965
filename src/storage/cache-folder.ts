import { join } from "node:path";

/** Holds only what can be made again, so it may be deleted at any time. */
export const cacheFolderIn = (dataFolder: string): string => join(dataFolder, "cache");
