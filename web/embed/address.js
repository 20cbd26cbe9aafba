// What the viewer's address holds after its "#":
//
//   LINK[&options=JSON][&drawing=1.DATA]
//
// LINK is "v1=..." or "text=...", as in a share link. JSON, percent-encoded, holds further keys of the state.
// DATA is packed as v1 is; web/worker/embeds.py writes it and says what it holds.

const MAX_BYTES = 20_000_000;
const STRICT_KEYS = ["style", "crossings", "drawAnyway", "keepEmbedding", "angles", "step", "exercise"];

export class AddressError extends Error {}

export async function readAddress(fragment) {
  const [link, ...extras] = fragment.replace(/^#/, "").split(/&(?=options=|drawing=)/);
  const extra = (name) => extras.find((part) => part.startsWith(`${name}=`))?.slice(name.length + 1);
  const state = { ...readOptions(extra("options")), ...(await readLink(link)) };
  const drawing = extra("drawing");
  if (link.startsWith("text=") && !drawing && leavesStyleOpen(state)) state.style = "auto";
  // A drawing that cannot be read is no loss: it is computed afresh.
  const carried = drawing?.startsWith("1.") ? await unpack(drawing.slice(2)).catch(() => null) : null;
  return { state, carried };
}

/** DOT that was embedded by hand is drawn as a diagram, unless an option asks for the strict answer. */
const leavesStyleOpen = (state) => state.text.includes("{") && !STRICT_KEYS.some((key) => key in state);

export async function linkTo(state) {
  const stream = new Blob([JSON.stringify(state)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const digits = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `v1=${digits.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

async function readLink(link) {
  if (link.startsWith("text=")) return { text: unescaped(link.slice("text=".length)) };
  if (link.startsWith("v1=")) {
    const state = await unpack(link.slice("v1=".length)).catch((error) => {
      if (error instanceof AddressError) throw error;
    });
    if (typeof state?.text === "string") return state;
    throw new AddressError("This embed is cut short or damaged. Copy all of its code afresh.");
  }
  if (/^v\d+=/.test(link)) throw new AddressError("This embed was made by a newer version of Windrose.");
  throw new AddressError("This embed holds no graph: expected “#v1=” or “#text=” in its address.");
}

function readOptions(text = "{}") {
  try {
    const options = JSON.parse(unescaped(text));
    if (options.constructor === Object) return options;
  } catch {
    // Said below.
  }
  throw new AddressError('This embed’s options are not a JSON object, such as {"style": "grid"}.');
}

/** Unlike decodeURIComponent, it lets a lone % stand, as in an address written by hand. */
function unescaped(text) {
  const bytes = (run) => Uint8Array.from(run.slice(1).split("%"), (hex) => parseInt(hex, 16));
  return text.replace(/(%[0-9a-f]{2})+/gi, (run) => new TextDecoder().decode(bytes(run)));
}

async function unpack(digits) {
  const bytes = Uint8Array.from(atob(digits.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks = [];
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    if (size > MAX_BYTES) throw new AddressError(`This embed holds more than the limit of ${MAX_BYTES / 1e6} MB.`);
    chunks.push(chunk.value);
  }
  return JSON.parse(await new Blob(chunks).text());
}
