/** The marking screen: the class down the side, those for review first, and one sheet on the desk. */

import { byId, element } from "../../teaching/viewer/dom.js";
import { Desk } from "./desk.js";
import { offer } from "./files.js";
import { withoutKey } from "./keys.js";
import { MarkBook } from "./markbook.js";
import { tell } from "./notice.js";
import { Latest } from "./server.js";
import { Verdict } from "./verdict.js";

/** @typedef {import("./server.js").Json} Json */

const ORDER = ["review", "failed", "passed"];
const SETTINGS = [
  ["paper", "Size of plain or graph paper", "A4"],
  ["scale", "Scale, if it was set", "any"],
  ["pencil", "Error allowed at each step", "0.5 mm"],
];
const dataOf = (/** @type {Json | null} */ problem) =>
  JSON.stringify({ ...problem, figure: undefined, title: undefined });

export class Mark {
  /** @param {() => { problem: Json, title: string }} current the problem on the drawing screen */
  constructor(current) {
    this.current = current;
    this.book = new MarkBook(() => this.show());
    /** The entry that the marker chose; until then, the first is shown. */
    this.chosen = "";
    this.trouble = "";
    this.queue = new Latest();
    const actions = {
      edit: (/** @type {Json} */ changes) => this.change((entry) => this.book.judge(entry), changes),
      readAgain: (/** @type {Json} */ edits) => this.change((entry) => this.book.readAgain(entry, edits)),
      choose: (/** @type {string} */ name) => this.desk.choose(name),
      remove: () => this.entry && this.book.remove(this.entry),
    };
    this.desk = new Desk(actions);
    this.verdict = new Verdict(actions);
    const input = byId("attempt-files", HTMLInputElement);
    byId("drop").onclick = () => input.click();
    input.onchange = () => this.add([...(input.files ?? [])]).then(() => (input.value = ""));
    byId("mark-again").onclick = () => this.book.markAgain(current()).catch(tell);
    byId("clear").onclick = () =>
      confirm("Remove all the attempts, and the changes that you made?") && this.book.clear();
    for (const button of byId("mark-downloads").querySelectorAll("button")) {
      const { format } = button.dataset;
      if (format) button.onclick = () => this.book.download(format, tell).then(offer, tell);
    }
    this.book.load().catch(tell);
  }

  /** @param {File[]} files */
  async add(files) {
    if (!this.book.entries.length) await this.book.note(this.current());
    await this.book.add(files).catch(tell);
  }

  get sorted() {
    const rank = (/** @type {Json} */ entry) => ORDER.indexOf(entry.line.outcome);
    return this.book.entries.toSorted((a, b) => rank(a) - rank(b) || a.id.localeCompare(b.id));
  }

  get entry() {
    return this.book.entries.find((each) => each.id === this.chosen) ?? this.sorted[0] ?? null;
  }

  /**
   * @param {(entry: import("./markbook.js").Entry) => Promise<void>} work
   * @param {Json} changes
   */
  change(work, changes = {}) {
    const { entry } = this;
    this.chosen = entry.id;
    const before = { ...entry.edits };
    Object.assign(entry.edits, changes);
    this.desk.show(entry);
    this.queue.run(async () => {
      this.trouble = "";
      await work(entry).catch((error) => {
        this.trouble = `Not taken: ${withoutKey(error.message)}`;
        if (!changes.points) entry.edits = before; // so that it does not hold up every later change
        this.desk.read = null; // so that it asks afresh for whatever was refused
        this.show();
      });
    });
  }

  show() {
    const { book, entry, sorted } = this;
    const isBegun = sorted.length > 0;
    byId("against").textContent =
      `Against “${isBegun ? book.session.title : this.current().title}”, as set under Draw.`;
    byId("outdated").hidden = !isBegun || dataOf(book.session.problem) === dataOf(this.current().problem);
    byId("mark-downloads").hidden = !isBegun;
    const { done, total, words } = book.progress;
    const [bar, count] = byId("progress").children;
    byId("progress").hidden = !total;
    Object.assign(bar, { max: total || 1, value: done });
    count.textContent = `${words} ${Math.min(done + 1, total)} of ${total}`;
    const [review, failed, passed] = ORDER.map(
      (outcome) => sorted.filter((each) => each.line.outcome === outcome).length,
    );
    byId("tally").textContent = isBegun ? `${review} for review, ${failed} not passed, ${passed} passed.` : "";
    const hasFocus = byId("entries").contains(document.activeElement);
    byId("entries").replaceChildren(...sorted.map((each) => this.row(each, each === entry)));
    if (hasFocus) /** @type {HTMLElement | null} */ (byId("entries").querySelector('[aria-pressed="true"]'))?.focus();
    const remarks = Object.values(book.session.notes).flatMap((each) => [
      ...each.notes,
      ...each.passedOver.map((/** @type {string[]} */ [where, why]) => `${where} was passed over: ${why}`),
    ]);
    byId("remarks").replaceChildren(...remarks.map((remark) => element("li", {}, remark)));
    if (!byId("settings").contains(document.activeElement)) this.showSettings();
    this.desk.show(entry);
    this.verdict.show(entry, this.trouble);
  }

  showSettings() {
    const { book } = this;
    const fields = SETTINGS.map(([name, words, placeholder]) => {
      const input = element("input", { name, placeholder, value: book.session.settings[name] });
      input.onchange = () =>
        book.markAgain({ settings: { ...book.session.settings, [name]: input.value.trim() } }).catch(tell);
      return element("label", { class: "field" }, words, input);
    });
    byId("settings").replaceChildren(...fields);
  }

  /**
   * @param {import("./markbook.js").Entry} entry
   * @param {boolean} isChosen
   */
  row({ id, line }, isChosen) {
    const result = element(
      "span",
      { class: line.outcome },
      line.outcome === "review" ? "review" : `${line.outcome === "passed" ? "passed" : "not passed"}, ${line.mark}%`,
    );
    const button = element(
      "button",
      { type: "button", "aria-pressed": String(isChosen) },
      element("span", {}, line.name),
      result,
    );
    button.onclick = () => {
      [this.chosen, this.trouble] = [id, ""];
      this.show();
    };
    return element("li", {}, button);
  }
}
