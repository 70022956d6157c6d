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

interface Happening {
  kind: string;
  text: string;
  outcome: boolean;
  ids: string[];
  symbol: string;
  price: string | null;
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
}

interface Scene {
  title: string;
  venue: string;
  offers: string[];
  steps: Step[];
}

interface Timeline {
  scenes: Scene[];
  error: string;
  partial: boolean;
  seen: number;
}

interface PageData {
  mode: "explore" | "live" | "report";
  timeline?: Timeline;
  source?: string;
  venues?: string[];
  lessons?: string[];
}
