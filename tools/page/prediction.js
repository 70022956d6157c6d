// A comment with "Predict:" holds its step back until the student has guessed. The answer is read from the step's trades.
import { html } from "./dom.js";

/** @typedef {{isRevealed: boolean, shares: Map<string, string>, price: string}} Guess */

const mostOrdersAsked = 12;

/** @type {Map<string, Guess>} */
export const guesses = new Map();

/** A step's comment, as its caption and its question. @param {Step} [step] */
export function splitNote(step) {
  const [, caption = step?.note ?? "", question = ""] = step?.note.match(/^(.*?)\bPredict:(.*)$/s) ?? [];
  return { caption: caption.trim(), question: question.trim() };
}

/** Nothing if the step asks nothing. An edit at or above the step makes its question a new one. @param {Scene} scene @param {number} at */
export function guessAt({ steps, venue }, at) {
  const step = steps[at];
  if (at === 0 || !splitNote(step).question || step.missing.length + step.unexpected.length > 0) return undefined;
  const key = [venue, ...steps.slice(0, at + 1).map(({ command }) => command)].join("\n");
  if (!guesses.has(key)) guesses.set(key, { isRevealed: false, shares: new Map(), price: "" });
  return guesses.get(key);
}

/** The orders that were there before the step, with the shares that each trades in it. @param {Scene} scene @param {number} at */
function fillsAt({ steps }, at) {
  const { view, auction } = steps[at - 1];
  const trades = steps[at].events.filter((event) => event.traded);
  const ids = [...new Set([...view.places, ...(auction?.waiting ?? [])].map(({ id }) => id))];
  const sharesOf = (/** @type {string} */ id) =>
    trades.reduce((total, trade) => total + (trade.ids.includes(id) ? Number(trade.traded) : 0), 0);
  return {
    orders: ids.slice(0, mostOrdersAsked).map((id) => ({ id, shares: sharesOf(id) })),
    price: trades.at(-1)?.price ?? "",
  };
}

/** @param {Scene} scene @param {number} at @param {Guess} guess @param {() => void} reveal */
export function guessForm(scene, at, guess, reveal) {
  /** @param {string} label @param {string} value @param {string} placeholder @param {(typed: string) => void} keep */
  const row = (label, value, placeholder, keep) => {
    const pattern = "\\s*\\$?[0-9,]*\\.?[0-9]+\\s*";
    const field = html("input", {
      value,
      placeholder,
      pattern,
      title: "A number",
      inputmode: "decimal",
      autocomplete: "off",
    });
    field.addEventListener("input", () => keep(field.value.trim()));
    return html("label", {}, html("span", {}, label), field);
  };
  const submit = (/** @type {Event} */ event) => {
    event.preventDefault();
    reveal();
  };
  return html(
    "form",
    { id: "guess", submit },
    html("h2", {}, "Your prediction"),
    ...fillsAt(scene, at).orders.map(({ id }) =>
      row(`${id} trades`, guess.shares.get(id) ?? "", "0", (typed) => guess.shares.set(id, typed)),
    ),
    row("Price of the last fill", guess.price, "", (typed) => Object.assign(guess, { price: typed })),
    html("button", { type: "submit", class: "primary" }, "Show what happens"),
  );
}

/** How the guess compares with what happened; nothing if none was made. @param {Scene} scene @param {number} at @param {Guess} guess */
export function guessVerdict(scene, at, guess) {
  if (!guess.price && ![...guess.shares.values()].some(Boolean)) return undefined;
  const { orders, price } = fillsAt(scene, at);
  const amount = (/** @type {string} */ typed) => Number(typed.replace(/[$,]/g, ""));
  const misses = orders.flatMap(({ id, shares }) => {
    const said = guess.shares.get(id) || "0";
    return amount(said) === shares ? [] : `${id} traded ${shares}, and you said ${said}.`;
  });
  const lastFill = price ? `The last fill was at ${price}` : "Nothing traded";
  if (guess.price && amount(guess.price) !== Number(price)) misses.push(`${lastFill}, and you said ${guess.price}.`);
  const isRight = misses.length === 0;
  return html(
    "div",
    { id: "verdict", class: isRight ? "right" : "wrong", role: "status" },
    html("b", {}, isRight ? "You were right." : "Not quite."),
    ...misses.map((text) => html("p", {}, text)),
    !guess.price && html("p", {}, `${lastFill}.`),
  );
}
