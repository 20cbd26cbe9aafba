// What the app does inside another page before Python runs: it suits that page, and keeps the viewer's picture up.

import { listenToHost } from "../../release.js";
import { takePicture } from "../../embed/handover.js";
import { followHost } from "../../embed/look.js";
import { buildPicture } from "../../embed/picture.js";

const HAS_OWN_PICTURE = "#picture[data-stage=final] > svg, #board, #task-news.wrong, [data-step=none]";
const HAS_NONE_COMING = "#verdict:is([data-verdict=error], [data-verdict=unknown])";

function keepUp(tree) {
  const cover = Object.assign(document.createElement("div"), { id: "handed-over" });
  cover.append(buildPicture(tree));
  document.getElementById("viewport").after(cover);
  const observer = new MutationObserver(() => document.querySelector(`${HAS_OWN_PICTURE}, ${HAS_NONE_COMING}`) && remove());
  const remove = () => {
    observer.disconnect();
    cover.remove();
  };
  observer.observe(document.getElementById("picture-pane"), { subtree: true, childList: true, attributes: true });
  document.getElementById("text").addEventListener("input", remove);
}

const { theme, paper } = Object.fromEntries(new URLSearchParams(location.search));
followHost({ theme: ["light", "dark"].includes(theme) ? theme : "system", paper });
const tree = takePicture();
if (tree) keepUp(tree);
// A deck's clicker; see embed/host/clicker.js.
listenToHost("step", ({ data }) => {
  document.getElementById("step-list")?.dispatchEvent(new CustomEvent("windrose-step", { detail: data.taken | 0 }));
});
