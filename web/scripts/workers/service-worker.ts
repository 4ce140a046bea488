// Keeps one whole release of the site, so that every lab works offline after one visit. The user's
// work is in other stores, which this script never touches.

declare const self: ServiceWorkerGlobalScope;
/** The bundler fills these in: a hash of the site's contents, and the files in it. */
declare const RELEASE: string;
declare const FILES: readonly string[];

/** How long a poor connection may keep the user from the stored page. */
const PATIENCE_MS = 3000;

const scope = self.registration.scope;
// Several copies of the site may share an origin.
const releasePrefix = `cardlab ${scope} release `;
const thisRelease = releasePrefix + RELEASE;
const scenarioFiles = `cardlab ${scope} files`;

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const path = request.url.slice(scope.length).replace(/[?#].*/, "");
  const page = path === "" || path.endsWith("/") ? `${path}index.html` : path;
  if (path.startsWith("assets/")) event.respondWith(unchanging(request));
  else if (FILES.includes(page)) event.respondWith(freshOrStored(fetchPage(request), thisRelease, page));
  else if (request.destination === "") {
    event.respondWith(freshOrStored(fetchAndKeep(request), scenarioFiles, request.url));
  }
});

/** Stores all files or none: after a failure the release before stays in charge. */
async function install(): Promise<void> {
  const cache = await caches.open(thisRelease);
  try {
    const modeFor = (file: string) => (file.startsWith("assets/") ? "default" : "reload");
    await cache.addAll(FILES.map((file) => new Request(file, { cache: modeFor(file) })));
    const page = await (await cache.match("index.html"))?.text();
    if (!page?.includes(RELEASE)) throw new Error("The host is between two releases.");
  } catch (error) {
    await caches.delete(thisRelease);
    throw error;
  }
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  const older = (await caches.keys()).filter(
    (name) => name.startsWith(releasePrefix) && name !== thisRelease,
  );
  // The last one stays: a tab that is still open may yet ask for its editor or its worker.
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
  for (const client of await self.clients.matchAll()) {
    client.postMessage({ assets: `${scope}assets/${RELEASE}/` }, []);
  }
}

/** The address of an asset names its release, so a stored copy is never stale. */
async function unchanging(request: Request): Promise<Response> {
  const stored = await caches.match(request, { ignoreVary: true }).catch(() => undefined);
  return stored ?? fetch(request);
}

/** A page from the browser's own cache could name a release that the host no longer has. */
function fetchPage(request: Request): Promise<Response> {
  return fetch(request, { cache: "no-cache" });
}

async function fetchAndKeep(request: Request): Promise<Response> {
  const response = await fetch(request);
  if (response.status === 200) {
    const copy = response.clone();
    caches
      .open(scenarioFiles)
      .then((cache) => cache.put(request, copy))
      // Storage is full. The file is still good for now.
      .catch(() => {});
  }
  return response;
}

async function freshOrStored(fresh: Promise<Response>, cacheName: string, key: string): Promise<Response> {
  const timeout = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  const answer = await Promise.race([fresh.catch(() => undefined), timeout]);
  if (answer && answer.status < 500) return answer;
  const stored = await caches.match(key, { cacheName, ignoreVary: true }).catch(() => undefined);
  // Some hosts redirect `index.html` to `./`, and a browser refuses to navigate to such a response.
  return stored ? new Response(stored.body, stored) : fresh;
}

export type {};
