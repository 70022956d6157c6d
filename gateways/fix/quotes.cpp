#include "gateways/fix/quotes.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "engine/commands/venue_view.hpp"
#include "gateways/session/order_entry.hpp"
#include "orders/base/units.hpp"

namespace venuesim::fix {
namespace {

constexpr int quote_set_id = 302;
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
    std::string_view underlying;  // It stands for the Symbol that an entry of its set leaves out.
    for (const Field& field : message.fields()) {
        const auto& [tag, value] = field;
        if (tag == quote_set_id) underlying = {};
        if (tag == underlying_symbol) underlying = value;
        if (tag == opening_tag && message[msg_type] != "S") {
            entries_.push_back(
                {value, {std::string(underlying)}, {}, {}, {message[default_bid_size], message[default_offer_size]}});
        }
        if (entries_.empty()) continue;
        Entry& entry = entries_.back();
        entry.name.take(field);
        if (tag == underlying_symbol && message[quote_cancel_type] == "3") entry.name = {std::string(value)};
        if (tag == bid_px || tag == offer_px) entry.prices[tag - bid_px] = value;
        if (tag == bid_size || tag == offer_size) entry.sizes[tag - bid_size] = value;
    }
    if (message[msg_type] != "Z") return;
    if (message[quote_cancel_type] == "4") {
        entries_.clear();
        for (const std::string& name : quoted_) entries_.push_back({{}, {name}});
    }
    for (Entry& entry : entries_) {
        entry.prices = entry.sizes = {"0", "0"};
        if (entry.name.is_of_class()) entry.name.terms.clear();
    }
}

/// Refuses what would otherwise be dropped, or be taken for something else.
void Quoter::check(const Message& message) {
    for (const int tag : {valid_until_time, set_valid_until_time}) {
        if (message.has(tag))
            refuse(not_authorised, fmt::format("tag {} is not supported: a quote stays until it is changed", tag));
    }
    const bool cancels_all = message[quote_cancel_type] == "4";
    if (message[msg_type] == "Z" && !cancels_all && message[quote_cancel_type] != "1" &&
        message[quote_cancel_type] != "3") {
        refuse(not_authorised, "QuoteCancelType (298) must be 1, 3 or 4");
    }
    if (entries_.empty() && !cancels_all) refuse(unknown_symbol, "the message has no entry");
    for (const Entry& entry : entries_) {
        for (std::size_t side = 0; side < 2; ++side) {
            if (!entry.prices[side].empty() && entry.sizes[side].empty() && entry.prices[side] != "0") {
                refuse(bad_price, "a price in " + entry.name.whole() + " has no size");
            }
        }
    }
}

void Quoter::find_symbols(bool is_strict) {
    const Rulebook& rules = standing_rulebook_of(order_entry_.venue());
    for (Entry& entry : entries_) {
        try {
            const std::string name =
                is_strict ? entry.name.resolve(table_of(account_.spec.dialect), rules) : entry.name.whole();
            const std::optional<SymbolId> found = order_entry_.symbol_for(name);
            if (!found) return refuse(unknown_symbol, "unknown symbol " + name);
            entry.symbol_id = *found;
        } catch (const InputError& error) {
            return refuse(unknown_symbol, fmt::format("{} ({})", error.what(), entry.id));
        }
    }
}

/// A cancel that names a root takes the quotes in its series too.
void Quoter::add_quoted_series() {
    const Venue& venue = order_entry_.venue();
    std::set<SymbolId> named;
    for (const Entry& entry : entries_) named.insert(entry.symbol_id);
    for (const std::string& name : quoted_) {
        const std::optional<SymbolId> quoted = find_symbol(venue, name);
        if (quoted && !named.contains(*quoted) && named.contains(root_of(venue, *quoted)))
            entries_.push_back({{}, {name}, *quoted, {"0", "0"}, {"0", "0"}});
    }
}

void Quoter::add_sides(const Entry& entry, Bulk& bulk) {
    for (const Side side : both_sides) {
        const std::string_view limit = entry.prices[index(side)];
        const std::string_view size = entry.sizes[index(side)];
        if (limit.empty() && size != "0") continue;  // A side that the entry leaves out stays as it is.
        bulk.sides.push_back({0, side, size.empty() ? 0 : parse_quantity(size), limit.empty() ? 0 : parse_price(limit),
                              entry.symbol_id});
    }
}

/// A bulk message has the series of one root only.
void Quoter::send_bulks() {
    const Venue& venue = order_entry_.venue();
    const auto class_of = [&](const Entry& entry) {
        return is_series(venue, entry.symbol_id) ? std::optional(root_of(venue, entry.symbol_id)) : std::nullopt;
    };
    std::ranges::stable_sort(entries_, {}, class_of);
    try {
        std::vector<Bulk> bulks;
        std::size_t first = 0;
        for (std::size_t place = 0; place < entries_.size(); ++place) {
            if (place == 0 || place - first == most_entries || class_of(entries_[place]) != class_of(entries_[first])) {
                bulks.push_back({account_.firm, account_.port});
                first = place;
            }
            quoted_.insert(venue.name(entries_[place].symbol_id));
            add_sides(entries_[place], bulks.back());
        }
        for (Bulk& bulk : bulks) {
            if (const OrderDraft* defaults = order_entry_.interpreter().port_defaults(bulk.port)) {
                bulk.stp = defaults->stp;
                bulk.self = defaults->self;
            }
            if (!bulk.sides.empty()) order_entry_.submit(account_, bulk);
        }
    } catch (const InputError& error) {
        refuse(bad_price, error.what());
    }
}

void Quoter::handle(const Message& message, bool is_strict) {
    reject_reason_ = 0;
    read_entries(message);
    check(message);
    if (reject_reason_ == 0) find_symbols(is_strict);
    if (reject_reason_ == 0 && message[msg_type] == "Z") add_quoted_series();
    if (reject_reason_ == 0) send_bulks();
    if (reject_reason_ != 0) order_entry_.complain(account_, "a quote is refused: " + refusal_);

    const char level = message.letter(quote_response_level, '2');
    if (level == '0' || (level == '1' && reject_reason_ == 0)) return;
    const std::string_view accepted = message[msg_type] != "Z" ? "0" : message[quote_cancel_type];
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
