// The order ticket: it offers what the venue permits, and shows the line that it writes.
import { asWord, fill, html, part } from "./dom.js";
import { fieldTerm } from "./glossary.js";

/**
 * A choice is offered if the venue has the feature after its colon; a field, if it has `needs`.
 * @type {{name: string, label: string, needs?: string, choices?: string, value?: string}[]}
 */
const ticketFields = [
  { name: "side", label: "Side", choices: "buy sell short" },
  { name: "qty", label: "Size", value: "100" },
  { name: "price", label: "Limit", value: "10.00" },
  { name: "id", label: "Id" },
  {
    name: "type",
    label: "Type",
    choices:
      "limit non-displayed:non-displayed post-only:post-only price-to-display:price-to-display midpoint-post-only:midpoint-post-only inside-limit:inside-limit market-maker-peg:market-maker-peg",
  },
  {
    name: "tif",
    label: "Lasts",
    choices: "day ext ioc fok:fok routable-ioc:routable-ioc gtc:gtc gtd:gtd open:auction close:auction",
  },
  { name: "expire", label: "Until", needs: "gtd" },
  {
    name: "peg",
    label: "Peg",
    needs: "peg",
    choices: "none primary market:market-peg midpoint fixed-midpoint:fixed-midpoint last-sale:last-sale-peg",
  },
  { name: "offset", label: "Offset", needs: "peg" },
  { name: "show", label: "Show", needs: "reserve" },
  { name: "discretion", label: "Discretion", needs: "discretion" },
  { name: "min", label: "Minimum", needs: "minimum" },
  { name: "all-or-none", label: "All or none", needs: "all-or-none", choices: "no yes" },
  { name: "stop", label: "Stop", needs: "stop" },
  { name: "trail", label: "Trail", needs: "trailing-stop" },
  { name: "route", label: "Route", needs: "route", choices: "default none scan stgy:stgy" },
  { name: "on-lock", label: "If it locks", needs: "series", choices: "slide follow:multiple-adjust cancel" },
  {
    name: "capacity",
    label: "Capacity",
    needs: "series",
    choices: "default customer professional firm broker-dealer market-maker",
  },
  { name: "firm", label: "Firm" },
];

function ticketValue(/** @type {string} */ name) {
  return part(`ticket-${name}`)?.value.trim() ?? "";
}

export function ticketLine() {
  const id = asWord(ticketValue("id") || part("ticket-id").placeholder);
  const words = [ticketValue("side"), id, ticketValue("qty"), ticketValue("price") && `@ ${ticketValue("price")}`];
  for (const { name, choices } of ticketFields.slice(4)) {
    const value = ticketValue(name);
    if (value && value !== choices?.split(" ")[0]) words.push(`${name}=${asWord(value)}`);
  }
  return words.filter(Boolean).join(" ");
}

/** Keeps what has been typed. @param {string[]} offers @param {string} freeId */
export function showTicket(offers, freeId) {
  const allowed = (/** @type {string | undefined} */ feature) => !feature || offers.includes(feature);
  const control = (/** @type {(typeof ticketFields)[0]} */ { name, label, choices, value = "" }) => {
    const id = `ticket-${name}`;
    const kept = part(id)?.value ?? value;
    const options = choices
      ?.split(" ")
      .map((choice) => choice.split(":"))
      .filter(([, needs]) => allowed(needs));
    const input = options
      ? html(
          "select",
          { id, "aria-label": label },
          ...options.map(([word]) => html("option", { selected: word === kept }, word)),
        )
      : html("input", { id, "aria-label": label, value: kept, autocomplete: "off" });
    return html(
      "div",
      {},
      fieldTerm(label, name, () => (options ? input.value : "")),
      input,
    );
  };
  if (part("fields").dataset.offers !== offers.join()) {
    fill(part("fields"), ...ticketFields.filter(({ needs }) => allowed(needs)).map(control));
    part("fields").dataset.offers = offers.join();
  }
  part("ticket-id").placeholder = freeId;
  part("ticket-line").textContent = ticketLine();
}

/** A limit that was typed for one symbol means nothing for the next. */
export function followAgain() {
  part("ticket-price").dataset.followed = part("ticket-price").value;
}

/** Keeps the limit at the price that would trade now, until the user takes it over. @param {View} view */
export function followMarket({ nbb, nbo }) {
  const limit = part("ticket-price");
  const price = ticketValue("side") === "buy" ? (nbo ?? nbb) : (nbb ?? nbo);
  if (!price || document.activeElement === limit || limit.value !== (limit.dataset.followed ?? limit.defaultValue))
    return;
  limit.value = limit.dataset.followed = price;
  part("ticket-line").textContent = ticketLine();
}
