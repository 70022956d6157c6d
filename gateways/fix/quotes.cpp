#include "gateways/fix/quotes.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "gateways/session/order_entry.hpp"

namespace venuesim::fix {
namespace {

constexpr int default_bid_size = 293;
constexpr int default_offer_size = 294;
constexpr int valid_until_time = 62;
constexpr int set_valid_until_time = 367;
constexpr std::size_t most_entries = 1'000;

// Values of tag 300.
constexpr int unknown_symbol = 1;
constexpr int exchange_closed = 2;
constexpr int over_limit = 3;
constexpr int bad_price = 8;
constexpr int not_authorised = 9;

}  // namespace

void Quoter::read_entries(const Message& message) {
    entries_.clear();
    const int opening_tag = message[msg_type] == "i" ? quote_entry_id : symbol;
    if (message[msg_type] == "S") entries_.push_back({message[quote_id]});
    for (const auto& [tag, value] : message.fields()) {
        if (tag == opening_tag && message[msg_type] != "S") {
            entries_.push_back({value, {}, {}, {}, {message[default_bid_size], message[default_offer_size]}});
        }
        if (entries_.empty()) continue;
        Entry& entry = entries_.back();
        if (tag == symbol) entry.symbol = value;
        if (tag == symbol_suffix) entry.symbol.append(".").append(value);
        if (tag == bid_px || tag == offer_px) entry.prices[tag - bid_px] = value;
        if (tag == bid_size || tag == offer_size) entry.sizes[tag - bid_size] = value;
    }
    if (message[msg_type] != "Z") return;
    if (message[quote_cancel_type] == "4") {
        entries_.clear();
        for (const std::string& name : quoted_) entries_.push_back({{}, name});
    }
    for (Entry& entry : entries_) entry.prices = entry.sizes = {"0", "0"};
}

/// Refuses what would otherwise be dropped, or be taken for something else.
void Quoter::check(const Message& message) {
    for (const int tag : {valid_until_time, set_valid_until_time}) {
        if (message.has(tag))
            refuse(not_authorised, fmt::format("tag {} is not supported: a quote stays until it is changed", tag));
    }
    const bool cancels_all = message[quote_cancel_type] == "4";
    if (message[msg_type] == "Z" && !cancels_all && message[quote_cancel_type] != "1") {
        refuse(not_authorised, "QuoteCancelType (298) must be 1 or 4");
    }
    if (entries_.empty() && !cancels_all) refuse(unknown_symbol, "the message has no entry");
    for (const Entry& entry : entries_) {
        for (std::size_t side = 0; side < 2; ++side) {
            if (!entry.prices[side].empty() && entry.sizes[side].empty() && entry.prices[side] != "0") {
                refuse(bad_price, "a price in " + entry.symbol + " has no size");
            }
        }
    }
}

void Quoter::send_bulk() {
    for (Entry& entry : entries_) {
        const NewOrder* order = order_entry_.draft(account_, entry.symbol);
        if (order == nullptr) return refuse(unknown_symbol, "unknown symbol " + entry.symbol);
        entry.symbol_id = order->symbol;
    }
    const Venue& venue = order_entry_.venue();
    for (std::size_t first = 0; first < entries_.size(); first += most_entries) {
        Statement bulk{{"bulk"}, {{venue.name(account_.firm)}}, {{{"port"}, {venue.name(account_.port)}}}};
        for (const Entry& entry : std::span(entries_).subspan(first, std::min(most_entries, entries_.size() - first))) {
            quoted_.insert(venue.name(entry.symbol_id));
            bulk.words.push_back({venue.name(entry.symbol_id)});
            for (std::size_t side = 0; side < 2; ++side) {
                // A side that the entry leaves out stays as it is.
                if (entry.prices[side].empty() && entry.sizes[side] != "0") {
                    bulk.words.push_back({"-"});
                    continue;
                }
                const auto or_zero = [](std::string_view value) {
                    return Word{std::string(value.empty() ? "0" : value)};
                };
                bulk.words.insert(bulk.words.end(), {or_zero(entry.sizes[side]), {"@"}, or_zero(entry.prices[side])});
            }
        }
        try {
            order_entry_.control(bulk, &account_);
        } catch (const InputError& error) {
            return refuse(bad_price, error.what());
        }
    }
}

void Quoter::handle(const Message& message) {
    reject_reason_ = 0;
    read_entries(message);
    check(message);
    if (reject_reason_ == 0) send_bulk();
    if (reject_reason_ != 0) order_entry_.complain(account_, "a quote is refused: " + refusal_);

    const char level = message.letter(quote_response_level, '2');
    if (level == '0' || (level == '1' && reject_reason_ == 0)) return;
    const std::string_view accepted = message[msg_type] != "Z" ? "0" : message[quote_cancel_type] == "4" ? "4" : "1";
    Builder ack = reply_to(message, "b", table_of(account_.spec.dialect));
    ack.add(quote_id, message[quote_id]).add(quote_status, reject_reason_ != 0 ? "5" : accepted);
    if (reject_reason_ != 0) ack.add_number(quote_reject_reason, reject_reason_).add(text, refusal_);
    order_entry_.send(account_, ack.bytes);
}

void Quoter::on_rejected(const Event& event) {
    const Reason reason = event.reason;
    int code = over_limit;
    if (reason == Reason::closed || reason == Reason::halted) code = exchange_closed;
    if (reason == Reason::bad_price || reason == Reason::bad_increment || reason == Reason::lop) code = bad_price;
    if (reason == Reason::unsupported || reason == Reason::not_permitted) code = not_authorised;
    refuse(code, explanation_of(event, order_entry_.venue()) + " (" + std::string(entry_id(event.symbol)) +
                     (event.side == Side::buy ? " bid)" : " offer)"));
}

/// The acknowledgement has room for the first refusal only.
void Quoter::refuse(int reason, std::string_view why) {
    if (reject_reason_ != 0) return;
    reject_reason_ = reason;
    refusal_ = why;
}

std::string_view Quoter::entry_id(SymbolId symbol) const {
    const auto found = std::ranges::find(entries_, symbol, &Entry::symbol_id);
    return found != entries_.end() ? found->id : std::string_view();
}

}  // namespace venuesim::fix
