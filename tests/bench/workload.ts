// Runs the WebAssembly program at the given path in Chromium, and prints its median time in milliseconds.

import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { chromiumOptions } from "../browser/support/chromium";

const program = process.argv[2] ?? "";

const browser = await chromium.launch(chromiumOptions);
const page = await browser.newPage();
const times = await page.evaluate(
  async (base64) => {
    const module = await WebAssembly.compile(Uint8Array.from(atob(base64), (char) => char.charCodeAt(0)));
    // A dependency declares a few functions for wasm-bindgen, none of which is called.
    const imports: Record<string, Record<string, () => never>> = {};
    for (const { module: from, name } of WebAssembly.Module.imports(module)) {
      (imports[from] ??= {})[name] = () => {
        throw new Error(`${name} was called`);
      };
    }
    const measured: number[] = [];
    while (measured.length < 9) {
      const { exports } = await WebAssembly.instantiate(module, imports);
      const start = performance.now();
      (exports.main as (count: number, values: number) => number)(0, 0);
      measured.push(performance.now() - start);
    }
    return measured;
  },
  readFileSync(program, "base64"),
);
await browser.close();
console.log(times.toSorted((a, b) => a - b)[times.length >> 1]);
