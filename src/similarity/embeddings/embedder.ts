/** Turns texts into vectors. Creating one is free: a model is loaded, or a host called, by the first `embed`. */
export interface Embedder {
  /** Vectors can be compared only if their embedders have the same identity. */
  identity: string;
  batchSize: number;
  /** One vector for each text, all of one length. A failure is a `UserError`. */
  embed(texts: string[]): Promise<ArrayLike<number>[]>;
}
