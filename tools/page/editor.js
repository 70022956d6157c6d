// The scenario's text. A copy behind the text area carries the marks for the present line and for an error.
import { fill, html, part } from "./dom.js";

/** @param {number} currentLine @param {string} error */
export function markSource(currentLine, error) {
  const [, line, column, message] = error.match(/editor:(\d+):(?:(\d+):)? (.*)/s) ?? [];
  const rows = part("source")
    .value.split("\n")
    .map((text, at) => {
      const kind = at + 1 === currentLine ? "current" : /^\s*#/.test(text) ? "comment" : "";
      if (at + 1 !== Number(line)) return html("div", { class: kind }, text || " ");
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
  const isOutOfView = top < source.scrollTop || top > source.scrollTop + source.clientHeight - 60;
  if (isOutOfView && document.activeElement !== source) source.scrollTop = top - source.clientHeight / 2;
  alignBackdrop();
}

export function alignBackdrop() {
  part("backdrop").scrollTo(part("source").scrollLeft, part("source").scrollTop);
}

/** Adds a command below a line and its `>` lines, or else at the end, and returns its number. @param {number | undefined} line @param {string} command */
export function insertAfter(line, command) {
  const text = part("source").value.trimEnd();
  const lines = text ? text.split("\n") : [];
  let place = line ?? lines.length;
  for (let at = place; at < lines.length && /^\s*(>|#|$)/.test(lines[at]); at++) {
    if (/^\s*>/.test(lines[at])) place = at + 1;
  }
  lines.splice(place, 0, command);
  part("source").value = `${lines.join("\n")}\n`;
  return place + 1;
}

/** The scenario with its outcomes as expectations. @param {Scene} scene @param {string} venue */
export function regressionText(scene, venue) {
  const isVenueLine = (/** @type {Step} */ step) => /^venue\b/i.test(step.command);
  const lines = scene.steps.flatMap((step) => [
    ...(step.note ? [`# ${step.note.trim()}`] : []),
    venue && isVenueLine(step) ? step.command.replace(/ ("[^"]*"|\S+)/, ` ${venue}`) : step.command,
    ...step.events.filter((event) => event.outcome).map((event) => `> ${event.text}`),
  ]);
  if (scene.closing) lines.push(`# ${scene.closing.trim()}`);
  if (venue && !scene.steps.some(isVenueLine)) lines.unshift(`venue ${venue}`);
  return `scenario ${scene.title || "from the explorer"}\n${lines.join("\n")}\n`;
}
