#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

namespace venuesim {

/// Numbers the names of one kind of thing, whatever their letter case. The first spelling is kept.
class Names {
public:
    static constexpr std::size_t longest = 64;

    Names(std::string_view kind, std::size_t capacity) : kind_(kind), capacity_(capacity) {}

    /// Throws InputError for a name that is empty, too long or one too many.
    std::size_t add(std::string_view name);
    void require_room(std::size_t more) const;
    [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;
    /// Throws InputError unless `number` came from add().
    void require(std::size_t number) const {
        if (number >= size_) [[unlikely]] {
            throw_unknown(number);
        }
    }
    [[nodiscard]] const std::string& at(std::size_t number) const {
        require(number);
        return names_[number];
    }
    [[nodiscard]] std::size_t size() const { return size_; }
    void set_capacity(std::size_t capacity) { capacity_ = capacity; }

private:
    [[noreturn]] void throw_unknown(std::size_t number) const;

    std::size_t size_ = 0;
    std::string_view kind_;
    std::size_t capacity_;
    std::deque<std::string> names_;
    std::unordered_map<std::string, std::size_t> numbers_;
};

}  // namespace venuesim
