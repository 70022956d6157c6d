// The codes that OUCH 5.0, OUCH 4.2 and RASH share, and their meaning in the core.
#pragma once

#include <algorithm>

#include "gateways/session/account.hpp"

namespace venuesim::ouch {

/// For so few letters this is far quicker than string_view::find(), which calls memchr.
constexpr bool is_among(std::string_view letters, char letter) { return std::ranges::count(letters, letter) > 0; }

/// Why an order is refused, in each protocol's own code.
struct RejectCode {
    std::uint16_t ouch5 = 0;
    char ouch42 = 0;
    char rash = 0;
    std::string_view why{};  ///< For the operator, where the core has no event to explain.

    [[nodiscard]] constexpr RejectCode because(std::string_view text) const { return {ouch5, ouch42, rash, text}; }
    explicit operator bool() const { return ouch5 != 0; }
};

// What a gateway refuses before the core sees it.
inline constexpr RejectCode bad_display{0x03, 'D', 'D', "its display is not supported"};
inline constexpr RejectCode bad_peg{0x05, 'O', 'E', "its peg is not supported"};
inline constexpr RejectCode bad_iso{0x08, 'O', 'O', "its ISO flag is not one of the protocol's"};
inline constexpr RejectCode bad_side{0x09, 'O', 'I', "its side is not B, S, T or E"};
inline constexpr RejectCode firm_not_authorised{0x0C, 'L', 'L'};
inline constexpr RejectCode other{0x0F, 'O', 'O'};
inline constexpr RejectCode bad_cross{0x14, 'R', 'F', "its cross type is not supported"};
inline constexpr RejectCode bad_symbol{0x17, 'S', 'S', "its symbol is not listed"};
inline constexpr RejectCode bad_route{0x1C, 'O', 'W', "its route is not supported"};
inline constexpr RejectCode bad_price{0x1D, 'X', 'X'};
inline constexpr RejectCode bad_self_match{0x40, 'O', 'O', "its AIQ strategy or group is not one of the protocol's"};
inline constexpr RejectCode bad_capacity = other.because("its capacity is not A, P, R or O");
inline constexpr RejectCode bad_customer_type = other.because("its customer type is not R, N or a space");
inline constexpr RejectCode account_is_full = other.because("the account has too many open orders, or used tokens");

/// The reason in every Broken Trade message: the exchange's supervisor has done it.
inline constexpr char broken_by_supervisor = 'S';
/// The only reason that a Trade Correction can give.
inline constexpr char correction_reason = 'N';

RejectCode reject_code(const Event& rejection);
char cancel_reason(const Update& update);
char liquidity_flag(const Ticket& ticket, const Update& update);
/// The flag of a trade that self-match prevention has stopped.
char prevented_liquidity_flag(const Ticket& ticket, const Event& cancel, char display);

char side_letter(Side side, Marking marking);
/// Returns false for a letter that is no side.
bool read_side(char letter, NewOrder& order);

/// The special prices that mean "at the market" are no_price.
Price read_price(std::uint64_t price);
Price wire_price(Price price);

/// OUCH 4.2 and RASH: 0 is IOC, 99998 the market day, 99999 the system day, and the rest seconds to live.
void read_seconds_to_live(std::int64_t seconds, Nanos now, NewOrder& order);
Nanos expiry_after(Nanos now, Nanos lifetime);

/// The display letters of OUCH 4.2, RASH and FIX tag 9140. `midpoint` is the peg that M and W stand for.
RejectCode read_display(char letter, Peg midpoint, NewOrder& order);
bool is_attributed(char display);
RejectCode read_iso(char letter, NewOrder& order);
/// Makes it an order for that cross alone.
RejectCode read_cross_type(char letter, NewOrder& order);
/// P, M, R or Q; or one of `none` for no peg.
RejectCode read_peg(char letter, std::string_view none, Peg& peg, OrderType& type);
/// A strategy's name, as in FIX tag 76.
RejectCode read_route(std::string_view name, Attributes& attributes);

/// Where the rest of this command leaves an order that has just been accepted or replaced.
struct Acceptance {
    Price price = 0;
    bool slid = false;  ///< Entered as displayed, it ranks hidden.
};
Acceptance acceptance_of(const Ticket& ticket, const Update& update);

}  // namespace venuesim::ouch
