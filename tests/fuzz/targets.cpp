// A libFuzzer target for each parser that we wrote. VENUESIM_FUZZ_TARGET chooses one; tools/fuzz runs them.
// Input may be refused with an InputError. Anything else that escapes is a finding.
#include <array>
#include <cstdlib>
#include <filesystem>
#include <utility>

#include "engine/journal/journal_file.hpp"
#include "gateways/journal/recovery.hpp"
#include "gateways/nasdaq/soup/session.hpp"
#include "gateways/server/protocol_list.hpp"
#include "marketdata/formats/formats.hpp"
#include "orders/base/words.hpp"
#include "orders/venues/builtin.hpp"
#include "scenarios/src/checking/auditor.hpp"
#include "scenarios/src/replay/blotter.hpp"
#include "scenarios/src/replay/replay.hpp"
#include "text/output.hpp"

namespace venuesim {
namespace {

void fuzz_scenario(std::string_view bytes) {
    Input input("fuzz", bytes);

    // A fixed venue, so that no `venue` line can name a file.
    const auto venues = rulebook_names();
    const std::string venue(venues[bytes.size() % venues.size()]);
    CheckingListener checker(input.name(), venue);
    run_script(input, venue, checker);
}

template <Wire Protocol>
void fuzz_order_entry(std::string_view bytes) {
    OrderEntry order_entry(all_protocols(), builtin_rulebook("nasdaq"), true, true);
    order_entry.start_day();
    order_entry.open_account({Protocol, "A", "A"});
    order_entry.connect(1, true);
    order_entry.receive(1, bytes);
    order_entry.disconnect(1);
}

class IdleLink final : public net::Link {
    void write(std::string_view) override {}
    [[nodiscard]] std::size_t unsent() const override { return 0; }
    void close() override { closed = true; }
    void resume() override {}

public:
    bool closed = false;
};

void fuzz_soup(std::string_view bytes) {
    Streams streams(std::filesystem::temp_directory_path().string());
    OrderEntry order_entry(all_protocols(), builtin_rulebook("nasdaq"), true, false);
    Journaler journaler(order_entry, false);
    std::string requests;
    Connections connections(streams, {}, "FUZZ", [&](const std::string& entries) { requests += entries; });
    IdleLink link;
    const auto session = soup::make_session(connections, link, Wire::ouch5, all_protocols().of(Wire::ouch5));
    for (std::size_t used = 1; used > 0 && !link.closed; bytes.remove_prefix(used)) {
        used = session->on_data(bytes);
        const std::string batch = std::exchange(requests, {});
        std::string_view entries = batch;
        while (const auto entry = take_entry(entries)) journaler.perform(*entry);
        journaler.collect();
        connections.deliver(std::exchange(journaler.output, {}));
    }
    session->on_close();
}

/// ITCH and CSV differ only in the samples that they start from. Some orders of ours are always in the way.
void fuzz_recording(std::string_view bytes) {
    static const OwnOrders orders = [] {
        Input input("orders", "time 09:30\nbuy a 150 @ 10 tif=ext show=100\nsell b 50 peg=midpoint\nbuy c 9 tif=close");
        return read_own_orders(input);
    }();
    Input input("fuzz", bytes);
    if (Input blotter("fuzz", bytes); looks_like_blotter(first_rows(blotter))) read_own_orders(blotter);
    Input book("book", "100100,5,100000,100\n100100,5,100000,1300\n100100,5,100000,200\n");
    MarketDay day("fuzz", open_recording(input, bytes.size() % 8 == 1 ? &book : nullptr), {});
    ReplayReport report;
    replay(day, {.orders = bytes.size() % 2 == 0 ? &orders : nullptr}, report);
}

/// Checksums would stop nearly every mutation, so the bytes are also tried as a frame.
void fuzz_journal(std::string_view bytes) {
    static const std::filesystem::path folder = std::filesystem::current_path();
    Recovery recovery(all_protocols(), nullptr);
    if (bytes.starts_with("venuesim")) {
        write_file((folder / "journal").string(), bytes);
        read_journal(folder.string(), [&](std::string_view frame) { recovery.take_frame(frame); });
        return;
    }
    static const std::string header = serialise(JournalHeader{builtin_rulebook("nasdaq"), "FUZZ"});
    std::string frame;
    if (!bytes.starts_with('H')) append_entry(frame, EntryKind::header, 0, header);
    recovery.take_frame(frame.append(bytes));
}

struct Target {
    std::string_view name;
    void (*run)(std::string_view);
};

constexpr auto targets = std::to_array<Target>({{"scenario", fuzz_scenario},
                                                {"ouch5", fuzz_order_entry<Wire::ouch5>},
                                                {"ouch42", fuzz_order_entry<Wire::ouch42>},
                                                {"rash", fuzz_order_entry<Wire::rash>},
                                                {"soup", fuzz_soup},
                                                {"itch", fuzz_recording},
                                                {"csv", fuzz_recording},
                                                {"journal", fuzz_journal}});

}  // namespace
}  // namespace venuesim

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const char* const name = std::getenv("VENUESIM_FUZZ_TARGET");  // NOLINT(concurrency-mt-unsafe)
    static const auto& target = venuesim::find_named("target", name != nullptr ? name : "", venuesim::targets);
    try {
        target.run({reinterpret_cast<const char*>(data), size});
    } catch (const venuesim::InputError&) {
        return 0;
    }
    return 0;
}
