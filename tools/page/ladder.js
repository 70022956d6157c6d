// The price ladder. Each queue grows outward from its price, so the order next to the price is first.
import { html } from "./dom.js";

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
    !isRecorded && html("b", {}, place.id.replace(seriesOfQuote, "")),
    ` ${place.qty}`,
    tags && html("small", {}, tags),
  );
}

/** What is marked beside each price. @param {View} view @param {string} selected */
function marksOf(view, selected) {
  const collared = view.places.filter((place) => place.collar);
  const collar = collared.find((place) => place.id === selected) ?? collared[0];
  return [
    { price: view.upper, kind: "band", text: "Upper band" },
    { price: view.lower, kind: "band", text: "Lower band" },
    { price: view.nbb, kind: "nbbo", text: "NBB" },
    { price: view.nbo, kind: "nbbo", text: "NBO" },
    { price: view.midpoint, kind: "middle", text: "Midpoint" },
    { price: collar?.collar ?? null, kind: "band", text: `Collar of ${collar?.id}` },
    ...view.away.map(({ market, side, qty, price }) => ({
      price,
      kind: "away",
      text: `${market} ${side === "buy" ? "bids" : "offers"} ${qty || "(used up)"}`,
    })),
  ];
}

/** @param {View} view @param {string} selected @param {(id: string) => void} select */
export function ladder(view, selected, select) {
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
      const labels = html("td", {}, ...here.map(({ kind, text }) => html("span", { class: `mark ${kind}` }, text)));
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
  const head = html(
    "tr",
    {},
    ...["Bids", "Price", "Offers", "Market"].map((name) => html("th", { scope: "col" }, name)),
  );
  const rest = view.truncated && html("caption", { class: "quiet" }, "Only the best orders are drawn.");
  return html("div", { class: "ladder" }, html("table", {}, rest, html("thead", {}, head), html("tbody", {}, ...rows)));
}
