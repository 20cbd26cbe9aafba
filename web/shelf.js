// Long texts stay here, and MicroPython holds short tickets in their place: it cannot allocate megabytes,
// and its JSON takes quadratic time. A ticket reads "\uE000<visit>:<number>:<characters>:<lines>;".

const LONGEST_HANDED_OVER = 32_000;
const MOST_SPARE_CHARACTERS = 60_000_000;
const MOST_UNPACKED_BYTES = 500_000;
const PREFIX = `\uE000${Math.random().toString(36).slice(2)}:`;
const TICKETS = new RegExp(`${PREFIX}[0-9:]+;`, "g");

const texts = new Map(); // by ticket, oldest first
let issued = 0;

function put(text) {
  if (typeof text !== "string" || text.length <= LONGEST_HANDED_OVER) return text;
  const [known] = [...texts].find(([, other]) => other === text) ?? [];
  const ticket = known ?? `${PREFIX}${++issued}:${text.length}:${text.split("\n").length};`;
  texts.delete(ticket);
  texts.set(ticket, text);
  return ticket;
}

export const redeem = (text) => text.replace(TICKETS, (ticket) => texts.get(ticket));
export const redeemJson = (json) =>
  json.replace(TICKETS, (ticket) => JSON.stringify(texts.get(ticket)).slice(1, -1));
export const putJson = (json) =>
  json.length <= LONGEST_HANDED_OVER ? json : JSON.stringify(JSON.parse(json), (_, value) => put(value));

function toBase64(blob) {
  const reader = new FileReader();
  reader.readAsDataURL(blob);
  return new Promise((resolve, reject) => {
    reader.onload = () => resolve(reader.result.split("base64,")[1] ?? "");
    reader.onerror = () => reject(reader.error);
  });
}

export const shelf = {
  read: (owner, property) => put(owner[property]),
  readData: (transfer) => put(transfer.getData("text/plain")),
  readFile: async (file) => put(await toBase64(file)),

  /** The text as an object, which MicroPython passes on unread, and which the DOM takes for a string. */
  whole: (text) => new String(redeem(text)),

  /** JSON, compressed by zlib, in unpadded base64url. */
  async pack(json) {
    const packed = new Response(redeemJson(json)).body.pipeThrough(new CompressionStream("deflate"));
    const digits = await toBase64(await new Response(packed).blob());
    return put(digits.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", ""));
  },

  /** The reverse, as strict JSON. It rejects a ticket, so what it inflates is at most 1,000 times 32 kB. */
  async unpack(digits) {
    const bytes = Uint8Array.from(atob(digits.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
    const blob = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).blob();
    if (blob.size > MOST_UNPACKED_BYTES) throw new RangeError("left to the worker");
    return putJson(JSON.stringify(JSON.parse(await blob.text())));
  },

  /** Where a line and a column, counted from 1 and in characters, are in a text field. */
  caretAt(field, line, column) {
    const lines = field.value.split("\n", line);
    return [...lines.slice(0, -1), [...lines.at(-1)].slice(0, column - 1).join("")].join("\n").length;
  },

  between: (worker) => ({
    listen: (listener) => worker.listen((json) => listener(putJson(json))),
    send: (json) => worker.send(redeemJson(json)),
    restart: worker.restart,
  }),

  /** Make room, but keep the texts of these tickets. */
  tidy(wanted) {
    let spare = 0;
    for (const [ticket, text] of [...texts].reverse()) {
      if (!wanted.includes(ticket) && (spare += text.length) > MOST_SPARE_CHARACTERS) texts.delete(ticket);
    }
  },
};
