// The orders that wait for an auction, and the shares that would trade at each price. The engine works all of it out.
import { html } from "./dom.js";
import { term } from "./glossary.js";

const auctionNames = { open: "the open", close: "the close", halt: "the reopening" };

/** @param {Outlook} outlook @param {string} selected @param {(id: string) => void} select */
function waitingOrders({ waiting }, selected, select) {
  const waitingChip = (/** @type {WaitingOrder} */ { id, side, qty, limit }) =>
    html(
      "button",
      {
        type: "button",
        class: `chip waiting ${side}`,
        "data-order": id,
        "aria-pressed": String(id === selected),
        click: () => select(id),
      },
      html("b", { class: "name" }, id),
      ` ${side}s ${qty}`,
      html("small", {}, limit ? `at ${limit} or ${side === "buy" ? "less" : "more"}` : "at any price"),
    );
  return [...new Set(waiting.map(({ auction }) => auction))].flatMap((name) => [
    html("h2", {}, `Waiting for ${auctionNames[name]}`),
    html("div", { class: "waiting-room" }, ...waiting.filter(({ auction }) => auction === name).map(waitingChip)),
  ]);
}

/** @param {Outlook} outlook */
function volumeTable({ prices, price: chosen }) {
  const most = Math.max(...prices.flatMap(({ buy, sell }) => [buy, sell]), 1);
  const bar = (/** @type {string} */ kind, /** @type {number} */ shares) =>
    html("td", { class: `bar ${kind}`, style: `--share: ${(100 * shares) / most}%` }, String(shares));
  const rows = prices.map(({ price, buy, sell, volume }) =>
    html(
      "tr",
      { class: price === chosen ? "chosen" : "" },
      bar("buy", buy),
      html("th", { scope: "row" }, price),
      bar("sell", sell),
      bar("volume", volume),
    ),
  );
  const names = ["Buyers accept", "Price", "Sellers accept", "Would trade"];
  const head = html("tr", {}, ...names.map((name) => html("th", { scope: "col" }, name)));
  return html("table", {}, html("thead", {}, head), html("tbody", {}, ...rows));
}

/** @param {Outlook} outlook @param {boolean} isAsked Its price is for the student to find. @param {string} selected @param {(id: string) => void} select */
export function auctionPanel(outlook, isAsked, selected, select) {
  const { coming, price, volume, prices, truncated } = outlook;
  const result = price && volume > 0 ? `, ${volume} would trade at ${price}` : ", nothing would trade";
  const remark = (/** @type {string} */ text) => html("p", { class: "quiet" }, text);
  return html(
    "div",
    { class: "auction" },
    ...waitingOrders(outlook, selected, select),
    coming &&
      html(
        "h2",
        {},
        "If the ",
        term("auction", "Auction"),
        ` for ${auctionNames[coming]} were held now`,
        !isAsked && result,
      ),
    prices.length > 0 && volumeTable(isAsked ? { ...outlook, price: null } : outlook),
    prices.some((row) => row.volume < Math.min(row.buy, row.sell)) &&
      remark("Where fewer would trade than both sides accept, a rule such as a collar holds the rest back."),
    truncated && remark("This auction is large, so some orders or prices are left out."),
  );
}
