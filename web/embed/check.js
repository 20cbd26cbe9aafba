// The exact check for a carried picture, which must run without Python. It reads the very coordinates that
// are shown, as whole numbers of any size. windrose_core/geometry/check.py is the checker for all else.

const HALF_PLANES = { N: "NE|NW", E: "NE|SE", S: "SE|SW", W: "SW|NW", any: "NE|SE|SW|NW" };
const MAX_DECIMALS = 2000;

const compare = (a, b) => (a > b) - (a < b);
const same = (a, b) => a[0] === b[0] && a[1] === b[1];
const area = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
const turn = (a, b, c) => compare(area(a, b, c), 0n);

/** Whether the picture's edges head as their directions say and touch only at shared ends, but for as many
 * proper crossings as its `data-crossings` states. A layered picture promises only its stated directions. */
export function isWindroseDrawing(svg, { exceptSetAside = false } = {}) {
  const picture = readPicture(svg, `:is(.edge, .hidden-edge)${exceptSetAside ? ":not(.set-aside)" : ""}`);
  const [vertices, all] = [picture.vertices, picture.edges.filter(({ source, target }) => source !== target)];
  if (svg.dataset.style === "layered") return all.every((edge) => liesRightly(edge, vertices));
  const edges = all.filter(({ isRepeat }) => !isRepeat);
  const routes = new Map(edges.map(({ index, line }) => [index, [String(line), String([...line].reverse())]]));
  if (!all.every(({ isRepeat, index, line }) => !isRepeat || routes.get(index)?.includes(String(line)))) return false;
  const joins = ({ line, source, target }) => same(line[0], vertices.get(source)) && same(line.at(-1), vertices.get(target));
  const stated = svg.dataset.crossings ?? "0";
  if (!/^\d+$/.test(stated) || !all.every((edge) => joins(edge) && headsRightly(edge))) return false;
  return crossesExactly(Number(stated), [...vertices.values()], edges);
}

function readPicture(svg, edgeSelector) {
  const centre = (circle) => [circle.getAttribute("cx"), circle.getAttribute("cy")];
  const corners = (polyline) => polyline.getAttribute("points").split(" ").map((pair) => pair.split(","));
  const vertices = Array.from(svg.querySelectorAll(".vertex"), (g) => [g.dataset.index, centre(g.querySelector("circle"))]);
  const edges = Array.from(svg.querySelectorAll(edgeSelector), (g) => ({ ...g.dataset, isRepeat: g.matches(".repeat"), line: corners(g.querySelector("polyline")) }));
  const exact = scaler([...vertices.map(([, point]) => point), ...edges.map(({ line }) => line)].flat(2));
  return {
    vertices: new Map(vertices.map(([index, point]) => [index, point.map(exact)])),
    edges: edges.map((edge) => ({ ...edge, line: edge.line.map((point) => point.map(exact)) })),
  };
}

/** A function that turns each of these decimal numerals into a whole number, all on one scale. */
function scaler(numerals) {
  const decimals = numerals.reduce((most, numeral) => Math.max(most, numeral.split(".")[1]?.length ?? 0), 0);
  if (decimals > MAX_DECIMALS) throw new RangeError("Too many decimals");
  return (numeral) => {
    const [, whole, fraction = ""] = numeral.match(/^(-?\d+)(?:\.(\d+))?$/);
    return BigInt(whole + fraction.padEnd(decimals, "0"));
  };
}

/** On the page y grows southward. */
function quadrant([x, y], [nextX, nextY]) {
  return x === nextX || y === nextY ? null : (nextY < y ? "N" : "S") + (nextX > x ? "E" : "W");
}

function headsRightly({ line, direction }) {
  const heading = quadrant(line[0], line.at(-1));
  const allowed = (HALF_PLANES[direction] ?? direction).split("|");
  return allowed.includes(heading) && line.slice(1).every((point, i) => quadrant(line[i], point) === heading);
}

/** A half-plane holds its own axis here, so that a level or upright edge passes. */
function liesRightly({ source, target, direction }, vertices) {
  const [[x, y], [nextX, nextY]] = [vertices.get(source), vertices.get(target)];
  const allowed = (HALF_PLANES[direction] ?? direction).split("|");
  const sides = (order, less, more) => (order < 0 ? [less] : order > 0 ? [more] : [less, more]);
  return sides(compare(nextY, y), "N", "S").every((first) => sides(compare(nextX, x), "W", "E").every((second) => allowed.includes(first + second)));
}

/** Each point counts as a segment of no length. Only segments that overlap from west to east are compared. */
function crossesExactly(count, vertices, edges) {
  const points = [...vertices, ...edges.flatMap(({ line }) => line.slice(1, -1))];
  if (new Set(points.map(String)).size < points.length) return false;
  const segments = edges.flatMap(({ line }) => line.slice(1).map((point, i) => westToEast(line[i], point)));
  const pieces = [...segments, ...points.map((point) => [point, point])].sort(([a], [b]) => compare(a[0], b[0]));
  let open = [];
  let found = 0;
  for (const piece of pieces) {
    open = open.filter(([, end]) => end[0] >= piece[0][0]);
    if (open.some((other) => touch(piece, other))) return false;
    const places = open.filter((other) => cross(piece, other)).map((other) => shareAlong(piece, other));
    found += places.length;
    if (found > count || hasRepeat(places)) return false;
    open.push(piece);
  }
  return found === count;
}

const westToEast = (a, b) => (a[0] < b[0] ? [a, b] : [b, a]);
const liesInside = (point, [a, b]) => a[0] < point[0] && point[0] < b[0] && turn(a, b, point) === 0;
const straddles = ([a, b], [c, d]) => turn(a, b, c) * turn(a, b, d) < 0;
const cross = (first, second) => straddles(first, second) && straddles(second, first);

function touch(first, second) {
  if (same(...first)) return liesInside(first[0], second);
  if (same(...second)) return liesInside(second[0], first);
  return same(first[0], second[0]) && same(first[1], second[1]);
}

/** Where another segment crosses this one, as a fraction of its length: a numerator and a positive denominator. */
function shareAlong([a, b], [c, d]) {
  const [before, after] = [area(c, d, a), area(c, d, b)];
  return before > 0n ? [before, before - after] : [-before, after - before];
}

/** Of three segments through one point, the last in the sweep meets the other two at one share. */
function hasRepeat(shares) {
  const order = ([p, q], [r, s]) => compare(p * s, r * q);
  return shares.sort(order).some((share, i) => i > 0 && order(shares[i - 1], share) === 0);
}
