#include "scenarios/src/language/drill.hpp"

#include <algorithm>
#include <array>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "risk/limits.hpp"
#include "scenarios/src/language/arguments.hpp"
#include "scenarios/src/language/mistakes.hpp"

namespace venuesim {
namespace {

std::uint64_t take_match(Cursor& cursor) {
    return within(parse_quantity(cursor.take("a trade's match number")), 1, unlimited);
}

Drill read_bust(Cursor& cursor) { return drill::ChangeTrade{take_match(cursor), 0}; }

Drill read_correct(Cursor& cursor) {
    const drill::ChangeTrade change{take_match(cursor), take_size(cursor), take_limit(cursor)};
    if (!change.qty && !change.price) throw InputError("expected a size or a price, as in: correct 7 50 @ 10.05");
    if (change.qty) within(*change.qty, 1, highest_quantity);
    if (change.price) within(*change.price, 1, highest_price, format_price);
    return change;
}

Drill read_reject_next(Cursor& cursor) {
    drill::RejectNext reject{take_name(cursor, "a user")};
    Settings settings = cursor.take_settings();
    if (const auto reason = cursor.extract(settings, "reason")) reject.reason = parse_enum<Reason>("reason", *reason);
    if (reject.reason == Reason::none) throw InputError("a refusal needs a reason");
    expect_nothing_more(cursor, settings, "reason");
    return reject;
}

Drill read_delay(Cursor& cursor) {
    drill::Delay delay{take_name(cursor, "a user, and a time such as 500ms")};
    if (!cursor.take_if("off") && !cursor.take_if("0")) {
        delay.length = within(parse_duration(cursor.take("a time such as 500ms, or off")), 0, drill::Delay::longest,
                              format_duration);
    }
    return delay;
}

template <bool AreRepeated>
Drill read_packets(Cursor& cursor) {
    const std::int64_t count = parse_quantity(cursor.take("a number of packets"));
    return drill::SpoilPackets{within(count, 0, drill::SpoilPackets::most), AreRepeated};
}

Drill read_flow(Cursor& cursor) {
    drill::Flow flow{parse_flag(cursor.take("on or off")), {}};
    Settings settings = cursor.take_settings();
    flow.symbol = cursor.extract(settings, "symbol");
    expect_nothing_more(cursor, settings, "symbol");
    return flow;
}

Drill read_speed(Cursor& cursor) { return drill::Speed{parse_speed(cursor.take("venue seconds to a real one"))}; }

struct DrillVerb {
    std::string_view name;
    Drill (*read)(Cursor&);
    bool has_settings = false;
};

constexpr auto drill_verbs = std::to_array<DrillVerb>({
    {"bust", read_bust},
    {"correct", read_correct},
    {"reject-next", read_reject_next, true},
    {"delay", read_delay},
    {"gap", read_packets<false>},
    {"repeat", read_packets<true>},
    {"flow", read_flow, true},
    {"speed", read_speed},
});

}  // namespace

bool is_drill(const Statement& statement) {
    return std::ranges::any_of(drill_verbs,
                               [&](const DrillVerb& verb) { return same_word(statement.verb.text, verb.name); });
}

Drill parse_drill(const Statement& statement) {
    Cursor cursor(statement);
    try {
        const DrillVerb& verb = find_named("drill", statement.verb.text, std::span<const DrillVerb>(drill_verbs));
        Drill drill = verb.read(cursor);
        if (!verb.has_settings) expect_nothing_more(cursor, cursor.take_settings());
        return drill;
    } catch (const InputError& error) {
        throw StatementError(with_advice(statement, error.what()), cursor.column());
    }
}

std::int64_t parse_speed(std::string_view text) { return within(parse_decimal(text, 3, "a speed"), 0, 1'000'000'000); }

}  // namespace venuesim
