// How a live venue is set up. docs/reference/serve.md describes each setting.
#pragma once

#include <chrono>
#include <map>

#include "gateways/log/log.hpp"
#include "gateways/session/account_spec.hpp"
#include "orders/rulebook/rulebook.hpp"
#include "scenarios/src/replay/market_day.hpp"

namespace venuesim {

struct ServeConfig {
    std::string venue;  ///< Empty unless it was asked for.
    std::vector<std::string> symbols;
    std::string setup;
    std::string session;
    std::string journal;
    bool sync = false;
    std::int64_t keep_days = -1;  ///< How many of the days that have ended stay in the journal's folder; -1 for all.
    std::string archive;          ///< Where the others go. With none they are deleted.
    std::uint64_t snapshot_every = 64U << 20U;  ///< Bytes of journal, at least.
    std::optional<Date> date;
    std::string clock;  ///< A time of day, "wall", or empty.
    double speed = 1;
    std::optional<std::uint64_t> flow_seed;
    std::optional<DayFiles> replay;
    bool rank_by_reference = false;
    std::string bind = "127.0.0.1";
    /// By flag, such as ouch5, itch-tcp or http.
    std::map<std::string, int> ports;
    std::string itch;
    std::string itch_b;  ///< A second line, with the same packets.
    std::string itch_file;
    std::string pitch;
    std::string pitch_resend;      ///< Where the messages of a gap go, if not to `pitch`.
    bool has_usual_ports = false;  ///< None was asked for.
    AccessPolicy access;
    std::string http_token;
    std::optional<std::chrono::milliseconds> idle_timeout;  ///< 0 for never.
    bool log_messages = false;
    bool busy_poll = false;
    std::vector<int> pin;  ///< The processors of the matching thread and the gateway thread.

    [[nodiscard]] bool has_packet_feed() const { return !itch.empty() || !pitch.empty(); }
};

/// Throws InputError, with the file's name, for a configuration that cannot be used.
ServeConfig read_config(const std::string& path);

/// Opens the default ports if none is asked for. Throws InputError if the venue would be open to strangers.
void complete(ServeConfig& config);
/// The same for the ports of an options venue, once the rulebook is known, which a journal may decide.
void complete_for(const Rulebook& rules, ServeConfig& config);

}  // namespace venuesim
