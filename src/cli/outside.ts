import type { Outside } from "../support/outside.ts";

export const outside: Outside = { env: process.env, fetch: (url, init) => fetch(url, init), now: Date.now };
