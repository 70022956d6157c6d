// A small matching engine, and the adapter that lets venuesim test it. To test your own, copy this file and put your
// engine in the place of `Book`. docs/tutorials/test-your-engine.md walks through it.
//
//     g++ -std=c++20 engine.cpp -o engine
//     venuesim compare --engine ./engine
//
// Given the name of a classic fault, such as `./engine ioc-rests`, the book makes that mistake.
#include <algorithm>
#include <array>
#include <cmath>
#include <iostream>
#include <limits>
#include <list>
#include <set>
#include <string>

#include <nlohmann/json.hpp>

namespace {

using Json = nlohmann::json;

constexpr std::array faults{"cut-loses-place",       "growth-keeps-place", "taker-price",  "ioc-rests",
                            "partial-fok",           "replace-crosses",    "newest-first", "fill-loses-place",
                            "replace-forgets-fills", "limit-excluded"};
std::string_view fault;

/// Prices are in ten-thousandths of a dollar.
struct Order {
    std::string id;
    bool is_buy = true;
    long price = 0;
    long open = 0;
    long filled = 0;
    std::string tif;
};

constexpr long any_price = 1'000'000'000'000;

long read_price(const Json& text) { return std::lround(std::stod(text.get<std::string>()) * 10'000); }
std::string price_text(long price) {
    return std::to_string(price / 10'000) + '.' + std::to_string(10'000 + price % 10'000).substr(1);
}

/// One symbol, in price-time priority. Each call adds what it causes to `events`.
class Book {
public:
    void enter(Order order) {
        if (!used_ids_.insert(order.id).second) return reject(order.id, "duplicate-id");
        if (order.open <= 0) return reject(order.id, "bad-quantity");
        work(order);
    }

    void cancel(const std::string& id, long qty) {
        const auto order = find(id);
        if (order == orders_.end()) return reject(id, "unknown-order");
        take_off(*order, std::min(qty, order->open), "user");
        if (order->open == 0) orders_.erase(order);
    }

    /// `total` counts the shares that have been filled. Either may be 0, for no change.
    void replace(const std::string& id, long total, long price) {
        const auto old = find(id);
        if (old == orders_.end()) return reject(id, "unknown-order");
        Order order = *old;
        if (total != 0) order.open = fault == "replace-forgets-fills" ? total : total - order.filled;
        if (price != 0) order.price = price;
        if (order.open <= 0) return cancel(id, old->open);

        const bool size_keeps_place = order.open < old->open ? fault != "cut-loses-place"
                                                             : order.open > old->open && fault == "growth-keeps-place";
        if (order.price == old->price && size_keeps_place) {
            *old = order;
            return;
        }
        orders_.erase(old);
        fault == "replace-crosses" ? rest(order) : work(order);
    }

    void list() {
        for (const bool is_buy : {true, false}) {
            for (const Order& order : orders_) {
                if (order.is_buy != is_buy) continue;
                events.push_back({{"event", is_buy ? "bid" : "ask"},
                                  {"id", order.id},
                                  {"qty", order.open},
                                  {"price", price_text(order.price)}});
            }
        }
    }

    Json events = Json::array();

private:
    std::list<Order>::iterator find(const std::string& id) { return std::ranges::find(orders_, id, &Order::id); }

    static bool can_trade(const Order& taker, const Order& maker) {
        const long room = taker.is_buy ? taker.price - maker.price : maker.price - taker.price;
        return taker.is_buy != maker.is_buy && (fault == "limit-excluded" ? room > 0 : room >= 0);
    }

    void work(Order& taker) {
        long available = 0;
        for (const Order& maker : orders_) available += can_trade(taker, maker) ? maker.open : 0;
        if (taker.tif == "fok" && available < taker.open && fault != "partial-fok")
            return take_off(taker, taker.open, "fok");

        for (auto maker = orders_.begin(); maker != orders_.end() && taker.open > 0;) {
            maker = can_trade(taker, *maker) ? trade(taker, maker) : std::next(maker);
        }
        if (taker.open == 0) return;
        const bool may_rest = taker.tif == "day" || (taker.tif == "ioc" && fault == "ioc-rests");
        may_rest && !is_market(taker) ? rest(taker) : take_off(taker, taker.open, taker.tif == "fok" ? "fok" : "ioc");
    }

    /// Returns the order after the maker.
    std::list<Order>::iterator trade(Order& taker, std::list<Order>::iterator maker) {
        const long qty = std::min(taker.open, maker->open);
        const long price = fault == "taker-price" && !is_market(taker) ? taker.price : maker->price;
        events.push_back({{"event", "trade"},
                          {"taker", taker.id},
                          {"maker", maker->id},
                          {"qty", qty},
                          {"price", price_text(price)}});
        for (Order* order : {&taker, &*maker}) {
            order->open -= qty;
            order->filled += qty;
        }
        if (maker->open > 0 && fault != "fill-loses-place") return std::next(maker);
        if (maker->open > 0) rest(*maker);
        return orders_.erase(maker);
    }

    /// The two sides share one list, in which each is in priority order.
    void rest(const Order& order) {
        const auto is_behind = [&](const Order& other) {
            const long lead = order.is_buy ? order.price - other.price : other.price - order.price;
            return other.is_buy == order.is_buy && (fault == "newest-first" ? lead >= 0 : lead > 0);
        };
        orders_.insert(std::ranges::find_if(orders_, is_behind), order);
    }

    static bool is_market(const Order& order) { return std::abs(order.price) == any_price; }

    void take_off(Order& order, long qty, const char* reason) {
        events.push_back({{"event", "cancelled"}, {"id", order.id}, {"qty", qty}, {"reason", reason}});
        order.open -= qty;
    }

    void reject(const std::string& id, const char* reason) {
        events.push_back({{"event", "rejected"}, {"id", id}, {"reason", reason}});
    }

    std::list<Order> orders_;
    std::set<std::string> used_ids_;
};

// The adapter: one answer for each command.
Json answer(const Json& command, Book& book) {
    const std::string verb = command["command"];
    const long price = command.contains("price") ? read_price(command["price"]) : 0;
    book.events = Json::array();
    if (verb == "hello") {
        return {{"name", "the example engine"},
                {"features", {"limit", "market", "ioc", "fok", "cancel", "partial-cancel", "replace", "book"}}};
    }
    if (verb == "venue" && (command["name"] != "plain" || command.size() > 2))
        return {{"unsupported", "it has only the rules of plain"}};
    if (verb == "scenario") book = {};
    if (verb == "cancel") book.cancel(command["id"], command.value("qty", std::numeric_limits<long>::max()));
    if (verb == "replace") book.replace(command["id"], command.value("qty", 0L), price);
    if (verb == "book") book.list();
    if (verb == "buy" || verb == "sell") {
        const long furthest = verb == "buy" ? any_price : -any_price;
        book.enter({command["id"], verb == "buy", command.contains("price") ? price : furthest, command["qty"], 0,
                    command.value("tif", "day")});
    }
    return book.events;
}

}  // namespace

int main(int count, char** arguments) try {
    fault = count > 1 ? arguments[1] : "";
    if (!fault.empty() && std::ranges::find(faults, fault) == faults.end()) {
        std::cerr << "the faults are " << Json(faults) << '\n';
        return 2;
    }
    Book book;
    for (std::string line; std::getline(std::cin, line);)
        std::cout << answer(Json::parse(line), book) << '\n' << std::flush;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
