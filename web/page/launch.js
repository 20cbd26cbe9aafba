// Starts the PyScript front end, and gives it `window.windrose`.

import { assets, listenToHost, notifyHost, runtime, site } from "../release.js";
import { beginCopy, copyWhenReady } from "./clipboard.js";
import { expand } from "./long-texts.js";
import { storage } from "./storage.js";
import { worker } from "./start-worker.js";

const PLUGINS = ["codemirror", "deprecations-manager", "donkey", "error", "py-editor", "py-game", "py-terminal"];
const OFFLINE_DELAY_MS = 1000; // after the worker is ready, so that the first drawing comes first

/** Copies the link to a start of a fragment and its promised rest. It gives a promise of whether that worked. */
const copyLink = (start, rest) => copyWhenReady(Promise.resolve(rest).then((end) => expand(`${site}#${start}${end}`)));

window.windrose = { site, assets, storage, worker, beginCopy, copyLink, listenToHost, notify: (text) => notifyHost(JSON.parse(text)) };

function addElement(tag, properties) {
  document.body.append(Object.assign(document.createElement(tag), { hidden: true, ...properties }));
}

/** Lets the styles hide the opening example, and take an embed's form, before Python is there to do it. */
function markPage() {
  const query = new URLSearchParams(location.search);
  const marks = document.documentElement.dataset;
  if (location.hash) marks.linked = "";
  if (!query.has("embed")) return;
  Object.assign(marks, { embed: query.get("embed"), theme: query.get("theme") });
  import("./framed/framed.js");
}

/** On import PyScript opens a database that we never use, and throws where storage is denied. */
async function importPyScript() {
  const real = Object.getOwnPropertyDescriptor(window, "indexedDB");
  Object.defineProperty(window, "indexedDB", { value: { open: () => ({}) }, configurable: true });
  try {
    return await import(`${runtime}pyscript/core.js`);
  } finally {
    if (real) Object.defineProperty(window, "indexedDB", real);
  }
}

async function startFrontEnd() {
  const modules = fetch(`${assets}page.json`).then((response) => response.json());
  modules.catch((error) => reportError(error)); // the browser's own rejections raise no event for start-check.js
  const plugins = PLUGINS.map((name) => `!${name}`);
  const interpreter = `${runtime}micropython/micropython.js`;
  // PyScript loads every plugin that either of its two configurations leaves on.
  addElement("py-config", { textContent: JSON.stringify({ plugins }) });
  addElement("mpy-config", { textContent: JSON.stringify({ plugins, interpreter }) });
  addElement("script", { type: "mpy", textContent: "import web.page.main" });

  const { hooks } = await importPyScript();
  hooks.main.onReady.add(async ({ interpreter: { FS } }) => {
    for (const [path, source] of Object.entries(await modules)) {
      FS.mkdirTree(`/${path.slice(0, path.lastIndexOf("/"))}`);
      FS.writeFile(`/${path}`, source);
    }
  });
}

async function keepForOffline() {
  await worker.ready;
  await new Promise((resolve) => setTimeout(resolve, OFFLINE_DELAY_MS));
  try {
    await navigator.serviceWorker.register(`${site}sw.js`);
  } catch {
    // Storage is denied, or the site is not on HTTPS. It works all the same, online.
  }
}

markPage();
startFrontEnd().catch(reportError);
if (parent === window) keepForOffline();
