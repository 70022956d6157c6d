"""The go-live checklist on the example clients, each with one classic mistake. Only the check for it is run."""

import go_live_checklist as examples
import pytest
from fix_client import FixClient
from itch_client import HEADER, ItchClient
from ouch_client import OuchClient


def ignoring(method, is_ignored):
    return lambda self, *arguments: None if is_ignored(*arguments) else method(self, *arguments)


def any_fill_ends_the_order(self, kind, order, body, method=OuchClient.on_report):
    method(self, kind, order, body)
    if kind == b"E":
        order.state, order.open = "filled", 0


def cancel_is_taken_as_done(self, order, method=OuchClient.cancel):
    method(self, order)
    order.state, order.open = "cancelled", 0
    del self.orders[order.number]


def asks_for_new_messages_only(self, method=OuchClient.reconnect):
    self.next_sequence = 0
    method(self)


def asks_for_the_whole_day(self, method=OuchClient.reconnect):
    self.next_sequence = 1
    method(self)


def jumps_over_a_gap(self, message, method=FixClient.on_arrival):
    self.next_in = int(message[34])
    method(self, message)


def follows_any_number(self, packet, method=ItchClient.on_packet):
    if self.session:
        self.next_sequence = HEADER.unpack_from(packet)[1]
    method(self, packet)


def takes_repeats(self, packet, method=ItchClient.on_packet):
    if self.next_sequence >= self.known_end:
        self.next_sequence = min(self.next_sequence, HEADER.unpack_from(packet)[1])
    method(self, packet)


def checklist(base, check, client_type, method, faulty):
    @pytest.fixture(autouse=True)
    def _a_fault(self, monkeypatch):
        monkeypatch.setattr(client_type, method, faulty)

    others = {name: None for name in dir(base) if name.startswith("test_") and name != f"test_{check}"}
    return type("Test", (base,), {**others, "_a_fault": _a_fault, "feed_patience": FEED_PATIENCE.get(faulty, 0.3)})


# This client must first get past the lost packet, as a sound one does.
FEED_PATIENCE = {takes_repeats: 2}
OUCH, FIX = examples.TestOuch, examples.TestFix
no_ouch_reject = ignoring(OuchClient.on_report, lambda kind, *_: kind == b"J")
no_ouch_break = ignoring(OuchClient.on_report, lambda kind, *_: kind == b"B")
no_fix_break = ignoring(FixClient.on_report, lambda order, report: report[150] == "H")
no_itch_halt = ignoring(ItchClient.on_message, lambda kind, body: kind == b"H")
no_fix_resume = ignoring(FixClient.on_message, lambda kind, message: message.get(326) == "3")

TestPartialFill = checklist(OUCH, "partial_fill", OuchClient, "on_report", any_fill_ends_the_order)
TestLateCancel = checklist(OUCH, "cancel_that_comes_too_late", OuchClient, "cancel", cancel_is_taken_as_done)
TestReject = checklist(OUCH, "reject", OuchClient, "on_report", no_ouch_reject)
TestOuchBust = checklist(OUCH, "bust", OuchClient, "on_report", no_ouch_break)
TestFixBust = checklist(FIX, "bust", FixClient, "on_report", no_fix_break)
TestHalt = checklist(OUCH, "halt", ItchClient, "on_message", no_itch_halt)
TestResume = checklist(FIX, "halt", FixClient, "on_message", no_fix_resume)
TestOuchGap = checklist(OUCH, "reconnect_with_a_gap", OuchClient, "reconnect", asks_for_new_messages_only)
TestOuchReplay = checklist(OUCH, "reconnect_with_a_gap", OuchClient, "reconnect", asks_for_the_whole_day)
TestFixGap = checklist(FIX, "reconnect_with_a_gap", FixClient, "on_arrival", jumps_over_a_gap)
TestFeedGap = checklist(OUCH, "feed_gap", ItchClient, "on_packet", follows_any_number)
TestFeedRepeat = checklist(OUCH, "feed_gap", ItchClient, "on_packet", takes_repeats)
