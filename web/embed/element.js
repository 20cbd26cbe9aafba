// The <windrose-graph> element, published as embed.js. docs/hosting.md lists its attributes and events.
//
// It is a plain script around an iframe, since modules and fetches from another origin would need CORS
// headers. A cached copy may meet a newer embed.html, so it uses only that page's public address and messages.

(() => {
  if (customElements.get("windrose-graph")) return;

  const viewer = new URL("embed.html", document.currentScript.src);
  const FIRST_HEIGHT = 320;
  const MAX_HEIGHT = 2000;

  const encoded = (text) => encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\uFFFD"));

  /** Without the blank lines around it and the indentation of the page's source. */
  function dedented(text) {
    const lines = text.replace(/^\s*\n/, "").trimEnd().split("\n");
    const indents = lines.filter((line) => line.trim()).map((line) => line.match(/^[ \t]*/)[0].length);
    const indent = indents.reduce((least, width) => Math.min(least, width), Infinity);
    return lines.map((line) => line.slice(indent)).join("\n");
  }

  class WindroseGraph extends HTMLElement {
    static observedAttributes = ["editable", "theme", "options", "drawing", "label"];

    #frame = null;
    #verdict = null;
    #styles = new CSSStyleSheet();
    #observer = new MutationObserver(() => this.#update());

    constructor() {
      super();
      this.#styles.replaceSync(`
        :host { display: block; height: ${FIRST_HEIGHT}px }
        :host([hidden]) { display: none }
        iframe { display: block; width: 100%; height: 100%; border: 0 }`);
      this.attachShadow({ mode: "open" }).adoptedStyleSheets = [this.#styles];
    }

    /** "yes", "no", "unknown" or "error"; null until there is one. */
    get verdict() {
      return this.#verdict;
    }

    connectedCallback() {
      addEventListener("message", this.#receive);
      this.#observer.observe(this, { childList: true, characterData: true, subtree: true });
      this.#update();
    }

    disconnectedCallback() {
      removeEventListener("message", this.#receive);
      this.#observer.disconnect();
    }

    attributeChangedCallback() {
      queueMicrotask(() => this.#update());
    }

    #address() {
      const url = new URL(viewer);
      if (this.hasAttribute("editable")) url.searchParams.set("editable", "");
      url.searchParams.set("theme", this.getAttribute("theme") ?? "auto");
      const extras = ["options", "drawing"].filter((name) => this.hasAttribute(name));
      const parts = extras.map((name) => `&${name}=${encoded(this.getAttribute(name))}`);
      return `${url}#text=${encoded(dedented(this.textContent))}${parts.join("")}`;
    }

    #update() {
      if (!this.isConnected) return;
      if (document.readyState === "loading") {
        // The parser may not have reached the end of the text.
        return document.addEventListener("DOMContentLoaded", () => this.#update(), { once: true });
      }
      const address = this.#address();
      if (this.#frame?.getAttribute("src") !== address) this.#open(address);
      this.#frame.title = this.getAttribute("label") ?? "Windrose drawing";
    }

    // A new frame, since sending the old one elsewhere would add to the host's history.
    #open(address) {
      const allow = "fullscreen; clipboard-write";
      this.#frame = Object.assign(document.createElement("iframe"), { src: address, allow });
      this.#verdict = null;
      this.shadowRoot.replaceChildren(this.#frame);
    }

    #receive = ({ source, data }) => {
      if (source !== this.#frame?.contentWindow || data?.source !== "windrose") return;
      if (data.type === "size" && data.height > 0) this.#resize(data.height);
      if (data.type === "solved") this.#fire("solved", {});
      if (data.type === "verdict") {
        this.#verdict = data.verdict;
        this.#fire("verdict", { verdict: data.verdict, reason: data.reason ?? "" });
      }
    };

    // As a rule of :host, so that a height in the host's own CSS wins.
    #resize(height) {
      this.#styles.cssRules[0].style.height = `${Math.min(Math.ceil(height), MAX_HEIGHT)}px`;
    }

    #fire(type, detail) {
      this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
    }
  }

  customElements.define("windrose-graph", WindroseGraph);
})();
