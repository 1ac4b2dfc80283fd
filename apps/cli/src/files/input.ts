import { createReadStream } from "node:fs";
import { usageError } from "../usage-error.js";
import { asReadFailure } from "./system-errors.js";

const CHUNK_BYTES = 1 << 20;

/** What messages call an input. */
export const inputName = (path: string) => (path === "-" ? "standard input" : path);

/** The bytes of a file, or of standard input for `-`. */
export async function* readBytes(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* path === "-" ? process.stdin : createReadStream(path, { highWaterMark: CHUNK_BYTES });
  } catch (error) {
    throw asReadFailure(inputName(path), error);
  }
}

export function requireOneStandardInput(...paths: readonly (string | undefined)[]): void {
  if (paths.filter((path) => path === "-").length < 2) return;
  throw usageError("only one file can come from standard input");
}
