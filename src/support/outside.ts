/** The environment, the network and the clock. Only the command line reaches for the real ones. */
export interface Outside {
  env: Record<string, string | undefined>;
  fetch: typeof fetch;
  /** Milliseconds since 1970. */
  now(): number;
}
