#include "marketdata/formats/reordering.hpp"

#include <deque>
#include <optional>
#include <utility>

namespace venuesim {
namespace {

using Kind = Record::Kind;

class Reordered : public Recording {
public:
    explicit Reordered(std::unique_ptr<Recording> source) : source_(std::move(source)) {}

    bool next(Record& record) override {
        if (ready_.empty()) return false;
        given_ = std::move(ready_.front());
        ready_.pop_front();
        record = given_->get();
        return true;
    }
    [[nodiscard]] std::uint64_t position() const override { return given_ ? given_->position : source_->position(); }
    [[nodiscard]] std::vector<std::string> warnings() const override { return source_->warnings(); }
    [[nodiscard]] Date date() const override { return source_->date(); }

protected:
    std::unique_ptr<Recording> source_;
    std::deque<KeptRecord> ready_;
    std::optional<KeptRecord> given_;
};

class CrossesInOrder final : public Reordered {
public:
    CrossesInOrder(std::unique_ptr<Recording> source, bool marks_fills)
        : Reordered(std::move(source)), marks_fills_(marks_fills) {}

    bool next(Record& record) override {
        if (!ready_.empty()) return Reordered::next(record);
        if (after_) {
            given_ = std::exchange(after_, std::nullopt);
            record = given_->get();
        } else {
            given_.reset();
            if (!source_->next(record)) return false;
        }
        if (!may_be_of_cross(record)) return true;
        gather(record);
        return Reordered::next(record);
    }

private:
    static constexpr std::size_t most_in_one_cross = 1'000'000;

    [[nodiscard]] bool may_be_of_cross(const Record& record) const {
        return record.kind == Kind::cross || record.kind == Kind::execute_in_cross || record.kind == Kind::resume ||
               (marks_fills_ && (record.kind == Kind::execute || !record.is_message));
    }

    void gather(Record record) {
        ready_.emplace_back(record, position());
        while (!after_ && source_->next(record)) {
            const bool belongs = may_be_of_cross(record) && record.time == ready_.front().time();
            belongs&& ready_.size() < most_in_one_cross ? ready_.emplace_back(record, source_->position())
                                                        : after_.emplace(record, source_->position());
        }
        if (std::ranges::count(ready_, Kind::cross, &KeptRecord::kind) == 0) return;
        for (KeptRecord& each : ready_) {
            if (each.kind() == Kind::execute) each.get().kind = Kind::execute_in_cross;
        }
        const auto turn = [](const KeptRecord& each) {
            return each.kind() == Kind::resume ? 2 : each.kind() == Kind::cross ? 1 : 0;
        };
        std::ranges::stable_sort(ready_, {}, turn);
    }

    bool marks_fills_;
    std::optional<KeptRecord> after_;  ///< The first record that is not of the cross.
};

class InTimeOrder final : public Reordered {
public:
    InTimeOrder(std::unique_ptr<Recording> source, const std::function<bool(const Record&)>& is_wanted)
        : Reordered(std::move(source)) {
        for (Record record; source_->next(record);) {
            if (is_wanted(record)) ready_.emplace_back(record, source_->position());
        }
        std::ranges::stable_sort(ready_, {}, &KeptRecord::time);
    }
};

}  // namespace

std::unique_ptr<Recording> with_crosses_in_order(std::unique_ptr<Recording> recording, bool marks_fills) {
    return std::make_unique<CrossesInOrder>(std::move(recording), marks_fills);
}

std::unique_ptr<Recording> in_time_order(std::unique_ptr<Recording> recording,
                                         const std::function<bool(const Record&)>& is_wanted) {
    return std::make_unique<InTimeOrder>(std::move(recording), is_wanted);
}

}  // namespace venuesim
