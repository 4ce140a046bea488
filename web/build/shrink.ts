// Makes a lab's module smaller to download.

import { execFile } from "node:child_process";
import { promisify } from "node:util";

const WASM_OPT = "node_modules/binaryen/bin/wasm-opt";
/** What Rust's WebAssembly target uses, and so no more than a browser needs already. */
const FEATURES = [
  "bulk-memory",
  "bulk-memory-opt",
  "multivalue",
  "mutable-globals",
  "nontrapping-float-to-int",
  "reference-types",
  "sign-ext",
];
const PASSES = [
  "-Oz",
  // A function that is merged into its caller can no longer be split from it.
  "--one-caller-inline-max-function-size=20",
  // The copies of a generic function then lie together, where gzip sees them.
  "--reorder-functions-by-name",
  "--strip-debug",
  "--strip-producers",
];

export async function shrink(module: string): Promise<void> {
  const features = FEATURES.map((name) => `--enable-${name}`);
  await promisify(execFile)(process.execPath, [WASM_OPT, module, ...features, ...PASSES, "-o", module]);
}
