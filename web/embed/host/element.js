// The <windrose-graph> element. docs/hosting.md lists its attributes and events.
//
// The build joins this folder's files into embed.js, in one scope. That is a plain script around iframes, since
// modules and fetches from another origin would need CORS headers. A cached copy may meet a newer embed.html, so
// it uses only that page's public address and messages.

const VIEWER = new URL("embed.html", document.currentScript.src);
const FIRST_HEIGHT = 320;
const MAX_HEIGHT = 2000;
const PROSE = "p, h1, h2, h3, h4, h5, h6, ul, ol, blockquote, table, section, em, strong, del, a, img";
const SIGNS_OF_TYPESETTING = [
  /^\s[^]*\S$/, // cut off at a blank line: the start tag had a line of its own, and the end tag has not
  /^ (\S+ ){5}/, // lines run together
  /\s[–—]\s|\s“/, // a dash for --, or curly quotes
];
const ADVICE = "In Markdown, use a fenced windrose code block, or put <pre> and </pre> around the element.";

const connected = new Set();

function whenParsed(action) {
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", action, { once: true });
  else action();
}

const encoded = (text) => encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\uFFFD"));

/** Without the blank lines around it and the indentation of the page's source. */
function dedented(text) {
  const lines = text.replace(/^\s*\n/, "").trimEnd().split("\n");
  const indents = lines.filter((line) => line.trim()).map((line) => line.match(/^[ \t]*/)[0].length);
  const indent = indents.reduce((least, width) => Math.min(least, width), Infinity);
  return lines.map((line) => line.slice(indent)).join("\n");
}

/** Why the element's text cannot be the graph that its author wrote, if it cannot. */
function damageTo(element) {
  const text = element.textContent;
  const isInParagraph = element.parentElement?.nodeName === "P" && !element.nextSibling;
  const isTypeset = isInParagraph && SIGNS_OF_TYPESETTING.some((sign) => sign.test(text));
  if (isTypeset || element.querySelector(PROSE)) return `This graph’s text was formatted as prose. ${ADVICE}`;
  if (!text.trim() && !/"example"\s*:/.test(element.getAttribute("options"))) return `This element holds no graph. ${ADVICE}`;
}

class WindroseGraph extends HTMLElement {
  static observedAttributes = ["editable", "theme", "options", "drawing", "label"];

  skippedLines = 0; // of its fence, before the text
  #frame = null;
  #shown = null; // the frame's address without what may change while it is open, or else the complaint
  #look = null;
  #verdict = null;
  #clicker = null;
  #styles = new CSSStyleSheet();
  #observer = new MutationObserver(() => this.#update());

  constructor() {
    super();
    this.#styles.replaceSync(`
      :host { display: block; height: ${FIRST_HEIGHT}px; break-inside: avoid }
      :host([hidden]) { display: none }
      iframe { display: block; width: 100%; height: 100%; border: 0 }
      p { padding: 0.6em 0.9em; border: 1px solid #c81e4f; border-inline-start-width: 4px }`);
    this.attachShadow({ mode: "open" }).adoptedStyleSheets = [this.#styles];
  }

  /** "yes", "no", "unknown" or "error"; null until there is one. */
  get verdict() {
    return this.#verdict;
  }

  connectedCallback() {
    connected.add(this);
    addEventListener("message", this.#receive);
    this.#observer.observe(this, { childList: true, characterData: true, subtree: true });
    this.#update();
  }

  disconnectedCallback() {
    connected.delete(this);
    removeEventListener("message", this.#receive);
    this.#observer.disconnect();
    if (this.#clicker) this.#shown = null; // so that it gets its fragments again if it comes back
    this.#clicker?.remove();
  }

  attributeChangedCallback() {
    queueMicrotask(() => this.#update());
  }

  static {
    whenParsed(() => whenLookMayChange(() => connected.forEach((element) => element.#suitPage())));
  }

  #address(passing = {}) {
    const url = new URL(`?answered&${new URLSearchParams(passing)}`, VIEWER);
    if (this.hasAttribute("editable")) url.searchParams.set("editable", "");
    if (this.skippedLines) url.searchParams.set("skipped", this.skippedLines);
    const extras = ["options", "drawing"].filter((name) => this.hasAttribute(name));
    const parts = extras.map((name) => `&${name}=${encoded(this.getAttribute(name))}`);
    return `${url}#text=${encoded(dedented(this.textContent))}${parts.join("")}`;
  }

  #update() {
    if (!this.isConnected) return;
    // The parser may not have reached the end of the text.
    if (document.readyState === "loading") return whenParsed(() => this.#update());
    const parent = this.parentElement;
    // That <pre> only shields the text from Markdown.
    if (parent?.nodeName === "PRE" && parent.childElementCount === 1) parent.style.cssText = "all: unset; display: block; margin-block: 1em";
    const damage = damageTo(this);
    const wanted = damage ?? this.#address();
    if (wanted !== this.#shown) damage ? this.#complain(damage) : this.#open();
    this.#shown = wanted;
    if (this.#frame) this.#frame.title = this.getAttribute("label") ?? "Windrose drawing";
    this.#suitPage();
  }

  // A new frame, since sending the old one elsewhere would add to the host's history.
  #open() {
    this.#look = lookAround(this);
    const properties = { src: this.#address({ ...this.#look, attempt: kept("attempt", this) ?? "" }), allow: "fullscreen; clipboard-write" };
    this.#frame = Object.assign(document.createElement("iframe"), properties);
    this.#verdict = null;
    this.shadowRoot.replaceChildren(this.#frame);
    this.#clicker?.remove();
    this.#clicker = Clicker.of(this, (message) => this.#send(message));
    if (this.#size.height === "auto") this.#resize(FIRST_HEIGHT);
  }

  // The slot shows what the element has swallowed, which may be the rest of the page.
  #complain(reason) {
    const complaint = Object.assign(document.createElement("p"), { role: "status", textContent: `Windrose: ${reason}` });
    complaint.dataset.verdict = "error";
    this.#frame = null;
    this.shadowRoot.replaceChildren(complaint, document.createElement("slot"));
    Object.assign(this.#size, { height: "auto", breakInside: "auto" });
    this.#announce("error", reason);
  }

  #suitPage() {
    const look = lookAround(this);
    if (JSON.stringify(look) === JSON.stringify(this.#look)) return;
    this.#look = look;
    this.#sendLook();
  }

  #sendLook() {
    this.#send({ type: "look", ...this.#look });
  }

  #send(message) {
    this.#frame?.contentWindow?.postMessage({ source: "windrose", ...message }, "*");
  }

  #receive = ({ source, data, ports }) => {
    if (source !== this.#frame?.contentWindow || data?.source !== "windrose") return;
    if (data.type === "size" && data.height > 0) this.#resize(data.height);
    if (data.type === "look") this.#sendLook();
    if (data.type === "question") passOnQuestion(ports[0]);
    if (data.type === "attempt" && !keep("attempt", this, data.attempt)) this.#send({ type: "not-kept" });
    if (data.type === "revealed") keep("revealed", this, "1");
    if (data.type === "solved" && !kept("revealed", this)) this.#fire("solved", {});
    this.#clicker?.hear(data);
    if (data.type === "verdict") this.#announce(data.verdict, data.reason ?? "");
  };

  // A rule of :host, so that a height in the host's own CSS wins.
  get #size() {
    return this.#styles.cssRules[0].style;
  }

  #resize(height) {
    Object.assign(this.#size, { height: `${Math.min(Math.ceil(height), MAX_HEIGHT)}px`, breakInside: "avoid" });
    if (window.Reveal?.isReady?.()) Reveal.layout(); // it centres a slide by its height
  }

  #announce(verdict, reason) {
    this.#verdict = verdict;
    this.#fire("verdict", { verdict, reason });
  }

  #fire(type, detail) {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }
}

customElements.define("windrose-graph", WindroseGraph);
