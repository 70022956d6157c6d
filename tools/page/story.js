// Events in words: those of one step, and the whole life of one order.
import { html, venueTitle } from "./dom.js";
import { withTerms } from "./glossary.js";

/** What is said where the events and the `>` lines part. */
export const wording = { unexpected: "not expected", missing: "expected, but did not happen" };

/** @param {Happening} event @param {string} flag @param {Node[]} links */
function told(event, flag = "", links = []) {
  const reason = event.why && html("p", {}, html("cite", {}, event.rule), ...withTerms(` ${event.why}`));
  const line = html("div", {}, flag && html("span", { class: "flag" }, flag), html("code", {}, event.text), ...links);
  return html("li", { class: `${event.kind} ${event.outcome ? "outcome" : ""}` }, line, reason);
}

/** The position of the first event that the other venue lacks, or -1. @param {Step} step @param {Step} [rival] */
export function partsAt(step, rival) {
  if (!rival) return -1;
  const length = Math.max(step.events.length, rival.events.length);
  return Array.from({ length }).findIndex((_, at) => step.events[at]?.text !== rival.events[at]?.text);
}

/** @param {Step} step @param {Step | undefined} rival @param {(id: string) => void} select */
export function happenings(step, rival, select) {
  const parting = partsAt(step, rival);
  const items = step.events.map((event, at) => {
    const flag = at === parting ? "differs" : step.unexpected.includes(event.text) && !rival ? wording.unexpected : "";
    const link = (/** @type {string} */ id) =>
      html("button", { type: "button", class: "link", click: () => select(id) }, `follow ${id}`);
    return told(event, flag, event.outcome ? event.ids.map(link) : []);
  });
  const absent = (/** @type {string} */ flag, /** @type {string} */ text) =>
    html("li", {}, html("span", { class: "flag" }, flag), html("code", {}, text));
  if (parting === step.events.length) items.push(absent("differs", "nothing more happens here"));
  if (!rival) items.push(...step.missing.map((text) => absent(wording.missing, text)));
  return items.length > 0 ? html("ul", { class: "events" }, ...items) : html("p", { class: "quiet" }, "No events.");
}

/** @param {View} view @param {string} id */
function standing(view, id) {
  const own = view.places.find((place) => place.id === id);
  if (!own) return view.truncated ? "It is not among the orders drawn." : "It is not on the book now.";
  const ahead = view.places.slice(0, view.places.indexOf(own)).filter((place) => place.side === own.side);
  if (ahead.length === 0) return `It is first in line, at ${own.price}.`;
  const shares = ahead.reduce((total, place) => total + place.qty, 0);
  return `${shares} shares are ahead of it: ${ahead.map((place) => `${place.id} (${place.qty} at ${place.price})`).join(", ")}.`;
}

/** @param {Scene} scene @param {number} position @param {string} id @param {(position: number) => void} go */
export function life(scene, position, id, go) {
  const chapters = scene.steps.flatMap((step, at) => {
    const events = step.events.filter((event) => event.ids.includes(id));
    if (events.length === 0) return [];
    const link = html(
      "button",
      { type: "button", class: "link", click: () => go(at) },
      `Step ${at + 1}: ${step.command}`,
    );
    return html(
      "div",
      { class: at > position ? "later" : "" },
      link,
      html("ul", { class: "events" }, ...events.map((event) => told(event))),
    );
  });
  return [
    html("h2", {}, `The life of ${id} on ${venueTitle(scene.venue)}`),
    html("p", {}, standing(scene.steps[position].view, id)),
    ...chapters,
  ];
}
