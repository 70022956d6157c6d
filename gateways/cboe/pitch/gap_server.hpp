// The Gap Request Proxy: it is asked over TCP, and has the messages sent again over UDP.
#pragma once

#include <array>
#include <map>

#include "gateways/cboe/pitch/publisher.hpp"
#include "gateways/cboe/pitch/session.hpp"

namespace venuesim::pitch {

class GapServer {
public:
    explicit GapServer(Publisher& publisher) : publisher_(publisher) {}

    std::unique_ptr<ClientSession> make_session(Connections& connections, net::Link& link);
    void start_day() { allowances_.clear(); }

    struct Verdict {
        char status = 'A';
        std::string reason{};  ///< For the operator.
    };
    /// Sends the messages if it can. `latest` is the number of the feed's last.
    Verdict serve(const std::string& login, const GapRequest& request, std::uint64_t latest,
                  net::Clock::time_point now);

private:
    /// The requests since some time.
    struct Tally {
        net::Clock::time_point since;
        int count = 0;
    };

    Verdict spend(const std::string& login, net::Clock::time_point now);

    Publisher& publisher_;
    Logins logins_ = std::make_shared<Logins::element_type>();
    std::map<std::string, std::array<Tally, 3>> allowances_;  ///< By login: the day's, the minute's and the second's.
};

}  // namespace venuesim::pitch
