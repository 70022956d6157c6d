// The option chain of a live venue, one expiry at a time: the calls, the strike and the puts.
import { fill, html, part } from "./dom.js";
import { get } from "./requests.js";

const chainRefreshEvery = 1000;
const seriesShown = "60";

/** @param {ChainRow | undefined} row @param {string} shown @param {(symbol: string) => void} choose */
function seriesCell(row, shown, choose) {
  if (!row) return html("td");
  const cell = (/** @type {string} */ style, /** @type {string | number | null} */ value) =>
    html("span", { class: style }, String(value || "–"));
  const attributes = {
    type: "button",
    class: "series",
    title: row.symbol,
    "data-series": row.symbol,
    "aria-pressed": String(row.symbol === shown),
    click: () => choose(row.symbol),
  };
  const cells = [
    cell("quiet", row.bid_qty),
    cell("bid", row.bid),
    cell("offer", row.ask),
    cell("quiet", row.ask_qty),
    cell("", row.last),
  ];
  return html("td", {}, html("button", attributes, ...cells));
}

/** @param {Chain} chain @param {string} shown @param {(symbol: string) => void} choose */
function chainRows({ series, underlying }, shown, choose) {
  return [...new Set(series.map(({ strike }) => strike))].map((strike) => {
    const [call, put] = ["call", "put"].map((type) => series.find((row) => row.strike === strike && row.type === type));
    const inTheMoney = underlying === null ? "" : Number(strike) < Number(underlying) ? "calls-pay" : "puts-pay";
    return html(
      "tr",
      { class: inTheMoney },
      seriesCell(call, shown, choose),
      html("th", { scope: "row" }, strike),
      seriesCell(put, shown, choose),
    );
  });
}

/** @param {string[]} expiries */
function offerExpiries(expiries) {
  const list = part("expiry");
  if (list.dataset.offered === expiries.join()) return;
  list.dataset.offered = expiries.join();
  const kept = list.value;
  fill(list, ...expiries.map((expiry) => html("option", { selected: expiry === kept }, expiry)));
}

/** @param {() => string} shown The symbol whose book is drawn. @param {(symbol: string) => void} choose */
export function startChain(shown, choose) {
  let drawn = "";
  const chooseAndMark = (/** @type {string} */ symbol) => {
    choose(symbol);
    refresh();
  };

  async function refresh() {
    const [symbol, expiry] = [shown(), part("expiry").value];
    /** @type {Chain} */
    const chain = await get("/chain", { symbol, ...(expiry ? { expiry, limit: seriesShown } : { limit: "1" }) });
    if (symbol !== shown() || expiry !== part("expiry").value) return;
    offerExpiries(chain.expiries ?? []);
    if (part("expiry").value !== expiry) return refresh();
    part("chain").hidden = !expiry;
    if (!expiry || drawn === JSON.stringify([symbol, chain])) return;
    drawn = JSON.stringify([symbol, chain]);

    const focused = /** @type {HTMLElement | null} */ (document.activeElement)?.dataset.series;
    fill(
      part("chain-root"),
      html("button", { type: "button", class: "link", click: () => chooseAndMark(chain.symbol) }, chain.symbol),
      chain.underlying && ` at ${chain.underlying}`,
      chain.truncated && `, the ${chain.series.length} of ${chain.count} series that are nearest the money`,
    );
    fill(part("chain-rows"), ...chainRows(chain, symbol, chooseAndMark));
    if (focused)
      /** @type {HTMLElement | null} */ (document.querySelector(`[data-series="${CSS.escape(focused)}"]`))?.focus();
  }

  part("expiry").addEventListener("change", refresh);
  const keepRefreshing = () => refresh().finally(() => setTimeout(keepRefreshing, chainRefreshEvery));
  keepRefreshing();
}
