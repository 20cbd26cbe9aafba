// Rebuilds a picture from an untrusted element tree (see windrose_core/render/writers/svg.py). Nothing is parsed as
// markup, and anything that is not on the lists below is refused.

const SVG = "http://www.w3.org/2000/svg";
const MAX_DEPTH = 4; // svg, layer, group, shape; only a tspan lies deeper

const ANYTHING = /^/;
const NUMBERS = /^[-\d., ]*$/;
const WORDS = /^[\w ,'|-]*$/;
const COLOUR = /^(#[0-9a-f]{6}|none)$/;

const each = (names, pattern) => names.split(" ").map((name) => [name, pattern]);

export const TAGS = new Set(["svg", "title", "desc", "g", "rect", "polyline", "polygon", "circle", "ellipse", "path", "text", "tspan"]);
export const ATTRIBUTES = new Map([
  ...each("viewBox width height x y dx dy cx cy r rx ry points stroke-width stroke-dasharray font-size", NUMBERS),
  ...each("data-index data-written data-source data-target data-crossings", NUMBERS),
  ...each("role class stroke-linecap stroke-linejoin paint-order data-verdict data-style data-direction", WORDS),
  ...each("font-family font-style font-weight text-anchor direction data-shape data-side", WORDS),
  ...each("fill stroke color", COLOUR),
  ["d", /^[-\d., MLQ]*$/],
  ["transform", /^rotate\([-\d. ]*\)$/],
  ["data-name", ANYTHING],
]);

export function buildPicture([tag, attributes, content], depth = 1) {
  const tooDeep = depth > MAX_DEPTH + (tag === "tspan");
  if (!TAGS.has(tag) || (tag === "svg") !== (depth === 1) || tooDeep) throw new Error(`Refused: ${tag}`);
  const element = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value !== "string" || !ATTRIBUTES.get(name)?.test(value)) throw new Error(`Refused: ${name}`);
    element.setAttribute(name, value);
  }
  if (typeof content === "string") element.textContent = content;
  else for (const child of content) element.append(buildPicture(child, depth + 1));
  return element;
}
