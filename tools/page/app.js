// The page's three uses: exploring a scenario, watching a live venue, and reading a report.
import { showConformance } from "./conformance.js";
import { fill, html, part, venueTitle } from "./dom.js";
import { alignBackdrop, appendToScene, markSource, regressionText } from "./editor.js";
import { startLive } from "./live.js";
import { post } from "./requests.js";
import { showResults } from "./results.js";
import { draw, firstSurprise, goTo, lastPosition, stage } from "./stage.js";
import { wording } from "./story.js";
import { showTicket, ticketLine } from "./ticket.js";

const partialNotice = "This is a long run, so some steps or events are left out.";

/** Shows the chosen scene of each timeline, and returns its number. @param {Timeline[]} timelines */
function chooseScene(timelines) {
  const [{ scenes, partial }] = timelines;
  const chosen = Math.max(0, Math.min(part("scene").value ? Number(part("scene").value) : 0, scenes.length - 1));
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
  return chosen;
}

/** @param {Timeline} timeline @param {PageData} data */
function startReport(timeline, { conformance, results }) {
  if (conformance?.engine) {
    wording.unexpected = "the engine did not do this";
    wording.missing = "only the engine did this";
  }
  const show = () => {
    chooseScene([timeline]);
    const links = (stage.scenes[0]?.steps ?? []).map((step, at) =>
      html("button", { type: "button", class: "link", click: () => goTo(at) }, step.command),
    );
    const isSample = (/** @type {number} */ at) => stage.scenes[0].steps[at].line === 0;
    fill(part("steps"), ...links.map((link, at) => !isSample(at) && html("li", { value: at + 1 }, link)));
    stage.onDrawn = () => {
      for (const [at, link] of links.entries()) link.ariaCurrent = at === stage.position ? "step" : null;
    };
    goTo(firstSurprise() >= 0 ? firstSurprise() : lastPosition());
  };
  part("scene").addEventListener("change", show);
  show();
  if (results) {
    goTo(0);
    part("player").hidden = results.order_count > 0;
    showResults(results, (day, id) => {
      part("player").hidden = false;
      part("scene").value = String(day);
      show();
      const arrival = stage.scenes[0].steps.findIndex((step) => step.events.some(({ ids }) => ids.includes(id)));
      stage.selected = arrival >= 0 ? id : "";
      if (arrival < 0) stage.notices = [`This is a long run, so the steps of ${id} are left out.`];
      goTo(arrival >= 0 ? arrival : lastPosition());
      part("player").scrollIntoView();
    });
  }
  if (!conformance) return;
  part("player").hidden = timeline.scenes.length === 0;
  showConformance(conformance, (scene) => {
    part("scene").value = String(scene);
    show();
    part("player").scrollIntoView();
  });
}

/** @param {PageData} data */
function startExplorer({ source = "", venues = [], lessons = [] }) {
  /** @type {Timeline[]} */
  let timelines = [];
  let latestRun = 0;
  let typing = 0;

  /** @param {() => number} where */
  async function run(where) {
    const thisRun = ++latestRun;
    const chosen = [part("venue").value, ...(part("compare").value ? [part("compare").value] : [])];
    const answers = await Promise.all(chosen.map((venue) => post("/film", part("source").value, { venue })));
    if (thisRun !== latestRun) return;
    // A line that is half typed should not empty the stage.
    timelines = answers.map((answer, at) => ({
      ...answer,
      scenes: answer.error && !answer.scenes?.length ? (timelines[at]?.scenes ?? []) : answer.scenes,
    }));
    chooseScene(timelines);
    const ids = new Set(stage.scenes[0]?.steps.flatMap((step) => step.events.flatMap((event) => event.ids)));
    let number = ids.size + 1;
    while (ids.has(`o${number}`)) number++;
    showTicket(stage.scenes[0]?.offers ?? [], `o${number}`);
    goTo(where());
  }
  const openLesson = () => {
    if (!part("lesson").value) return;
    part("source").value = lessons[Number(part("lesson").value)].replace(/^>.*\n/gm, "");
    part("venue").value = part("compare").value = stage.selected = "";
    run(() => 0);
  };

  stage.onDrawn = () => {
    markSource(
      stage.scenes[0]?.steps[stage.position]?.line ?? 0,
      timelines.find((timeline) => timeline.error)?.error ?? "",
    );
    const next = Number(part("lesson").value) + 1;
    if (!part("lesson").value || stage.position < lastPosition()) return;
    const click = () => {
      part("lesson").value = String(next);
      openLesson();
      part("forward").focus();
    };
    const onward = next < lessons.length && html("button", { type: "button", id: "next-lesson", click }, "Next lesson");
    part("caption").append(
      html("p", { class: "done" }, "Lesson finished. Change a line to see what happens. ", onward),
    );
  };
  part("lesson").append(
    ...lessons.map((text, value) => html("option", { value }, `${value + 1}. ${text.match(/^scenario (.*)/m)?.[1]}`)),
  );
  for (const id of ["venue", "compare"]) {
    part(id).append(...venues.map((name) => html("option", { value: name }, venueTitle(name))));
    part(id).addEventListener("change", () => run(() => (firstSurprise() >= 0 ? firstSurprise() : stage.position)));
  }
  part("lesson").addEventListener("change", openLesson);
  part("scene").addEventListener("change", () => run(() => Math.max(firstSurprise(), 0)));
  part("source").addEventListener("scroll", alignBackdrop);
  part("source").addEventListener("input", () => {
    const caretLine = part("source")
      .value.slice(0, part("source").selectionStart ?? 0)
      .split("\n").length;
    clearTimeout(typing);
    typing = setTimeout(
      () => run(() => stage.scenes[0]?.steps.findLastIndex((step) => step.line <= caretLine) ?? 0),
      250,
    );
  });
  part("ticket").addEventListener("submit", () => {
    appendToScene(ticketLine(), timelines[0]?.scenes[Number(part("scene").value) + 1]);
    part("ticket-id").value = part("lesson").value = "";
    run(lastPosition);
  });
  part("download").addEventListener("click", () => {
    if (!stage.scenes[0]) return;
    const href = URL.createObjectURL(new Blob([regressionText(stage.scenes[0], part("venue").value)]));
    html("a", { href, download: "regression.scn" }).click();
  });

  part("source").value = source;
  if (source) return run(() => Math.max(firstSurprise(), 0));
  part("lesson").value = "0";
  openLesson();
}

export function start() {
  /** @type {PageData} */
  const data = JSON.parse(part("data").textContent ?? "");
  for (const element of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-modes]"))) {
    element.hidden = !element.dataset.modes?.includes(data.mode);
  }
  part("scene-choice").hidden = true;
  part("back").addEventListener("click", () => goTo(stage.position - 1));
  part("forward").addEventListener("click", () => goTo(stage.position + 1));
  part("jump").addEventListener("click", () => goTo(firstSurprise()));
  part("position").addEventListener("input", () => goTo(Number(part("position").value)));
  part("ticket").addEventListener("submit", (event) => event.preventDefault());
  part("ticket").addEventListener("input", () => fill(part("ticket-line"), ticketLine()));
  addEventListener("resize", draw);
  addEventListener("keydown", ({ key, target, altKey }) => {
    if (altKey || /** @type {Element} */ (target).matches("input, textarea, select")) return;
    if (key === "ArrowLeft" || key === "ArrowRight") goTo(stage.position + (key === "ArrowLeft" ? -1 : 1));
  });
  if (data.timeline) startReport(data.timeline, data);
  else if (data.mode === "live") startLive();
  else startExplorer(data);
}
