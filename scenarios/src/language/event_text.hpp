// An event as users see it: with names for its ids, and text for its numbers.
#pragma once

#include "scenarios/src/language/order_names.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim {

class LineWriter;

struct Field {
    enum class Form : std::uint8_t {
        name,      ///< Written in place.
        count,     ///< Written in place; a number in JSON.
        at_price,  ///< Written in place after `@`.
        keyed,     ///< Written as `key=value`.
        implied,   ///< Goes without saying in text, but can be expected.
        serial,    ///< Left out of text; a number in JSON.
    };

    std::string key;
    std::string value;
    Form form = Form::keyed;

    [[nodiscard]] bool is_order_id() const { return key == "id" || key == "taker" || key == "maker"; }
};

struct Report {
    std::string_view kind;
    Nanos time = 0;
    std::string symbol;  ///< Empty for an event about a firm.
    std::vector<Field> fields;
    std::optional<Explanation> explanation;
    Date date = 0;

    [[nodiscard]] const Field* find(std::string_view key) const;
};

/// Outcomes are always compared with a scenario's expectations; details only on request.
bool is_outcome(std::string_view kind);

/// For an event of the venue's present date.
Report make_report(const Event& event, const Venue& venue, const OrderNames& names);
/// For all the events of the venue's last command, which may have passed midnight.
std::vector<Report> make_reports(Events events, const Venue& venue, const OrderNames& names);

/// A firm's risk settings and exposure.
Report make_risk_report(FirmId firm, const Venue& venue);

/// For people to read: "Nasdaq 4702(b)(7) [assumed]". A sentence that the venue has published has no mark.
std::string marked_citation(const Explanation& explanation);

/// As an expectation would have it: "trade b1 s1 100 @ 10.05".
std::string to_text(const Report& report);
/// The same text, without the cost of a report and its explanation.
void put_event(LineWriter& line, const Event& event, const Venue& venue, const OrderNames& names);

/// One line of JSON Lines. `line` is that of the command that caused the event.
std::string to_json(const Report& report, std::size_t line);

std::string csv_header();
std::string to_csv(const Report& report, std::string_view scenario, std::size_t line);

}  // namespace venuesim
