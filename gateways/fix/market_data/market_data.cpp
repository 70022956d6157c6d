#include "gateways/fix/market_data/market_data.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "engine/commands/book_view.hpp"
#include "engine/commands/venue_view.hpp"
#include "gateways/fix/market_data/security_list.hpp"
#include "gateways/fix/market_data/tags.hpp"
#include "gateways/session/order_entry.hpp"
#include "orders/base/words.hpp"
#include "orders/features/catalogue.hpp"

namespace venuesim::fix {
namespace {

// Values of SecurityTradingStatus (326).
constexpr int security_is_halted = 2;
constexpr int security_resumes = 3;
constexpr int security_is_ready = 17;
constexpr int security_is_unavailable = 18;
constexpr int security_is_unknown = 20;

bool is_venue_open(const Venue& venue) {
    const Rulebook& rules = rulebook_of(venue);
    return is_trading_day(venue) &&
           (!rules.sessions || (venue.now() >= rules.system_open && venue.now() < rules.system_close));
}

/// An auction is one trade, as on the tape.
bool is_public_trade(const Event& event) {
    return event.kind == EventKind::cross
               ? event.qty > 0
               : event.kind == EventKind::trade && circumstance_of(event) != Circumstance::in_auction;
}

}  // namespace

void MarketData::handle(const Message& message) {
    const std::string_view type = message[msg_type];
    const int id_tag = type == "V" ? md::req_id : type == "e" ? md::status_req_id : md::security_req_id;
    if (!message.has(id_tag) || message[id_tag].size() > longest_request_id) {
        return refuse(message, {}, '0', fmt::format("tag {} must have 1 to {} characters", id_tag, longest_request_id));
    }
    if (type == "V") return request_books(message);
    if (type == "e") return request_status(message);
    for (const Builder& fragment : security_list(message, account_.spec, order_entry_, may_work(), work_))
        send(fragment);
}

void MarketData::request_books(const Message& message) {
    std::optional<RequestFault> fault;
    if (message[md::subscription_type] != "2") {
        fault = give_books(message);
    } else if (!drop_books(message[md::req_id])) {
        fault = {RequestFault::Code::none, "there is no subscription with this MDReqID (262)"};
    }
    if (!fault) return;
    Builder reply("Y");
    reply.add(md::req_id, message[md::req_id]);
    const bool is_in_version = account_.spec.fix_version != "FIX.4.2" || fault->code < RequestFault::Code::session;
    if (fault->code != RequestFault::Code::none && is_in_version) {
        reply.add(md::req_reject_reason, static_cast<char>(fault->code));
    }
    send(reply.add(text, fault->why));
}

std::optional<RequestFault> MarketData::give_books(const Message& message) {
    using Code = RequestFault::Code;
    BookRequest request;
    if (auto fault = read_book_request(message, request)) return fault;
    for (const auto& [security, followed] : followed_) {
        if (std::ranges::count(followed.books, request.terms.id, &Subscription::id) > 0) {
            return {{Code::duplicate_id, "a subscription has this MDReqID (262) already"}};
        }
    }
    if (!may_work()) return {{Code::bandwidth, "the account has asked for too much in this second"}};
    std::vector<SymbolId> symbols;
    for (const SecurityName& name : request.names) {
        try {
            symbols.push_back(symbol_for(name));
        } catch (const InputError& error) {
            return {{Code::unknown_symbol, error.what()}};
        }
        if (std::ranges::count(symbols, symbols.back()) > 1) return {{Code::none, name.whole() + " is named twice"}};
    }
    const bool subscribes = message[md::subscription_type] == "1";
    if (const std::string why = subscribes ? lack_of_room(symbols) : ""; !why.empty()) return {{Code::bandwidth, why}};

    const Venue& venue = order_entry_.venue();
    for (std::size_t place = 0; place < symbols.size(); ++place) {
        ShownBook shown(venue, symbols[place], work_);
        Subscription subscription(request.terms, request.names[place]);
        send(subscription.snapshot(shown, last_trade_of(venue, symbols[place])));
        if (!subscribes) continue;
        Followed& followed = followed_[symbols[place]];
        followed.books.push_back(std::move(subscription));
        followed.shown = std::move(shown);
        order_entry_.watch(account_, *this);
    }
    return std::nullopt;
}

void MarketData::request_status(const Message& message) {
    const StatusRequest request{std::string(message[md::status_req_id]), SecurityName::in(message)};
    const std::string_view kind = message[md::subscription_type];
    if (kind == "2") {
        if (!drop_status(request.id)) refuse(message, request.id, '1', "there is no subscription with this id (324)");
        return;
    }
    if (kind != "0" && kind != "1") return refuse(message, request.id, '0', "tag 263 must be 0, 1 or 2");
    if (request.name.root.empty() || request.name.whole().size() > longest_request_id) {
        return refuse(message, request.id, '0', fmt::format("tag 55 must have 1 to {} characters", longest_request_id));
    }
    if (message.has(trading_session)) return refuse(message, request.id, '0', "tag 336 is not supported");
    for (const auto& [security, followed] : followed_) {
        if (std::ranges::count(followed.statuses, request.id, &StatusRequest::id) > 0) {
            return refuse(message, request.id, '0', "a subscription has this id (324) already");
        }
    }
    SymbolId security{};
    try {
        security = symbol_for(request.name);
    } catch (const InputError& error) {
        const bool is_plain = !request.name.has_series_terms();
        return send_status(request, security_is_unknown, is_plain ? "unknown symbol" : error.what(), false);
    }
    if (kind == "1") {
        const std::string why = lack_of_room({&security, 1});
        if (!why.empty()) return refuse(message, request.id, '0', why);
        followed_[security].statuses.push_back(request);
        is_open_ = is_venue_open(order_entry_.venue());
        order_entry_.watch(account_, *this);
    }
    send_present_status(request, security, false);
}

bool MarketData::drop_books(std::string_view id) {
    std::size_t dropped = 0;
    for (auto& [security, followed] : followed_) {
        dropped += std::erase_if(followed.books, [&](const Subscription& each) { return each.id() == id; });
        if (followed.books.empty()) followed.shown.reset();
    }
    forget_unused();
    return dropped > 0;
}

bool MarketData::drop_status(std::string_view id) {
    std::size_t dropped = 0;
    for (auto& [security, followed] : followed_) {
        dropped += std::erase_if(followed.statuses, [&](const StatusRequest& each) { return each.id == id; });
    }
    forget_unused();
    return dropped > 0;
}

void MarketData::forget_unused() {
    std::erase_if(followed_,
                  [](const auto& each) { return each.second.books.empty() && each.second.statuses.empty(); });
}

void MarketData::on_event(const Event& event, std::uint64_t match) {
    if (event.kind == EventKind::status) return tell_status(event);
    const auto found = is_public_trade(event) ? followed_.find(event.symbol) : followed_.end();
    if (found == followed_.end()) return;
    found->second.trades.push_back({match, event.price, event.qty});
    changed_.insert(event.symbol);
}

/// The status of a root is that of its series too.
void MarketData::tell_status(const Event& event) {
    const Status status = event.status();
    const bool halts =
        status == Status::halted || status == Status::paused || status == Status::quoting || status == Status::queuing;
    if (!halts && status != Status::trading) return;
    for (const auto& [security, followed] : followed_) {
        if (security != event.symbol && root_of(order_entry_.venue(), security) != event.symbol) continue;
        for (const StatusRequest& request : followed.statuses) {
            send_status(request, halts ? security_is_halted : security_resumes, word(status), true);
        }
    }
}

void MarketData::on_settled(std::span<const DisplayChange> changes) {
    const Venue& venue = order_entry_.venue();
    for (const DisplayChange& change : changes) {
        const auto found = followed_.find(change.symbol);
        if (found == followed_.end()) continue;
        if (std::optional<ShownBook>& shown = found->second.shown) shown->apply(change);
        changed_.insert(change.symbol);
    }
    for (const SymbolId security : std::exchange(changed_, {})) {
        auto& [books, statuses, shown, trades] = followed_.at(security);
        for (std::size_t place = 0; shown && place < books.size(); ++place) {
            for (const Builder& message : books[place].refresh(*shown, trades, last_trade_of(venue, security))) {
                send(message);
            }
        }
        trades.clear();
    }
    if (is_open_ == is_venue_open(venue) || order_entry_.ended_date()) return;
    is_open_ = !is_open_;
    for (const auto& [security, followed] : followed_) {
        for (const StatusRequest& request : followed.statuses) send_present_status(request, security, true);
    }
}

void MarketData::on_trade_changed(const TradeChange& change) {
    const auto found = followed_.find(change.fill.symbol);
    if (found == followed_.end() || !is_public_trade(change.fill)) return;
    std::vector<PublicTrade> trades{{change.match, change.old_price, change.old_qty, true}};
    if (!change.is_break()) trades.push_back({change.new_match, change.price, change.qty});
    for (const Subscription& subscription : found->second.books) {
        for (const Builder& message : subscription.amend(trades)) send(message);
    }
}

void MarketData::on_unwatched() { followed_.clear(); }

void MarketData::archive(Archive& archive) {
    archive.record(followed_, work_, work_second_);
    if (!archive.is_loading()) return;
    Archive::require_within(work_, 0, unlimited / 2, "an account's count of market data is out of range");
    const Venue& venue = order_entry_.venue();
    is_open_ = is_venue_open(venue);
    for (auto& [security, followed] : followed_) {
        Archive::require(index(security) < symbol_count(venue), "a subscription is to no symbol");
        order_entry_.watch(account_, *this);
        if (followed.books.empty()) continue;
        std::int64_t free_work = 0;
        const ShownBook& shown = followed.shown.emplace(venue, security, free_work);
        for (Subscription& subscription : followed.books) subscription.catch_up(shown);
    }
}

/// As with an order, naming a symbol lists it on a venue that takes any.
SymbolId MarketData::symbol_for(const SecurityName& name) {
    ++work_;
    const std::string whole = name.resolve(table_of(account_.spec.dialect), standing_rulebook_of(order_entry_.venue()));
    const std::optional<SymbolId> found = order_entry_.symbol_for(whole);
    if (!found) throw InputError("unknown symbol " + whole.substr(0, longest_request_id));
    return *found;
}

/// Empty if there is room for one more subscription to each symbol.
std::string MarketData::lack_of_room(std::span<const SymbolId> symbols) const {
    std::size_t total = symbols.size();
    for (const auto& [security, followed] : followed_) {
        const std::size_t count = followed.books.size() + followed.statuses.size();
        if (count >= most_subscriptions_to_a_symbol && std::ranges::count(symbols, security) > 0) {
            return fmt::format("an account may have {} subscriptions to one symbol", most_subscriptions_to_a_symbol);
        }
        total += count;
    }
    return total > most_subscriptions ? fmt::format("an account may have {} subscriptions", most_subscriptions) : "";
}

bool MarketData::may_work() {
    const Nanos present = order_entry_.venue().date() * (24 * hour / second) + order_entry_.now() / second;
    if (std::exchange(work_second_, present) != present) work_ = 0;
    return work_ < most_work;
}

void MarketData::send(const Builder& message) { order_entry_.send(account_, message.bytes); }

void MarketData::send_status(const StatusRequest& request, int status, std::string_view why, bool is_unsolicited) {
    Builder message("f");
    request.name.add_to(message.add(md::status_req_id, request.id));
    message.add(md::unsolicited, is_unsolicited ? 'Y' : 'N').add_number(md::trading_status, status);
    if (account_.spec.fix_version != "FIX.4.2") message.add(text, why);
    send(message);
}

void MarketData::send_present_status(const StatusRequest& request, SymbolId security, bool is_unsolicited) {
    const Venue& venue = order_entry_.venue();
    if (!is_venue_open(venue)) return send_status(request, security_is_unavailable, "closed", is_unsolicited);
    if (is_halted(venue, security)) return send_status(request, security_is_halted, "halted", is_unsolicited);
    send_status(request, security_is_ready, "trading", is_unsolicited);
}

void MarketData::refuse(const Message& message, std::string_view id, char reason, std::string_view why) {
    send(Builder("j")
             .add(ref_seq_num, message[msg_seq_num])
             .add(ref_msg_type, message[msg_type])
             .add(md::business_reject_ref_id, id)
             .add(business_reject_reason, reason)
             .add(text, why));
}

}  // namespace venuesim::fix
