#include "gateways/cboe/pitch/spin_server.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "gateways/cboe/pitch/packet.hpp"

namespace venuesim::pitch {
namespace {

constexpr std::size_t offers_kept = 10;
constexpr std::size_t spin_part_size = 32U << 10U;
constexpr auto time_for_spin = std::chrono::minutes(5);

class SpinSession final : public ServiceSession {
public:
    SpinSession(Connections& connections, net::Link& connection, Logins logins, SpinServer& server)
        : ServiceSession(connections, connection, std::move(logins), Type::spin_request, sizeof(Request)),
          server_(server) {}

    void pump() override {
        ServiceSession::pump();
        if (!is_logged_in()) spin_.reset();
        if (!spin_) return;
        for (; !spin_->parts.empty() && link.unsent() < most_unsent; spin_->parts.pop_front())
            link.write(spin_->parts.front());
        if (spin_->is_whole && spin_->parts.empty()) spin_.reset();
    }

private:
    using Request = SpinPoint<Type::spin_request>;

    void on_request(std::string_view message) override {
        const std::uint64_t sequence = wire::read<Request>(message).sequence.value();
        const auto decline = [&](char status, std::string_view reason) {
            send(encoded(SpinResponse{.sequence = sequence, .status = status}));
            if (!std::exchange(has_noted_refusal_, true)) note_problem(fmt::format("a spin is refused: {}", reason));
        };
        if (spin_) return decline('S', "its last is still being sent");
        const auto offer = std::ranges::find(offers_, sequence, sequence_of);
        if (offer == offers_.end())
            return decline('O', fmt::format("{} is not in the last ten Spin Image Available messages", sequence));
        spin_ = server_.request(*offer);
        if (!spin_) return decline('S', "too many others are still being read; try again soon");
        asked_at_ = net::Clock::now();
        log(fmt::format("a spin through message {}", sequence));
    }

    void on_second(net::Clock::time_point now) override {
        has_noted_refusal_ = false;
        if (spin_ && now - asked_at_ > time_for_spin) return finish("it has not read its spin in five minutes");
        if (spin_ || link.unsent() >= most_unsent) return;
        offers_.push_back(latest());
        if (offers_.size() > offers_kept) offers_.pop_front();
        send(encoded(SpinPoint<Type::spin_available>{.sequence = sequence_of(latest())}));
    }

    SpinServer& server_;
    std::deque<std::uint64_t> offers_;
    std::shared_ptr<Spin> spin_;  ///< Until it has been sent.
    net::Clock::time_point asked_at_;
    bool has_noted_refusal_ = false;
};

}  // namespace

std::unique_ptr<ClientSession> SpinServer::make_session(Connections& connections, net::Link& link) {
    return std::make_unique<SpinSession>(connections, link, logins_, *this);
}

void SpinServer::start_day(const MessageLog& feed) {
    feed_ = &feed;
    cursor_ = {};
    jobs_.clear();
    progress_.reset();
    image_ = {};
}

std::shared_ptr<Spin> SpinServer::request(std::uint64_t through) {
    std::erase_if(given_out_, [](const auto& spin) { return spin.expired(); });
    if (given_out_.size() >= most_spins) return nullptr;
    auto spin = std::make_shared<Spin>(Spin{through});
    given_out_.push_back(spin);
    jobs_.push_back(spin);
    return spin;
}

bool SpinServer::work() {
    const std::shared_ptr<Spin> spin = jobs_.front().lock();
    if (spin && !read_towards(*spin)) return false;
    if (spin) write_part(*spin);
    if (!spin || spin->is_whole) {
        jobs_.pop_front();
        progress_.reset();
    }
    return spin != nullptr;
}

bool SpinServer::read_towards(const Spin& spin) {
    if (cursor_.number == spin.through + 1) return true;
    if (cursor_.number > spin.through) {  // Another client has had a later one.
        cursor_ = {};
        image_ = {};
    }
    for (std::string_view blocks = feed_->blocks_at(cursor_); !blocks.empty() && cursor_.number <= spin.through;)
        image_.read(MessageLog::take(blocks, cursor_));
    return false;
}

void SpinServer::write_part(Spin& spin) {
    const std::uint64_t sequence = sequence_of(spin.through);
    std::string& part = spin.parts.emplace_back();
    Packet packet;
    const auto write = [&](std::string_view message) {
        if (!packet.has_room_for(message.size())) part += std::exchange(packet, Packet()).bytes();
        if (!message.empty()) packet.add(message);
    };
    if (!progress_) {
        progress_ = {0, image_.statuses.begin(), image_.orders.begin()};
        write(encoded(SpinResponse{.sequence = sequence, .orders = image_.orders.size()}));
        write(image_.time_reference);
        write(image_.time);
    }
    while (part.size() < spin_part_size && !spin.is_whole) {
        const std::string message = next_message(*progress_);
        spin.is_whole = message.empty();
        write(spin.is_whole ? encoded(SpinPoint<Type::spin_finished>{.sequence = sequence}) : message);
    }
    part += packet.bytes();
}

/// Empty at the end.
std::string SpinServer::next_message(Progress& progress) const {
    if (progress.mapping < image_.mappings.size()) return encoded(image_.mappings[progress.mapping++]);
    if (progress.status != image_.statuses.end()) {
        const auto& [symbol, status] = *progress.status++;
        return encoded(TradingStatus{.symbol = symbol, .status = status});
    }
    if (progress.order == image_.orders.end()) return {};
    const Image::ShownOrder& order = (progress.order++)->second;
    std::string message;
    in_shortest_form(order.qty, order.price, [&]<class Form>(Form) {
        message = encoded(AddOrder<Form>{.id = order.id,
                                         .side = order.side,
                                         .qty = order.qty,
                                         .symbol = order.symbol,
                                         .price = order.price / Form::price_unit});
    });
    return message;
}

}  // namespace venuesim::pitch
