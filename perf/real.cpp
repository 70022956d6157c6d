// An hour of real order flow, from LOBSTER's AAPL sample.
#include <cstdlib>
#include <filesystem>
#include <unordered_map>

#include "marketdata/formats/formats.hpp"
#include "marketdata/formats/record.hpp"
#include "orders/base/price.hpp"
#include "perf/benchmarks.hpp"
#include "perf/support/textbook_book.hpp"

namespace venuesim::perf {
namespace {

constexpr std::string_view sample = "market/lobster/AAPL_2012-06-21_34200000_37800000_message_50.csv.gz";

/// An execution becomes the IOC that caused it. Hidden trades, and messages about orders that are not on the
/// book, ask nothing of either contender and are left out.
Workload read_workload(const std::string& path) {
    Input input(path);
    const auto recording = open_recording(input);
    Workload workload;
    TextbookBook book(1);
    std::unordered_map<OrderId, std::uint32_t> ids;  // A venue needs ids that rise.
    std::uint32_t last_id = 0;
    for (Record record; recording->next(record);) {
        Message message{.price = static_cast<std::int32_t>(record.price),
                        .qty = static_cast<std::int32_t>(record.qty),
                        .side = record.side};
        if (record.kind == Record::Kind::add) {
            message.id = ids[record.id] = ++last_id;
        } else if (!record.names_open_order() || !book.has(ids[record.id])) {
            continue;
        } else if (record.kind == Record::Kind::execute) {
            message.kind = Message::Kind::ioc;
            message.id = ++last_id;
            message.side = opposite(record.side);
        } else {
            message.kind = Message::Kind::cancel;
            message.id = ids[record.id];
            if (record.kind == Record::Kind::remove) message.qty = 0;
        }
        send(book, workload.messages.emplace_back(message));
    }
    workload.resting = book.size();
    return workload;
}

}  // namespace

Workload real_workload() {
    const char* data = std::getenv("VENUESIM_DATA");
    if (data == nullptr || !std::filesystem::exists(std::filesystem::path(data) / sample)) {
        throw Skipped("for want of $VENUESIM_DATA/" + std::string(sample));
    }
    return read_workload(std::filesystem::path(data) / sample);
}

}  // namespace venuesim::perf
