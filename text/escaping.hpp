// Users' text stays text in whatever we write.
#pragma once

#include <string>
#include <string_view>

namespace venuesim {

/// In quotes.
void append_json_string(std::string& out, std::string_view text);

/// Fit for a terminal: each control character that is not in `allowed` is spelled out as in JSON, such as \u001b.
std::string printable(std::string_view text, std::string_view allowed = "\n\t");

/// Quoted where needed, and never a spreadsheet formula.
std::string csv_cell(std::string_view text);

/// Fit for an element or a quoted attribute of XML or HTML.
std::string xml_text(std::string_view text);

}  // namespace venuesim
