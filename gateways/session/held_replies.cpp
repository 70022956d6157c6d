#include "gateways/session/held_replies.hpp"

#include "marketdata/wire/fields.hpp"
#include "orders/base/words.hpp"

namespace venuesim {

void HeldReplies::set_delay(const std::string& name, Nanos length) {
    delays_[name] = length;
    if (length == 0) delays_.erase(name);
}

std::chrono::nanoseconds HeldReplies::delay_of(const AccountSpec& spec) const {
    auto found = delays_.find(lowercase(spec.port_name()));
    if (found == delays_.end()) found = delays_.find(lowercase(spec.user));
    return std::chrono::nanoseconds(found != delays_.end() ? found->second : 0);
}

bool HeldReplies::hold(AccountId account, const AccountSpec& spec, std::string_view blocks) {
    if (delays_.empty() && queues_.empty()) return false;
    if (is_feed(account) || (delay_of(spec).count() == 0 && !queues_.contains(account))) return false;
    Queue& queue = queues_[account];
    queue.spec = spec;
    queue.replies.emplace_back(net::Clock::now(), blocks);
    queue.bytes += blocks.size();
    return true;
}

bool HeldReplies::is_full(AccountId account) const {
    const auto found = queues_.find(account);
    return found != queues_.end() && found->second.bytes >= most_bytes;
}

std::uint64_t HeldReplies::count(AccountId account) const {
    const auto found = queues_.find(account);
    if (found == queues_.end()) return 0;
    std::uint64_t messages = 0;
    for (const auto& [time, replies] : found->second.replies) {
        for (std::string_view blocks = replies; wire::take_block(blocks);) ++messages;
    }
    return messages;
}

std::optional<net::Clock::time_point> HeldReplies::release(net::Clock::time_point now, const Release& take) {
    std::optional<net::Clock::time_point> next;
    for (auto& [account, queue] : queues_) {
        const std::chrono::nanoseconds delay = delay_of(queue.spec);
        for (; !queue.replies.empty() && queue.replies.front().first + delay <= now; queue.replies.pop_front()) {
            queue.bytes -= queue.replies.front().second.size();
            take(account, queue.replies.front().second);
        }
        if (queue.replies.empty()) continue;
        const net::Clock::time_point due = queue.replies.front().first + delay;
        next = std::min(next.value_or(due), due);
    }
    std::erase_if(queues_, [](const auto& entry) { return entry.second.replies.empty(); });
    return next;
}

}  // namespace venuesim
