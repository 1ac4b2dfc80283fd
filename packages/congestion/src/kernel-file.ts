/** It ships beside the bundle. From this folder, the same path finds it from the source too. */
export const LIRE_KERNEL = new URL("../dist/lire.wasm", import.meta.url);
