#include "gateways/server/protocol_list.hpp"

#include <array>

#include "engine/commands/venue_view.hpp"
#include "gateways/cboe/boe/protocol.hpp"
#include "gateways/cboe/pitch/describe.hpp"
#include "gateways/cboe/pitch/feed.hpp"
#include "gateways/fix/account.hpp"
#include "gateways/fix/message.hpp"
#include "gateways/fix/session.hpp"
#include "gateways/nasdaq/describe.hpp"
#include "gateways/nasdaq/itch/feed.hpp"
#include "gateways/nasdaq/ouch/ouch42.hpp"
#include "gateways/nasdaq/ouch/ouch5.hpp"
#include "gateways/nasdaq/rash/rash.hpp"
#include "gateways/nasdaq/soup/session.hpp"
#include "orders/base/price.hpp"
#include "orders/base/units.hpp"

namespace venuesim {
namespace {

bool no_message(std::string_view) { return false; }
/// A FIX account answers whatever it is given, if only with a rejection.
bool any_message(std::string_view) { return true; }

std::int64_t fix_sequence_number(std::string_view message) {
    return parse_quantity(fix::Message(message)[fix::msg_seq_num]);
}

template <Wire OverSoup>
std::unique_ptr<ClientSession> make_soup_session(Connections& connections, net::Link& link) {
    return soup::make_session(connections, link, OverSoup, all_protocols().of(OverSoup));
}

template <Wire OverSoup>
std::string describe_soup(bool is_from_client, std::string_view message) {
    return ouch::describe(OverSoup, is_from_client, message);
}

std::string describe_fix(bool /*is_from_client*/, std::string_view message) { return fix::describe(message); }

/// In the order of Wire.
constexpr auto wire_protocols = std::to_array<WireProtocol>({
    {Wire::itch, "itch-tcp", "ITCH over SoupBinTCP", 15'004, false, make_soup_session<Wire::itch>,
     describe_soup<Wire::itch>, nullptr, no_message},
    {Wire::ouch5, "ouch5", "OUCH 5.0", 15'000, false, make_soup_session<Wire::ouch5>, describe_soup<Wire::ouch5>,
     ouch5::make_account, ouch5::is_well_formed},
    {Wire::ouch42, "ouch42", "OUCH 4.2", 15'001, false, make_soup_session<Wire::ouch42>, describe_soup<Wire::ouch42>,
     ouch42::make_account, ouch42::is_well_formed},
    {Wire::rash, "rash", "RASH", 15'002, false, make_soup_session<Wire::rash>, describe_soup<Wire::rash>,
     rash::make_account, rash::is_well_formed},
    {Wire::fix, "fix", "FIX 4.2 and 4.4", 15'003, false, fix::make_session, describe_fix, fix::make_account,
     any_message, fix_sequence_number},
    {Wire::boe, "boe", "Cboe's BOE version 2", 15'008, true, boe::make_session, boe::describe, boe::make_account,
     boe::is_well_formed, boe::sequence_number_of, boe::next_reply_number},
});

/// Its servers share state, so pitch::Outlets opens their ports.
constexpr WireProtocol pitch_protocol{Wire::pitch,     {},      "Multicast PITCH", 0, true, nullptr,
                                      pitch::describe, nullptr, no_message};

const WireProtocol& protocol_of(Wire wire) {
    return wire == Wire::pitch ? pitch_protocol : wire_protocols.at(index(wire));
}

std::vector<std::unique_ptr<Feed>> make_feeds(const Venue& venue) {
    std::vector<std::unique_ptr<Feed>> feeds;
    feeds.push_back(std::make_unique<itch::Feed>(venue));
    if (rulebook_of(venue).lists_series()) feeds.push_back(pitch::make_feed(venue));
    return feeds;
}

}  // namespace

std::span<const WireProtocol> protocols_with_ports() { return wire_protocols; }

const ProtocolList& all_protocols() {
    static constexpr ProtocolList protocols{protocol_of, make_feeds};
    return protocols;
}

}  // namespace venuesim
