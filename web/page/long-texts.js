// Long texts stay here, and MicroPython holds short handles in their place: it cannot allocate megabytes,
// and its JSON takes quadratic time. A handle reads "\uE000<visit>:<number>:<characters>:<lines>;".

const LONGEST_HANDED_OVER = 32_000;
const MOST_SPARE_CHARACTERS = 60_000_000;
const MOST_UNPACKED_BYTES = 500_000;
const PREFIX = `\uE000${Math.random().toString(36).slice(2)}:`;
const HANDLES = new RegExp(`${PREFIX}[0-9:]+;`, "g");
const SHARE_LINK = /^<?https?:\/\/[^\s#]*#(v\d+=[\w%=-]*(?:\r?\n[\w-]+)*(?=[>.,;)…]*$)|text=\S*$)/;

const texts = new Map(); // by handle, oldest first
let issued = 0;

function put(text) {
  if (typeof text !== "string" || text.length <= LONGEST_HANDED_OVER) return text;
  const [known] = [...texts].find(([, other]) => other === text) ?? [];
  const handle = known ?? `${PREFIX}${++issued}:${text.length}:${text.split("\n").length};`;
  texts.delete(handle);
  texts.set(handle, text);
  return handle;
}

export const expand = (text) => text.replace(HANDLES, (handle) => texts.get(handle));
export const expandJson = (json) =>
  json.replace(HANDLES, (handle) => JSON.stringify(texts.get(handle)).slice(1, -1));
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

export const longTexts = {
  read: (owner, property) => put(owner[property]),
  readData: (transfer) => put(transfer.getData("text/plain")),
  readFile: async (file) => put(await toBase64(file)),

  /** The text as an object, which MicroPython passes on unread, and which the DOM takes for a string. */
  whole: (text) => new String(expand(text)),

  /** JSON, compressed by zlib, in unpadded base64url. */
  async pack(json) {
    const packed = new Response(expandJson(json)).body.pipeThrough(new CompressionStream("deflate"));
    const digits = await toBase64(await new Response(packed).blob());
    return put(digits.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", ""));
  },

  /** The reverse, as strict JSON. It rejects a handle, so what it inflates is at most 1,000 times 32 kB. */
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

  /** Of a text field's characters, white space aside. */
  shareUnselected({ value, selectionStart, selectionEnd }) {
    const count = (text) => text.replace(/\s+/g, "").length;
    const selected = count(value.slice(selectionStart, selectionEnd));
    return selected ? 1 - selected / count(value) : 1;
  },

  /** The fragment of the share link that the clipboard holds, if that is all that it holds. Mail may have wrapped it. */
  readLink: (transfer) => put(SHARE_LINK.exec(transfer.getData("text/plain").trim())?.[1] ?? ""),

  /** Whether a text field's caret is in a comment or between quotes. */
  isInRemark({ value, selectionStart }) {
    const line = value.slice(0, selectionStart).split("\n").at(-1);
    return /["#]|\/\/|%%/.test(line.replace(/"[^"]*"/g, ""));
  },

  between: (worker) => ({
    listen: (listener) => worker.listen((json) => listener(putJson(json))),
    send: (json) => worker.send(expandJson(json)),
    restart: worker.restart,
  }),

  /** Forget old texts, but keep those of these handles. */
  prune(wanted) {
    let spare = 0;
    for (const [handle, text] of [...texts].reverse()) {
      if (!wanted.includes(handle) && (spare += text.length) > MOST_SPARE_CHARACTERS) texts.delete(handle);
    }
  },
};
