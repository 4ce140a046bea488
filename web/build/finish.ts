// The last step of a build: turns a folder that holds the labs' modules into the site.

import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { buildSync, type BuildOptions } from "esbuild";
import { writeManual } from "./manual";
import { splitLabs } from "./rehearsal";
import { stampRelease, UNSTAMPED_ASSETS } from "./release";
import { shrink } from "./shrink";

/** The shared sheets, whose order matters. The others follow by name. */
const FIRST_STYLES = ["tokens", "base", "controls", "shell", "player", "panes", "widgets", "lists", "graph"];

/** See web/scripts/glue.d.ts. */
const GLUE_EXPORTS = "export { __wbg_get_imports as imports, __wbg_finalize_init as start };";
/** The rest of a module that is not split. */
const EMPTY_MODULE = Uint8Array.of(0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

const site = process.env.TRUNK_STAGING_DIR ?? process.argv[2];
if (!site) throw new Error("Name the folder, or use `cargo xtask dist`.");
const assets = join(site, UNSTAMPED_ASSETS);
mkdirSync(assets, { recursive: true });

const page = readFileSync("index.html", "utf8");
const labs: string[] = page.match(/(?<=data-bin=")\w+/g) ?? [];
const builtLabs = labs.filter((lab) => readdirSync(site).includes(`${lab}.js`));
for (const lab of builtLabs) {
  for (const file of [`${lab}.js`, `${lab}_bg.wasm`]) renameSync(join(site, file), join(assets, file));
  const contents =
    readFileSync(join(assets, `${lab}.js`), "utf8").replace(/^export \{.*/m, "") + GLUE_EXPORTS;
  bundle(`${lab}.js`, { stdin: { contents }, format: "esm" });
  writeFileSync(join(assets, `${lab}_rest.wasm`), EMPTY_MODULE);
}

writeFileSync(join(site, "index.html"), page.replace(/^ *(<link data-trunk|<!--).*\r?\n/gm, ""));
bundleBoot([]);
bundle("editor.js", { entryPoints: ["web/scripts/editor/index.ts"], format: "esm" });
bundle("worker.js", { entryPoints: ["web/scripts/workers/worker.ts"], format: "esm" });
bundle("manual.js", { entryPoints: ["web/scripts/manual.ts"] });
bundle("site.css", { stdin: { contents: styleImports(), loader: "css", resolveDir: "static/styles" } });

cpSync("static", site, { recursive: true, filter: (path) => basename(path) !== "styles" });
if (process.env.TRUNK_STAGING_DIR || process.argv.includes("--release")) {
  await Promise.all(builtLabs.map((lab) => shrink(join(assets, `${lab}_bg.wasm`))));
  bundleBoot(await splitLabs(site, builtLabs));
}
writeManual(site);
stampRelease(site);

function bundleBoot(rehearsed: string[]): void {
  const values = Object.entries({ LABS: labs, FIRST_LAB: builtLabs[0], REHEARSED: rehearsed });
  const define = Object.fromEntries(values.map(([name, value]) => [name, JSON.stringify(value)]));
  bundle("boot.js", { entryPoints: ["web/scripts/boot.ts"], define });
}

function bundle(name: string, options: BuildOptions): void {
  buildSync({ bundle: true, minify: true, target: "es2022", outfile: join(assets, name), ...options });
}

function styleImports(): string {
  const sheets = readdirSync("static/styles").filter((name) => name.endsWith(".css"));
  const first = FIRST_STYLES.map((name) => `${name}.css`).filter((name) => sheets.includes(name));
  return [...new Set([...first, ...sheets.sort()])].map((name) => `@import "./${name}";`).join("\n");
}
