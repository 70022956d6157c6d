// A line through the days of a replay, with the user's orders and fills marked on it.
import { svg } from "./dom.js";

/** @typedef {{day: number, time: number, value: number}} Point */
/** @typedef {Point & {kind: string, label: string, open: () => void}} Marker */

const margin = { left: 70, right: 14, top: 8, bottom: 22 };

/** @param {number} milliseconds */
const clockText = (milliseconds) => new Date(milliseconds).toISOString().slice(11, 19);

/** Lays the days end to end, without their nights. @param {Point[]} points */
export function timeScale(points) {
  /** @type {Map<number, {first: number, last: number, offset: number}>} */
  const days = new Map();
  for (const { day, time } of points.toSorted((a, b) => a.day - b.day || a.time - b.time))
    days.set(day, { first: days.get(day)?.first ?? time, last: time, offset: 0 });
  let length = 0;
  for (const span of days.values()) {
    span.offset = length;
    length += Math.max(span.last - span.first, 1);
  }
  const fraction = (/** @type {{day: number, time: number}} */ { day, time }) => {
    const { first = 0, offset = 0 } = days.get(day) ?? {};
    return (offset + time - first) / length;
  };
  return { days, fraction };
}

/**
 * @param {{name: string, points: Point[], markers?: Marker[], height: number, width: number}} chart
 * @param {ReturnType<typeof timeScale>} scale @param {(string | null)[]} dates
 */
export function dayChart({ name, points, markers = [], height, width }, scale, dates) {
  // A mistyped limit, or a quote outside market hours, must not flatten the line.
  const sorted = points.map(({ value }) => value).toSorted((a, b) => a - b);
  const trimmed = markers.length > 0 ? Math.floor(sorted.length / 100) : 0;
  const fills = markers.filter(({ kind }) => kind.startsWith("fill")).map(({ value }) => value);
  const extremes = [sorted[trimmed] ?? 0, sorted[sorted.length - 1 - trimmed] ?? 0, ...fills];
  const [low, high] = [Math.min(...extremes), Math.max(...extremes)];
  const x = (/** @type {{day: number, time: number}} */ at) =>
    Math.round(margin.left + scale.fraction(at) * (width - margin.left - margin.right));
  const y = (/** @type {number} */ value) => {
    const share = high === low ? 0.5 : Math.min(1, Math.max(0, (high - value) / (high - low)));
    return Math.round(margin.top + share * (height - margin.top - margin.bottom));
  };

  const line = points.map((point, at) => (at === 0 ? `M${x(point)} ` : `H${x(point)}V`) + y(point.value));
  const grid = [...new Set([low, low < 0 && high > 0 ? 0 : low, high])].flatMap((value) => [
    svg("path", { class: "grid", d: `M${margin.left} ${y(value)}H${width - margin.right}` }),
    svg("text", { x: margin.left - 8, y: y(value) + 4, "text-anchor": "end" }, String(Number(value.toFixed(2)))),
  ]);
  const every = Math.ceil(scale.days.size / (width / 160));
  const times = [...scale.days].flatMap(([day, { first, last }], place) => {
    const label = (/** @type {number} */ time, /** @type {string} */ text) =>
      svg("text", { x: x({ day, time }), y: height - 5, "text-anchor": time === first ? "start" : "end" }, text);
    if (scale.days.size === 1) return [label(first, clockText(first)), label(last, clockText(last))];
    return place % every === 0 ? label(first, dates[day] ?? `day ${day + 1}`) : [];
  });
  const dots = markers.map((marker) =>
    svg(
      "circle",
      { class: marker.kind, cx: x(marker), cy: y(marker.value), r: markers.length > 200 ? 2 : 5, click: marker.open },
      svg("title", {}, marker.label),
    ),
  );
  return svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": name },
    ...grid,
    svg("path", { class: "course", d: line.join("") }),
    ...dots,
    ...times,
  );
}
