// The fields and messages of a dialect, and the check of a message against them. The files in dictionaries/ are written
// from the same tables.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "gateways/fix/message.hpp"

namespace venuesim::fix {

enum class FieldFormat : std::uint8_t {
    text,
    name,  ///< Text that the venue keeps: up to 64 printable characters.
    letter,
    letters,
    flag,
    integer,
    count,
    length,
    quantity,
    price,
    offset,  ///< A price that may have either sign.
    timestamp,
    date,
    data
};

struct FieldSpec {
    int tag = 0;
    std::string_view name;
    FieldFormat format = FieldFormat::text;
    std::string_view values{};  ///< Its enumeration, a character for each value. Empty for any value.
};

/// A layout lists tags. A star marks one that is required, and brackets hold a group's members: "11* 386[336 625]".
struct MessageSpec {
    std::string_view type;
    std::string_view name;
    std::string_view layout;
};

/// What the session answers with a Reject (35=3).
struct FormatFault {
    int tag = 0;
    int reason = 0;  ///< Tag 373.
    std::string text;
};

// What every dialect starts from: the parts of FIX 4.2 and 4.4 that concern a venue.
std::span<const FieldSpec> common_fields();
std::span<const MessageSpec> common_messages();
extern const std::string_view header_layout;
extern const std::string_view trailer_layout;

class Dictionary {
public:
    struct Member {
        int tag = 0;
        bool is_required = false;
        std::vector<Member> members{};  ///< Of a group, which this tag counts.
    };

    /// How a message uses a field.
    struct Use {
        enum class Kind : std::uint8_t { none, single, repeated };
        Kind kind = Kind::none;
        bool is_of_header = false;
        bool is_of_trailer = false;
        int opening_tag = 0;  ///< For a group's count: the tag that starts each entry.
    };

    struct Layout {
        std::string_view type;
        std::string_view name;
        std::vector<Member> members{};
        std::vector<Use> uses{};  ///< In the order of fields().
        std::vector<int> required{};
    };

    /// A later field takes the place of one with its tag. A later message adds to the layout of one with its type, and
    /// if it has neither a name nor a layout removes it.
    Dictionary(std::span<const FieldSpec> own_fields, std::span<const MessageSpec> own_messages,
               bool refuses_unknown_tags);

    /// The first fault of an application message. Of a type that FIX has and the dialect has not, only the header
    /// counts.
    [[nodiscard]] std::optional<FormatFault> check(const Message& message) const;

    [[nodiscard]] FormatFault lack_of(int tag) const;

    /// Null for one that the dialect has not.
    [[nodiscard]] const FieldSpec* field(int tag) const;
    [[nodiscard]] const Layout* layout(std::string_view type) const;
    [[nodiscard]] bool allows(int tag, std::string_view value) const;
    [[nodiscard]] bool is_of_header(int tag) const;
    /// "Price (44)".
    [[nodiscard]] std::string name_of(int tag) const;

    [[nodiscard]] std::span<const FieldSpec> fields() const { return fields_; }
    [[nodiscard]] std::span<const Layout> layouts() const { return layouts_; }
    [[nodiscard]] static std::vector<Member> members_in(std::string_view layout);

private:
    void add_field(const FieldSpec& spec);
    void add_message(const MessageSpec& spec);
    void note_uses(Layout& layout, std::span<const Member> members, Use use) const;
    void index(Layout& layout) const;
    [[nodiscard]] std::size_t place_of(const FieldSpec& spec) const {
        return static_cast<std::size_t>(&spec - fields_.data());
    }

    std::vector<FieldSpec> fields_;
    std::vector<std::uint16_t> place_by_tag_;  ///< Counted from 1.
    std::vector<Layout> layouts_;
    Layout envelope_;  ///< The header and the trailer alone.
    bool refuses_unknown_tags_;
};

}  // namespace venuesim::fix
