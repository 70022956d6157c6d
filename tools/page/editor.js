// The scenario's text. A copy behind the text area carries the marks for the present line and for an error.
import { fill, html, part } from "./dom.js";

/** @param {number} currentLine @param {string} error */
export function markSource(currentLine, error) {
  const [, line, column, message] = error.match(/editor:(\d+):(?:(\d+):)? (.*)/s) ?? [];
  const rows = part("source")
    .value.split("\n")
    .map((text, at) => {
      if (at + 1 !== Number(line)) return html("div", { class: at + 1 === currentLine ? "current" : "" }, text || " ");
      const start = Math.max(Number(column ?? 1) - 1, 0);
      const end = start + (text.slice(start).match(/^\S*/)?.[0].length ?? 0);
      return html(
        "div",
        { class: "faulty" },
        text.slice(0, start),
        html("u", {}, text.slice(start, end)),
        text.slice(end),
      );
    });
  fill(part("backdrop"), ...rows);
  part("error").textContent = message ? `Line ${line}: ${message}` : error;
  const source = part("source");
  const top = rows[currentLine - 1]?.offsetTop ?? source.scrollTop;
  const isOutOfView = top < source.scrollTop || top > source.scrollTop + source.clientHeight - 30;
  if (isOutOfView && document.activeElement !== source) source.scrollTop = top - source.clientHeight / 2;
  alignBackdrop();
}

export function alignBackdrop() {
  part("backdrop").scrollTo(part("source").scrollLeft, part("source").scrollTop);
}

/** Adds a line at the end of one of the text's scenarios. @param {string} line @param {Scene} [nextScene] */
export function appendToScene(line, nextScene) {
  const lines = part("source").value.trimEnd().split("\n");
  const before = lines.slice(0, nextScene?.steps[0]?.line ?? 0);
  const title = before.findLastIndex((text) => /^\s*scenario\b/i.test(text));
  lines.splice(title < 0 ? lines.length : title, 0, line);
  part("source").value = `${lines.join("\n").trimStart()}\n`;
}

/** The scenario with its outcomes as expectations. @param {Scene} scene @param {string} venue */
export function regressionText(scene, venue) {
  const isVenueLine = (/** @type {Step} */ step) => /^venue\b/i.test(step.command);
  const lines = scene.steps.flatMap((step) => [
    ...(step.note ? [`# ${step.note.trim()}`] : []),
    venue && isVenueLine(step) ? step.command.replace(/ ("[^"]*"|\S+)/, ` ${venue}`) : step.command,
    ...step.events.filter((event) => event.outcome).map((event) => `> ${event.text}`),
  ]);
  if (venue && !scene.steps.some(isVenueLine)) lines.unshift(`venue ${venue}`);
  return `scenario ${scene.title || "from the explorer"}\n${lines.join("\n")}\n`;
}
