#include "gateways/journal/recovery.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "engine/commands/rulebook_file.hpp"
#include "engine/commands/venue_view.hpp"
#include "engine/journal/journal_file.hpp"
#include "orders/base/words.hpp"

namespace venuesim {
namespace {

std::string transcript_in(std::string_view entries) {
    std::string text;
    while (const auto entry = take_entry(entries)) {
        if (entry->kind == EntryKind::transcript) text += entry->bytes;
    }
    return text;
}

bool fails_on_an_empty_venue(std::string_view line, const Venue& venue) {
    try {
        Interpreter(standing_rulebook_of(venue)).execute(parse_statement(line));
        return false;
    } catch (const InputError&) {
        return true;
    }
}

Recovery::Difference describe(std::uint64_t frame, const RecordedCommand& recorded, const RecordedCommand& present) {
    const auto or_nothing = [](std::string_view line) { return std::string(line.empty() ? "nothing" : line); };
    if (recorded.line != present.line) return {frame, {}, or_nothing(recorded.line), or_nothing(present.line)};
    const auto [was, is] = std::ranges::mismatch(recorded.events, present.events);
    return {frame, std::string(recorded.line), or_nothing(was != recorded.events.end() ? *was : ""),
            or_nothing(is != present.events.end() ? *is : "")};
}

}  // namespace

bool has_snapshot(std::string_view frame) {
    while (const auto entry = take_entry(frame)) {
        if (entry->kind == EntryKind::snapshot) return true;
    }
    return false;
}

/// Takes the frame's header and snapshot, if it has them, and gives the entries that they do not cover.
std::string_view Recovery::begin(std::string_view frame) {
    std::string_view rest = frame;
    while (const auto entry = take_entry(frame)) {
        if (entry->kind == EntryKind::header) {
            header = parse_journal_header(entry->bytes);
            retelling_.reset();
            order_entry = std::make_unique<OrderEntry>(protocols_, header->rules, header->any_symbol, true);
            if (header->is_of_version_1() && date_for_version_1)
                order_entry->venue().submit(SetDate{*date_for_version_1, true});
            rest = frame;
        } else if (entry->kind == EntryKind::snapshot && order_entry != nullptr) {
            order_entry = std::make_unique<OrderEntry>(protocols_, header->rules, header->any_symbol, true);
            Archive archive = Archive::from(entry->bytes);
            order_entry->archive(archive);
            rest = frame;
        }
    }
    if (order_entry == nullptr) throw InputError("the journal does not start with a header");
    return rest;
}

void Recovery::take_frame(std::string_view frame) {
    ++frames;
    std::string_view entries = begin(frame);
    recorded_text_ = transcript_in(entries);
    recorded_ = commands_in(recorded_text_);
    told_ = next_control_ = 0;
    commands += recorded_.size();
    if (is_retelling_ && retelling_ == nullptr) {
        retelling_ = std::make_unique<Retelling>(order_entry->venue());
        order_entry->teller = [this](std::string_view line) { return tell(line); };
    }

    while (const auto entry = take_entry(entries)) run(*entry);
    is_retelling_ ? tell_up_to(recorded_.size()) : compare();
    order_entry->transcript().clear();
    order_entry->notices.clear();
    order_entry->drills.new_speed.reset();
    order_entry->drain_outbox([](AccountId, std::string_view) {});
}

// Version 1 noted a control statement even if it was refused, since it may have added a name. Only the transcript says
// which were. One of those runs again only if it is sure to fail.
void Recovery::run(const Entry& entry) {
    if (entry.kind == EntryKind::control && header->is_of_version_1()) {
        const auto later = std::span(recorded_).subspan(next_control_);
        const auto found = std::ranges::find(later, entry.bytes, &RecordedCommand::line);
        if (found != later.end()) {
            next_control_ += static_cast<std::size_t>(found - later.begin()) + 1;
        } else if (!fails_on_an_empty_venue(entry.bytes, order_entry->venue())) {
            return;
        }
    }
    apply(*order_entry, entry);
}

void Recovery::compare() {
    if (recorded_text_ == order_entry->transcript()) return;
    std::vector<RecordedCommand> present = commands_in(order_entry->transcript());
    if (first_frame_to_retell == 0 && only_about_orders(recorded_) != only_about_orders(present))
        first_frame_to_retell = frames;
    const std::size_t count = std::max(recorded_.size(), present.size());
    recorded_.resize(count);
    present.resize(count);
    for (std::size_t place = 0; place < count; ++place) {
        if (recorded_[place] == present[place]) continue;
        if (difference_count++ < most_differences_kept)
            differences.push_back(describe(frames, recorded_[place], present[place]));
    }
}

void Recovery::start_retelling() { is_retelling_ = true; }

std::optional<Events> Recovery::tell(std::string_view line) {
    const auto is_it = [&](const RecordedCommand& command) { return is_same_command(command.line, line); };
    const auto found =
        std::ranges::find_if(recorded_.begin() + static_cast<std::ptrdiff_t>(told_), recorded_.end(), is_it);
    const bool is_recorded = found != recorded_.end();
    events_.clear();
    if (is_recorded) tell_up_to(static_cast<std::size_t>(found - recorded_.begin()));
    events_ = is_recorded ? read_events(recorded_[told_++], order_entry->interpreter()) : std::vector<Event>{};
    retelling_->tell(events_);
    return is_recorded ? std::optional<Events>(events_) : std::nullopt;
}

/// For recorded commands that this release has not made of the journal's requests. What they did still holds.
void Recovery::tell_up_to(std::size_t end) {
    for (; told_ < end; ++told_) {
        std::vector<Event> events = read_events(recorded_[told_], order_entry->interpreter());
        retelling_->tell(events, false);
        order_entry->publish_unasked(events);
    }
}

void Recovery::finish_retelling() {
    if (retelling_ == nullptr) return;
    const Events events = retelling_->finish();
    order_entry->publish_unasked(events);
    order_entry->teller = nullptr;
    retelling_.reset();
    is_retelling_ = false;
}

void export_journal(const std::string& folder, const std::function<void(std::string_view)>& write,
                    const std::function<void(const std::string&)>& warn) {
    bool is_first = true;
    const auto write_frame = [&](std::string_view frame, std::uint64_t) {
        for (std::string_view entries = frame; is_first;) {
            const auto entry = take_entry(entries);
            if (!entry) throw InputError("the journal does not start with a header");
            if (entry->kind != EntryKind::header) continue;
            is_first = false;
            const JournalHeader header = parse_journal_header(entry->bytes);
            write(fmt::format("scenario session {}\n", header.session));
            if (!has_snapshot(frame)) {
                // Its own `venue` line names the venue as it was then.
                write(venue_line(header.rules) + '\n');
                break;
            }
            warn("the days before " + header.date +
                 " are not in the folder, so the scenario lacks what they left behind");
            write(fmt::format("{}\ndate {}\ntime 00:00:00\n", venue_line(header.rules), header.date));
        }
        const std::string text = without_details(transcript_in(frame));
        write(text.starts_with("venue ") ? std::string_view(text).substr(text.find('\n') + 1) : text);
    };
    for (const std::string& path : days_in(folder)) {
        if (const std::uint64_t torn = read_journal(path, write_frame).torn_bytes; torn > 0)
            warn(fmt::format("{} ends in a torn tail of {} bytes, which is left out", path, torn));
    }
}

}  // namespace venuesim
