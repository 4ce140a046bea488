// Runs a lab's module as a worker. The page sends the module that it has already compiled, and the
// job; the module's `main` reads the job from `cardlabJob`. See web/src/worker.

declare const self: DedicatedWorkerGlobalScope;

self.addEventListener(
  "message",
  ({ data: [lab, module, job] }: MessageEvent<[string, WebAssembly.Module, unknown]>) => {
    Object.assign(self, { cardlabJob: job });
    (import(new URL(`${lab}.js`, import.meta.url).href) as Promise<LabGlue>)
      .then((glue) => glue.default({ module_or_path: module }))
      .catch((error: unknown) => self.postMessage(["crash", String(error)], []));
  },
);

export type {};
