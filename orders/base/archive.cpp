#include "orders/base/archive.hpp"

namespace venuesim {
namespace {

constexpr std::size_t section_size_bytes = 4;

}  // namespace

void Archive::refuse(std::string_view what) { throw InputError("the snapshot cannot be used: " + std::string(what)); }

// Seven bits to a byte, the lowest first. The sign is in the lowest bit, so that small negative numbers are short too.
void Archive::number(std::int64_t& value) {
    if (!is_loading()) {
        auto bits = static_cast<std::uint64_t>(value) << 1U ^ static_cast<std::uint64_t>(value >> 63U);
        for (; bits >= 0x80; bits >>= 7U) out_->push_back(static_cast<char>(bits | 0x80U));
        out_->push_back(static_cast<char>(bits));
        return;
    }
    if (in_.empty()) return;
    std::uint64_t bits = 0;
    for (unsigned shift = 0;; shift += 7) {
        require(!in_.empty() && shift < 64, "a number does not end");
        const auto byte = static_cast<std::uint8_t>(in_.front());
        in_.remove_prefix(1);
        bits |= std::uint64_t{byte & 0x7FU} << shift;
        if (byte < 0x80) break;
    }
    value = static_cast<std::int64_t>(bits >> 1U ^ -(bits & 1U));
}

std::size_t Archive::count(std::size_t size) {
    std::int64_t stored = is_loading() ? 0 : static_cast<std::int64_t>(size);
    number(stored);
    require(!is_loading() || static_cast<std::uint64_t>(stored) <= in_.size(), "a list is longer than its section");
    return static_cast<std::size_t>(stored);
}

void Archive::text(std::string& value) {
    if (is_loading() && in_.empty()) return;
    const std::size_t size = count(value.size());
    if (is_loading()) {
        value = in_.substr(0, size);
        in_.remove_prefix(size);
    } else {
        out_->append(value);
    }
}

Archive::Mark Archive::open_section() {
    if (!is_loading()) return {out_->append(section_size_bytes, '\0').size(), {}};
    if (in_.empty()) return {};
    require(in_.size() >= section_size_bytes, "a section is cut short");
    std::size_t size = 0;
    for (const char byte : in_.substr(0, section_size_bytes)) size = size << 8U | static_cast<std::uint8_t>(byte);
    in_.remove_prefix(section_size_bytes);
    require(size <= in_.size(), "a section is cut short");
    return {0, std::exchange(in_, in_.substr(0, size)).substr(size)};
}

void Archive::close_section(const Mark& mark) {
    if (is_loading()) {
        require(in_.empty(), "it has fields that only a later release knows");
        in_ = mark.rest;
        return;
    }
    std::size_t size = out_->size() - mark.start;
    require(size >> (8 * section_size_bytes) == 0, "it would be over 4 GiB");
    for (std::size_t place = 1; place <= section_size_bytes; ++place, size >>= 8U) {
        (*out_)[mark.start - place] = static_cast<char>(size);
    }
}

}  // namespace venuesim
