// Watches one book of a live venue.
import { startChain } from "./chain.js";
import { operate, startConsole } from "./console.js";
import { asWord, fill, part } from "./dom.js";
import { token } from "./requests.js";
import { goTo, lastPosition, stage } from "./stage.js";
import { followAgain, followMarket, showTicket, ticketLine } from "./ticket.js";

const mostLiveSteps = 600;

function shownName() {
  return part("symbol").value.trim() || (stage.scenes[0]?.steps[stage.position]?.view.symbol ?? "");
}

function shownSymbol() {
  return asWord(shownName());
}

export function startLive() {
  /** @type {WebSocket | undefined} */
  let socket;
  let seen = 0;
  const freeId = () => `web${Date.now().toString(36)}`;

  /** Each message has the book and the latest few events; a step is made of what is new. @param {Timeline} timeline */
  function receive({ scenes: [scene], seen: now, error }) {
    const [step] = scene?.steps ?? [];
    if (!step) return fill(part("error"), error);
    if (stage.scenes.length === 0) {
      stage.scenes = [{ ...scene, title: "Live venue", steps: [] }];
      showTicket(scene.offers, freeId());
      if (scene.offers.includes("series")) startChain(() => shownName() || step.view.symbol, choose);
    }
    followMarket(step.view);
    const { steps } = stage.scenes[0];
    const same = (/** @type {View} */ view) => JSON.stringify({ ...view, time: "" });
    if (steps.length > 0 && now === seen && same(steps[steps.length - 1].view) === same(step.view)) return;
    const isFollowing = stage.position >= lastPosition();
    step.events = now > seen ? step.events.slice(seen - now) : [];
    step.command = `${now - seen} new events${now - seen > step.events.length ? `, of which these are the last ${step.events.length}` : ""}`;
    seen = now;
    if (steps.push(step) > mostLiveSteps && steps.shift()) stage.position = Math.max(stage.position - 1, 0);
    if (isFollowing) goTo(lastPosition());
  }
  /** @param {string} symbol */
  function choose(symbol) {
    part("symbol").value = symbol;
    followAgain();
    goTo(lastPosition());
    connect();
  }

  function connect() {
    if (socket) socket.onclose = socket.onmessage = null;
    socket?.close();
    socket = new WebSocket(
      `${location.origin.replace("http", "ws")}/live?${new URLSearchParams({ symbol: part("symbol").value.trim(), token })}`,
    );
    socket.onmessage = (message) => receive(JSON.parse(message.data));
    socket.onclose = () => fill(part("error"), "The connection to the venue is closed. Reload to try again.");
  }
  part("symbol").addEventListener("change", connect);
  part("ticket").addEventListener("submit", async () => {
    fill(part("error"), await operate(`${ticketLine()} symbol=${shownSymbol()}`));
    part("ticket-id").value = "";
    showTicket(stage.scenes[0].offers, freeId());
  });
  connect();
  startConsole(shownSymbol);
}
