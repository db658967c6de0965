/** Text by path. Files are read and written as Latin-1, which gives back every byte, whatever the real encoding. */
export type ThemeFiles = ReadonlyMap<string, string>;
export const BYTES = "latin1";

export const asText = (bytes: string): string => Buffer.from(bytes, BYTES).toString();

/** A side that is left out means that the file does not exist. */
export interface Change {
  path: string;
  before?: string;
  after?: string;
}

/** A theme in a folder or a zip. */
export interface StoredTheme {
  /** Its code. Pictures, fonts, translations and its own stylesheets are left out. */
  files: ThemeFiles;
  isZip: boolean;
  warnings: string[];
  /** A folder is changed in place. A zip is left alone: this returns the path of a new one, named with the suffix. */
  save(changes: Change[], zipSuffix: string): Promise<string | undefined>;
}

const CODE = [
  /^(layout|sections|snippets|blocks|templates|config)\/.*\.(liquid|json)$/,
  /^assets\/.*\.m?js(\.liquid)?$/,
  /^assets\/bought-together/,
];

export const isCode = (path: string): boolean => CODE.some((pattern) => pattern.test(path));

export const lineAt = (text: string, offset: number): number => text.slice(0, offset).split("\n").length;
