// The page's side of offline use.

/**
 * Stores the site once `isIdle` settles. `script` is the address of this release's boot script.
 * Private windows, sandboxed frames and plain HTTP have no service worker, and then this fails.
 */
export async function keepForOffline(script: string, isIdle: Promise<unknown>): Promise<void> {
  // The browser may find a new release by itself, and at any time.
  navigator.serviceWorker.addEventListener("message", ({ data }: MessageEvent<{ assets: string }>) => {
    if (script.startsWith(data.assets)) return;
    const detail = "A new version of Cardlab is ready. Reload the page to use it: your work is kept.";
    void isIdle.then(() => dispatchEvent(new CustomEvent("cardlab-notice", { detail })));
  });
  await isIdle;
  const registration = await navigator.serviceWorker.register("service-worker.js", {
    updateViaCache: "none",
  });
  await registration.update();
}
