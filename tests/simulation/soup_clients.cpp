// The offsets are those of the specifications, and nothing here uses the venue's own structures.
#include <algorithm>
#include <set>
#include <vector>

#include <fmt/core.h>

#include "tests/simulation/client.hpp"

namespace venuesim::simulation {
namespace {

std::string big_endian(std::int64_t value, int size) {
    std::string bytes;
    while (size-- > 0) bytes += static_cast<char>(static_cast<std::uint64_t>(value) >> (8U * size));
    return bytes;
}

std::int64_t number_at(std::string_view message, std::size_t offset, std::size_t size) {
    std::uint64_t value = 0;
    for (const char byte : message.substr(offset, size)) value = value << 8U | static_cast<unsigned char>(byte);
    return static_cast<std::int64_t>(value);
}

class SoupClient : public Client {
public:
    using Client::Client;

    void log_in(const std::string& session, Random& random) override {
        if (session != session_) {
            session_ = session;
            seen_.clear();
            start_day();
        }
        // It asks again for some of what it has had, to see that nothing has changed.
        next_ = seen_.size() - random.between(0, std::min<std::int64_t>(std::ssize(seen_), random.pick({0, 5, 5'000})));
        send(fmt::format("L{:<6}{:<10}{:>10}{:>20}", user, "", session, next_ + 1));
    }

    void read() override {
        while (input.size() >= 2 && std::ssize(input) >= 2 + number_at(input, 0, 2)) {
            const std::string packet = input.substr(2, number_at(input, 0, 2));
            input.erase(0, 2 + packet.size());
            handle(packet);
        }
    }

protected:
    void send(const std::string& packet) { output += big_endian(std::ssize(packet), 2) + packet; }

private:
    virtual void start_day() = 0;
    virtual void take(std::string_view message) = 0;

    void handle(const std::string& packet) {
        const char type = packet.front();
        // It resends after a crash and cancels orders that may have ended, and is told that those messages are ignored.
        const bool is_notice = type == '+' && packet.find(" ignored: ") != std::string::npos;
        require(type != 'J' && (type != '+' || is_notice), user + " was refused: " + packet);
        if (type == 'A')
            require(std::stoull(packet.substr(11)) == next_ + 1, user + " has had messages that the venue has lost");
        if (type == 'Z' && wire != Wire::itch)
            require(open_shares().empty(), user + " still has open orders at the end of its session");
        if (type != 'S') return;
        ++messages_checked;
        if (next_++ < seen_.size())
            return require(seen_[next_ - 1] == packet, fmt::format("{}'s message {} has changed", user, next_));
        seen_.push_back(packet);
        take(std::string_view(packet).substr(1));
    }

    std::string session_;
    std::vector<std::string> seen_;
    std::size_t next_ = 0;
};

class Trader final : public SoupClient {
public:
    using SoupClient::SoupClient;

    // It sends its last orders again, as a client does that cannot tell whether they arrived.
    void log_in(const std::string& session, Random& random) override {
        SoupClient::log_in(session, random);
        for (std::size_t place = sent_.size() - std::min<std::size_t>(sent_.size(), 8); place < sent_.size(); ++place)
            send(sent_[place]);
    }

    void act(Random& random) override {
        const Terms terms(random);
        const std::int64_t choice = open_.empty() ? 100 : random.between(1, 100);
        const std::string old =
            open_.empty() ? "" : std::next(open_.begin(), random.between(0, std::ssize(open_) - 1))->first;
        if (choice <= 20)
            return send("UX" + old + (wire == Wire::rash ? "000000" : big_endian(random.pick({0, 0, 40}), 4)));
        const auto count = std::ssize(sent_) + 1;
        const std::string id = wire == Wire::ouch5 ? big_endian(count, 4) : fmt::format("{:<14}", count);
        send(sent_.emplace_back(
            'U' + (choice <= 35 && wire != Wire::rash ? replace(old, id, terms) : enter(id, terms, random))));
    }

    [[nodiscard]] Shares open_shares() const override {
        Shares shares;
        for (const auto& [id, qty] : open_) shares[user] += qty;
        return shares;
    }

private:
    [[nodiscard]] std::string enter(const std::string& id, const Terms& terms, Random& random) const {
        const char side = terms.is_buy ? 'B' : 'S';
        const char display = random.pick({'Y', 'Y', 'Y', 'N'});
        const int lifetime = terms.is_immediate ? 0 : 99'998;
        if (wire == Wire::rash) {
            const std::string no_peg = "N+0000000000";
            return fmt::format("O{}{}{:06}{:<8}{:010}{:05}    {}000000{:06}{}0000000000{}A000000{:36}", id, side,
                               terms.qty, terms.symbol, terms.cents * 100, lifetime, display,
                               display == 'Y' && terms.qty == 700 ? 100 : 0, no_peg, no_peg, "");
        }
        const std::string head = fmt::format("O{}{}{}{:<8}", id, side, big_endian(terms.qty, 4), terms.symbol);
        if (wire == Wire::ouch5)
            return head + big_endian(terms.cents * 100, 8) +
                   fmt::format("{}{}ANN{:14}", terms.is_immediate ? '3' : '0', display, "") + big_endian(0, 2);
        return head + big_endian(terms.cents * 100, 4) + big_endian(lifetime, 4) + "    " + display + "AN" +
               big_endian(0, 4) + "NN";
    }

    [[nodiscard]] std::string replace(const std::string& old, const std::string& id, const Terms& terms) const {
        const std::string head = 'U' + old + id + big_endian(terms.qty, 4);
        if (wire == Wire::ouch5)
            return head + big_endian(terms.cents * 100, 8) + fmt::format("0YN{:14}", "") + big_endian(0, 2);
        return head + big_endian(terms.cents * 100, 4) + big_endian(99'998, 4) + "YN" + big_endian(0, 4);
    }

    void start_day() override {
        sent_.clear();
        accepted_.clear();
        open_.clear();
    }

    void take(std::string_view message) override {
        const bool is_5 = wire == Wire::ouch5;
        const std::size_t id_size = is_5 ? 4 : 14;
        const auto id_at = [&](std::size_t offset) { return std::string(message.substr(offset, id_size)); };
        const auto qty_at = [&](std::size_t offset) {
            return wire == Wire::rash ? std::stoll(std::string(message.substr(offset, 6)))
                                      : number_at(message, offset, 4);
        };
        const char type = message[wire == Wire::rash ? 8 : 0];
        if (type == 'U')
            require(open_.erase(id_at(is_5 ? 9 : 65)) == 1, user + " was told of a replace of a closed order");
        if (type == 'A' || type == 'U') {
            const std::size_t start = is_5 && type == 'U' ? 13 : 9;
            require(accepted_.insert(id_at(start)).second, user + " had an order accepted twice");
            const bool is_dead = wire != Wire::rash && message[start + (is_5 ? 38 : 55)] == 'D';
            if (!is_dead) open_[id_at(start)] = qty_at(start + id_size + 1);
        } else if (type == 'E' || type == 'C' || type == 'D') {
            const Quantity left = open_[id_at(9)] -= qty_at(9 + id_size);
            require(left >= 0, user + " had more of an order filled or cancelled than was open");
            if (left == 0) open_.erase(id_at(9));
        }
    }

    std::vector<std::string> sent_;
    std::set<std::string> accepted_;
    std::map<std::string, Quantity> open_;
};

class Subscriber final : public SoupClient {
public:
    using SoupClient::SoupClient;

    void act(Random&) override {}

    [[nodiscard]] Shares open_shares() const override {
        Shares shares;
        for (const auto& [reference, order] : orders_)
            shares[place_name(order.symbol, order.is_buy, order.price)] += order.qty;
        return shares;
    }

private:
    struct Shown {
        std::string symbol;
        bool is_buy = false;
        Price price = 0;
        Quantity qty = 0;
    };

    void start_day() override { orders_.clear(); }

    void take(std::string_view message) override {
        const char type = message.front();
        const auto add = [&](std::int64_t reference, const Shown& order) {
            require(orders_.emplace(reference, order).second, "the feed adds an order twice");
        };
        if (type == 'A' || type == 'F') {
            const std::string_view symbol = message.substr(24, 8);
            return add(number_at(message, 11, 8), {std::string(symbol.substr(0, symbol.find(' '))), message[19] == 'B',
                                                   number_at(message, 32, 4), number_at(message, 20, 4)});
        }
        if (std::string_view("ECXDU").find(type) == std::string_view::npos) return;
        const auto found = orders_.find(number_at(message, 11, 8));
        require(found != orders_.end(), "the feed changes an order that it does not show");
        Shown& order = found->second;
        order.qty = type == 'D' || type == 'U' ? 0 : order.qty - number_at(message, 19, 4);
        require(order.qty >= 0, "the feed takes more of an order than it shows");
        if (type == 'U')
            add(number_at(message, 19, 8),
                {order.symbol, order.is_buy, number_at(message, 31, 4), number_at(message, 27, 4)});
        if (order.qty == 0) orders_.erase(found);
    }

    std::map<std::int64_t, Shown> orders_;
};

}  // namespace

std::string place_name(std::string_view symbol, bool is_buy, Price price) {
    return fmt::format("{} {} {}", symbol, is_buy ? "bid" : "ask", price);
}

std::unique_ptr<Client> make_soup_client(Wire wire, std::string user) {
    if (wire == Wire::itch) return std::make_unique<Subscriber>(wire, std::move(user));
    return std::make_unique<Trader>(wire, std::move(user));
}

}  // namespace venuesim::simulation
