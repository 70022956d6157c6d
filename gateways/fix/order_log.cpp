#include "gateways/fix/order_log.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "gateways/fix/order_reader.hpp"
#include "gateways/fix/orders.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "orders/rulebook/feature_set.hpp"
#include "scenarios/src/language/order_attributes.hpp"
#include "text/line_reader.hpp"
#include "text/timestamps.hpp"

namespace venuesim::fix {
namespace {

bool is_log(Input& input) {
    const std::string_view start = input.peek(1U << 16U);
    const std::string text = decode(start, detect_format(start).encoding);
    return std::ranges::any_of(split(text, '\n'), [](std::string_view line) {
        return line.find(message_start) < line.find('#') && line.find("35=") != std::string_view::npos;
    });
}

/// Logs and their viewers put a bar, a semicolon or "^A" where the wire has its separator.
std::string as_on_the_wire(std::string_view logged) {
    const std::size_t first = std::min(logged.find_first_not_of("8=FIXT.0123456789"), logged.size());
    const std::size_t length = std::min(logged.find_first_of("0123456789", first), logged.size()) - first;
    const std::string_view separator = logged.substr(
        first, logged.substr(first).starts_with("\\0") || logged.substr(first).starts_with("\\x") ? 4 : length);
    std::string bytes(logged);
    for (std::size_t at = 0; !separator.empty() && (at = bytes.find(separator, at)) != std::string::npos; ++at) {
        bytes.replace(at, separator.size(), 1, soh);
    }
    return bytes;
}

/// TransactTime is often cut to the second, and then SendingTime says more.
Moment moment_of(const Message& message) {
    const std::string_view stamp = message[message.has(transact_time) ? transact_time : sending_time];
    const auto utc = parse_timestamp(stamp);
    if (!utc) {
        throw InputError(fmt::format("tag 60 or 52 must be a UTC time such as 20240328-13:30:00.250, not {}",
                                     venuesim::quoted(stamp)));
    }
    const Nanos sent = parse_timestamp(message[sending_time]).value_or(0);
    return new_york_moment(*utc % second == 0 && sent / second == *utc / second ? sent : *utc);
}

class LogReader {
public:
    explicit LogReader(OwnOrders& orders) : orders_(orders) {}

    void read(const Message& message, std::size_t line) {
        const std::string_view type = message[msg_type];
        if (type != "D" && type != "F" && type != "G") return;
        const std::string id(message[cl_ord_id]);
        if (id.empty()) throw InputError("the message has no ClOrdID (11)");
        if (chains_.contains(id) && (message.letter(poss_dup) == 'Y' || message.letter(poss_resend) == 'Y')) return;
        const auto [date, time] = moment_of(message);

        const std::string earlier_id(message[orig_cl_ord_id]);
        const auto earlier = type == "D" ? chains_.end() : chains_.find(earlier_id);
        Chain chain = earlier != chains_.end() ? earlier->second : Chain{type == "D" ? id : earlier_id};
        if (chain.name.empty()) throw InputError("the message has no OrigClOrdID (41)");
        Statement statement{{"cancel"}, {{chain.name}}, {}};
        if (type == "D" || (type == "G" && earlier != chains_.end())) describe(message, time, chain, statement);
        if (type != "F" && !has_warned_) warn_of_instructions(message, line);
        orders_.add({time, 0, std::move(statement), line, date});
        has_finer_time = has_finer_time || time % second != 0;
        chains_[id] = std::move(chain);
    }

    bool has_finer_time = false;  ///< Than a whole second.

private:
    /// An order through its replaces. It keeps its first ClOrdID as its name.
    struct Chain {
        std::string name;
        std::string tags;
        Attributes attributes;
    };

    void warn_of_instructions(const Message& message, std::size_t line) {
        try {
            check_instructions(message, standard_table());
        } catch (const InputError& fault) {
            orders_.warnings.push_back(
                fmt::format("line {} of the log: {}, so such tags are left out", line, fault.what()));
            has_warned_ = true;
        }
    }

    static void describe(const Message& message, Nanos time, Chain& chain, Statement& statement) {
        const bool is_new = chain.tags.empty();
        std::string warning;
        chain.tags =
            is_new ? order_tags(message) : replaced_tags(message, Message(chain.tags), standard_table(), warning);
        const Message terms(chain.tags);
        if (!terms.has(order_qty) || !terms.has(side)) throw InputError("an order needs a side (54) and a size (38)");
        NewOrder order{.attributes = no_attributes};
        OrderReader(terms, standard_table(), time, nullptr, order).read();

        const auto set = [&](std::string_view name, std::string_view value) {
            statement.pairs.push_back({{std::string(name)}, {std::string(value)}});
        };
        statement.verb.text = !is_new ? "replace" : order.side == Side::buy ? "buy" : word(order.marking);
        statement.words.push_back({std::string(terms[order_qty])});
        if (exists(order.price)) {
            statement.words.insert(statement.words.end(), {{"@"}, {format_price(order.price)}});
        }
        if (!is_new && !exists(order.price)) set("market", "yes");
        if (!is_new && order.side == Side::sell) set("side", word(order.marking));
        if (is_new && terms.has(symbol)) set("symbol", symbol_of(terms));
        set("type", word(order.type));
        set("tif", word(order.tif));
        for (const auto& [name, value] : settings_between(chain.attributes, attributes_of(order))) set(name, value);
        chain.attributes = attributes_of(order);
    }

    OwnOrders& orders_;
    bool has_warned_ = false;
    std::map<std::string, Chain> chains_;  ///< By every ClOrdID that they have had.
};

OwnOrders read_log(Input& input) {
    OwnOrders orders{input.name()};
    LogReader reader(orders);
    for (LineReader lines(input); lines.next();) {
        const std::string_view line = lines.text();
        for (std::size_t start = line.find(message_start); start != std::string_view::npos;) {
            const std::size_t end = line.find(message_start, start + 1);
            try {
                reader.read(Message(as_on_the_wire(line.substr(start, end - start))), lines.number());
            } catch (const InputError& fault) {
                throw lines.error(fault.what());
            }
            start = end;
        }
    }
    if (!reader.has_finer_time && !orders.statements.empty())
        orders.warnings.push_back(
            input.name() + ": its times are whole seconds, so an order may meet the market up to a second too early");
    return orders;
}

}  // namespace

OwnOrders read_orders_or_log(const std::string& path) {
    Input input(path);
    OwnOrders orders = is_log(input) ? read_log(input) : read_own_orders(input);
    if (orders.statements.empty()) orders.warnings.push_back(input.name() + ": there is no order in it");
    return orders;
}

}  // namespace venuesim::fix
