// Lets venuesim test the npm package nodejs-order-book. From this folder:
//
//     npm ci
//     venuesim test ../../scenarios/plain --engine 'node adapter.mjs' --known known.txt
//     venuesim compare --engine 'node adapter.mjs' --venue rulebook.json
//
// The adapter only translates. It decides nothing, so each difference is the package's own. docs/reference/engines.md lists them.
import { createInterface } from "node:readline";
import { OrderBook } from "nodejs-order-book";

/** @typedef {{command: string, id: string, qty?: number, price?: string, tif?: string, stp?: string, firm?: string}} Command */
/** @typedef {Record<string, string | number>} Happening */
/** @typedef {ReturnType<OrderBook["limit"]>} Response */

// It has stop orders too, but cannot cancel one, and does not report all the trades of one that is triggered.
const features = process.argv[2]?.split(",") ?? ["limit", "market", "ioc", "fok", "cancel", "replace", "book", "stp"];

/** @type {Record<string, string>} */
const stpModes = { "cancel-oldest": "EXPIRE_MAKER", "cancel-newest": "EXPIRE_TAKER", "cancel-both": "EXPIRE_BOTH" };
/** @type {Record<number, string>} */
const refusals = { 1102: "bad-quantity", 1103: "bad-price", 1109: "duplicate-id", 1200: "bad-quantity" };
const fokNotFillable = 1106;
const selfTrade = 1202;

let book = new OrderBook();
/** @type {Map<string, number>} A replace gives a total, and the package wants what is to stay open. */
let filled = new Map();

/** @param {string} id @param {number} qty @param {string} reason */
const cancelled = (id, qty, reason) => ({ event: "cancelled", id, qty, reason });
/** @param {string} id @param {string} reason */
const rejected = (id, reason) => ({ event: "rejected", id, reason });

/** The resting orders in priority order. @param {"bids" | "asks"} side */
const resting = (side) => book.snapshot()[side].flatMap((level) => level.orders);

/**
 * Sends an order, and works out its events from what it has done to the other side of the book.
 * @param {string} id @param {string} side @param {number} size @param {() => Response} send @returns {Happening[]}
 */
function work(id, side, size, send) {
  const makers = resting(side === "buy" ? "asks" : "bids");
  const { err, stpExpired = [] } = send();
  if (err && refusals[err.code]) return [rejected(id, refusals[err.code])];
  const events = [];
  let left = size;
  for (const maker of makers) {
    const qty = maker.size - (book.order(maker.id)?.size ?? 0);
    if (stpExpired.some((order) => order.id === maker.id)) {
      events.push(cancelled(maker.id, qty, "self-trade"));
    } else if (qty > 0) {
      events.push({ event: "trade", taker: id, maker: maker.id, qty, price: maker.price.toFixed(4) });
      for (const party of [id, maker.id]) filled.set(party, (filled.get(party) ?? 0) + qty);
      left -= qty;
    }
  }
  const reason = err?.code === fokNotFillable ? "fok" : err?.code === selfTrade ? "self-trade" : "ioc";
  return left > 0 && !book.order(id) ? [...events, cancelled(id, left, reason)] : events;
}

/** @param {Command} command */
function enter({ command: side, id, qty: size = 0, price, tif = "day", stp = "", firm = "FIRM" }) {
  if (price === undefined && tif === "fok") return { unsupported: "its market orders have no time in force" };
  const timeInForce = tif === "day" ? "GTC" : tif.toUpperCase();
  /** @type {any} Its types have enums where these are strings. */
  const order = { id, side, size, price: Number(price), timeInForce, accountId: firm, stpMode: stpModes[stp] };
  return work(id, side, size, () => (price === undefined ? book.market(order) : book.limit(order)));
}

/** @param {Command} command */
function cancel({ id }) {
  const order = book.cancel(id)?.order;
  return [order ? cancelled(id, order.size, "user") : rejected(id, "unknown-order")];
}

/** @param {Command} command */
function replace(command) {
  const { id, qty, price } = command;
  const order = book.order(id);
  if (!order) return [rejected(id, "unknown-order")];
  const size = qty === undefined ? order.size : qty - (filled.get(id) ?? 0);
  if (size <= 0) return cancel(command);
  return work(id, order.side, size, () => book.modify(id, { size, price: Number(price ?? order.price) }));
}

/** @param {"bids" | "asks"} side */
const rows = (side) =>
  resting(side).map(({ id, size, price }) => ({ event: side.slice(0, 3), id, qty: size, price: price.toFixed(4) }));

/** @param {Command} command */
function answer(command) {
  switch (command.command) {
    case "hello":
      return { name: "nodejs-order-book", features };
    case "scenario":
      book = new OrderBook();
      filled = new Map();
      return [];
    case "venue":
      return [];
    case "cancel":
      return cancel(command);
    case "replace":
      return replace(command);
    case "book":
      return [...rows("bids"), ...rows("asks")];
    default:
      return enter(command);
  }
}

for await (const line of createInterface({ input: process.stdin }))
  console.log(JSON.stringify(answer(JSON.parse(line))));
