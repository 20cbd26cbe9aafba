// Puts the element in the place of each fenced `windrose` code block, whenever one appears.
// The script's `data-fences` names further languages. Such a block stays until its drawing has come.

const blocksOf = (language) => [
  `code.language-${language}`, // CommonMark, MkDocs, Jekyll, Hugo
  `pre > code.${language}`, // reveal.js
  `pre.${language}`, // Pandoc, Quarto, a custom fence in Material for MkDocs
  `pre.language-${language}`, // Prism
  `div.language-${language} pre`, // Rouge
  `div.highlight-${language} pre`, // Sphinx
];
// MkDocs can give a script no attribute, so its address may name them too.
const NAMED = document.currentScript.dataset.fences ?? new URL(document.currentScript.src).searchParams.get("fences");
const OTHERS = NAMED?.match(/[a-z][\w-]*/gi) ?? [];
const FORMATS = { mermaid: "mermaid", dot: "dot", graphviz: "dot" }; // or a block that is not one might pass for text
const LANGUAGES = ["windrose", ...OTHERS];
const FENCES = LANGUAGES.flatMap(blocksOf).join();
const WRAPPERS = [
  ".highlight, .sourceCode, .code-copy-outer-scaffold",
  ...LANGUAGES.map((language) => `.language-${language}, .highlight-${language}`),
].join();
const OPTION = /^#\| *([a-z][\w-]*) *(?::(.*))?$/i;

function optionValue(written = "true") {
  if (/^\s*(true|false)\s*$/i.test(written)) return /true/i.test(written);
  try {
    return JSON.parse(written);
  } catch {
    return written.trim();
  }
}

/** The leading lines `#| key: value`, and the rest as `text`, and how many lines come before that. */
function readFence(source) {
  const lines = dedented(source).split("\n");
  const options = {};
  for (let match; (match = OPTION.exec(lines[0]?.trimEnd() ?? "")); lines.shift()) {
    options[match[1].replace(/-(.)/g, (_, letter) => letter.toUpperCase())] = optionValue(match[2]);
  }
  const text = dedented(lines.join("\n"));
  return [{ text, ...options }, source.trimEnd().split("\n").length - text.split("\n").length];
}

function elementFor(source, language) {
  const [{ text, height, ...options }, skippedLines] = readFence(source);
  const element = Object.assign(document.createElement("windrose-graph"), { textContent: text, skippedLines });
  if (language in FORMATS) options.format ??= FORMATS[language];
  if (language !== "windrose") {
    // Its author wants the diagram, and no proof of a "no". It is layered, unless it has positions.
    options.style ??= "auto";
    options.crossings ??= true;
  }
  for (const name of WindroseGraph.observedAttributes) {
    if (name in options && options[name] !== false) element.setAttribute(name, options[name]);
    delete options[name];
  }
  if (Object.keys(options).length) element.setAttribute("options", JSON.stringify(options));
  if (height) element.style.height = typeof height === "number" ? `${height}px` : height;
  element.style.marginBlock = "1em";
  return element;
}

/** Without the line numbers and buttons that highlighters add. */
function sourceIn(pre) {
  const copy = (pre.querySelector("code") ?? pre).cloneNode(true);
  for (const extra of copy.querySelectorAll(".linenos, .lineno, .rouge-gutter, button")) extra.remove();
  for (const end of copy.querySelectorAll("br")) end.replaceWith("\n");
  for (const row of copy.querySelectorAll("tr")) row.append("\n");
  return copy.textContent;
}

const tried = new WeakSet();

function replace(block, element) {
  if (block.id) element.id = block.id;
  if (block.classList.contains("fragment")) element.className = "fragment"; // reveal.js shows it later
  block.remove();
}

/** The element waits unseen beside the block. It goes, and leaves the block alone, if it has no drawing to show. */
function replaceIfDrawn(block, element) {
  const style = element.style.cssText;
  element.style.cssText = "height: 0; overflow: clip; visibility: hidden";
  const decide = (event) => {
    if (!block.isConnected || !["yes", "no"].includes(event.detail.verdict)) {
      event.stopPropagation();
      return element.remove();
    }
    element.style.cssText = style;
    replace(block, element);
  };
  element.addEventListener("verdict", decide, { once: true });
}

function drawFences() {
  for (const found of document.querySelectorAll(FENCES)) {
    const pre = found.closest("pre");
    if (!pre?.isConnected || tried.has(pre)) continue;
    tried.add(pre);
    let block = pre;
    while (block.parentElement.matches(WRAPPERS)) block = block.parentElement;
    const language = LANGUAGES.find((each) => found.matches(blocksOf(each).join()));
    const element = elementFor(sourceIn(pre), language);
    const isOwn = language === "windrose";
    if (!isOwn) replaceIfDrawn(block, element);
    block.after(element);
    if (isOwn) replace(block, element);
  }
}

whenParsed(() => {
  drawFences();
  const addsElement = ({ addedNodes }) => [...addedNodes].some((node) => node instanceof Element);
  const observer = new MutationObserver((changes) => changes.some(addsElement) && drawFences());
  observer.observe(document.documentElement, { childList: true, subtree: true });
});
