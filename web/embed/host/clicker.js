// In reveal.js, makes the steps of an embed fragments of its slide. So a clicker, a swipe or the speaker's view walks
// through them, and then goes on to the next slide.

const MOST_FURTHER_STEPS = 9; // supposed until the frame has counted them, so that an early click skips no slide

class Clicker {
  #element;
  #send;
  #fragments = [];
  #told = 0;
  #observer = new MutationObserver(() => this.#taken !== this.#told && this.#tell());

  /** One for an element that shows steps on a slide, and otherwise null. */
  static of(element, send) {
    const showsSteps = /"step"\s*:(?!\s*(false|null))/.test(element.getAttribute("options"));
    const isExercise = /"exercise"\s*:(?!\s*(false|null))/.test(element.getAttribute("options"));
    const isPrinted = /print-pdf|view=print/.test(location.search); // each fragment would get a page
    return showsSteps && !isExercise && !isPrinted && element.closest(".reveal .slides") ? new Clicker(element, send) : null;
  }

  constructor(element, send) {
    this.#element = element;
    this.#send = send;
    this.#provide(MOST_FURTHER_STEPS);
  }

  remove() {
    this.#observer.disconnect();
    this.#provide(0);
  }

  /** Steps count from the one that the embed starts at. While the frame has the focus, it passes the keys on. */
  hear({ type, further, taken, by }) {
    if (type === "steps") {
      this.#provide(Math.min(further, MOST_FURTHER_STEPS));
      this.#tell();
    } else if (type === "stepped") {
      this.#fragments.forEach((fragment, index) => fragment.classList.toggle("visible", index < taken));
      this.#told = this.#taken;
    } else if (type === "clicked") {
      const [key, keyCode] = by > 0 ? ["PageDown", 34] : ["PageUp", 33];
      document.dispatchEvent(new KeyboardEvent("keydown", { key, keyCode }));
    }
  }

  get #taken() {
    return this.#fragments.filter((fragment) => fragment.classList.contains("visible")).length;
  }

  #tell() {
    this.#told = this.#taken;
    this.#send({ type: "step", taken: this.#told });
  }

  #provide(count) {
    for (const spare of this.#fragments.splice(Math.max(count, 0))) spare.remove();
    while (this.#fragments.length < count) {
      const fragment = Object.assign(document.createElement("span"), { className: "fragment", hidden: true });
      (this.#fragments.at(-1) ?? this.#element).after(fragment);
      this.#fragments.push(fragment);
      this.#observer.observe(fragment, { attributeFilter: ["class"] });
    }
  }
}
