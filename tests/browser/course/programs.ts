// The command line, and the example that prints the engine's answers.

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { test } from "../support";

/** For `beforeAll`, so that compiling does not count against a test's time. */
export function buildPrograms(): void {
  test.setTimeout(0);
  execFileSync("cargo", ["build", "--quiet", "-p", "cardlab", "--bins", "--examples"]);
}

export function run(program: "cardlab" | "solutions", ...args: string[]): string {
  const folder = join(
    process.env.CARGO_TARGET_DIR ?? "target",
    "debug",
    program === "cardlab" ? "" : "examples",
  );
  return execFileSync(join(folder, program), args, { encoding: "utf8" });
}
