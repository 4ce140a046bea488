// Starts the lab that the address names. This script blocks the first paint, so it stays small.

import { isAmong, labOf } from "./address";
import { LatePart, load, runLab } from "./module";
import { isStored, keepForOffline } from "./offline";
import { applyTheme, stored } from "./settings";

/** The bundler fills these in from index.html. */
declare const LABS: readonly string[];
declare const FIRST_LAB: string;
/** The examples that the first part of a module can open by itself. */
declare const REHEARSED: readonly string[];

const script = (document.currentScript as HTMLScriptElement).src;
const asset = (name: string) => new URL(name, script).href;

/** What the first screen does not need is fetched this long after it, so that it never delays it. */
const IDLE_MS = 2000;

applyTheme();
const placeholder = pageIsParsed().then(() => document.querySelector(".boot"));
start().catch(showFailure);

async function start(): Promise<void> {
  const lab = (await labOf(location.hash, LABS)) ?? LABS.find((name) => name === stored("lab")) ?? FIRST_LAB;
  const rest = new LatePart(asset(`${lab}_rest.wasm`));
  const [glue, first] = await Promise.all([
    import(asset(`${lab}.js`)) as Promise<LabGlue>,
    load(asset(`${lab}_bg.wasm`)),
    (isAmong(location.hash, REHEARSED) && !isStored()) || rest.fetch(),
    placeholder,
  ]);

  // What web/src/worker and web/src/editor call.
  Object.assign(globalThis, {
    cardlabStartWorker(job: unknown) {
      const worker = new Worker(asset("worker.js"), { type: "module" });
      worker.postMessage({ lab, first, rest: rest.module, job }, []);
      return worker;
    },
    cardlabLoadEditor: () => import(asset("editor.js")),
  });
  await runLab(glue, first, () => {
    try {
      return rest.now();
    } catch (error) {
      void showFailure(error);
      throw error;
    }
  });
  document.documentElement.dataset.lab = lab;

  const isIdle = new Promise((resolve) => setTimeout(resolve, IDLE_MS));
  // The lab works without either, and says so itself if it misses the rest.
  isIdle.then(() => rest.fetch()).catch(() => {});
  keepForOffline(script, isIdle).catch(() => {});
}

function pageIsParsed(): Promise<unknown> {
  if (document.readyState !== "loading") return Promise.resolve();
  return new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));
}

async function showFailure(error: unknown): Promise<void> {
  const screen = await placeholder;
  const message = screen?.querySelector("#boot-message:not([role])");
  if (!screen || !message) return;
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
  if (!navigator.onLine) return "You are offline, and this browser has not yet stored this lab.";
  return "The lab could not be loaded. Your link and your saved work are unharmed.";
}
