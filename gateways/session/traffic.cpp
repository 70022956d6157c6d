#include "gateways/session/traffic.hpp"

#include <algorithm>
#include <chrono>

#include "marketdata/wire/fields.hpp"

namespace venuesim {
namespace {

constexpr std::size_t longest_problem = 500;

/// Comes before some blocks. They are decoded only when someone asks.
struct TraceHeader {
    wire::U64 at;
    wire::U32 size;
    char is_from_client = 0;
};

}  // namespace

Nanos utc_now() {
    return std::chrono::duration_cast<std::chrono::nanoseconds>(std::chrono::system_clock::now().time_since_epoch())
        .count();
}

void ConnectionRecord::trace(bool are_from_client, std::string_view blocks) {
    if (traced_.at(newer_).size() >= bytes_kept) {
        newer_ = 1 - newer_;
        traced_.at(newer_).clear();
    }
    traced_.at(newer_)
        .append(wire::bytes_of(TraceHeader{utc_now(), blocks.size(), are_from_client ? 'Y' : 'N'}))
        .append(blocks);
}

void ConnectionRecord::for_each_message(const std::function<void(const TracedMessage&)>& action) const {
    for (const std::size_t half : {1 - newer_, newer_}) {
        std::string_view rest = traced_.at(half);
        while (!rest.empty()) {
            const auto header = wire::read<TraceHeader>(rest);
            std::string_view blocks = rest.substr(sizeof header, header.size.value());
            rest.remove_prefix(sizeof header + blocks.size());
            while (const auto message = wire::take_block(blocks))
                action({static_cast<Nanos>(header.at.value()), header.is_from_client == 'Y', *message});
        }
    }
}

void ConnectionRecord::forget_messages() {
    for (std::string& bytes : traced_) std::string().swap(bytes);
}

void ConnectionRecord::add_problem(std::string_view text) {
    if (problems.size() == problems_kept) problems.pop_front();
    problems.push_back({utc_now(), std::string(text.substr(0, longest_problem))});
}

Traffic::Place Traffic::open(Wire wire, std::string peer) {
    const auto record = records_.emplace(records_.end());
    record->wire = wire;
    record->peer = std::move(peer);
    return record;
}

void Traffic::close(Place record) {
    ended_.push_back(record);
    ended_bytes_ += record->traced_bytes();
    if (ended_.size() > most_ended) {
        ended_bytes_ -= ended_.front()->traced_bytes();
        records_.erase(ended_.front());
        ended_.pop_front();
    }
    for (auto oldest = ended_.begin(); ended_bytes_ > most_ended_bytes && oldest != ended_.end(); ++oldest) {
        ended_bytes_ -= (*oldest)->traced_bytes();
        (*oldest)->forget_messages();
        ended_bytes_ += (*oldest)->traced_bytes();
    }
}

ConnectionRecord* Traffic::latest_of(AccountId account) {
    const auto found = std::find_if(records_.rbegin(), records_.rend(),
                                    [&](const ConnectionRecord& record) { return record.account == account; });
    return found != records_.rend() ? &*found : nullptr;
}

}  // namespace venuesim
