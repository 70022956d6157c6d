// The head of a test report: each rule with its verdict, and each failure to open.
import { fill, html, part } from "./dom.js";

/** @param {RuleRecord} rule */
function verdictOf(rule) {
  return rule.failures.length > 0 ? "failed" : rule.passed > 0 ? "passed" : "skipped";
}

/** @param {Conformance} conformance @param {(scene: number) => void} open */
export function showConformance({ engine, summary, rules, failures }, open) {
  const link = (/** @type {Failure} */ { title, scene }) =>
    scene === null ? title : html("button", { type: "button", class: "link", click: () => open(scene) }, title);
  const row = (/** @type {RuleRecord} */ rule) =>
    html(
      "tr",
      { class: verdictOf(rule) },
      html("th", { scope: "row" }, rule.name),
      html("td", { class: "verdict" }, verdictOf(rule)),
      ...[rule.passed, rule.failures.length, rule.skipped].map((count) => html("td", { class: "count" }, `${count}`)),
      html("td", {}, rule.summary, ...rule.failures.map((place) => html("div", {}, link(failures[place])))),
    );
  const item = (/** @type {Failure} */ failure) =>
    html(
      "li",
      {},
      link(failure),
      html("span", { class: "quiet" }, ` ${failure.place}${failure.known ? ", a known difference" : ""}`),
      failure.fault && html("pre", {}, failure.fault),
    );
  const order = ["failed", "passed", "skipped"];
  const sorted = rules.toSorted((a, b) => order.indexOf(verdictOf(a)) - order.indexOf(verdictOf(b)));
  const headings = ["Rule", "Verdict", "Passed", "Failed", "Skipped", "What it says"];
  fill(
    part("conformance"),
    html("h2", {}, `${engine || "venuesim"}: ${summary}`),
    failures.length > 0 && html("ol", { id: "failures" }, ...failures.map(item)),
    html(
      "table",
      {},
      html("tr", {}, ...headings.map((text) => html("th", { scope: "col" }, text))),
      ...sorted.map(row),
    ),
  );
  part("conformance").hidden = false;
}
