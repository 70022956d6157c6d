// A dialect is a table: the fields that it adds, the values that it takes, and a few functions for what its own tags
// mean.
#pragma once

#include <span>

#include "gateways/fix/dictionary/dictionary.hpp"
#include "gateways/session/account_spec.hpp"

namespace venuesim::fix {

class OrderReader;
struct MassCancelRequest;
struct OrderReport;

/// An instruction that is carried out only with certain values.
struct Offer {
    int tag = 0;
    /// The characters that it may start with, or of a list consist of. With none it may only be zero.
    std::string_view values{};
};

/// A request's routing field, and the one in which its replies return it.
struct Reversal {
    int from = 0;
    int to = 0;
};

struct DialectTable {
    const Dictionary& dictionary;
    std::span<const Reversal> reversals;
    std::span<const int> mpid_tags;

    // Logon
    int longest_heartbeat = 0;  ///< In seconds. With one, an interval of 0 is refused too.
    enum class ResetFlag : std::uint8_t { honoured, ignored, refused };
    ResetFlag reset_flag = ResetFlag::honoured;
    /// RawData holds the session's settings, and the reply returns them.
    bool has_logon_settings = false;

    // Requests
    /// Takes an order in spite of an instruction that has no bearing on it, with a warning.
    bool is_lenient = false;
    bool reads_series = false;  ///< Its dictionary has the series tags.
    std::span<const Offer> offers{};
    std::size_t longest_id = 64;
    enum class Repeats : std::uint8_t { rejected, ignored, rejected_while_open };
    Repeats repeated_ids = Repeats::rejected;
    bool cancel_needs_id = true;
    bool ignores_expire_time = false;
    bool short_sale_needs_locate = false;  ///< 114=N.
    /// The tags that a replace can change. With none, it can change any.
    std::span<const int> changeable{};
    /// Reads what is not the same in every dialect.
    void (*read_order)(OrderReader& reader) = nullptr;
    /// Nothing for a message that is no mass cancel.
    std::optional<MassCancelRequest> (*read_mass_cancel)(const Message& message) = nullptr;
    /// Adds to the reply that the request names. `cancelled` counts its orders.
    void (*answer_mass_cancel)(Builder& reply, const Message& message, const MassCancelRequest& request,
                               std::size_t cancelled) = nullptr;

    // Reports
    std::span<const int> echoed{};
    char expired = '4';  ///< The OrdStatus of an order whose time has run out.
    bool reports_repricing = true;
    bool has_average_price = true;
    bool has_cancel_reject_reason = true;
    bool has_nanosecond_times = false;
    bool has_reason_letters = false;    ///< Text starts with RASH's letter.
    bool has_reject_codes = false;      ///< Those of OUCH 5.0, in tag 22204.
    bool renumbers_on_replace = false;  ///< An order that loses its place gets a new OrderID.
    std::size_t longest_text = 1'000;
    std::string_view no_order = "NONE";
    /// Null unless some ExecType is not the standard's. It is given, and returns, one of FIX 4.4.
    char (*exec_type_of)(const OrderReport& report) = nullptr;
    void (*add_to_report)(Builder& message, const OrderReport& report, const AccountSpec& reader) = nullptr;
};

const DialectTable& table_of(Dialect dialect);

const DialectTable& standard_table();
const DialectTable& nasdaq_table();
const DialectTable& flite_table();
const DialectTable& nyse_table();
const DialectTable& cboe_table();

/// Those of the FIX standard.
std::span<const Reversal> standard_reversals();

/// The check against the dictionary, and for the tags that are required only where no other names the order.
std::optional<FormatFault> format_fault(const Message& message, const DialectTable& dialect);

/// Starts a reply to `request`, with its routing fields reversed.
Builder reply_to(const Message& request, std::string_view type, const DialectTable& dialect);

inline bool is_fix42(const AccountSpec& spec) { return spec.fix_version == "FIX.4.2"; }

/// One table after another.
template <class Item>
std::vector<Item> joined(std::span<const Item> first, std::span<const Item> second) {
    std::vector<Item> all(first.begin(), first.end());
    all.insert(all.end(), second.begin(), second.end());
    return all;
}

}  // namespace venuesim::fix
