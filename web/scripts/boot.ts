// Starts the lab that the address names. This script blocks the first paint, so it stays small.

import { labOf } from "./address";
import { keepForOffline } from "./offline";
import { applyTheme, stored } from "./settings";

/** The bundler fills these in from index.html. */
declare const LABS: readonly string[];
declare const FIRST_LAB: string;

const script = (document.currentScript as HTMLScriptElement).src;
const asset = (name: string) => new URL(name, script).href;

applyTheme();
start().catch(showFailure);

async function start(): Promise<void> {
  const lab = (await labOf(location.hash, LABS)) ?? LABS.find((name) => name === stored("lab")) ?? FIRST_LAB;
  const [glue, module] = await Promise.all([
    import(asset(`${lab}.js`)) as Promise<LabGlue>,
    fetch(asset(`${lab}_bg.wasm`)),
    pageIsParsed(),
  ]);
  if (!module.ok) throw new Error(`${module.url} answered ${module.status}`);

  // What web/src/worker and web/src/editor call.
  Object.assign(globalThis, {
    cardlabStartWorker(compiled: WebAssembly.Module, job: unknown) {
      const worker = new Worker(asset("worker.js"), { type: "module" });
      worker.postMessage([lab, compiled, job], []);
      return worker;
    },
    cardlabLoadEditor: () => import(asset("editor.js")),
  });
  await glue.default({ module_or_path: module });
  document.documentElement.dataset.lab = lab;
  keepForOffline(script);
}

function pageIsParsed(): Promise<unknown> {
  if (document.readyState !== "loading") return Promise.resolve();
  return new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));
}

async function showFailure(error: unknown): Promise<void> {
  await pageIsParsed();
  const message = document.getElementById("boot-message");
  // Without it the lab has taken over the page, and reports its own faults.
  if (!message) throw error;
  message.setAttribute("role", "alert");
  message.textContent = explain();
  const detail = Object.assign(document.createElement("p"), { textContent: String(error) });
  const retry = Object.assign(document.createElement("button"), { textContent: "Try again" });
  retry.addEventListener("click", () => location.reload());
  message.after(detail, retry);
}

function explain(): string {
  if (location.protocol === "file:") {
    return "Browsers do not run Cardlab from a file. Put this folder on any web host, or run “cardlab serve” in it.";
  }
  if (typeof WebAssembly === "undefined") {
    return "Cardlab needs WebAssembly, which this browser lacks or has turned off.";
  }
  if (!navigator.onLine) return "You are offline, and this browser has not yet stored this lab.";
  return "The lab could not be loaded. Your link and your saved work are unharmed.";
}
