#include "gateways/fix/dictionary/dictionary.hpp"

#include <algorithm>
#include <charconv>
#include <stdexcept>

#include <fmt/core.h>

namespace venuesim::fix {
namespace {

/// Reads up to the end, or to the bracket that closes a group.
std::vector<Dictionary::Member> take_members(std::string_view& layout) {
    const auto take = [&](char mark) {
        const bool is_next = layout.starts_with(mark);
        if (is_next) layout.remove_prefix(1);
        return is_next;
    };
    std::vector<Dictionary::Member> members;
    while (!layout.empty() && !take(']')) {
        if (take(' ')) continue;
        Dictionary::Member& member = members.emplace_back();
        const auto [end, fault] = std::from_chars(layout.data(), layout.data() + layout.size(), member.tag);
        if (fault != std::errc{}) throw std::logic_error("a FIX layout has no tag at " + std::string(layout));
        layout.remove_prefix(static_cast<std::size_t>(end - layout.data()));
        member.is_required = take('*');
        if (take('[')) member.members = take_members(layout);
    }
    return members;
}

}  // namespace

std::vector<Dictionary::Member> Dictionary::members_in(std::string_view layout) { return take_members(layout); }

Dictionary::Dictionary(std::span<const FieldSpec> own_fields, std::span<const MessageSpec> own_messages,
                       bool refuses_unknown_tags)
    : refuses_unknown_tags_(refuses_unknown_tags) {
    for (const auto specs : {common_fields(), own_fields}) {
        for (const FieldSpec& spec : specs) add_field(spec);
    }
    for (const auto specs : {common_messages(), own_messages}) {
        for (const MessageSpec& spec : specs) add_message(spec);
    }
    index(envelope_);
    for (Layout& each : layouts_) index(each);
}

void Dictionary::add_field(const FieldSpec& spec) {
    const auto tag = static_cast<std::size_t>(spec.tag);
    place_by_tag_.resize(std::max(place_by_tag_.size(), tag + 1));
    if (place_by_tag_[tag] == 0) {
        fields_.emplace_back();
        place_by_tag_[tag] = static_cast<std::uint16_t>(fields_.size());
    }
    fields_[place_by_tag_[tag] - 1U] = spec;
}

void Dictionary::add_message(const MessageSpec& spec) {
    auto known = std::ranges::find(layouts_, spec.type, &Layout::type);
    if (known == layouts_.end()) known = layouts_.insert(known, Layout{spec.type, spec.name});
    if (spec.name.empty() && spec.layout.empty()) {
        layouts_.erase(known);
        return;
    }
    for (Member& member : members_in(spec.layout)) {
        const auto same = std::ranges::find(known->members, member.tag, &Member::tag);
        (same != known->members.end() ? *same : known->members.emplace_back()) = std::move(member);
    }
}

void Dictionary::note_uses(Layout& layout, std::span<const Member> members, Use use) const {
    for (const Member& member : members) {
        const FieldSpec* spec = field(member.tag);
        if (spec == nullptr) throw std::logic_error(fmt::format("a FIX layout has the unknown tag {}", member.tag));
        Use& noted = layout.uses[place_of(*spec)];
        noted = use;
        noted.opening_tag = member.members.empty() ? 0 : member.members.front().tag;
        if (member.is_required && use.kind == Use::Kind::single) layout.required.push_back(member.tag);
        Use inner = use;
        inner.kind = Use::Kind::repeated;
        note_uses(layout, member.members, inner);
    }
}

void Dictionary::index(Layout& layout) const {
    layout.uses.resize(fields_.size());
    note_uses(layout, layout.members, {.kind = Use::Kind::single});
    note_uses(layout, members_in(header_layout), {.kind = Use::Kind::single, .is_of_header = true});
    note_uses(layout, members_in(trailer_layout), {.kind = Use::Kind::single, .is_of_trailer = true});
}

const FieldSpec* Dictionary::field(int tag) const {
    const auto number = static_cast<std::size_t>(tag);
    const std::size_t place = number < place_by_tag_.size() ? place_by_tag_[number] : 0;
    return place != 0 ? &fields_[place - 1] : nullptr;
}

const Dictionary::Layout* Dictionary::layout(std::string_view type) const {
    const auto found = std::ranges::find(layouts_, type, &Layout::type);
    return found != layouts_.end() ? &*found : nullptr;
}

bool Dictionary::is_of_header(int tag) const {
    const FieldSpec* spec = field(tag);
    return spec != nullptr && envelope_.uses[place_of(*spec)].is_of_header;
}

std::string Dictionary::name_of(int tag) const {
    const FieldSpec* spec = field(tag);
    return spec != nullptr ? fmt::format("{} ({})", spec->name, tag) : fmt::format("tag {}", tag);
}

}  // namespace venuesim::fix
