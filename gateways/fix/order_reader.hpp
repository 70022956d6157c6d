// Turns a FIX order's tags into an order. This reads what the dialects share, and lends itself to each for the rest.
#pragma once

#include <algorithm>

#include "gateways/fix/dialects/dialect.hpp"
#include "orders/rulebook/rulebook.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim::fix {

/// A request that is refused before the venue sees it.
struct RequestRefusal : InputError {
    RequestRefusal(Reason why, const std::string& text, char rash_letter = 0)
        : InputError(text), reason(why), letter(rash_letter) {}

    Reason reason;
    char letter;  ///< Nasdaq's code for it, if that does not follow from the reason.
};

constexpr bool is_one_of(std::string_view letters, char letter) { return std::ranges::count(letters, letter) > 0; }

class OrderReader {
public:
    /// The order's symbol, firm, port and default attributes are set already. With `venue_rules`, which only the
    /// standard dialect can do without, a tag means the order type that the venue has for it.
    OrderReader(const Message& terms, const DialectTable& table, Nanos time, const Rulebook* venue_rules,
                NewOrder& draft)
        : message(terms), dialect(table), now(time), rules(venue_rules), order(draft), with(*draft.attributes) {}

    /// Throws RequestRefusal for what the venue cannot do.
    void read();

    // For the dialects.
    void read_instructions_and_type();
    void make_post_only();
    void prefer_good_till_cancel();
    void set_self_trade_group(int tag, std::string_view group);
    /// no_price if the tag is absent.
    [[nodiscard]] Price limit(int tag) const;
    /// Of an amount that is added to the price, on either side: how much more aggressive it makes the order.
    [[nodiscard]] Price offset(int tag) const;

    /// Each text starts with the tag's name and value, which `what` follows.
    [[nodiscard]] RequestRefusal refusal(int tag, std::string_view what, Reason reason = Reason::unsupported) const;
    [[nodiscard]] RequestRefusal unsupported(int tag) const { return refusal(tag, "is not supported"); }
    void warn(int tag, std::string_view what);
    /// For an instruction that has no bearing on the order: a lenient dialect warns, and any other refuses.
    void pass_over(int tag, std::string_view what);

    const Message& message;
    const DialectTable& dialect;
    const Nanos now;
    const Rulebook* const rules;
    NewOrder& order;
    Attributes& with;
    std::string warning;            ///< The first.
    char default_self_trade = '0';  ///< The session's.
    /// False for a request from a journal of a release that took more: what it did must stand.
    bool is_strict = true;
    bool is_for_series = false;
    const Venue* venue = nullptr;  ///< Null where no venue is running.

private:
    [[nodiscard]] Quantity size(int tag) const;
    void read_side();
    void read_time_in_force();
    void read_expiry();
    void read_self_trade();
    /// As at Cboe, a level (F the member, M the MPID, X its affiliates) and a group may follow the action.
    void read_self_trade_scope();
    void read_discretion();
};

/// "Price (44) 10.001 " and then `what`.
std::string about_tag(const Message& message, const DialectTable& dialect, int tag, std::string_view what);

}  // namespace venuesim::fix
