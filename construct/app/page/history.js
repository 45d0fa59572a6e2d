/** The problem as it stands, with every earlier and undone state. */

import { addressOf, problemInAddress } from "./address.js";

/** @typedef {import("./server.js").Json} Json */

const ONE_EDIT = 1500; // ms within which typing in one field is a single step to undo
const MOST = 200;

export class History {
  /** @param {(source: string) => void} onChange told what made the change */
  constructor(onChange) {
    this.onChange = onChange;
    const kept = JSON.parse(sessionStorage.getItem("history") ?? localStorage.getItem("problem") ?? "{}");
    /** @type {string[]} */
    this.states = kept.states ?? [];
    /** @type {number} */
    this.index = kept.index ?? -1;
    this.last = { source: "", time: 0 };
  }

  /** A copy, to be changed freely. @returns {Json} */
  get problem() {
    return JSON.parse(this.states[this.index] ?? "{}");
  }

  /**
   * The problem of a link that was followed here. An address that this tab wrote is no link:
   * it is written a moment after each change, and may be behind the tab's own history.
   */
  async linked() {
    return history.state?.isOwn && sessionStorage.getItem("history") ? null : problemInAddress();
  }

  /**
   * @param {Json} problem
   * @param {string} source "typing:" and a key, for what is typed there
   */
  set(problem, source = "") {
    const text = JSON.stringify(problem);
    const isSameEdit = source.startsWith("typing:") && source === this.last.source;
    if (text !== this.states[this.index]) {
      const kept = this.states.slice(0, this.index + (isSameEdit && Date.now() - this.last.time < ONE_EDIT ? 0 : 1));
      this.states = [...kept, text].slice(-MOST);
      this.index = this.states.length - 1;
      this.last = { source, time: Date.now() };
    }
    this.changed(source);
  }

  /** @param {number} by −1 to undo, and 1 to redo */
  go(by) {
    if (!this.states[this.index + by]) return;
    this.index += by;
    this.last.source = "";
    this.changed("");
  }

  /** @param {string} source */
  changed(source) {
    const text = this.states[this.index];
    try {
      localStorage.setItem("problem", JSON.stringify({ states: [text], index: 0 }));
      sessionStorage.setItem("history", JSON.stringify({ states: this.states, index: this.index }));
    } catch {
      sessionStorage.removeItem("history"); // too large to keep; the address still has the problem
    }
    addressOf(this.problem).then((hash) => {
      if (text === this.states[this.index]) history.replaceState({ isOwn: true }, "", hash);
    });
    this.onChange(source);
  }
}
