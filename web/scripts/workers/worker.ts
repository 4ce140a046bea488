// Runs a lab's module as a worker. The page sends the parts that it has already compiled, and the
// job; the module's `main` reads the job from `cardlabJob`. See web/src/worker.

import { loadBlocking, runLab } from "../module";

declare const self: DedicatedWorkerGlobalScope;

interface Order {
  lab: string;
  first: WebAssembly.Module;
  rest: WebAssembly.Module | undefined;
  job: unknown;
}

const asset = (name: string) => new URL(name, import.meta.url).href;

self.addEventListener("message", ({ data: { lab, first, rest, job } }: MessageEvent<Order>) => {
  Object.assign(self, { cardlabJob: job });
  (import(asset(`${lab}.js`)) as Promise<LabGlue>)
    .then((glue) => runLab(glue, first, () => rest ?? loadBlocking(asset(`${lab}_rest.wasm`))))
    .catch((error: unknown) => self.postMessage(["crash", String(error)], []));
});
