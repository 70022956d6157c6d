#include "perf/support/quickfix_echo.hpp"

#include <algorithm>
#include <cstdio>
#include <memory>

#include <quickfix/Application.h>
#include <quickfix/Session.h>
#include <quickfix/SessionFactory.h>
#include <quickfix/ThreadedSocketConnection.h>
#include <unistd.h>

namespace {

class Echo : public FIX::NullApplication {
    void fromApp(const FIX::Message& message, const FIX::SessionID& session) noexcept override {
        try {
            FIX::Message reply = message;
            FIX::Session::sendToTarget(reply, session);
        } catch (const std::exception& error) {
            std::fprintf(stderr, "QuickFIX: %s\n", error.what());
        }
    }
};

}  // namespace

// This is ThreadedSocketAcceptor's loop. The class itself cannot be told to listen only on loopback.
void run_quickfix_echo(int socket) {
    FIX::Dictionary settings;
    settings.setString("ConnectionType", "acceptor");
    settings.setString("StartTime", "00:00:00");
    settings.setString("EndTime", "00:00:00");
    settings.setBool("UseDataDictionary", false);
    settings.setBool("CheckLatency", false);
    Echo echo;
    FIX::MemoryStoreFactory store;
    const FIX::SessionID id("FIX.4.2", "ECHO", "BENCH");
    const std::unique_ptr<FIX::Session> session(FIX::SessionFactory(echo, store, nullptr).create(id, settings));
    FIX::ThreadedSocketConnection connection(dup(socket), {id}, nullptr);  // It closes the socket that it is given.
    while (connection.read()) {
    }
}
