/** One sheet, with what was read on top. The marker drags its points, or clicks its corners and points. */

import { byId, drawing, element } from "../../teaching/viewer/dom.js";
import { Surface } from "./surface.js";

/** @typedef {import("./server.js").Json} Json */
/** @typedef {import("./markbook.js").Entry} Entry */
/** @typedef {import("./surface.js").Place} Place */

const REACH = 14; // px

/**
 * @param {string} content a JPEG
 * @param {number[]} box its left, top, width and height
 */
export function picture(content, [x, y, width, height]) {
  return drawing("image", { href: `data:image/jpeg;base64,${content}`, x, y, width, height });
}

/** A box of the sheet, whose y is upwards, as a view box. @param {number[]} box */
export function viewBoxOf([left, bottom, right, top]) {
  return [left, -top, right - left, top - bottom];
}

/**
 * Each with its place: null if it is not drawn, and undefined if that is not yet known.
 * @param {Entry} entry
 * @returns {Json[]}
 */
export function pointsOf({ read, edits, line }) {
  return read.points.map((/** @type {Json} */ point) => {
    const known = line.verdicts[point.item ?? point.name] === "unanswered" && !edits.points ? null : undefined;
    return { ...point, at: point.name in (edits.points ?? {}) ? edits.points[point.name] : (point.at ?? known) };
  });
}

export class Desk {
  /** @param {{ edit: (changes: Json) => void, readAgain: (edits: Json) => void }} actions */
  constructor(actions) {
    this.actions = actions;
    this.layers = [drawing("g"), drawing("g")];
    this.surface = new Surface(byId("sheet"), byId("sheet").appendChild(drawing("svg", {}, ...this.layers)));
    /** @type {Entry | null} */
    this.entry = null;
    /** The reading that is on show. @type {Json | null} */
    this.read = null;
    /** Those clicked so far, while they are being asked for. @type {Place[] | null} */
    this.corners = null;
    /** A point that is to be clicked again. */
    this.chosen = "";
    this.surface.onView = () => this.paintPoints();
    this.surface.onClick = (at) => this.clicked(at);
    this.surface.grab = (at) => this.pointDrag(at);
  }

  /** @param {Entry | null} entry */
  show(entry) {
    this.entry = entry;
    if ((entry?.read ?? null) !== this.read) {
      const { sheet, photograph } = (this.read = entry?.read ?? null) ?? {};
      const box = sheet ? viewBoxOf(sheet.box) : [0, 0, ...(photograph?.size ?? [1, 1])];
      const content = sheet?.picture ?? photograph?.picture;
      const strokes = (sheet?.strokes ?? []).map((/** @type {Place[]} */ run) =>
        drawing("path", {
          class: String(run[0]) === String(run[1]) ? "stroke dot" : "stroke",
          d: `M${run.map(([x, y]) => `${x} ${-y}`).join("L")}`,
        }),
      );
      this.layers[0].replaceChildren(...(content ? [picture(content, box)] : []), ...strokes);
      this.corners = photograph && !this.read?.isForAnother ? [] : null;
      this.chosen = "";
      this.surface.fit(box);
    }
    this.paintPoints();
    this.prompt();
  }

  /** The point that the next click places. */
  get wanted() {
    const points = this.entry ? pointsOf(this.entry) : [];
    return points.find((point) => point.name === this.chosen) ?? points.find((point) => point.at === undefined);
  }

  /** @param {string} name */
  choose(name) {
    this.chosen = name;
    this.prompt();
  }

  prompt() {
    const { entry, corners, wanted } = this;
    const button = (/** @type {string} */ words, /** @type {() => void} */ onclick) =>
      Object.assign(element("button", { type: "button" }, words), { onclick });
    /** @type {(string | HTMLElement)[]} */
    let parts = ["This attempt has no drawing to show."];
    if (!entry) parts = ["Each sheet appears here, with what was read from it on top."];
    else if (entry.read.isForAnother)
      parts = ["This sheet was printed for other data. Set those under Draw, and then mark it again."];
    else if (corners?.length === 4) parts = ["Reading the page…"];
    else if (corners) {
      const again = button("Start again", () => {
        this.corners = [];
        this.show(entry);
      });
      parts = [`Click the page's four corners (${4 - corners.length} to go).`, again];
    } else if (wanted) {
      const called = wanted.label === "corner" ? "the next corner" : wanted.label;
      parts = [
        `Click ${called}, in “${wanted.panel}”.`,
        button("It is not drawn", () => this.place(wanted.name, null)),
      ];
      const placed = pointsOf(entry).filter((point) => point.at && point.name in (entry.edits.points ?? {}));
      if (entry.read.sheet?.picture && placed.filter((point) => point.panel === wanted.panel).length > 1) {
        const clicks = { ...entry.edits.clicks, ...Object.fromEntries(placed.map(({ name, at }) => [name, at])) };
        parts.push(button("Find the rest", () => this.actions.readAgain({ clicks })));
      }
    } else if (entry.read.points.length) {
      const isOpen = entry.line.outcome === "review" && !entry.edits.points;
      const confirm = button("The points are as shown", () => this.actions.edit({ isConfirmed: true }));
      parts = ["Drag any point that is not where the student put it.", ...(isOpen ? [confirm] : [])];
    } else if (entry.read.sheet) parts = ["Type the student's answers to mark it."];
    byId("prompt").replaceChildren(element("span", {}, parts[0]), ...parts.slice(1));
    for (const [id, kind] of [
      ["prompt", "asking"],
      ["sheet", "placing"],
    ])
      byId(id).classList.toggle(kind, Boolean(corners || wanted));
  }

  paintPoints() {
    const marker = (/** @type {Place} */ at, /** @type {string} */ label, /** @type {Json} */ about) =>
      drawing(
        "g",
        { transform: `translate(${at}) scale(${this.surface.pixel})`, ...about },
        drawing("circle", { r: 6 }),
        drawing("text", { x: 8, y: -8, "font-size": 17 }, label),
      );
    const { entry } = this;
    const points = (entry ? pointsOf(entry) : [])
      .filter((point) => point.at)
      .map(({ name, item = name, label, at }) =>
        marker([at[0], -at[1]], label === "corner" ? "" : label, {
          class: `point ${entry?.line.verdicts[item] ?? ""}`,
          "data-point": name,
        }),
      );
    this.layers[1].replaceChildren(...points, ...(this.corners ?? []).map((at) => marker(at, "", { class: "point" })));
  }

  /** @param {Place} at */
  clicked([x, y]) {
    const { corners, wanted } = this;
    if (corners && corners.length < 4) {
      const [width, height] = this.read?.photograph.size ?? [1, 1];
      if (corners.push([x, y]) === 4)
        this.actions.readAgain({ corners: corners.map((at) => [at[0] / width, at[1] / height]) });
      this.show(this.entry);
    } else if (wanted) this.place(wanted.name, [x, -y]);
  }

  /**
   * @param {string} name
   * @param {Place | null} at
   */
  place(name, at) {
    const absent = pointsOf(/** @type {Entry} */ (this.entry)).filter((point) => point.at === null);
    this.chosen = "";
    this.actions.edit({
      points: {
        ...Object.fromEntries(absent.map((point) => [point.name, null])),
        ...this.entry?.edits.points,
        [name]: at,
      },
    });
  }

  /**
   * @param {Place} from
   * @returns {import("./surface.js").Drag | null}
   */
  pointDrag([x, y]) {
    const distance = (/** @type {Json} */ { at }) => (at ? Math.hypot(at[0] - x, at[1] + y) : Infinity);
    const [point] = (this.entry ? pointsOf(this.entry) : []).sort((a, b) => distance(a) - distance(b) || 0);
    if (!point || distance(point) > REACH * this.surface.pixel) return null;
    const node = [...this.layers[1].children].find((each) => each.getAttribute("data-point") === point.name);
    return {
      move: (to) => node?.setAttribute("transform", `translate(${to}) scale(${this.surface.pixel})`),
      drop: (at, hasMoved) => hasMoved && this.place(point.name, [at[0], -at[1]]),
    };
  }
}
