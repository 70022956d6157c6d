// The page's three uses: exploring a scenario, watching a live venue, and reading a report.
import { showConformance } from "./conformance.js";
import { fill, html, part } from "./dom.js";
import { startExplorer } from "./explorer.js";
import { loadGlossary } from "./glossary.js";
import { startLive } from "./live.js";
import { showResults } from "./results.js";
import { advance, chooseScene, draw, firstSurprise, goTo, lastPosition, stage } from "./stage.js";
import { wording } from "./story.js";
import { ticketLine } from "./ticket.js";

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

/** Left and right step from anywhere but a text field. A menu still has up and down. @param {KeyboardEvent} event */
function stepByKey(event) {
  const isTyping = /** @type {Element} */ (event.target).matches("textarea, input:not([type=range])");
  if (isTyping || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
  event.preventDefault();
  if (event.key === "ArrowRight") advance();
  else goTo(stage.position - 1);
}

export function start() {
  /** @type {PageData} */
  const data = JSON.parse(part("data").textContent ?? "");
  for (const element of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-modes]"))) {
    element.hidden = !element.dataset.modes?.includes(data.mode);
  }
  loadGlossary(data.glossary);
  part("scene-choice").hidden = true;
  part("back").addEventListener("click", () => goTo(stage.position - 1));
  part("forward").addEventListener("click", advance);
  part("jump").addEventListener("click", () => goTo(firstSurprise()));
  part("position").addEventListener("input", () => goTo(Number(part("position").value)));
  part("ticket").addEventListener("submit", (event) => event.preventDefault());
  part("ticket").addEventListener("input", () => fill(part("ticket-line"), ticketLine()));
  // A phone's keyboard changes only the height, and drawing again would take away the field being typed in.
  let width = innerWidth;
  addEventListener("resize", () => {
    if (width !== innerWidth) draw();
    width = innerWidth;
  });
  addEventListener("keydown", stepByKey);
  if (data.timeline) startReport(data.timeline, data);
  else if (data.mode === "live") startLive();
  else startExplorer(data);
}
