// embed.html: shows a carried drawing at once, and starts Python only when there is no way round it.

import { notifyHost, site } from "../release.js";
import { AddressError, linkTo, readAddress } from "./address.js";
import { isWindroseDrawing } from "./check.js";
import { answerQuestions, askAnsweringFrame, computeAlone } from "./compute.js";
import { leavePicture } from "./handover.js";
import { followHost, look } from "./look.js";
import { buildPicture } from "./picture.js";

const LESSON_KEYS = ["step", "exercise"];
const VERDICTS = ["yes", "no"]; // the others are worth another try
const MAX_PICTURE_HEIGHT = 480;
const EMPTY_HEIGHT = 260;
const UNSEEN_DELAY_MS = 2000; // embeds in view go first; the others must be ready for printing

const query = new URLSearchParams(location.search);
const editable = query.has("editable");
const compute = query.has("answered") ? askAnsweringFrame : computeAlone;
const [figure, caption, status, edit, open] = ["figure", "caption", "status", "edit", "open"].map((id) =>
  document.getElementById(id),
);
let asked = {};
let treeOnShow = null;

const isLesson = (state) => LESSON_KEYS.some((key) => (state[key] ?? false) !== false);
const canonical = (state) => JSON.stringify(Object.keys(state).sort().map((key) => [key, state[key]]));

/** Whether a carried answer is to this very question, and what it claims to have drawn passes the check. */
function isAcceptable(carried, state) {
  try {
    if (canonical(carried.state) !== canonical(state)) return false;
    const svg = buildPicture(carried.tree);
    if (carried.illustration) return isLesson(state) || Boolean(state.example);
    if (isLesson(state) || !VERDICTS.includes(carried.verdict)) return false;
    if (svg.dataset.style === "layered") return isWindroseDrawing(svg);
    const hasCrossings = "crossings" in svg.dataset;
    if (carried.verdict === "yes") return !hasCrossings && isWindroseDrawing(svg);
    const isDrawnAnyway = hasCrossings || svg.querySelector(".set-aside");
    return !isDrawnAnyway || isWindroseDrawing(svg, { exceptSetAside: true });
  } catch {
    return false;
  }
}

/** A lesson has no verdict, and an illustration's words stand without a tick or a cross. */
function show({ verdict, reason = "", tree = null, words, illustration = false, notice = "" }) {
  treeOnShow = tree;
  figure.replaceChildren(...(tree ? [buildPicture(tree)] : []));
  status.dataset.verdict = verdict ?? "working";
  const hasCrossings = Boolean(figure.querySelector("svg[data-crossings]")); // a figure, and no report of a fault
  status.classList.toggle("unmarked", illustration || (verdict !== "yes" && hasCrossings));
  status.classList.toggle("unseen", Boolean(tree) && asked.caption === false && !notice);
  status.textContent = [words ?? (verdict === "yes" ? "Drawn without crossings" : reason), notice].filter(Boolean).join(" · ");
  if (verdict) notifyHost({ type: "verdict", verdict, reason: String(reason) });
  fitPicture();
}

/** Asks for the height that suits this width. It does not depend on the present height, so it cannot run away. */
function fitPicture() {
  const svg = figure.querySelector("svg");
  const box = svg?.viewBox.baseVal;
  let height = status.dataset.verdict === "working" ? EMPTY_HEIGHT : 0;
  if (box?.width) {
    const isSized = /^\d/.test(asked.width) && CSS.supports("width", asked.width);
    svg.style.width = isSized ? asked.width : `${box.width * look.zoom}px`;
    height = Math.min((svg.getBoundingClientRect().width * box.height) / box.width, isSized ? Infinity : MAX_PICTURE_HEIGHT);
  }
  // A hidden slide or tab has no size, and keeps its last one for printing.
  if (innerWidth && caption.offsetHeight) notifyHost({ type: "size", height: height + caption.offsetHeight + 2 });
}

function scrolledIntoView() {
  return new Promise((resolve) => {
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      resolve();
    });
    observer.observe(document.body);
  });
}

function openApp() {
  if (treeOnShow) leavePicture(treeOnShow);
  const paper = look.paper && `&paper=${look.paper}`;
  const kept = query.has("attempt") ? "kept&" : ""; // the element keeps attempts
  location.replace(`${site}?${kept}embed=${editable ? "edit" : "view"}${paper}&theme=${look.theme}${open.hash}`);
}

async function linkToApp(state) {
  const attempt = query.get("attempt"); // that the element has kept
  open.href = `${site}#${await linkTo(attempt ? { ...state, attempt } : state)}`;
}

/** A fence's option lines are no part of the text, but its author counts them. */
const countedFromFence = (reason) => reason.replace(/^(line )(\d+)/i, (_, word, line) => word + (+line + (+query.get("skipped") || 0)));

async function start() {
  const { state, carried } = await readAddress(location.hash);
  asked = state;
  await linkToApp(state);
  figure.classList.toggle("monochrome", state.monochrome === true);
  edit.hidden = !editable;
  edit.onclick = openApp;

  const seen = scrolledIntoView();
  // A lesson waits for the worker where that must write its text: for the option `flow`, or for a gallery entry's name.
  const opensAtOnce = isLesson(state) && !("flow" in state) && Boolean(state.text.trim());
  if (opensAtOnce) seen.then(openApp);
  if (isAcceptable(carried, state)) return show(carried);
  const waited = new Promise((resolve) => navigator.connection?.saveData || setTimeout(resolve, UNSEEN_DELAY_MS));
  await (opensAtOnce ? waited : Promise.race([seen, waited]));
  const answer = await compute(state, (news) => (status.textContent = news));
  if (answer.state) await linkToApp(answer.state);
  show(answer.verdict === "error" ? { ...answer, reason: countedFromFence(answer.reason) } : answer);
  if (isLesson(state) && !opensAtOnce && answer.tree) seen.then(openApp);
}

function view() {
  followHost(Object.fromEntries(query), fitPicture);
  addEventListener("hashchange", () => location.reload());
  new ResizeObserver(fitPicture).observe(caption);
  start().catch((error) => {
    show({ verdict: "error", reason: error.message });
    if (!(error instanceof AddressError)) throw error;
  });
}

document.documentElement.dataset.ready = "";
if (query.has("answering")) answerQuestions();
else if (window.DecompressionStream) view(); // else start-check.js has spoken
