// Draws the present step of the chosen scene, beside a rival venue's if there is one.
import { auctionPanel } from "./auction.js";
import { chart, gauges } from "./chart.js";
import { fill, html, part, venueTitle } from "./dom.js";
import { withTerms } from "./glossary.js";
import { ladder, queueLengths } from "./ladder.js";
import { guessAt, guessForm, guessVerdict, splitNote } from "./prediction.js";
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
  asksQuestions: false,
  onDrawn: () => {},
};

const partialNotice = "This is a long run, so some steps or events are left out.";

/** Shows the chosen scene of each timeline. @param {Timeline[]} timelines */
export function chooseScene(timelines, wanted = part("scene").value) {
  const [{ scenes, partial }] = timelines;
  const chosen = Math.max(0, Math.min(Number.parseInt(wanted, 10) || 0, scenes.length - 1));
  const fails = (/** @type {Scene} */ scene) =>
    scene.steps.some((step) => step.missing.length + step.unexpected.length > 0);
  fill(
    part("scene"),
    ...scenes.map((scene, value) =>
      html(
        "option",
        { value, selected: value === chosen },
        `${fails(scene) ? "Fails: " : ""}${scene.title || "untitled"}`,
      ),
    ),
  );
  part("scene-choice").hidden = scenes.length < 2;
  stage.scenes = timelines.flatMap((timeline) => timeline.scenes[chosen] ?? []);
  stage.notices = partial ? [partialNotice] : [];
}

export function lastPosition() {
  return (stage.scenes[0]?.steps.length ?? 0) - 1;
}

/** @param {number} position */
export function goTo(position) {
  stage.position = Math.max(0, Math.min(position, lastPosition()));
  // A live venue steps by itself, which is no reason to take a definition away.
  if (stage.asksQuestions) part("definition").hidePopover();
  draw();
}

/** Two venues side by side have no one answer. @param {number} at */
function guessFor(at) {
  return stage.asksQuestions && stage.scenes.length === 1 ? guessAt(stage.scenes[0], at) : undefined;
}

/** @param {number} at */
function isHeldBack(at) {
  return guessFor(at)?.isRevealed === false;
}

/** The step whose book is drawn. While a question is open, that is the one before. */
export function shownPosition() {
  return stage.position - (isHeldBack(stage.position) ? 1 : 0);
}

/** Answers an open question, or else goes to the next step. */
export function advance() {
  const guess = guessFor(stage.position);
  if (!guess || guess.isRevealed) return goTo(stage.position + 1);
  guess.isRevealed = true;
  const wasInForm = part("guess").contains(document.activeElement);
  draw();
  if (wasInForm) part("forward").focus({ preventScroll: true });
}

/** The scene as far as the next open question, so that the chart and an order's life give nothing away. @param {Scene} scene */
function withoutAnswers(scene) {
  const end = scene.steps.findIndex((_, at) => at >= stage.position && isHeldBack(at));
  return end < 0 ? scene : { ...scene, steps: scene.steps.slice(0, end) };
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
  const step = scene.steps[shownPosition()];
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
  const guess = guessFor(stage.position);
  const story =
    guess && !guess.isRevealed
      ? [guessForm(scene, stage.position, guess, advance)]
      : [
          guess && guessVerdict(scene, stage.position, guess),
          html("h2", {}, "What happened"),
          happenings(step, stage.scenes[1 - index]?.steps[stage.position], select),
        ];
  const book = html(
    "div",
    {},
    title,
    ladder(view, queueLengths(scene.steps), stage.selected, select),
    step.auction && auctionPanel(step.auction, isHeldBack(stage.position), stage.selected, select),
  );
  return html("section", { class: "pane" }, book, html("div", { class: "story" }, ...story));
}

/** @param {Scene} [scene] */
function drawCaption(scene) {
  const step = scene?.steps[stage.position];
  const { caption, question } = splitNote(step);
  const closing = shownPosition() === lastPosition() ? (scene?.closing ?? "") : "";
  const [, afterword = closing, exercise = ""] = closing.match(/^(.*?)\bTry:(.*)$/s) ?? [];
  const paragraph = (/** @type {string} */ text, label = "") =>
    text && html("p", { class: label ? "note task" : "note" }, label && html("b", {}, label), ...withTerms(text));
  fill(
    part("caption"),
    paragraph(caption),
    html("code", {}, step?.command ?? "Send an order, or choose a lesson."),
    paragraph(question, "Predict: "),
    paragraph(afterword),
    paragraph(exercise, "Try: "),
    ...stage.notices.map((text) => html("p", { class: "quiet" }, text)),
  );
}

function drawControls() {
  const surprise = firstSurprise();
  const isCompared = stage.scenes.length > 1;
  part("position").max = String(lastPosition());
  part("position").value = String(stage.position);
  part("count").textContent = `${Math.min(stage.position, lastPosition()) + 1} of ${lastPosition() + 1}`;
  part("back").ariaDisabled = String(stage.position === 0);
  part("forward").ariaDisabled = String(shownPosition() >= lastPosition());
  part("jump").hidden = surprise < 0 && !isCompared;
  part("jump").disabled = surprise < 0;
  part("jump").textContent =
    surprise < 0 ? "No difference" : `First ${isCompared ? "difference" : "failure"}: step ${surprise + 1}`;
}

/** A long queue scrolls sideways, and the order may be far along it. @param {HTMLElement} chip */
function showInQueue(chip) {
  const queue = /** @type {HTMLElement} */ (chip.parentElement);
  const middle = (/** @type {Element} */ element) => element.getBoundingClientRect().x + element.clientWidth / 2;
  queue.scrollLeft += middle(chip) - middle(queue);
}

export function draw() {
  const [scene] = stage.scenes;
  const shown = shownPosition();
  const step = scene?.steps[shown];
  const focused = /** @type {HTMLElement | null} */ (document.activeElement)?.dataset.order;
  drawControls();
  part("title").textContent = scene?.title ?? "";
  drawCaption(scene);
  part("panes").className = stage.scenes.length > 1 ? "compared" : "";
  fill(part("panes"), ...(step ? stage.scenes.map(pane) : []));
  const followed = stage.scenes[stage.selectedPane] ?? scene;
  fill(
    part("inspector"),
    ...(stage.selected && followed?.steps[shown] ? life(withoutAnswers(followed), shown, stage.selected, goTo) : []),
  );
  fill(part("gauges"), ...(step ? gauges(step.view) : []));
  fill(part("chart"), ...(step ? chart(withoutAnswers(scene).steps, shown, part("stage").clientWidth - 34, goTo) : []));

  for (const box of part("panes").querySelectorAll(".ladder")) {
    const chosen = /** @type {HTMLElement | null} */ (box.querySelector('[aria-pressed="true"]'));
    const touch = chosen?.closest("tr") ?? /** @type {HTMLElement | null} */ (box.querySelector("tr.middle, tr.nbbo"));
    if (chosen) showInQueue(chosen);
    if (touch) box.scrollTop = touch.offsetTop - box.clientHeight / 2;
  }
  if (focused)
    /** @type {HTMLElement | null} */ (document.querySelector(`[data-order="${CSS.escape(focused)}"]`))?.focus();
  stage.onDrawn();
}
