// The page's side of offline use.

/** The other labs are fetched this long after the first has started, so that they never delay it. */
const DELAY_MS = 2000;

/** `script` is the address of this release's boot script. */
export function keepForOffline(script: string): void {
  setTimeout(() => {
    // Private windows, sandboxed frames and plain HTTP have no service worker. The lab works without.
    register(script).catch(() => {});
  }, DELAY_MS);
}

async function register(script: string): Promise<void> {
  navigator.serviceWorker.addEventListener("message", ({ data }: MessageEvent<{ assets: string }>) => {
    if (script.startsWith(data.assets)) return;
    const detail = "A new version of Cardlab is ready. Reload the page to use it: your work is kept.";
    dispatchEvent(new CustomEvent("cardlab-notice", { detail }));
  });
  const registration = await navigator.serviceWorker.register("service-worker.js", {
    updateViaCache: "none",
  });
  await registration.update();
}
