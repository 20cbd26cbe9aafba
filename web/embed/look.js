// Takes on the host page's look, from the address at first and then from the element's messages. See host/look.js.

import { listenToHost, notifyHost } from "../release.js";

const MOST_ZOOM = 2.5;
const root = document.documentElement;

/** `theme` is "light", "dark", or "auto" for the system's. `paper` is six hex digits, or empty. */
export const look = {};

function adopt({ theme, paper, zoom }) {
  look.theme = theme === "system" ? "auto" : theme === "dark" ? "dark" : "light";
  look.paper = /^[0-9a-f]{6}$/.test(paper) ? paper : "";
  look.zoom = Math.min(Math.max(Number(zoom) || 1, 1), MOST_ZOOM);
  root.dataset.theme = look.theme;
  root.style.setProperty("--host-paper", look.paper && `#${look.paper}`);
}

/** Unless told otherwise it is light: a bare iframe cannot see its page, and most pages are. */
export function followHost(first, onChange = () => {}) {
  adopt(first);
  listenToHost("look", ({ data }) => {
    adopt(data);
    onChange();
  });
  notifyHost({ type: "look" }); // it may have changed while this module was loading
}
