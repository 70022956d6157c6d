// The head of a replay's report: what the user's orders earned, and each order to open.
import { dayChart, timeScale } from "./day_chart.js";
import { fill, html, part } from "./dom.js";

/** @param {string} clock */
const millisecondsOf = (clock) => clock.split(":").reduce((sum, field) => sum * 60 + Number(field), 0) * 1000;
/** @param {number} amount */
const dollars = (amount) => amount.toLocaleString("en-US", { style: "currency", currency: "USD" });
/** @param {number} count */
const counted = (count) => count.toLocaleString("en-US");

/** @param {Results} results */
function summaryOf({ positions, order_count, fill_count, messages, agreed, executions, warnings }) {
  const total = (/** @type {"pnl" | "realized" | "unrealized" | "fees"} */ key) =>
    dollars(positions.reduce((sum, holding) => sum + Number(holding[key]), 0));
  const own = [
    ["P&L, net of fees", total("pnl")],
    ["Realized", total("realized")],
    ["Unrealized", total("unrealized")],
    ["Fees", total("fees")],
    ["Orders", counted(order_count)],
    ["Fills", counted(fill_count)],
  ];
  const recorded = [
    ["Messages", counted(messages)],
    ["Executions that agree", `${counted(agreed)} of ${counted(executions)}`],
  ];
  const figures = [...(order_count > 0 ? own : []), ...recorded].map(([name, figure]) =>
    html("div", {}, html("dt", {}, name), html("dd", {}, figure)),
  );
  const doubts = warnings.map((warning) => html("p", { class: "warning" }, `Warning: ${warning}`));
  return html("section", { id: "summary" }, html("dl", {}, ...figures), ...doubts);
}

/** @param {Holding} holding @param {Results} results @param {(day: number, id: string) => void} open */
function chartsOf({ symbol, samples, position, pnl }, { orders, fills, days }, open) {
  const series = (/** @type {2 | 3 | 4} */ column) =>
    samples.flatMap((row) => (row[column] === null ? [] : { day: row[0], time: row[1], value: Number(row[column]) }));
  const marker = (/** @type {OwnOrder | OwnFill} */ each) => {
    const [kind, clock] = "arrived" in each ? ["order", each.arrived] : ["fill", each.time];
    const label = `${kind} ${each.id}: ${each.side} ${each.qty} @ ${each.price} at ${clock}`;
    const place = { day: each.day, time: millisecondsOf(clock), value: Number(each.price) };
    return { ...place, kind: `${kind} ${each.side}`, label, open: () => open(each.day, each.id) };
  };
  const markers = [...orders, ...fills].filter((each) => each.symbol === symbol && each.price).map(marker);
  const scale = timeScale([...series(3), ...markers]);
  const width = Math.max(340, document.documentElement.clientWidth - 60);
  const titled = (/** @type {string} */ name, /** @type {2 | 3 | 4} */ column) => [
    html("h2", {}, name),
    dayChart(
      { name, points: series(column), width, ...(column === 2 ? { height: 200, markers } : { height: 100 }) },
      scale,
      days,
    ),
  ];
  return [
    ...titled(`The midpoint of ${symbol}. Rings are your orders and dots your fills: blue to buy, orange to sell.`, 2),
    ...titled(`P&L, which ends at ${dollars(Number(pnl))}`, 4),
    ...titled(`Position, which ends at ${counted(position)} shares`, 3),
  ];
}

/** @param {Results} results @param {(day: number, id: string) => void} open */
function orderTable({ orders, order_count, days }, open) {
  const row = (/** @type {OwnOrder} */ order) => {
    const cells = [
      `${days.length > 1 ? (days[order.day] ?? `day ${order.day + 1}`) : ""} ${order.arrived.slice(0, 12)}`,
      `${order.side} ${order.qty} ${order.symbol}${order.price ? ` @ ${order.price}` : ""}`,
      order.shares_ahead,
      order.filled,
      order.average_price,
      order.markout_10s,
      dollars(Number(order.pnl)),
      order.reason ? `${order.status}: ${order.reason}` : order.status,
    ];
    const link = html("button", { type: "button", class: "link", click: () => open(order.day, order.id) }, order.id);
    return html("tr", {}, html("th", { scope: "row" }, link), ...cells.map((cell) => html("td", {}, `${cell ?? "-"}`)));
  };
  const headings = ["Order", "Arrived", "Terms", "Shares ahead", "Filled", "Average", "Markout 10s", "P&L", "Status"];
  const which = orders.length < order_count ? `The first ${counted(orders.length)} orders` : "Your orders";
  return html(
    "section",
    { id: "orders" },
    html("h2", {}, `${which}. Choose one to see its queue and its rules.`),
    html(
      "table",
      {},
      html("tr", {}, ...headings.map((text) => html("th", { scope: "col" }, text))),
      ...orders.map(row),
    ),
  );
}

/** @param {Results} results @param {(day: number, id: string) => void} open */
export function showResults(results, open) {
  const { positions } = results;
  const charts = html("div");
  const names = positions.map(({ symbol, pnl }) => html("option", {}, `${symbol}: ${dollars(Number(pnl))}`));
  const redraw = () => fill(charts, ...chartsOf(positions[choice.selectedIndex], results, open));
  const choice = html("select", { change: redraw, "aria-label": "Symbol", hidden: names.length < 2 }, ...names);
  const own = positions.length > 0 ? [html("section", {}, choice, charts), orderTable(results, open)] : [];
  fill(part("results"), summaryOf(results), ...own);
  part("results").hidden = false;
  if (positions.length > 0) redraw();
}
