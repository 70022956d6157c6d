// A QuickFIX initiator that validates against a stock dictionary. It sends each line of its input
// ("35=D|11=a|..."), then logs out, and prints every application message and reject in either direction.
//
// usage: quickfix_client PORT VERSION DICTIONARY
#include <future>
#include <iostream>
#include <sstream>

#include <quickfix/Session.h>
#include <quickfix/SessionSettings.h>
#include <quickfix/SocketInitiator.h>

namespace {

class Trader : public FIX::NullApplication {
public:
    std::promise<FIX::SessionID> logged_on;
    std::promise<void> finished;

private:
    static void print(const char* direction, const FIX::Message& message) {
        std::string text = message.toString();
        std::replace(text.begin(), text.end(), '\x01', '|');
        std::cout << direction << ' ' << text << '\n';
    }
    static bool is_reject(const FIX::Message& message) { return message.getHeader().getField(35) == "3"; }

    void onLogon(const FIX::SessionID& id) override { logged_on.set_value(id); }
    void toAdmin(FIX::Message& message, const FIX::SessionID&) override {
        if (is_reject(message)) print("sent", message);
    }
    void fromAdmin(const FIX::Message& message, const FIX::SessionID&) noexcept override {
        if (is_reject(message)) print("received", message);
    }
    void fromApp(const FIX::Message& message, const FIX::SessionID&) noexcept override {
        print("received", message);
        if (message.isSetField(11) && message.getField(11) == "last") finished.set_value();
    }
};

int run(const std::string& port, const std::string& version, const std::string& dictionary) {
    std::istringstream text(
        "[SESSION]\nConnectionType=initiator\nSenderCompID=QF\nTargetCompID=VENUE\nHeartBtInt=30\n"
        "StartTime=00:00:00\nEndTime=00:00:00\nSocketConnectHost=127.0.0.1\nSocketConnectPort=" +
        port + "\nBeginString=" + version + "\nDataDictionary=" + dictionary + "\n");
    Trader client;
    FIX::MemoryStoreFactory store;
    FIX::SocketInitiator initiator(client, store, FIX::SessionSettings(text));
    initiator.start();
    const FIX::SessionID session = client.logged_on.get_future().get();
    const FIX::DataDictionary groups(dictionary);
    for (std::string line; std::getline(std::cin, line);) {
        line.insert(0, "8=" + version + "|9=0|").append("|10=000|");
        std::replace(line.begin(), line.end(), '|', '\x01');
        FIX::Message message(line, groups, false);
        FIX::Session::sendToTarget(message, session);
    }
    const bool answered = client.finished.get_future().wait_for(std::chrono::seconds(20)) == std::future_status::ready;
    initiator.stop();
    return answered ? 0 : 1;
}

}  // namespace

int main(int argc, char** argv) {
    try {
        return argc == 4 ? run(argv[1], argv[2], argv[3]) : 2;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}
