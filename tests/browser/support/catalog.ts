// The labs, and what is built into them.

import { readdirSync } from "node:fs";
import { basename } from "node:path";

/** Each lab has a folder in the catalog. */
export const LABS = readdirSync("core/labs/catalog", { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && entry.name !== "files")
  .map((entry) => entry.name);

/** The ids of a lab's examples and lessons. */
export function catalog(lab: string): string[] {
  const files = readdirSync(`core/labs/catalog/${lab}`).filter((file) => file.endsWith(".toml"));
  return files.map((file) => basename(file, ".toml")).sort();
}
