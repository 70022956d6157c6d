// What gateways/explorer/timeline_json.cpp writes. Prices are exact decimal strings.

type Side = "buy" | "sell";

interface Place {
  id: string;
  side: Side;
  qty: number;
  price: string;
  shown: string | null;
  kind: "displayed" | "reserve" | "hidden";
  pegged: boolean;
  collar: string | null;
}

interface View {
  symbol: string;
  time: string;
  date: string;
  halted: boolean;
  truncated: boolean;
  nbb: string | null;
  nbo: string | null;
  midpoint: string | null;
  lower: string | null;
  upper: string | null;
  places: Place[];
  away: { market: string; side: Side; qty: number; price: string }[];
  gauges: { firm: string; measure: string; used: string; limit: string; breached: boolean }[];
}

interface WaitingOrder {
  id: string;
  side: Side;
  qty: number;
  limit: string | null;
  auction: "open" | "close" | "halt";
}

interface Outlook {
  waiting: WaitingOrder[];
  coming: WaitingOrder["auction"] | null;
  price: string | null;
  volume: number;
  prices: { price: string; buy: number; sell: number; volume: number }[];
  truncated: boolean;
}

interface Happening {
  kind: string;
  text: string;
  outcome: boolean;
  ids: string[];
  symbol: string;
  price: string | null;
  /** The shares, if it is a trade. */
  traded?: string;
  /** The citation, with its mark if it is reported or assumed. */
  rule: string;
  why: string;
}

interface Step {
  line: number;
  command: string;
  note: string;
  events: Happening[];
  view: View;
  missing: string[];
  unexpected: string[];
  auction?: Outlook;
}

interface Scene {
  title: string;
  venue: string;
  offers: string[];
  steps: Step[];
  closing: string;
}

interface Timeline {
  scenes: Scene[];
  error: string;
  partial: boolean;
  seen: number;
}

// What gateways/explorer/conformance.cpp writes.
interface RuleRecord {
  name: string;
  summary: string;
  passed: number;
  skipped: number;
  /** Places in the list of failures. */
  failures: number[];
}

interface Failure {
  title: string;
  place: string;
  known: boolean;
  fault: string;
  scene: number | null;
}

interface Conformance {
  engine: string;
  summary: string;
  rules: RuleRecord[];
  failures: Failure[];
}

// What results_json() in scenarios/src/replay/replay_output.cpp writes. docs/reference/replay.md has the meanings.
/** The day's number, the time in milliseconds, the mark, the position and the P&L. */
type Sample = [number, number, string | null, number, string];

interface Holding {
  symbol: string;
  position: number;
  realized: string;
  unrealized: string;
  fees: string;
  pnl: string;
  samples: Sample[];
}

interface OwnOrder {
  id: string;
  symbol: string;
  side: Side;
  qty: number;
  price: string | null;
  day: number;
  arrived: string;
  status: string;
  reason: string | null;
  filled: number;
  average_price: string | null;
  shares_ahead: number | null;
  markout_10s: string | null;
  pnl: string;
}

interface OwnFill {
  id: string;
  symbol: string;
  side: Side;
  qty: number;
  price: string;
  day: number;
  time: string;
}

interface Results {
  warnings: string[];
  messages: number;
  executions: number;
  agreed: number;
  days: (string | null)[];
  positions: Holding[];
  /** The first 5,000 of each. */
  orders: OwnOrder[];
  fills: OwnFill[];
  order_count: number;
  fill_count: number;
}

interface PageData {
  mode: "explore" | "live" | "report";
  glossary: string;
  timeline?: Timeline;
  conformance?: Conformance | null;
  results?: Results | null;
  source?: string;
  venues?: string[];
  lessons?: string[];
}

// What the control port of a live venue gives.

interface LiveEvent {
  event: string;
  time: string;
  drill?: string;
  qty?: number;
  price?: string;
  match?: number;
  new_match?: number;
  rule?: string;
  why?: string;
  standing?: string;
}

interface LiveSession {
  user: string;
  protocol: string;
  connected: boolean;
  port: string | null;
  peer: string | null;
  next_in: number | null;
  next_out: number | null;
  last_error: string | null;
  errors: { time: string; text: string }[];
}

interface LiveOrder {
  id: string;
  side: string;
  open: number;
  symbol: string;
  price: string | null;
}

interface LiveMessage {
  time: string;
  protocol: string;
  direction: "in" | "out";
  text: string;
}

interface ChainRow {
  symbol: string;
  strike: string;
  type: "call" | "put";
  bid: string | null;
  bid_qty: number;
  ask: string | null;
  ask_qty: number;
  last: string | null;
}

interface Chain {
  symbol: string;
  underlying: string | null;
  /** An error has none. */
  expiries?: string[];
  count: number;
  truncated: boolean;
  series: ChainRow[];
}
