#include "gateways/cboe/pitch/gap_server.hpp"

#include <utility>

#include <fmt/core.h>

#include "gateways/cboe/pitch/packet.hpp"

namespace venuesim::pitch {
namespace {

// The specification has a status for each of these limits. The figures are assumed.
constexpr std::uint64_t most_each_request = 100;
constexpr std::uint64_t furthest_back = 1'000'000;
struct RequestLimit {
    char status;
    int most;
    std::chrono::seconds length;  ///< 0 for the venue's day.
    std::string_view name;
};
constexpr std::array request_limits{RequestLimit{'D', 100'000, {}, "day"},
                                    RequestLimit{'M', 1'500, std::chrono::minutes(1), "minute"},
                                    RequestLimit{'S', 320, std::chrono::seconds(1), "second"}};
constexpr std::size_t most_logins_each_day = 10'000;
constexpr int most_refusals_noted_each_second = 10;

class GapSession final : public ServiceSession {
public:
    GapSession(Connections& connections, net::Link& connection, Logins logins, GapServer& server)
        : ServiceSession(connections, connection, std::move(logins), Type::gap_request, sizeof(GapRequest)),
          server_(server) {}

private:
    void on_request(std::string_view message) override {
        const auto request = wire::read<GapRequest>(message);
        const auto [status, reason] = server_.serve(login(), request, latest(), net::Clock::now());
        send(encoded(
            GapResponse{.unit = request.unit, .sequence = request.sequence, .count = request.count, .status = status}));
        if (reason.empty() || refusals_noted_ == most_refusals_noted_each_second) return;
        ++refusals_noted_;
        note_problem("a gap request is refused: " + reason);
    }

    void on_second(net::Clock::time_point /*now*/) override { refusals_noted_ = 0; }

    GapServer& server_;
    int refusals_noted_ = 0;
};

}  // namespace

std::unique_ptr<ClientSession> GapServer::make_session(Connections& connections, net::Link& link) {
    return std::make_unique<GapSession>(connections, link, logins_, *this);
}

GapServer::Verdict GapServer::serve(const std::string& login, const GapRequest& request, std::uint64_t latest,
                                    net::Clock::time_point now) {
    const std::uint64_t count = request.count.value();
    const std::uint64_t sequence = request.sequence.value();
    if (request.unit.value() != only_unit) return {'I', fmt::format("the only unit is {}", only_unit)};
    if (count > most_each_request)
        return {'C', fmt::format("it asks for {} messages, and the limit is {}", count, most_each_request)};
    // Counted round the wrap, so a number that is still to come is very far back.
    const std::uint64_t behind = (sequence_of(latest) + highest_sequence - sequence) % highest_sequence;
    const std::uint64_t kept = std::min(latest, furthest_back);
    if (sequence == 0 || count == 0 || behind >= kept || count > behind + 1) {
        return {'O', fmt::format("it asks for {} messages from {}, and {} to {} can be had", count, sequence,
                                 sequence_of(latest - kept + 1), sequence_of(latest))};
    }
    Verdict verdict = spend(login, now);
    if (verdict.reason.empty()) publisher_.resend(latest - behind, count);
    return verdict;
}

GapServer::Verdict GapServer::spend(const std::string& login, net::Clock::time_point now) {
    if (!allowances_.contains(login) && allowances_.size() >= most_logins_each_day)
        return {'D', fmt::format("{} other logins have made requests today", most_logins_each_day)};
    std::array<Tally, 3>& tallies = allowances_[login];
    for (std::size_t place = 0; place < tallies.size(); ++place) {
        const RequestLimit& limit = request_limits[place];
        Tally& tally = tallies[place];
        if (tally.count == 0 || (limit.length.count() > 0 && now - tally.since >= limit.length)) tally = {now};
        if (tally.count >= limit.most)
            return {limit.status, fmt::format("the limit is {} a {}", limit.most, limit.name)};
    }
    for (Tally& tally : tallies) ++tally.count;
    return {};
}

}  // namespace venuesim::pitch
