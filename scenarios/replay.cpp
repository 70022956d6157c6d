#include "scenarios/replay.hpp"

#include <algorithm>

#include "engine/recorded.hpp"
#include "marketdata/recording.hpp"
#include "orders/words.hpp"
#include "text/encoding.hpp"

namespace venuesim {
namespace {

using Kind = Record::Kind;

class Replayer {
public:
    Replayer(Input& input, const ReplayOptions& options, ReplayReport& report)
        : input_(input), options_(options), report_(report), recording_(open_recording(input)) {}

    void run() {
        for (Record record; recording_->next(record);) {
            ++report_.messages;
            core_.events.clear();
            if (record.kind == Kind::add) {
                add(record);
            } else if (record.kind != Kind::other && locates_[record.locate].wanted) {
                change(record);
            }
        }
        report_.resting += core_.orders.size();
    }

private:
    struct Locate {
        std::string name;
        SymbolId symbol{};
        bool wanted = true;
    };

    const Locate& locate(const Record& record) {
        Locate& entry = locates_[record.locate];
        if (entry.name == record.symbol && !entry.name.empty()) return entry;
        entry.name = record.symbol;
        entry.wanted = options_.symbols.empty() || std::ranges::any_of(options_.symbols, [&](const auto& name) {
                           return same_word(name, entry.name);
                       });
        if (entry.wanted) entry.symbol = venue_.symbol(entry.name.empty() ? "?" : decode(entry.name, Encoding::bytes));
        return entry;
    }

    void add(const Record& record) {
        const Locate& entry = locate(record);
        if (entry.wanted) rest({record.id, record.side, record.qty, record.price, entry.symbol});
    }

    void rest(const NewOrder& order) {
        // A number that comes again means that the file left out the first order's end.
        if (LiveOrder* stale = core_.orders.find(order.id)) reduce_recorded(core_, *stale, stale->open);
        add_recorded(core_, order, options_.rank_by_reference ? Rank::reference : Rank::arrival);
    }

    void change(const Record& record) {
        LiveOrder* order = core_.orders.find(record.id);
        const bool is_execution = record.kind == Kind::execute || record.kind == Kind::execute_in_cross;
        if (order != nullptr && record.kind == Kind::execute) return score(record, *order);
        if (is_execution) ++report_.unscored;
        if (order == nullptr) {
            ++report_.unknown_orders;
            return;
        }
        const NewOrder replacement{record.new_id, order->side, record.qty, record.price, order->symbol};
        reduce_recorded(core_, *order, is_execution || record.kind == Kind::reduce ? record.qty : order->open);
        if (record.kind == Kind::replace) rest(replacement);
    }

    void score(const Record& record, LiveOrder& order) {
        const Order recorded = order;
        const OrderId chosen = execute_recorded(core_, order, record.qty);
        ++report_.executions;
        if (chosen == record.id) {
            ++report_.agreed;
        } else if (report_.disagreements.size() < ReplayReport::most_listed) {
            report_.disagreements.push_back({input_.name(), recording_->position(), record.time,
                                             venue_.name(recorded.symbol), recorded.side, record.qty, record.id,
                                             recorded.limit, chosen, core_.orders.find(chosen)->limit});
        }
    }

    Input& input_;
    const ReplayOptions& options_;
    ReplayReport& report_;
    std::unique_ptr<Recording> recording_;
    Venue venue_{"nasdaq"};
    Core& core_ = venue_.core();
    std::vector<Locate> locates_{std::size_t{1} << 16U};
};

}  // namespace

void replay(Input& input, const ReplayOptions& options, ReplayReport& report) {
    Replayer(input, options, report).run();
}

}  // namespace venuesim
