// Loads the module and starts it. This script blocks the first paint, so it stays small.

import { downloadModule } from "./download";
import { keepForOffline } from "./offline";
import { applyTheme } from "./settings";
import { leaveStartPage, noteModuleIsReady, startPage, watchStartPage } from "./start";

/** The bundler fills this in. A host's Content-Length would be that of the compressed file. */
declare const MODULE_BYTES: number;

const script = (document.currentScript as HTMLScriptElement).src;
const asset = (name: string) => new URL(name, script).href;

/** The site is stored for offline use this long after the first screen, so that this never delays it. */
const IDLE_MS = 2000;

applyTheme();
watchStartPage(pageIsParsed());
const placeholder = pageIsParsed().then(() => document.querySelector(".boot"));
start().catch(showFailure);

async function start(): Promise<void> {
  const [glue, module] = await Promise.all([
    import(asset("cardlab.js")) as Promise<Glue>,
    downloadModule(asset("cardlab.wasm"), showProgress),
    placeholder,
  ]);

  // What web/src/worker, web/src/editor and web/src/shell call.
  Object.assign(globalThis, {
    cardlabStartWorker() {
      const worker = new Worker(asset("worker.js"), { type: "module" });
      worker.postMessage(module, []);
      return worker;
    },
    cardlabLoadEditor: () => import(asset("editor.js")),
    cardlabStartPage: startPage,
  });
  noteModuleIsReady();
  await glue.default({ module_or_path: module });

  // The labs work without it.
  keepForOffline(script, new Promise((resolve) => setTimeout(resolve, IDLE_MS))).catch(() => {});
}

function showProgress(bytes: number): void {
  const bar = document.querySelector<HTMLProgressElement>("#boot-progress");
  if (bar) bar.value = bytes / MODULE_BYTES;
}

function pageIsParsed(): Promise<unknown> {
  if (document.readyState !== "loading") return Promise.resolve();
  return new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));
}

async function showFailure(error: unknown): Promise<void> {
  const screen = await placeholder;
  const message = screen?.querySelector("#boot-message");
  if (!screen || !message) return;
  leaveStartPage();
  screen.querySelector("#boot-progress")?.remove();
  message.setAttribute("role", "alert");
  message.textContent = explain();
  const detail = Object.assign(document.createElement("p"), { textContent: String(error) });
  const retry = Object.assign(document.createElement("button"), { textContent: "Try again" });
  retry.addEventListener("click", () => location.reload());
  message.after(detail, retry);
  document.getElementById("app")?.replaceChildren(screen);
}

function explain(): string {
  if (location.protocol === "file:") {
    return "Browsers do not run Cardlab from a file. Put this folder on any web host, or run “cardlab serve” in it.";
  }
  if (typeof WebAssembly === "undefined") {
    return "Cardlab needs WebAssembly, which this browser lacks or has turned off.";
  }
  if (!navigator.onLine) return "You are offline, and this browser has not yet stored Cardlab.";
  return "The lab could not be loaded. Your link and your saved work are unharmed.";
}
