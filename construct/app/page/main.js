/** Starts the page, and wires its header and keys. */

import { byId } from "../../teaching/viewer/dom.js";
import { addressOf, problemInAddress } from "./address.js";
import { Downloads } from "./downloads.js";
import { Draw } from "./draw.js";
import { carried, offer } from "./files.js";
import { showGallery } from "./gallery.js";
import { History } from "./history.js";
import { Mark } from "./mark.js";
import { tell } from "./notice.js";
import { call } from "./server.js";

const catalogue = await call("catalogue", {});
/** @type {History} */
const history = new History((source) => {
  byId("undo", HTMLButtonElement).disabled = history.index < 1;
  byId("redo", HTMLButtonElement).disabled = history.index >= history.states.length - 1;
  draw.follow(source);
});
const draw = new Draw(catalogue, history);
const downloads = new Downloads();
const titleOf = (/** @type {import("./server.js").Json} */ problem) =>
  problem.title ??
  catalogue.methods.find((/** @type {{ name: string }} */ each) => each.name === problem.method)?.title;
history.set(
  (await history.linked().catch(tell)) ?? (history.states.length ? history.problem : catalogue.gallery.klein),
);
const mark = new Mark(() => ({ problem: history.problem, title: titleOf(history.problem) }));

/** @param {string} name */
function showScreen(name) {
  for (const each of ["draw", "mark"]) {
    byId(each).hidden = each !== name;
    byId(`to-${each}`).setAttribute("aria-pressed", String(each === name));
  }
  byId("problem-actions").hidden = name !== "draw";
  sessionStorage.setItem("screen", name);
  if (name === "mark") mark.show();
}

/** @param {import("./server.js").Json} problem */
function startFrom(problem) {
  draw.sketch.setOpen(false);
  draw.surface.fit();
  history.set(problem);
}

/** @param {File | undefined} file */
async function open(file) {
  if (file) startFrom((await call("opened", { file: await carried(file) })).problem);
}

async function share() {
  const address = location.href.split("#")[0] + (await addressOf(history.problem));
  try {
    await navigator.clipboard.writeText(address);
    tell("The link is copied. It opens wherever Construct is running at this address.");
  } catch {
    prompt("Copy this link:", address);
  }
}

const chooser = byId("problem-file", HTMLInputElement);
chooser.onchange = () =>
  open(chooser.files?.[0])
    .catch(tell)
    .finally(() => (chooser.value = ""));
/** @type {Record<string, () => unknown>} */
const actions = {
  "to-draw": () => showScreen("draw"),
  "to-mark": () => showScreen("mark"),
  "show-gallery": () => showGallery(catalogue, startFrom),
  "start-sketch": () => {
    const isSolved = !byId("draw").classList.contains("stale");
    draw.sketch.open(isSolved ? draw.view?.places : {});
  },
  open: () => chooser.click(),
  save: async () => (await call("saved", { problem: draw.problem })).files.map(offer),
  share,
  undo: () => history.go(-1),
  redo: () => history.go(1),
  "show-downloads": () => downloads.open(draw.problem),
};
for (const [id, action] of Object.entries(actions)) byId(id).onclick = () => Promise.resolve(action()).catch(tell);

window.onhashchange = () => problemInAddress().then((problem) => problem && startFrom(problem), tell);
document.onkeydown = (event) => {
  if (byId("draw").hidden || document.querySelector("dialog[open]")) return;
  const letter = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
  const action = letter && { z: event.shiftKey ? "redo" : "undo", y: "redo", s: "save", o: "open" }[letter];
  if (action) {
    event.preventDefault();
    byId(action).click();
  } else if (event.key === "Escape") draw.setLecturing(false);
  else if (byId("stage").matches(".stepping, .lecture") && !(event.target instanceof HTMLSelectElement))
    draw.stepper.press(event);
};
document.ondragover = (event) => {
  event.preventDefault();
  document.body.classList.add("dropping");
};
document.ondragleave = () => document.body.classList.remove("dropping");
document.ondrop = (event) => {
  const files = [...(event.dataTransfer?.files ?? [])];
  document.body.classList.remove("dropping");
  if (!files.length) return;
  event.preventDefault();
  if (byId("mark").hidden && files.length === 1 && /\.(toml|json)$/i.test(files[0].name))
    return open(files[0]).catch(tell);
  showScreen("mark");
  mark.add(files);
};
showScreen(sessionStorage.getItem("screen") ?? "draw");
