#include "gateways/server/protocol_list.hpp"

#include <array>

#include "gateways/fix/account.hpp"
#include "gateways/fix/message.hpp"
#include "gateways/nasdaq/itch/feed.hpp"
#include "gateways/nasdaq/ouch/ouch42.hpp"
#include "gateways/nasdaq/ouch/ouch5.hpp"
#include "gateways/nasdaq/rash/rash.hpp"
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

/// In the order of Wire.
constexpr auto wire_protocols = std::to_array<WireProtocol>({
    {nullptr, no_message},
    {ouch5::make_account, ouch5::is_well_formed},
    {ouch42::make_account, ouch42::is_well_formed},
    {rash::make_account, rash::is_well_formed},
    {fix::make_account, any_message, fix_sequence_number},
});

const WireProtocol& protocol_of(Wire wire) { return wire_protocols.at(index(wire)); }

std::unique_ptr<Feed> make_feed(const Venue& venue) { return std::make_unique<itch::Feed>(venue); }

}  // namespace

const ProtocolList& all_protocols() {
    static constexpr ProtocolList protocols{protocol_of, make_feed};
    return protocols;
}

}  // namespace venuesim
