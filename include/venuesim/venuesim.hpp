// The public C++ interface: commands go into a Venue, and events come out.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "venuesim/commands.hpp"
#include "venuesim/events.hpp"

namespace venuesim {

struct Core;
struct Rulebook;

/// A `name=value` pair, spelled as in the scenario language.
struct Setting {
    std::string name;
    std::string value;

    bool operator==(const Setting&) const = default;
};
using Settings = std::vector<Setting>;

/// The events that one command caused. They last until the venue's next command.
using Events = std::span<const Event>;

/// One exchange. It is deterministic, reads no clock, and belongs to one thread at a time.
/// Symbol XYZ, firm FIRM and port FIRM exist from the start, with id 0. The clock starts at 10:00 on 2026-01-05.
class Venue {
public:
    /// `rulebook` is nasdaq, bx, psx, nyse, cboe, plain, or the path of a rulebook file. `settings` change single
    /// rules.
    explicit Venue(std::string_view rulebook = "nasdaq", const Settings& settings = {});
    explicit Venue(Rulebook rulebook);
    Venue(Venue&&) noexcept;
    Venue& operator=(Venue&&) noexcept;
    ~Venue();

    // Each finds a name, whatever its letter case, or adds it. On an options venue a symbol in OSI form is a series.
    SymbolId symbol(std::string_view name);
    FirmId firm(std::string_view name);
    PortId port(std::string_view name);
    MarketId market(std::string_view name);

    [[nodiscard]] const std::string& name(SymbolId id) const;
    [[nodiscard]] const std::string& name(FirmId id) const;
    [[nodiscard]] const std::string& name(PortId id) const;
    [[nodiscard]] const std::string& name(MarketId id) const;

    // Each changes only the settings that it names.
    Events configure(SymbolId symbol, const Settings& settings);
    Events configure(FirmId firm, const Settings& settings);
    Events configure(MarketId market, const Settings& settings);
    /// `asker` must be the firm or its clearing member.
    Events set_risk(FirmId firm, const Settings& settings, std::optional<FirmId> asker = {});

    Events submit(const NewOrder& order);
    Events submit(const Replace& replace);
    Events submit(const Cancel& cancel);
    Events submit(const Bulk& bulk);
    Events submit(const Quote& quote);
    Events submit(const Sale& sale);
    Events submit(const Bands& bands);
    Events submit(const Halt& halt);
    Events submit(const ShortSaleRestriction& restriction);
    Events submit(const Decline& decline);
    Events submit(const SetClock& clock);
    Events submit(const ListBook& list);
    Events submit(const Disconnect& disconnect);
    Events submit(const Kill& kill);
    Events submit(const TakeLocked& request);
    Events submit(const Reopen& reopen);
    Events submit(const SetDate& date);
    Events submit(const Purge& purge);
    Events submit(const Unlock& unlock);

    [[nodiscard]] Nanos now() const;
    [[nodiscard]] Date date() const;
    /// The present terms of an open order; `qty` is what is still open.
    [[nodiscard]] std::optional<NewOrder> find(OrderId id) const;
    /// Nothing for an event that no rule decided.
    [[nodiscard]] std::optional<Explanation> explain(const Event& event) const;

    /// For venuesim's own front ends. Core is not installed and may change.
    [[nodiscard]] Core& core() const { return *core_; }

private:
    std::unique_ptr<Core> core_;
};

}  // namespace venuesim
