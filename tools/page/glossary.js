// Terms that explain themselves. The definitions are those of docs/reference/glossary.md.
import { fill, html, part } from "./dom.js";

/** @typedef {{title: string, name: string, words: string[], text: string}} Definition */

/** @type {Definition[]} */
const definitions = [];
let termPattern = /(?!)/g;

/** In a sentence these more often have their everyday meaning. */
const everydayTerms = new Set(["Call", "Put", "Cancel", "Side", "Size", "Standing", "Maker", "Scenario", "Firm"]);

/** @param {string} markdown */
export function loadGlossary(markdown) {
  for (const entry of markdown.split(/^## /m).slice(1)) {
    const [title, ...lines] = entry.split("\n");
    const isWords = (/** @type {string} */ line) => line.startsWith("Words:");
    const words = [...(lines.find(isWords) ?? "").matchAll(/`([^`]+)`/g)].map(([, word]) => word);
    const text = lines.filter((line) => !isWords(line)).join(" ");
    definitions.push({ title, name: title.replace(/ \(.*/, ""), words, text: text.trim() });
  }
  const names = definitions.map(({ name }) => name).filter((name) => !everydayTerms.has(name));
  const longestFirst = names.sort((a, b) => b.length - a.length).map((name) => name.replace(/[^\w -]/g, "\\$&"));
  termPattern = new RegExp(`(?<![\\w=-])(${longestFirst.join("|")})s?(?![\\w=-])`, "gi");
}

/** @param {Element} anchor @param {Definition[]} entries */
function showDefinitions(anchor, entries) {
  const box = part("definition");
  fill(box, ...entries.map(({ title, text }) => html("p", { class: "meaning" }, html("b", {}, `${title}. `), text)));
  box.showPopover();
  const { left, top, bottom } = anchor.getBoundingClientRect();
  const fitsBelow = bottom + box.offsetHeight + 12 < innerHeight;
  const rightmost = document.documentElement.clientWidth - box.offsetWidth - 8;
  box.style.left = `${scrollX + Math.max(8, Math.min(left, rightmost))}px`;
  box.style.top = `${scrollY + (fitsBelow ? bottom + 6 : Math.max(8, top - box.offsetHeight - 6))}px`;
}

/** A button, so that a key or a finger can open it as well as a mouse. @param {string} label @param {() => Definition[]} entries */
function termButton(label, entries) {
  const click = () => showDefinitions(button, entries());
  const button = html("button", { type: "button", class: "term", "aria-controls": "definition", click }, label);
  return button;
}

/** @param {string} label @param {string} name The entry that explains it. */
export function term(label, name) {
  const entry = definitions.find((each) => each.name === name);
  return entry ? termButton(label, () => [entry]) : label;
}

/** The text, with the first use of each term as a button. @param {string} text */
export function withTerms(text) {
  /** @type {(Node | string)[]} */
  const pieces = [];
  const seen = new Set();
  let done = 0;
  for (const { 0: found, 1: stem, index } of text.matchAll(termPattern)) {
    // An abbreviation counts only in capitals: "fix" is not FIX.
    const entry = definitions.find(({ name }) =>
      /[a-z]/.test(name) ? name.toLowerCase() === stem.toLowerCase() : name === stem,
    );
    if (!entry || seen.has(entry)) continue;
    seen.add(entry);
    pieces.push(text.slice(done, index), term(found, entry.name));
    done = index + found.length;
  }
  return [...pieces, text.slice(done)];
}

/** A ticket field's label, which explains the field and the choice made in it. @param {string} label @param {string} name @param {() => string} choice */
export function fieldTerm(label, name, choice) {
  const explaining = (/** @type {string} */ word) => definitions.find(({ words }) => words.includes(word));
  return termButton(label, () => {
    const entries = [explaining(name), explaining(`${name}=${choice()}`) ?? explaining(choice())];
    return [...new Set(entries.flatMap((entry) => entry ?? []))];
  });
}
