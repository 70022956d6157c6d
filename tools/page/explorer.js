// Exploring: the lessons, the editor and the ticket all change one text, which the program runs again.
import { asWord, fill, html, part, venueTitle } from "./dom.js";
import { alignBackdrop, insertAfter, markSource, regressionText } from "./editor.js";
import { linkTo, saveDraft, savedDraft, takeLink } from "./keeping.js";
import { guesses } from "./prediction.js";
import { post } from "./requests.js";
import { chooseScene, firstSurprise, goTo, lastPosition, shownPosition, stage } from "./stage.js";
import { showTicket, ticketLine } from "./ticket.js";

const explorer = {
  /** @type {Timeline[]} */
  timelines: [],
  latestRun: 0,
  /** The text that the timelines are of. */
  textRun: "",
  isFromLink: false,
  /** The file that the program was started with. */
  served: "",
  /** @type {string[]} */
  lessons: [],
};

/** @param {() => number} where The step to show. @param {string} [scene] */
async function runSource(where, scene) {
  const thisRun = ++explorer.latestRun;
  const text = part("source").value;
  const chosen = [part("venue").value, ...(part("compare").value ? [part("compare").value] : [])];
  const from = explorer.isFromLink ? "link" : "editor";
  const answers = await Promise.all(chosen.map((venue) => post("/film", text, { venue, from })));
  if (thisRun !== explorer.latestRun) return;
  // A line that is half typed should not empty the stage.
  explorer.timelines = answers.map((answer, at) => ({
    ...answer,
    scenes: answer.error && !answer.scenes?.length ? (explorer.timelines[at]?.scenes ?? []) : answer.scenes,
  }));
  explorer.textRun = text;
  chooseScene(explorer.timelines, scene);
  const ids = new Set(stage.scenes[0]?.steps.flatMap((step) => step.events.flatMap((event) => event.ids)));
  let number = ids.size + 1;
  while (ids.has(`o${number}`)) number++;
  showTicket(stage.scenes[0]?.offers ?? [], `o${number}`);
  goTo(where());
}

function currentDraft() {
  const [text, lesson, venue, compare, scene] = ["source", "lesson", "venue", "compare", "scene"].map(
    (id) => part(id).value,
  );
  return { text, lesson, venue, compare, scene, position: stage.position, isFromLink: explorer.isFromLink };
}

function keepDraft() {
  if (!saveDraft(currentDraft(), explorer.served)) fill(part("sharing"), "This browser will not keep your edits.");
}

/** @param {Partial<import("./keeping.js").Draft>} draft */
function openDraft({ text = "", lesson = "", venue = "", compare = "", scene = "0", position, isFromLink = false }) {
  fill(part("sharing"));
  for (const [id, value] of Object.entries({ source: text, lesson, venue, compare })) {
    part(id).value = value;
    if (id === "source" || part(id).value === value) continue;
    part(id).value = "";
    fill(part("sharing"), `There is no ${id === "lesson" ? id : "venue"} named ${value}, so that choice is left out.`);
  }
  explorer.isFromLink = isFromLink;
  explorer.timelines = [];
  stage.selected = "";
  guesses.clear();
  runSource(() => position ?? Math.max(firstSurprise(), 0), scene);
}

/** Without its `>` lines, which would give the answers away. @param {string} lesson */
function openLesson(lesson) {
  openDraft({ text: explorer.lessons[Number(lesson)].replace(/^>.*\n/gm, ""), lesson });
}

function startAgain() {
  if (part("lesson").value || !explorer.served) openLesson(part("lesson").value || "0");
  else openDraft({ text: explorer.served });
}

/** @param {() => void} otherwise What to do if the address has no scenario. */
function followLink(otherwise) {
  const { draft, error } = takeLink();
  if (draft) openDraft(draft);
  else otherwise();
  if (error) fill(part("sharing"), error);
}

async function copyLink() {
  const { link, error } = linkTo(currentDraft());
  if (!link) return fill(part("sharing"), error);
  const field = html("input", { value: link, readonly: true, "aria-label": "Link" });
  fill(part("sharing"), field);
  field.select();
  try {
    await navigator.clipboard.writeText(link);
    field.after("The link is copied.");
  } catch {
    field.after("Copy the link from here.");
  }
}

/** The step that a ticket's order follows: the one shown, unless the venue is yet to be named. */
function ticketPosition() {
  const venueStep = stage.scenes[0]?.steps.findLastIndex(({ command }) => /^venue\b/i.test(command)) ?? -1;
  return Math.min(Math.max(shownPosition(), venueStep), lastPosition());
}

async function sendTicket() {
  // Until the last change has been run, the steps' line numbers are out of date.
  if (explorer.textRun !== part("source").value) await runSource(() => stage.position);
  const steps = stage.scenes[0]?.steps.slice(0, ticketPosition() + 1) ?? [];
  const step = steps.at(-1);
  const hasOtherSymbols = steps.some(({ view }) => view.symbol !== step?.view.symbol);
  const symbol =
    step && hasOtherSymbols && !/^symbol\b/i.test(step.command) ? ` symbol=${asWord(step.view.symbol)}` : "";
  const line = insertAfter(step?.line, ticketLine() + symbol);
  part("ticket-id").value = "";
  runSource(() => stage.scenes[0]?.steps.findLastIndex((each) => each.line <= line) ?? 0);
}

function afterDrawing() {
  const error = explorer.timelines.find((timeline) => timeline.error)?.error ?? "";
  markSource(stage.scenes[0]?.steps[stage.position]?.line ?? 0, error);
  fill(part("ticket-place"), ticketPosition() >= 0 && `, for the book after step ${ticketPosition() + 1}`);
  keepDraft();
  if (!part("lesson").value || shownPosition() < lastPosition() || error) return;
  const next = Number(part("lesson").value) + 1;
  const click = () => {
    openLesson(String(next));
    part("forward").focus();
  };
  const onward =
    next < explorer.lessons.length && html("button", { type: "button", id: "next-lesson", click }, "Next lesson");
  part("caption").append(html("p", { class: "done" }, "Lesson finished. ", onward));
}

function watchTyping() {
  let typing = 0;
  part("source").addEventListener("scroll", alignBackdrop);
  part("source").addEventListener("input", () => {
    const { value, selectionStart } = part("source");
    const caretLine = value.slice(0, selectionStart ?? 0).split("\n").length;
    keepDraft();
    clearTimeout(typing);
    typing = setTimeout(
      () => runSource(() => stage.scenes[0]?.steps.findLastIndex((step) => step.line <= caretLine) ?? 0),
      250,
    );
  });
}

/** @param {PageData} data */
export function startExplorer({ source = "", venues = [], lessons = [] }) {
  explorer.served = source;
  explorer.lessons = lessons;
  stage.asksQuestions = true;
  stage.onDrawn = afterDrawing;
  part("lesson").append(
    ...lessons.map((text, value) => html("option", { value }, `${value + 1}. ${text.match(/^scenario (.*)/m)?.[1]}`)),
  );
  for (const id of ["venue", "compare"]) {
    part(id).append(...venues.map((name) => html("option", { value: name }, venueTitle(name))));
    part(id).addEventListener("change", () =>
      runSource(() => (firstSurprise() >= 0 ? firstSurprise() : stage.position)),
    );
  }
  part("lesson").addEventListener("change", () => part("lesson").value && openLesson(part("lesson").value));
  part("scene").addEventListener("change", () => runSource(() => Math.max(firstSurprise(), 0)));
  part("ticket").addEventListener("submit", sendTicket);
  part("start-again").addEventListener("click", startAgain);
  part("copy-link").addEventListener("click", copyLink);
  part("download").addEventListener("click", () => {
    if (!stage.scenes[0]) return;
    const href = URL.createObjectURL(new Blob([regressionText(stage.scenes[0], part("venue").value)]));
    html("a", { href, download: "regression.scn" }).click();
  });
  watchTyping();
  addEventListener("hashchange", () => followLink(() => {}));
  const saved = savedDraft(source);
  followLink(() => (saved ? openDraft(saved) : startAgain()));
}
