// Reads a large CSV file's parts on several cores, and puts what they hold back in the file's order.
import { closeSync, openSync } from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { type Cutting, PartScanner, type Span } from "./csv-parts.ts";
import type { OnDisk } from "./disk-file.ts";
import type { Row } from "./row.ts";
import type { Table } from "./table.ts";

/** Boils rows down to numbers, whatever came before them. Each thread has one. */
export interface Digester<Digest> {
  read(row: Row): void;
  /** What was read since the last call. It is copied to the main thread, but for its shared memory. */
  take(): Digest;
  /** Takes back a digest that has been counted. Using its memory again is much quicker than asking for more. */
  reuse(digest: Digest): void;
}

export interface PartReader<Digest> {
  table: Table;
  digester: Digester<Digest>;
}

export interface SharedWork<Digest> extends PartReader<Digest> {
  /** A module that calls `serveParts`. */
  script: URL;
  /** What that module needs to make its `PartReader`. */
  setup: unknown;
  /** Meets every digest in the order in which its thread made it. Gives the function that counts it, if it is sound. */
  receive(digest: Digest, thread: number): (firstLine: number) => void;
}

export interface Splitting {
  /** Smaller files are read before another thread has started. */
  smallestFile: number;
  partSize: number;
  /** Besides the main one. */
  threads: number;
}

export interface Place {
  offset: number;
  line: number;
}

interface Assignment {
  cutting: Cutting;
  /** The next part to be claimed, and the next to be counted. */
  counters: Int32Array;
  /** The parts before this one go to whichever thread claims them. */
  unassigned: number;
  /** One of the file's last parts, so that nothing waits for the thread to start. */
  firstPart: number;
  setup: unknown;
}

interface ReadPart {
  span: Span | undefined;
  count(firstLine: number): void;
}

const CLAIMED = 0;
const COUNTED = 1;
/** How far reading may run ahead of counting, which bounds the memory. */
const MOST_AHEAD = 16;

/** Reads from `from` up to the last part, or the first that is unusual. Says where to go on in sequence. */
export async function readInParts<Digest>(
  { path, size }: OnDisk,
  from: Place,
  shape: Pick<Cutting, "separator" | "width">,
  splitting: Splitting,
  work: SharedWork<Digest>,
  onProgress: (line: number) => void,
): Promise<Place> {
  const { partSize } = splitting;
  const parts = Math.ceil((size - from.offset) / partSize) - 1;
  const threads = Math.max(0, Math.min(splitting.threads, parts));
  const unassigned = parts - threads;
  const cutting = { ...shape, file: openSync(path, "r"), origin: from.offset, partSize };
  const counters = new Int32Array(new SharedArrayBuffer(8));
  const scanner = scannerFor(cutting, work);
  const readHere = (part: number, start?: number): ReadPart => {
    const span = scanner.scan(part, start);
    const digest = work.digester.take();
    const countDigest = work.receive(digest, 0);
    const count = (firstLine: number): void => {
      countDigest(firstLine);
      work.digester.reuse(digest);
    };
    return { span, count };
  };
  const ready = new Map<number, ReadPart>();
  let failure: unknown;
  let wake = (): void => {};
  const fail = (error: unknown): void => {
    failure = error;
    wake();
  };
  const start = (script: string, thread: number): Worker => {
    const assignment: Assignment = { cutting, counters, unassigned, firstPart: unassigned + thread, setup: work.setup };
    return new Worker(script, { eval: true, workerData: assignment, execArgv: [], trackUnmanagedFds: false })
      .on("message", ({ part, span, digest }): void => {
        ready.set(part, { span, count: work.receive(digest, thread + 1) });
        wake();
      })
      .on("error", fail);
  };
  const workers =
    threads > 0
      ? bundle(work.script)
          .then((script) => Array.from({ length: threads }, (_, thread) => start(script, thread)))
          .catch(fail)
      : undefined;

  let place = from;
  try {
    for (let part = 0; part < parts; part++) {
      while (!ready.has(part)) {
        if (failure) throw failure;
        const claimed = Atomics.load(counters, CLAIMED) < part + MOST_AHEAD ? Atomics.add(counters, CLAIMED, 1) : parts;
        if (claimed < unassigned) ready.set(claimed, readHere(claimed));
        await (claimed < unassigned ? nextTurn() : new Promise<void>((resolve) => (wake = resolve)));
      }
      const guessed = ready.get(part);
      const { span, count } = guessed?.span?.start === place.offset ? guessed : readHere(part, place.offset);
      if (!span) break;
      count(place.line);
      place = { offset: span.end, line: place.line + span.lines };
      onProgress(place.line);
      ready.delete(part);
      Atomics.store(counters, COUNTED, part + 1);
      Atomics.notify(counters, COUNTED);
    }
  } finally {
    await Promise.all(((await workers) ?? []).map((worker) => worker.removeAllListeners("message").terminate()));
    closeSync(cutting.file);
  }
  return place;
}

/** The life of another thread. */
export function serveParts<Setup, Digest>(readerFor: (setup: Setup) => PartReader<Digest>): void {
  const { cutting, counters, unassigned, firstPart, setup } = workerData as Assignment;
  const reader = readerFor(setup as Setup);
  const scanner = scannerFor(cutting, reader);
  const sent = new Map<number, Digest>();
  const read = (part: number): void => {
    for (const [earlier, digest] of sent) {
      if (earlier < Atomics.load(counters, COUNTED) && sent.delete(earlier)) reader.digester.reuse(digest);
    }
    const span = scanner.scan(part);
    const digest = reader.digester.take();
    sent.set(part, digest);
    parentPort?.postMessage({ part, span, digest });
  };
  read(firstPart);
  for (let part = Atomics.add(counters, CLAIMED, 1); part < unassigned; part = Atomics.add(counters, CLAIMED, 1)) {
    for (let counted = Atomics.load(counters, COUNTED); part >= counted + MOST_AHEAD; ) {
      Atomics.wait(counters, COUNTED, counted);
      counted = Atomics.load(counters, COUNTED);
    }
    read(part);
  }
}

const scannerFor = (cutting: Cutting, { table, digester }: PartReader<unknown>): PartScanner =>
  new PartScanner(cutting, (row) => {
    if (table.holdsData(row)) digester.read(row);
  });

/** A thread cannot load TypeScript without a loader of its own, which takes far longer to start than this. */
async function bundle(script: URL): Promise<string> {
  const { build } = await import("esbuild");
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(script)],
    bundle: true,
    write: false,
    platform: "node",
    format: "cjs",
    packages: "external",
    tsconfigRaw: {},
    define: { "import.meta.url": JSON.stringify(script.href) },
  });
  return outputFiles[0].text;
}
