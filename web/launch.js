// Starts the worker and the PyScript front end side by side, and gives the front end `window.windrose`.

import { WorkerHost } from "./worker/host.js";

const settings = JSON.parse(document.querySelector("meta[name=windrose]").content);
const assets = new URL("..", import.meta.url).href;
const site = new URL("..", assets).href;
const runtime = `${site}${settings.runtime}/`;
const PLUGINS = ["codemirror", "deprecations-manager", "donkey", "error", "py-editor", "py-game", "py-terminal"];

const worker = new WorkerHost({ runtime, core: `${assets}core.zip`, total: settings.total });

window.windrose = {
  site,
  assets,
  worker,
  notify(text) {
    if (parent !== window) parent.postMessage({ ...JSON.parse(text), source: "windrose" }, "*");
  },
  async openEmbedDialog(fragment, text) {
    const { openDialog } = await import("./embed/dialog.js");
    await openDialog({ site, worker, fragment, text });
  },
};

function addElement(tag, properties) {
  document.body.append(Object.assign(document.createElement(tag), { hidden: true, ...properties }));
}

async function startFrontEnd() {
  const modules = fetch(`${assets}page.json`).then((response) => response.json());
  const plugins = PLUGINS.map((name) => `!${name}`);
  const interpreter = `${runtime}micropython/micropython.mjs`;
  // PyScript loads every plugin that either of its two configurations leaves on.
  addElement("py-config", { textContent: JSON.stringify({ plugins }) });
  addElement("mpy-config", { textContent: JSON.stringify({ plugins, interpreter }) });
  addElement("script", { type: "mpy", textContent: "import web.main" });

  const { hooks } = await import(`${runtime}pyscript/core.js`);
  hooks.main.onReady.add(async ({ interpreter: { FS } }) => {
    for (const [path, source] of Object.entries(await modules)) {
      FS.mkdirTree(`/${path.slice(0, path.lastIndexOf("/"))}`);
      FS.writeFile(`/${path}`, source);
    }
  });
}

startFrontEnd();
