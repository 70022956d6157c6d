// The price ladder. Each queue grows outward from its price, so the order next to the price is first.
import { html } from "./dom.js";
import { term } from "./glossary.js";

/** A quote's name ends in its series and side, which its place in the ladder already tells. */
const seriesOfQuote = /\.[^.]+\d{6}[CP]\d{8}\.(bid|ask)$/;

/** @param {Place} place @param {string} selected @param {(id: string) => void} select */
function chip(place, selected, select) {
  const slid = place.shown && place.shown !== place.price && `shown ${place.shown}`;
  const tags = [place.pegged && "peg", place.kind !== "displayed" && place.kind, slid].filter(Boolean).join(" · ");
  const isRecorded = /^rec(:|$)/.test(place.id); // These give their room to the user's own orders.
  const attributes = {
    title: place.id,
    type: "button",
    class: `chip ${place.side} ${place.kind} ${place.pegged ? "pegged" : ""} ${isRecorded ? "recorded" : ""}`,
    "data-order": place.id,
    "aria-pressed": String(place.id === selected),
    click: () => select(place.id),
  };
  return html(
    "button",
    attributes,
    !isRecorded && html("b", { class: "name" }, place.id.replace(seriesOfQuote, "")),
    ` ${place.qty}`,
    tags && html("small", {}, tags),
  );
}

/** What is marked beside each price. @param {View} view @param {string} selected */
function marksOf(view, selected) {
  const collared = view.places.filter((place) => place.collar);
  const collar = collared.find((place) => place.id === selected) ?? collared[0];
  return [
    { price: view.upper, kind: "band", text: "Upper band", entry: "LULD" },
    { price: view.lower, kind: "band", text: "Lower band", entry: "LULD" },
    { price: view.nbb, kind: "nbbo", text: "NBB", entry: "NBB" },
    { price: view.nbo, kind: "nbbo", text: "NBO", entry: "NBO" },
    { price: view.midpoint, kind: "middle", text: "Midpoint", entry: "Midpoint" },
    { price: collar?.collar ?? null, kind: "band", text: `Collar of ${collar?.id}`, entry: "Collar" },
    ...view.away.map(({ market, side, qty, price }) => ({
      price,
      kind: "away",
      entry: "Away market",
      text: `${market} ${side === "buy" ? "bids" : "offers"} ${qty || "(used up)"}`,
    })),
  ];
}

/** The longest queue of each side in any step, as far as is worth making room for. @param {Step[]} steps */
export function queueLengths(steps) {
  const longest = { buy: 1, sell: 1 };
  for (const { places } of steps.map(({ view }) => view)) {
    let length = 0;
    for (const [at, { side, price }] of places.entries()) {
      length = places[at - 1]?.side === side && places[at - 1].price === price ? length + 1 : 1;
      longest[side] = Math.max(longest[side], Math.min(length, 4));
    }
  }
  return longest;
}

/** @param {View} view @param {Record<Side, number>} room @param {string} selected @param {(id: string) => void} select */
export function ladder(view, room, selected, select) {
  const marks = marksOf(view, selected);
  const prices = [...new Set([...view.places, ...marks].flatMap(({ price }) => price ?? []))];
  const rows = prices
    .sort((a, b) => Number(b) - Number(a))
    .map((price) => {
      const queue = (/** @type {Side} */ side) => {
        const places = view.places.filter((place) => place.price === price && place.side === side);
        return html(
          "td",
          {},
          html("div", { class: `queue ${side}` }, ...places.map((place) => chip(place, selected, select))),
        );
      };
      const here = marks.filter((mark) => mark.price === price);
      const labels = html(
        "td",
        {},
        ...here.map(({ kind, text, entry }) => html("span", { class: `mark ${kind}` }, term(text, entry))),
      );
      return html(
        "tr",
        { class: here.map(({ kind }) => kind).join(" ") },
        queue("buy"),
        html("th", { scope: "row" }, price),
        queue("sell"),
        labels,
      );
    });
  if (rows.length === 0) return html("p", { class: "quiet" }, "The book is empty, and no other market has quoted.");
  const { nbb, nbo } = view;
  const gap = nbb && nbo ? Number(nbo) - Number(nbb) : 0;
  const spread =
    gap > 0 &&
    html(
      "p",
      { class: "spread quiet" },
      "The ",
      term("spread", "Spread"),
      ` is ${gap.toFixed(4).replace(/0{1,2}$/, "")}.`,
    );
  const head = html(
    "tr",
    {},
    ...[term("Bids", "Bid"), "Price", term("Offers", "Offer"), "Market"].map((name) =>
      html("th", { scope: "col" }, name),
    ),
  );
  const rest = view.truncated && html("caption", { class: "quiet" }, "Only the best orders are drawn.");
  const table = html("table", {}, rest, html("thead", {}, head), html("tbody", {}, ...rows));
  const style = `--bids: ${room.buy}fr; --offers: ${room.sell}fr`;
  return html("div", {}, html("div", { class: "ladder", style }, table), spread);
}
