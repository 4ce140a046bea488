// Names a release after its contents. Its assets live in a folder of that name, so that no cache can
// mix the files of two releases.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { buildSync } from "esbuild";

/** Where assets are, and what pages call their folder, until the name is known. */
export const UNSTAMPED_ASSETS = "assets/RELEASE";

export function stampRelease(site: string): void {
  const hash = createHash("sha256");
  for (const file of filesIn(site)) hash.update(file).update(readFileSync(join(site, file)));
  const release = hash.digest("hex").slice(0, 12);

  const assets = `assets/${release}`;
  renameSync(join(site, UNSTAMPED_ASSETS), join(site, assets));
  const files = filesIn(site);
  for (const page of files.filter((file) => file.endsWith(".html")).map((file) => join(site, file))) {
    writeFileSync(page, readFileSync(page, "utf8").replaceAll(UNSTAMPED_ASSETS, assets));
  }
  buildSync({
    entryPoints: ["web/scripts/workers/service-worker.ts"],
    outfile: join(site, "service-worker.js"),
    define: { RELEASE: JSON.stringify(release), FILES: JSON.stringify(files) },
    bundle: true,
    minify: true,
  });
}

/** The files under a folder, in order, as relative addresses. Hosts do not serve hidden ones. */
export function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => !/(^|\/)\./.test(path))
    .sort();
}
