// Writes the files of dictionaries/ from the tables that the venue checks messages with.
//
// usage: write_dictionaries FOLDER
#include <algorithm>
#include <array>
#include <fstream>
#include <iostream>

#include <fmt/core.h>

#include "gateways/fix/dialects/dialect.hpp"

namespace {

using namespace venuesim;
using fix::Dictionary;

/// In the order of FieldFormat.
constexpr std::array type_names{
    "STRING", "STRING", "CHAR",  "MULTIPLEVALUESTRING", "BOOLEAN",      "INT",          "NUMINGROUP",
    "LENGTH", "QTY",    "PRICE", "PRICEOFFSET",         "UTCTIMESTAMP", "LOCALMKTDATE", "DATA"};

std::string members_xml(const Dictionary& dictionary, std::span<const Dictionary::Member> members, std::size_t depth,
                        bool is_header = false) {
    std::string xml;
    const std::string indent(depth, ' ');
    for (const Dictionary::Member& member : members) {
        if (!is_header && dictionary.is_of_header(member.tag)) continue;
        const std::string attributes = fmt::format(R"(name="{}" required="{}")", dictionary.field(member.tag)->name,
                                                   member.is_required ? 'Y' : 'N');
        xml += member.members.empty() ? fmt::format("{}<field {}/>\n", indent, attributes)
                                      : fmt::format("{0}<group {1}>\n{2}{0}</group>\n", indent, attributes,
                                                    members_xml(dictionary, member.members, depth + 1, is_header));
    }
    return xml;
}

std::string field_xml(const fix::FieldSpec& field) {
    std::string xml = fmt::format(R"(  <field number="{}" name="{}" type="{}")", field.tag, field.name,
                                  type_names.at(static_cast<std::size_t>(field.format)));
    if (field.values.empty()) return xml + "/>\n";
    xml += ">\n";
    for (const char value : field.values) {
        xml +=
            fmt::format("   <value enum=\"{0}\" description=\"{1}_{0}\"/>\n", value, value >= 'a' ? "SMALL" : "VALUE");
    }
    return xml + "  </field>\n";
}

std::string xml_of(const Dictionary& dictionary, int minor) {
    std::string xml = fmt::format(
        "<!-- Written by tests/gateways/write_dictionaries.cpp from venuesim's tables. It is no exchange's own. -->\n"
        "<fix type=\"FIX\" major=\"4\" minor=\"{}\" servicepack=\"0\">\n <header>\n{} </header>\n <messages>\n",
        minor, members_xml(dictionary, Dictionary::members_in(fix::header_layout), 2, true));
    for (const Dictionary::Layout& layout : dictionary.layouts()) {
        if (minor == 2 && (layout.type == "q" || layout.type == "r")) continue;
        xml += fmt::format("  <message name=\"{}\" msgtype=\"{}\" msgcat=\"{}\">\n{}  </message>\n", layout.name,
                           layout.type, fix::is_administrative(layout.type) ? "admin" : "app",
                           members_xml(dictionary, layout.members, 3));
    }
    xml += fmt::format(" </messages>\n <trailer>\n{} </trailer>\n <components/>\n <fields>\n",
                       members_xml(dictionary, Dictionary::members_in(fix::trailer_layout), 2));
    std::vector<fix::FieldSpec> fields(dictionary.fields().begin(), dictionary.fields().end());
    std::ranges::sort(fields, {}, &fix::FieldSpec::tag);
    for (const fix::FieldSpec& field : fields) xml += field_xml(field);
    return xml + " </fields>\n</fix>\n";
}

bool write_all(const std::string& folder) {
    const auto write = [&](Dialect dialect, int minor) {
        std::ofstream file(
            fmt::format("{}/{}-FIX4{}.xml", folder, words_of(dialect)[static_cast<std::size_t>(dialect)], minor));
        return static_cast<bool>(file << xml_of(fix::table_of(dialect).dictionary, minor) << std::flush);
    };
    // The exchanges speak only FIX 4.2.
    constexpr std::array dialects{Dialect::standard, Dialect::nasdaq, Dialect::flite, Dialect::nyse, Dialect::cboe};
    return write(Dialect::standard, 4) &&
           std::ranges::all_of(dialects, [&](Dialect dialect) { return write(dialect, 2); });
}

}  // namespace

int main(int argc, char** argv) {
    try {
        if (argc == 2 && write_all(argv[1])) return 0;
        std::cerr << "usage: write_dictionaries FOLDER, which must exist\n";
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
    }
    return 2;
}
