// Mass Quote, Quote and Quote Cancel, which become bulk messages.
#pragma once

#include <array>
#include <set>

#include "gateways/fix/reports.hpp"
#include "gateways/fix/security.hpp"

namespace venuesim::fix {

class Quoter {
public:
    Quoter(Account& account, OrderEntry& order_entry) : account_(account), order_entry_(order_entry) {}

    /// Without `is_strict` the message is from the journal of a release that passed over the series tags.
    void handle(const Message& message, bool is_strict);
    void on_rejected(const Event& event);
    /// The client's id for the quote that the present message gives in this symbol.
    [[nodiscard]] std::string_view entry_id(SymbolId symbol) const;

    void archive(Archive& archive) { archive.record(quoted_); }

private:
    struct Entry {
        std::string_view id;
        SecurityName name;
        SymbolId symbol_id{};
        std::array<std::string_view, 2> prices{};
        std::array<std::string_view, 2> sizes{};
    };

    void read_entries(const Message& message);
    void check(const Message& message);
    void find_symbols(bool is_strict);
    void add_quoted_series();
    static void add_sides(const Entry& entry, Bulk& bulk);
    void send_bulks();
    void refuse(int reason, std::string_view why);

    Account& account_;
    OrderEntry& order_entry_;
    std::vector<Entry> entries_;
    std::set<std::string> quoted_;
    int reject_reason_ = 0;
    std::string refusal_;
};

}  // namespace venuesim::fix
