// The command line, and the example that prints the engine's answers. `cargo xtask test` builds both.

import { execFileSync } from "node:child_process";
import { join } from "node:path";

export function run(program: "cardlab" | "solutions", ...args: string[]): string {
  const folder = join(
    process.env.CARGO_TARGET_DIR ?? "target",
    "debug",
    program === "cardlab" ? "" : "examples",
  );
  return execFileSync(join(folder, program), args, { encoding: "utf8" });
}
