// Makes the site work offline. The build publishes it as sw.js, after a line that sets RELEASE to
// {name, files: {folder: [path, ...]}, pages: [path, ...]}.
//
// Releases cannot mix: a folder's name changes with its contents, and a page names the folders it needs.
// A new service worker takes over, and drops the old caches, only once every open tab is closed.

const SITE = registration.scope;
const PREFIX = `windrose ${SITE} `; // one origin may host several copies
const PATIENCE_MS = 3000;

async function store(folder, paths) {
  const cache = await caches.open(PREFIX + folder);
  const stored = new Set((await cache.keys()).map((request) => request.url));
  await cache.addAll(paths.filter((path) => !stored.has(SITE + path)));
}

async function storePages() {
  const responses = await Promise.all(RELEASE.pages.map((page) => fetch(page, { cache: "no-cache" })));
  const cache = await caches.open(PREFIX + RELEASE.name);
  for (const [index, response] of responses.entries()) {
    const page = RELEASE.pages[index];
    const matches = !page.endsWith(".html") || (await response.clone().text()).includes(RELEASE.name);
    if (!response.ok || !matches) throw new Error(`${page} is not from ${RELEASE.name}`);
    // A fresh response, since one that was redirected cannot answer a navigation.
    await cache.put(page, new Response(response.body, { headers: response.headers }));
  }
}

async function install() {
  for (const [folder, paths] of Object.entries(RELEASE.files)) await store(folder, paths);
  await storePages(); // last, so that a stored page has all its files
}

const ownCaches = async () => (await caches.keys()).filter((name) => name.startsWith(PREFIX));

async function activate() {
  await clients.claim();
  if (registration.installing || registration.waiting) return;
  for (const name of await ownCaches()) {
    if (!(name.slice(PREFIX.length) in RELEASE.files)) await caches.delete(name);
  }
}

/** Nothing if the browser refuses its caches, so that the network answers. */
async function newestStored(path) {
  try {
    for (const cacheName of (await ownCaches()).reverse()) {
      const response = await caches.match(path, { cacheName, ignoreVary: true });
      if (response) return response;
    }
  } catch {
    return undefined;
  }
}

async function storedOrFetched(request, path) {
  return (await newestStored(path)) ?? fetch(request);
}

/** The host's current page; the stored one if the host is down or slow. */
async function fetchedOrStored(request, page) {
  const stored = await newestStored(page);
  const fetched = fetch(request.url, { cache: "no-cache", redirect: request.redirect });
  if (!stored) return fetched;
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const response = await Promise.race([fetched.catch(() => undefined), late]);
  return response && response.status < 500 ? response : stored;
}

addEventListener("install", (event) => event.waitUntil(install()));
addEventListener("activate", (event) => event.waitUntil(activate()));
addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(SITE)) return;
  const path = request.url.slice(SITE.length).split(/[?#]/)[0].replace(/(^|\/)$/, "$1index.html");
  if (RELEASE.pages.includes(path)) event.respondWith(fetchedOrStored(request, path));
  else if (/^(app|runtime)-[0-9a-f]{12}\//.test(path)) event.respondWith(storedOrFetched(request, path));
});
