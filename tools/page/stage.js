// Draws the present step of the chosen scene, beside a rival venue's if there is one.
import { chart, gauges } from "./chart.js";
import { fill, html, part, venueTitle } from "./dom.js";
import { ladder } from "./ladder.js";
import { happenings, life, partsAt } from "./story.js";

/** A scenario that names no date has this one, which is not worth showing. */
const usualDate = "2026-01-05";

export const stage = {
  /** @type {Scene[]} The scene, and its rival. */
  scenes: [],
  position: 0,
  selected: "",
  selectedPane: 0,
  /** @type {string[]} Sentences for the caption. */
  notices: [],
  onDrawn: () => {},
};

export function lastPosition() {
  return (stage.scenes[0]?.steps.length ?? 0) - 1;
}

/** @param {number} position */
export function goTo(position) {
  stage.position = Math.max(0, Math.min(position, lastPosition()));
  draw();
}

/** Where the venues first part, or else where the scenario first fails; -1 if nowhere. */
export function firstSurprise() {
  const [scene, rival] = stage.scenes;
  return (scene?.steps ?? []).findIndex((step, at) =>
    rival ? partsAt(step, rival.steps[at]) >= 0 : step.missing.length + step.unexpected.length > 0,
  );
}

/** @param {Scene} scene @param {number} index */
function pane(scene, index) {
  const step = scene.steps[stage.position];
  if (!step)
    return html("section", {}, html("h2", {}, venueTitle(scene.venue)), "This venue stopped before this step.");
  const select = (/** @type {string} */ id) => {
    stage.selected = stage.selected === id && stage.selectedPane === index ? "" : id;
    stage.selectedPane = index;
    draw();
  };
  const { view } = step;
  const date = view.date === usualDate ? "" : `${view.date} `;
  const title = html(
    "h2",
    {},
    `${view.symbol} on ${venueTitle(scene.venue)}, ${date}${view.time} `,
    view.halted && html("span", { class: "flag" }, "halted"),
  );
  const events = html(
    "div",
    { class: "story" },
    html("h2", {}, "What happened"),
    happenings(step, stage.scenes[1 - index]?.steps[stage.position], select),
  );
  return html("section", { class: "pane" }, html("div", {}, title, ladder(view, stage.selected, select)), events);
}

function drawControls() {
  const surprise = firstSurprise();
  const isCompared = stage.scenes.length > 1;
  part("position").max = String(lastPosition());
  part("position").value = String(stage.position);
  part("count").textContent = `${Math.min(stage.position, lastPosition()) + 1} of ${lastPosition() + 1}`;
  part("back").ariaDisabled = String(stage.position === 0);
  part("forward").ariaDisabled = String(stage.position >= lastPosition());
  part("jump").hidden = surprise < 0 && !isCompared;
  part("jump").disabled = surprise < 0;
  part("jump").textContent =
    surprise < 0 ? "No difference" : `First ${isCompared ? "difference" : "failure"}: step ${surprise + 1}`;
}

export function draw() {
  const [scene] = stage.scenes;
  const step = scene?.steps[stage.position];
  const focused = /** @type {HTMLElement | null} */ (document.activeElement)?.dataset.order;
  drawControls();
  part("title").textContent = scene?.title ?? "";
  const notices = stage.notices.map((text) => html("p", { class: "quiet" }, text));
  fill(
    part("caption"),
    step?.note && html("p", { class: "note" }, step.note),
    html("code", {}, step?.command ?? "Send an order, or choose a lesson."),
    ...notices,
  );
  part("panes").className = stage.scenes.length > 1 ? "compared" : "";
  fill(part("panes"), ...(step ? stage.scenes.map(pane) : []));
  const followed = stage.scenes[stage.selectedPane] ?? scene;
  fill(
    part("inspector"),
    ...(stage.selected && followed?.steps[stage.position] ? life(followed, stage.position, stage.selected, goTo) : []),
  );
  fill(part("gauges"), ...(step ? gauges(step.view) : []));
  fill(part("chart"), ...(step ? chart(scene.steps, stage.position, part("stage").clientWidth - 34, goTo) : []));

  for (const box of part("panes").querySelectorAll(".ladder")) {
    const touch = /** @type {HTMLElement | null} */ (box.querySelector("tr.middle, tr.nbbo"));
    if (touch) box.scrollTop = touch.offsetTop - box.clientHeight / 2;
  }
  if (focused)
    /** @type {HTMLElement | null} */ (document.querySelector(`[data-order="${CSS.escape(focused)}"]`))?.focus();
  stage.onDrawn();
}
