/** A file's bytes, plain or gzipped: all at once, or in chunks as a Node stream gives them. */
export type Source = Uint8Array | AsyncIterable<Uint8Array>;

/** Something odd in a file that was read all the same. */
export interface Warning {
  /** Set on the one warning that counts a design's rules that are not kept. */
  readonly code?: "rule-not-kept";
  readonly file?: string;
  /** Counted from 1. */
  readonly line: number;
  readonly message: string;
}

export interface ReadOptions {
  /** The name to put in errors and warnings. */
  readonly file?: string;
  /** Receives the first five warnings of each kind, and then one that counts the rest. */
  readonly onWarning?: (warning: Warning) => void;
  /** Stops the reading, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface WriteOptions {
  /** @defaultValue false */
  readonly gzip?: boolean;
}
