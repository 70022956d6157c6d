// A stock QuickFIX initiator that asks for the best offer in XYZ, and buys 100 shares at it.
//
// usage: quickfix_example CONFIGURATION
#include <atomic>
#include <chrono>
#include <iostream>
#include <string>
#include <thread>

#include <quickfix/Session.h>
#include <quickfix/SessionSettings.h>
#include <quickfix/SocketInitiator.h>
#include <quickfix/fix44/MarketDataRequest.h>
#include <quickfix/fix44/NewOrderSingle.h>

namespace {

constexpr int wanted = 100;

/// An id may be used only once a day, even by another run.
std::string new_id() { return std::to_string(std::chrono::system_clock::now().time_since_epoch().count()); }

std::string field_of(const FIX::FieldMap& message, int tag) {
    return message.isSetField(tag) ? message.getField(tag) : "";
}

/// QuickFIX puts an entry in a group only if it has a dictionary.
std::string first_price_in(const FIX::FieldMap& book) {
    const bool is_grouped = book.hasGroup(FIX::FIELD::NoMDEntries);
    return field_of(is_grouped ? book.getGroupRef(1, FIX::FIELD::NoMDEntries) : book, FIX::FIELD::MDEntryPx);
}

class Buyer : public FIX::NullApplication {
public:
    std::atomic<bool> is_ready{false};  ///< It is logged on, and awaits no answer.
    std::atomic<bool> is_refused{false};
    std::atomic<int> bought{0};

    void ask_for_offer(const FIX::SessionID& session) {
        is_ready = false;
        FIX44::MarketDataRequest request(new_id(), FIX::SubscriptionRequestType_SNAPSHOT, 1);
        FIX44::MarketDataRequest::NoMDEntryTypes offers;
        offers.set(FIX::MDEntryType(FIX::MDEntryType_OFFER));
        request.addGroup(offers);
        FIX44::MarketDataRequest::NoRelatedSym symbol;
        symbol.set(FIX::Symbol("XYZ"));
        request.addGroup(symbol);
        FIX::Session::sendToTarget(request, session);
    }

private:
    void onLogon(const FIX::SessionID& /*session*/) override { is_ready = true; }
    void fromAdmin(const FIX::Message& message, const FIX::SessionID& session) noexcept override {
        if (message.isSetField(FIX::FIELD::Text)) fromApp(message, session);
    }
    void fromApp(const FIX::Message& message, const FIX::SessionID& session) noexcept override {
        try {
            const std::string type = message.getHeader().getField(FIX::FIELD::MsgType);
            if (type == "W") return on_offer(first_price_in(message), session);
            if (type == "8") return on_report(message);
            std::cout << "the venue says (35=" << type << "): " << field_of(message, FIX::FIELD::Text) << '\n';
        } catch (const std::exception& error) {
            std::cout << error.what() << '\n';
        }
        is_refused = true;
    }

    void on_offer(const std::string& price, const FIX::SessionID& session) {
        is_ready = price.empty();
        if (price.empty()) return;
        std::cout << "the best offer is " << price << '\n';
        FIX44::NewOrderSingle order(new_id(), FIX::Side_BUY, FIX::TransactTime(), FIX::OrdType_LIMIT);
        order.set(FIX::Symbol("XYZ"));
        order.set(FIX::OrderQty(wanted - bought));
        order.set(FIX::TimeInForce(FIX::TimeInForce_IMMEDIATE_OR_CANCEL));
        order.setField(FIX::FIELD::Price, price);
        FIX::Session::sendToTarget(order, session);
    }

    void on_report(const FIX::Message& report) {
        const std::string& type = report.getField(FIX::FIELD::ExecType);
        const std::string order = "order " + report.getField(FIX::FIELD::OrderID);
        if (type == "0") std::cout << order << " accepted\n";
        if (type == "F") {
            bought += std::stoi(report.getField(FIX::FIELD::LastQty));
            std::cout << order << " executed: " << report.getField(FIX::FIELD::LastQty) << " at "
                      << report.getField(FIX::FIELD::LastPx) << '\n';
        }
        if (type == "4") std::cout << "order cancelled: " << field_of(report, FIX::FIELD::Text) << '\n';
        if (type == "8") std::cout << "order rejected: " << field_of(report, FIX::FIELD::Text) << '\n';
        is_refused = type == "8";
        is_ready = report.getField(FIX::FIELD::LeavesQty) == "0";
    }
};

bool run(const std::string& configuration) {
    const FIX::SessionSettings settings(configuration);
    Buyer buyer;
    FIX::MemoryStoreFactory store;
    FIX::SocketInitiator initiator(buyer, store, settings);
    initiator.start();
    // The offer may be for fewer shares, or be gone before the order arrives.
    for (int turn = 0; turn < 100 && !buyer.is_refused && buyer.bought < wanted; ++turn) {
        if (buyer.is_ready && buyer.bought < wanted) buyer.ask_for_offer(*settings.getSessions().begin());
        std::this_thread::sleep_for(std::chrono::milliseconds(100));
    }
    const bool has_logged_on = initiator.isLoggedOn();
    initiator.stop();
    if (!has_logged_on) std::cout << "not logged on. Is `venuesim serve` running? Its log says what it saw.\n";
    std::cout << "bought " << buyer.bought << " XYZ\n";
    return buyer.bought == wanted;
}

}  // namespace

int main(int argc, char** argv) {
    try {
        if (argc == 2) return run(argv[1]) ? 0 : 1;
        std::cerr << "usage: quickfix_example CONFIGURATION\n";
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
    }
    return 2;
}
