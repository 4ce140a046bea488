// The labs, and what is built into them.

import { existsSync, readdirSync } from "node:fs";
import { basename } from "node:path";

export const LABS = ["verify", "cache", "proof", "contracts", "card"].filter((lab) =>
  existsSync(`web/src/labs/${lab}/main.rs`),
);

/** The ids of a lab's examples and lessons. */
export function catalog(lab: string): string[] {
  const files = readdirSync(`core/catalog/${lab}`).filter((file) => file.endsWith(".toml"));
  return files.map((file) => basename(file, ".toml")).sort();
}
