// Starts the module in a worker. The page sends it already compiled, and every later message is between
// the page's Rust and the worker's: see web/src/worker.

declare const self: DedicatedWorkerGlobalScope;

async function start(module: WebAssembly.Module): Promise<void> {
  const glue = (await import(new URL("cardlab.js", import.meta.url).href)) as Glue;
  await glue.default({ module_or_path: module });
}

// The page hears of an error that is reported, but not of a promise that is rejected.
const onModule = ({ data }: MessageEvent<WebAssembly.Module>) => start(data).catch(reportError);
self.addEventListener("message", onModule, { once: true });

export type {};
