// The labs, and what is built into them.

import { readdirSync } from "node:fs";
import { basename } from "node:path";

/** All five, unless `--lab` had only some of them built. */
export const LABS = (process.env.CARDLAB_LABS || "verify,cache,proof,contracts,card").split(",");

/** The ids of a lab's examples and lessons. */
export function catalog(lab: string): string[] {
  const files = readdirSync(`core/labs/catalog/${lab}`).filter((file) => file.endsWith(".toml"));
  return files.map((file) => basename(file, ".toml")).sort();
}
