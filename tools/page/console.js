// The operator's console of a live venue: who is connected, what one client has sent and been sent, and the drills.
import { asWord, fill, html, part } from "./dom.js";
import { get, post } from "./requests.js";

const refreshEvery = 500;
const rowsShown = "200";
const mostAnswers = 50;

const operator = {
  /** The user whose orders, events and messages are shown. @type {string | undefined} */
  user: undefined,
  /** What each part was last drawn from, so that a selection or a scroll survives a refresh. */
  drawn: /** @type {Map<string, string>} */ (new Map()),
};

/** @param {LiveEvent} event */
function eventText(event) {
  const hidden = ["event", "line", "time", "date", "rule", "rule_name", "why", "standing", "drill", "qty", "price"];
  const fields = Object.entries(event).filter(([key, value]) => !hidden.includes(key) && value !== null);
  const label = (/** @type {string} */ key) => (key === "side" && "taker" in event ? "taker-side" : key);
  const words = [event.drill ?? event.event, event.qty, event.price && `@ ${event.price}`];
  return [...words, ...fields.map(([key, value]) => `${label(key)}=${value}`)].filter(Boolean).join(" ");
}

/** @param {LiveEvent} event @param {(Node | false)[]} actions */
function eventItem(event, ...actions) {
  const isMarked = event.standing === "assumed" || event.standing === "reported";
  const citation = `${event.rule ?? ""}${isMarked ? ` [${event.standing}]` : ""}`;
  return html(
    "li",
    { class: `${event.event} ${event.match ? "outcome" : ""}` },
    html("div", {}, html("time", {}, event.time.slice(0, 12)), html("code", {}, eventText(event)), ...actions),
    event.why && html("p", {}, html("cite", {}, citation), ` ${event.why}`),
  );
}

/** Carries out a command, shows its answer, and gives its error if it has one. @param {string} line */
export async function operate(line) {
  /** @type {{events?: LiveEvent[], error?: string}} */
  const { events = [], error } = await post("/commands", line);
  const shown = events.slice(0, Number(rowsShown));
  const answer = html(
    "li",
    {},
    html("code", { class: "typed" }, line),
    error && html("p", { class: "warning" }, error),
    html("ul", { class: "told" }, ...shown.map((event) => eventItem(event))),
    events.length > shown.length && html("p", { class: "quiet" }, `${events.length - shown.length} more events`),
  );
  part("answers").prepend(answer);
  part("answers").children[mostAnswers]?.remove();
  part("answers").scrollTop = 0;
  return error;
}

/** @param {string} label @param {() => string} line @param {string} style */
function action(label, line, style = "") {
  return html("button", { type: "button", class: style, click: () => operate(line()) }, label);
}

/** A button that leaves the user to finish the command. @param {string} label @param {string} line */
function draft(label, line) {
  const click = () => {
    part("command").value = line;
    part("command").focus();
  };
  return html("button", { type: "button", class: "link", click }, label);
}

/** @template T @param {string} id @param {T[]} rows @param {(row: T) => Node} draw @param {string} none */
function showRows(id, rows, draw, none) {
  const source = JSON.stringify([operator.user, rows]);
  if (operator.drawn.get(id) === source) return;
  operator.drawn.set(id, source);
  fill(part(id), ...(rows.length > 0 ? rows.map(draw) : [html("li", { class: "quiet" }, none)]));
}

/** @param {LiveSession} session */
function sessionItem({ user, protocol, connected, port, peer, next_in, next_out, last_error }) {
  const click = () => {
    operator.user = user;
    refreshConsole();
  };
  const state = connected ? "connected" : port ? "away" : "not logged in";
  const numbers = [next_in && `next in ${next_in}`, next_out && `next out ${next_out}`];
  return html(
    "li",
    { "aria-current": user === operator.user },
    html("button", { type: "button", class: "link", click }, user || "(no name)"),
    html("span", { class: connected ? "state on" : "state" }, state),
    html("span", { class: "quiet" }, [protocol, peer, ...numbers].filter(Boolean).join(" · ")),
    last_error && html("p", { class: "warning" }, last_error),
  );
}

/** @param {LiveOrder} order */
function orderItem({ id, side, open, symbol, price }) {
  return html(
    "li",
    {},
    html("code", {}, `${id}: ${side} ${open} ${symbol}${price ? ` @ ${price}` : ""}`),
    action("fill", () => `fill ${id}`, "link"),
    open > 1 && action("fill half", () => `fill ${id} ${Math.floor(open / 2)}`, "link"),
    action("cancel", () => `cancel ${id}`, "link"),
  );
}

/** @param {LiveEvent} event @param {LiveEvent[]} events */
function clientEventItem(event, events) {
  const match = event.new_match ?? event.match;
  const changesIt = (/** @type {LiveEvent} */ other) =>
    other.match === match && (other.event === "busted" || other.event === "corrected");
  const stands = Boolean(match) && !events.some(changesIt);
  return eventItem(
    event,
    stands && action("bust", () => `bust ${match}`, "link"),
    stands && draft("correct", `correct ${match} ${event.qty} @ ${event.price}`),
  );
}

/** @param {LiveMessage} message */
function messageItem({ time, direction, text }) {
  const way = html("b", { title: direction === "in" ? "From the client" : "To the client" }, direction);
  return html("li", { class: direction }, html("time", {}, time.slice(11, 23)), way, html("code", {}, text));
}

/** @param {LiveMessage} message */
function isHeartbeat({ protocol, text }) {
  return protocol === "fix" && /(^|[| ])35=0([| ]|$)/.test(text);
}

async function refreshConsole() {
  /** @type {{sessions?: LiveSession[]}} */
  const { sessions } = await get("/sessions");
  if (!sessions) return;
  operator.user ??= sessions.find((session) => session.protocol !== "itch")?.user;
  showRows("sessions", sessions, sessionItem, "No client has connected yet.");
  const { user } = operator;
  part("client").hidden = user === undefined;
  if (user === undefined) return;
  const query = { user, limit: rowsShown };
  const [{ orders = [] }, { events = [] }, { messages = [] }] = await Promise.all(
    ["/orders", "/events", "/messages"].map((path) => get(path, query)),
  );
  if (user !== operator.user) return;
  const errors = sessions.filter((session) => session.user === user).flatMap((session) => session.errors);
  const errorItem = (/** @type {LiveSession["errors"][0]} */ { time, text }) =>
    html("li", { class: "warning" }, html("time", {}, time.slice(11, 23)), text);
  fill(part("client-name"), user || "(no name)");
  showRows("client-orders", orders, orderItem, "None.");
  showRows("client-errors", errors.reverse(), errorItem, "None.");
  showRows(
    "client-events",
    events.reverse(),
    (/** @type {LiveEvent} */ event) => clientEventItem(event, events),
    "None yet.",
  );
  const talk = /** @type {LiveMessage[]} */ (messages).filter((message) => !isHeartbeat(message));
  showRows("client-messages", talk.reverse(), messageItem, "None yet.");
}

/** @param {() => string} symbol */
export function startConsole(symbol) {
  const user = () => asWord(operator.user ?? "");
  const reset = () => confirm("Cancel every order, and forget the market?") && operate("reset");
  fill(
    part("client-drills"),
    action("Reject next order", () => `reject-next ${user()}`),
    action("Delay replies 2 s", () => `delay ${user()} 2s`),
    action("No delay", () => `delay ${user()} off`),
    action("Disconnect", () => `disconnect ${user()}`),
  );
  fill(
    part("drills"),
    action("Halt", () => `halt symbol=${symbol()}`),
    action("Resume", () => `resume symbol=${symbol()}`),
    action("Flow on", () => "flow on"),
    action("Flow off", () => "flow off"),
    action("Feed gap", () => "gap 1"),
    action("Feed repeat", () => "repeat 1"),
    ...[0, 1, 60].map((speed) => action(speed === 0 ? "Stop the clock" : `Speed ${speed}`, () => `speed ${speed}`)),
    html("button", { type: "button", click: reset }, "Reset"),
  );
  part("command-box").addEventListener("submit", async (event) => {
    event.preventDefault();
    const line = part("command").value;
    if (line.trim() && !(await operate(line))) part("command").value = "";
  });
  const keepRefreshing = () => refreshConsole().finally(() => setTimeout(keepRefreshing, refreshEvery));
  keepRefreshing();
}
