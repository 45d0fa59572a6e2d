/** A class's attempts: each file, what was read from it, and what the marker has changed. */

import { carried } from "./files.js";
import { call, Refusal, Unreachable } from "./server.js";
import { allKept, forget, idsKept, keep, kept } from "./store.js";

/** @typedef {import("./server.js").Json} Json */
/**
 * @typedef {object} Entry
 * @property {string} id
 * @property {string} file the id of the file that it is in
 * @property {number} index among that file's attempts
 * @property {Json} read
 * @property {Json} edits
 * @property {Json} line its row of the marks, as they now stand
 * @property {Json[]} answers
 * @property {number} [round] the session's, when it was marked
 */
/**
 * @typedef {object} Session
 * @property {string} id
 * @property {Json | null} problem
 * @property {string} title
 * @property {Json} settings
 * @property {Record<string, Json>} notes
 * @property {number} [round] how often the problem or the settings have been changed
 */

const AT_ONCE = 2;

/**
 * @param {string} name
 * @param {string} cause
 */
function forReview(name, cause) {
  return { name, outcome: "review", cause, verdicts: {}, notes: [], columns: {} };
}

/**
 * Why the server would not take it. Any other trouble is no fault of the attempt's, and stops the work.
 * @param {unknown} error
 */
function refusalIn(error) {
  if (error instanceof Unreachable || !(error instanceof Refusal)) throw error;
  return error.message;
}

export class MarkBook {
  /** @param {() => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
    /** @type {Entry[]} */
    this.entries = [];
    /** @type {Session} */
    this.session = { id: "session", problem: null, title: "", settings: {}, notes: {} };
    this.progress = { done: 0, total: 0, words: "" };
    this.working = Promise.resolve();
  }

  async load() {
    this.session = (await kept("session", "session")) ?? this.session;
    this.entries = await allKept("entries");
    this.onChange();
    await this.markWhatIsLeft();
  }

  get request() {
    return { problem: this.session.problem, settings: this.session.settings };
  }

  /** @param {Partial<Session>} changes */
  async note(changes) {
    await keep("session", [Object.assign(this.session, changes)]);
  }

  /**
   * @template Item
   * @param {string} words
   * @param {Item[]} items
   * @param {(item: Item, index: number) => Promise<unknown>} work
   */
  async through(words, items, work) {
    const waiting = items.entries();
    const progress = (this.progress = { done: 0, total: items.length, words });
    const worker = async () => {
      for (const [index, item] of waiting) {
        this.onChange();
        await work(item, index);
        progress.done++;
      }
    };
    try {
      await Promise.all(Array.from({ length: AT_ONCE }, worker));
    } finally {
      progress.total = 0;
      this.onChange();
    }
  }

  /** @param {File[]} files */
  async add(files) {
    const stamp = Date.now();
    await this.through("Opening", files, async (file, number) => {
      /** @type {Json[]} */
      const pieces = await carried(file)
        .then(async (whole) =>
          /\.(zip|pdf)$/i.test(file.name) ? (await call("unpack", { file: whole })).files : [whole],
        )
        .catch((error) => [{ name: file.name, error: error.message }]);
      const numbered = pieces.map((piece, index) => ({ id: [stamp, 1e5 + number, 1e5 + index].join("-"), ...piece }));
      await keep("files", numbered);
    });
    await this.markWhatIsLeft();
  }

  /** One batch at a time, so that no file is marked twice. */
  markWhatIsLeft() {
    this.working = this.working
      .catch(() => {})
      .then(async () => {
        const done = new Set(this.entries.filter(({ round }) => round === this.session.round).map(({ file }) => file));
        const left = (await idsKept("files")).filter((id) => !done.has(id));
        await this.through("Marking", left, (id) => this.markFile(id));
      });
    return this.working;
  }

  /**
   * Its earlier entries stand until the new ones are whole, with what the marker had changed.
   * @param {string} id
   */
  async markFile(id) {
    const file = await kept("files", id);
    if (!file) return;
    const { round } = this.session;
    const unread = (/** @type {string} */ cause) => {
      const read = { line: forReview(file.name, cause), points: [], questions: [], answers: [] };
      return { entries: [read], notes: [], passedOver: [] };
    };
    const { entries: reads, ...remarks } = file.error
      ? unread(file.error)
      : await call("mark", { ...this.request, file }).catch((error) => unread(refusalIn(error)));
    await this.note({ notes: { ...this.session.notes, [id]: remarks } });
    const old = this.entries.filter((entry) => entry.file === id);
    /** @type {Entry[]} */
    const fresh = [];
    for (const [index, read] of reads.entries()) {
      const edits = old.find((entry) => entry.index === index)?.edits ?? {};
      const { line, answers } = read;
      const entry = { id: `${id}-${1e5 + index}`, file: id, index, read, edits, line, answers, round };
      fresh.push(Object.assign(entry, await this.edited(entry)));
    }
    const replaced = old.map((entry) => entry.id);
    await keep("entries", fresh, replaced);
    this.entries = [...this.entries.filter((entry) => entry.file !== id), ...fresh];
  }

  /**
   * What the marker's earlier changes make of a new reading.
   * @param {Entry} entry
   * @returns {Promise<Partial<Entry>>}
   */
  async edited(entry) {
    const { edits, line } = entry;
    if (!Object.keys(edits).length) return {};
    try {
      const read = edits.corners || edits.variant || edits.clicks ? await this.reading(entry, edits) : entry.read;
      return { read, ...(await this.judgement(read, edits)) };
    } catch (error) {
      return { line: forReview(edits.name || line.name, `Your changes no longer fit. ${refusalIn(error)}`) };
    }
  }

  /**
   * @param {Entry} entry
   * @param {Json} edits
   * @returns {Promise<Json>}
   */
  async reading({ file: id, index }, edits) {
    return (await call("mark", { ...this.request, file: await kept("files", id), index, edits })).entries[0];
  }

  /**
   * @param {Json} read
   * @param {Json} edits
   */
  async judgement({ sheet: _sheet, photograph: _photograph, ...read }, edits) {
    const { line, answers } = await call("judge", { ...this.request, read, edits });
    return { line, answers: answers ?? read.answers };
  }

  /**
   * With the corners, the variant or the few clicked points that the marker gave.
   * @param {Entry} entry
   * @param {Json} edits
   */
  async readAgain(entry, edits) {
    const fresh = { ...entry.edits, points: undefined, isConfirmed: undefined, ...edits };
    Object.assign(entry, { read: await this.reading(entry, fresh), edits: fresh });
    await this.judge(entry);
  }

  /** @param {Entry} entry */
  async judge(entry) {
    if (entry.edits.points) await keep("entries", [entry]); // too few may be placed yet for it to be judged
    await keep("entries", [Object.assign(entry, await this.judgement(entry.read, entry.edits))]);
    this.onChange();
  }

  /**
   * If it is cut off, it goes on when the page is next opened.
   * @param {Partial<Session>} changes another problem, or other settings
   */
  async markAgain(changes) {
    await this.note({ ...changes, round: (this.session.round ?? 0) + 1 });
    await this.markWhatIsLeft();
  }

  /** @param {Entry} entry */
  async remove(entry) {
    this.entries = this.entries.filter((each) => each !== entry);
    await forget("entries", entry.id);
    if (!this.entries.some((each) => each.file === entry.file)) await forget("files", entry.file);
    this.onChange();
  }

  async clear() {
    this.entries = [];
    await Promise.all([forget("entries"), forget("files"), this.note({ notes: {} })]);
    this.onChange();
  }

  /**
   * @param {string} format
   * @param {(warning: string) => void} warn
   * @returns {Promise<import("./files.js").Carried>}
   */
  async download(format, warn) {
    await this.markWhatIsLeft(); // so that no one is left out, or has a mark from other settings
    const entries = this.entries.toSorted((a, b) => a.id.localeCompare(b.id));
    if (format !== ".pdf") {
      const passedOver = Object.values(this.session.notes).flatMap((each) => each.passedOver);
      return (await call("marks", { format, lines: entries.map((entry) => entry.line), passedOver })).file;
    }
    /** @type {(Json | null)[]} */
    const pages = [];
    /** @type {string[]} */
    const warnings = [];
    await this.through("Drawing", entries, async ({ file: id, index, edits, line }, number) => {
      const file = await kept("files", id);
      const marked = await call("marked", file.error ? { line } : { ...this.request, file, index, edits });
      pages[number] = marked.file;
      warnings.push(...marked.warnings);
    });
    if (warnings.length) warn([...new Set(warnings)].join(" "));
    return (await call("marks", { format, files: pages })).file;
  }
}
