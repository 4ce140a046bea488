// Packs a folder as a zip file, the form that course systems unpack: archive.ts FOLDER ZIP

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { filesIn } from "./release";

const [folder, archive] = process.argv.slice(2);
if (!folder || !archive) throw new Error("Name the folder and the zip file.");
const files = filesIn(folder).map((file) => [file, readFileSync(join(folder, file))] as const);
// With a fixed date, the same site gives the same archive.
writeFileSync(archive, zipSync(Object.fromEntries(files), { level: 9, mtime: new Date(2000, 0, 1) }));
