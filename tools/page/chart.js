// Quotes, bands and trades from step to step, and the gauges of risk limits.
import { html, svg } from "./dom.js";

const plot = { height: 190, left: 64, right: 16, top: 10, bottom: 24 };
/** @type {["nbo" | "nbb" | "upper" | "lower", string][]} */
const series = [
  ["nbo", "NBO"],
  ["nbb", "NBB"],
  ["upper", "Upper band"],
  ["lower", "Lower band"],
];

/** @param {Step[]} steps @param {number} position @param {number} width @param {(position: number) => void} go */
export function chart(steps, position, width, go) {
  const { symbol } = steps[position].view;
  const views = steps.map((step) => (step.view.symbol === symbol ? step.view : null));
  const trades = steps.flatMap((step, at) =>
    step.events.filter((event) => event.kind === "trade" && event.symbol === symbol).map((event) => ({ at, event })),
  );
  const prices = [
    ...views.flatMap((view) => series.map(([key]) => view?.[key])),
    ...trades.map(({ event }) => event.price),
  ]
    .filter(Boolean)
    .map(Number);
  if (prices.length === 0) return [];
  const low = prices.reduce((a, b) => Math.min(a, b)) - 0.005;
  const high = prices.reduce((a, b) => Math.max(a, b)) + 0.005;
  const pitch = (width - plot.left - plot.right) / steps.length;
  const x = (/** @type {number} */ at) => plot.left + at * pitch;
  const y = (/** @type {unknown} */ price) =>
    plot.top + ((high - Number(price)) / (high - low)) * (plot.height - plot.top - plot.bottom);

  const lines = series.map(([key]) => {
    const moves = views.map((view, at) =>
      view?.[key] ? `${views[at - 1]?.[key] ? "L" : "M"}${x(at)} ${y(view[key])}H${x(at + 1)}` : "",
    );
    return svg("path", { class: key, d: moves.join("") });
  });
  const dots = trades.map(({ at, event }) =>
    svg("circle", { cx: x(at + 0.5), cy: y(event.price), r: 4 }, svg("title", {}, event.text)),
  );
  const grid = (high - low < 0.015 ? [low + 0.005] : [low + 0.005, (low + high) / 2, high - 0.005]).flatMap((price) => [
    svg("path", { class: "grid", d: `M${plot.left} ${y(price)}H${x(steps.length)}` }),
    svg("text", { x: plot.left - 8, y: y(price) + 4, "text-anchor": "end" }, String(Number(price.toFixed(4)))),
  ]);
  const times = [0, steps.length - 1].map((at, end) =>
    svg(
      "text",
      { x: x(at + end), y: plot.height - 6, "text-anchor": end ? "end" : "start" },
      `step ${at + 1}, ${steps[at].view.time.slice(0, 12)}`,
    ),
  );
  const cursor = svg("rect", {
    x: x(position),
    y: 0,
    width: Math.max(pitch, 2),
    height: plot.height - plot.bottom + 6,
  });
  const click = (/** @type {Event} */ event) => {
    if (event instanceof MouseEvent) go(Math.floor((event.offsetX - plot.left) / pitch));
  };
  const picture = svg(
    "svg",
    { width, height: plot.height, role: "img", "aria-label": `Prices of ${symbol} at each step`, click },
    cursor,
    ...grid,
    ...lines,
    ...dots,
    ...times,
  );
  const keys = [
    ["nbo", "NBO"],
    ["nbb", "NBB"],
    ["upper", "LULD bands"],
    ["dot", "Trades"],
  ];
  return [
    html("h2", {}, `${symbol} over time`, ...keys.map(([key, name]) => html("span", { class: `key ${key}` }, name))),
    picture,
  ];
}

/** @param {View} view */
export function gauges(view) {
  const dollars = (/** @type {string} */ amount) => `$${Number(amount).toLocaleString("en-US")}`;
  const rows = view.gauges.map(({ firm, measure, used, limit, breached }) => {
    const most = Number(limit);
    const meter = html("meter", { value: used, max: most, low: most * 0.75, high: most * 0.9, optimum: 0 });
    return html(
      "label",
      {},
      html("span", {}, `${firm}: ${measure} exposure`),
      meter,
      html(
        "span",
        {},
        `${dollars(used)} of ${dollars(limit)} `,
        breached && html("span", { class: "flag" }, "breached"),
      ),
    );
  });
  return rows.length > 0 ? [html("h2", {}, "Risk limits"), ...rows] : [];
}
