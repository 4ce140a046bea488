// The last step of a build: turns a folder that holds index.html and the module into the site.

import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, join } from "node:path";
import { buildSync, type BuildOptions } from "esbuild";
import { writeManual } from "./manual";
import { stampRelease, UNSTAMPED_ASSETS } from "./release";

/** The shared sheets, whose order matters. The others follow by name. */
const FIRST_STYLES = ["tokens", "base", "controls", "shell", "player", "panes", "widgets", "lists", "graph"];

const site = process.env.TRUNK_STAGING_DIR ?? process.argv[2];
if (!site) throw new Error("Name the folder, or use `trunk build`.");
const assets = join(site, UNSTAMPED_ASSETS);
mkdirSync(assets, { recursive: true });

// What wasm-bindgen has written: the module, and the script that binds it to the browser.
const [module, glue] = [join(assets, "cardlab.wasm"), join(site, "cardlab-web.js")];
renameSync(join(site, "cardlab-web_bg.wasm"), module);
bundle("cardlab.js", { entryPoints: [glue], format: "esm" });
rmSync(glue);

const define = { MODULE_BYTES: String(statSync(module).size) };
bundle("boot.js", { entryPoints: ["web/scripts/boot.ts"], define });
bundle("editor.js", { entryPoints: ["web/scripts/editor/index.ts"], format: "esm" });
bundle("worker.js", { entryPoints: ["web/scripts/workers/worker.ts"], format: "esm" });
bundle("manual.js", { entryPoints: ["web/scripts/manual.ts"] });
bundle("site.css", { stdin: { contents: styleImports(), loader: "css", resolveDir: "static/styles" } });
cpSync("static", site, { recursive: true, filter: (path) => basename(path) !== "styles" });
finishPage(join(site, "index.html"));
writeManual(site);
stampRelease(site);

function finishPage(path: string): void {
  let page = readFileSync(path, "utf8").replace(/<link data-trunk[^>]*>/, "");
  // `trunk serve` adds an inline script that reloads the page after a change, which the policy would stop.
  if (page.includes("__TRUNK_ADDRESS__"))
    page = page.replace(/<meta\s+http-equiv="Content-Security-Policy"[^>]*>/, "");
  writeFileSync(path, page);
}

function bundle(name: string, options: BuildOptions): void {
  buildSync({ bundle: true, minify: true, target: "es2022", outfile: join(assets, name), ...options });
}

function styleImports(): string {
  const sheets = readdirSync("static/styles").filter((name) => name.endsWith(".css"));
  const first = FIRST_STYLES.map((name) => `${name}.css`).filter((name) => sheets.includes(name));
  return [...new Set([...first, ...sheets.sort()])].map((name) => `@import "./${name}";`).join("\n");
}
