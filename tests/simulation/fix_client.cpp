// A FIX 4.4 client that recovers as an engine does: it asks for what it has missed, and sends again what it is asked
// for.
#include <algorithm>
#include <set>
#include <vector>

#include <fmt/core.h>

#include "gateways/fix/message.hpp"
#include "tests/simulation/client.hpp"

namespace venuesim::simulation {
namespace {

std::int64_t number_in(const fix::Message& message, int tag) {
    return message.has(tag) ? std::stoll(std::string(message[tag])) : 0;
}

class FixClient final : public Client {
public:
    using Client::Client;

    void log_in(const std::string& session, Random&) override {
        if (session != session_) {
            session_ = session;
            today_ = {};
        }
        send('A', "98=0|108=0|");
    }

    void act(Random& random) override {
        const Terms terms(random);
        const std::string id = fmt::format("11=c{}|60={}|", today_.sent.size(), fix::present_timestamp());
        const std::string size_and_price =
            fmt::format("21=1|38={}|40=2|44={}.{:02}|", terms.qty, terms.cents / 100, terms.cents % 100);
        const std::int64_t choice = today_.orders.empty() ? 100 : random.between(1, 100);
        if (choice > 35) {
            const char tif = terms.is_immediate ? '3' : random.pick({'0', '0', '0', '0', '2', '7'});
            return send(
                'D', id + size_and_price + fmt::format("55={}|54={}|59={}|", terms.symbol, terms.is_buy ? 1 : 2, tif));
        }
        const std::string& old =
            std::next(today_.orders.begin(), random.between(0, std::ssize(today_.orders) - 1))->second.naming;
        choice <= 20 ? send('F', id + old) : send('G', id + old + size_and_price);
    }

    void read() override {
        for (fix::Framing next = fix::frame(input); next.state == fix::Framing::State::whole;
             next = fix::frame(input)) {
            const std::string bytes = input.substr(0, next.size);
            input.erase(0, next.size);
            handle(fix::Message(bytes), bytes);
        }
    }

    [[nodiscard]] Shares open_shares() const override {
        Shares shares;
        for (const auto& [id, order] : today_.orders) shares[user] += order.open;
        return shares;
    }

private:
    struct Known {
        std::string naming;  ///< The tags by which a request names it.
        Quantity open = 0;
        Quantity filled = 0;
    };
    struct Day {
        std::vector<std::pair<char, std::string>> sent;
        std::int64_t expected = 1;
        std::set<std::string> executions;
        std::set<std::string> accepted;
        std::map<std::string, Known> orders;
    };

    void send(char type, const std::string& body) {
        today_.sent.emplace_back(type, body);
        write(type, std::ssize(today_.sent), body);
    }

    void write(char type, std::int64_t number, const std::string& body) {
        output += fix_message(user, type, number, body);
    }

    void send_again(std::int64_t first) {
        const std::string again = "43=Y|122=" + fix::present_timestamp() + '|';
        for (std::int64_t number = first; number <= std::ssize(today_.sent); ++number) {
            const auto& [type, body] = today_.sent[number - 1];
            const bool is_order = type == 'D' || type == 'F' || type == 'G';
            write(is_order ? type : '4', number, again + (is_order ? body : fmt::format("123=Y|36={}|", number + 1)));
        }
    }

    void handle(const fix::Message& message, const std::string& bytes) {
        ++messages_checked;
        const char type = message.letter(35);
        const std::int64_t number = number_in(message, 34);
        const bool is_resent = message.letter(43) == 'Y';
        require(number >= today_.expected || is_resent,
                user + " was sent a sequence number twice: " + fix::describe(bytes));
        require(type != '3' && (type != '5' || message[58] == "the trading day has ended"),
                user + " was refused: " + fix::describe(bytes));
        if (type == '2') send_again(number_in(message, 7));
        if (type == 'A' && number > today_.expected) send('2', fmt::format("7={}|16=0|", today_.expected));
        if (type == '4' && number <= today_.expected)
            today_.expected = std::max(today_.expected, number_in(message, 36));
        if (type == '4' || number != today_.expected) return;
        ++today_.expected;
        if (type == '5') require(open_shares().empty(), user + " still has open orders at the end of its session");
        if (type == '8' && message.letter(150) != '8') take_report(message);
    }

    void take_report(const fix::Message& report) {
        require(today_.executions.emplace(report[17]).second, user + " was sent an ExecID twice");
        if (report.letter(150) == '0')
            require(today_.accepted.emplace(report[11]).second, user + " had an order accepted twice");
        const std::string id(report[37]);
        Known& order = today_.orders[id];
        order.filled += number_in(report, 32);
        require(order.filled == number_in(report, 14), user + "'s fills do not add up to its CumQty");
        order.open = number_in(report, 151);
        order.naming = fmt::format("41={}|55={}|54={}|", report[11], report[55], report[54]);
        if (order.open == 0) today_.orders.erase(id);
    }

    std::string session_;
    Day today_;
};

}  // namespace

std::string fix_message(const std::string& user, char type, std::int64_t number, std::string_view body) {
    std::string fields =
        fmt::format("35={}|49={}|56=VENUE|34={}|52={}|{}", type, user, number, fix::present_timestamp(), body);
    std::ranges::replace(fields, '|', fix::soh);
    return fix::framed("FIX.4.4", fields);
}

std::unique_ptr<Client> make_fix_client(std::string user) {
    return std::make_unique<FixClient>(Wire::fix, std::move(user));
}

}  // namespace venuesim::simulation
