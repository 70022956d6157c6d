#include <doctest/doctest.h>

#include "tests/support/errors.hpp"
#include "text/escaping.hpp"
#include "text/json.hpp"
#include "text/table_reader.hpp"

using namespace venuesim;
using Lines = std::vector<std::string>;

namespace {

Lines lines_of(std::string_view bytes) {
    Input input("file", bytes);
    Lines lines;
    for (LineReader reader(input); reader.next();) lines.push_back(reader.text());
    return lines;
}

std::string second_number(std::string_view row, bool whole) {
    Input input("file", row);
    TableReader table(input);
    table.next();
    return table.number(table.cells()[1], whole);
}

}  // namespace

TEST_CASE("every encoding and line ending gives the same lines") {
    const Lines clean{"café 1", "", "b"};
    const std::string text = "café 1\r\n\r\nb";
    CHECK(lines_of("café 1\n\nb\n") == clean);
    CHECK(lines_of("café 1\r\rb\r") == clean);
    CHECK(lines_of("\xEF\xBB\xBF" + text) == clean);
    CHECK(lines_of("caf\xE9\xA0"
                   "1\r\n\r\nb") == clean);
    CHECK(lines_of("\xFF\xFE" + encode(text, Encoding::utf16_little)) == clean);
    CHECK(lines_of("\xFE\xFF" + encode(text, Encoding::utf16_big)) == clean);
    CHECK(lines_of(encode(text, Encoding::utf16_little)) == clean);
}

TEST_CASE("typographic marks become plain ones") {
    CHECK(lines_of("“a”\u00A0‘b’ \u22120.02\u200B") == Lines{"\"a\" 'b' -0.02"});
    CHECK(lines_of("\x93"
                   "a\x94 \x96") == Lines{"\"a\" -"});
}

TEST_CASE("what is not text is refused, with its place") {
    CHECK(error_of([] { lines_of(std::string("ok\nab\0c", 7)); }) ==
          "file:2:3: this is not text: it holds a zero byte");
    CHECK(contains(error_of([] { lines_of(std::string(LineReader::longest_line + 2, 'a')); }),
                   "file:1: the line is longer"));
    CHECK(contains(error_of([] { lines_of("PK\x03\x04"); }), "spreadsheet"));
}

TEST_CASE("numbers in tables") {
    CHECK(second_number("a;10,05;b", false) == "10.05");
    CHECK(second_number("a;1.250,50;b", false) == "1,250.50");
    CHECK(second_number("a;5.853.300;b", true) == "5,853,300");
    CHECK(second_number("a;1.200;b", true) == "1,200");
    CHECK(second_number("a;1 250,5;b", false) == "1250.5");
    CHECK(second_number("a,\"1,000\",b", true) == "1,000");
    CHECK(second_number("a,10.025,b", false) == "10.025");
    CHECK(second_number("a;10,025;b", false) == "10.025");
    CHECK(contains(error_of([] { second_number("a;1.000;b", true); }), "ambiguous"));
}

TEST_CASE("JSON errors have a place, and limits") {
    CHECK(contains(error_of([] { parse_json("{\n \"a\": tru }", "f"); }), "f:2:"));
    CHECK(contains(error_of([] { parse_json(R"({"a":1,"a":2})", "f"); }), "twice"));
    CHECK(contains(error_of([] { parse_json(std::string(100'000, '['), "f"); }), "nested"));
}

TEST_CASE("users' text stays text") {
    CHECK(csv_cell("=1+1") == "'=1+1");
    CHECK(csv_cell("-2+3") == "'-2+3");
    CHECK(csv_cell("-0.02") == "-0.02");
    CHECK(csv_cell("a,\"b\"") == "\"a,\"\"b\"\"\"");
    CHECK(xml_text("<a b=\"&\">\x01") == "&lt;a b=&quot;&amp;&quot;&gt;?");
    std::string json;
    append_json_string(json, "a\"\\\n");
    CHECK(json == R"("a\"\\\u000a")");
}

TEST_CASE("a stray byte does not spoil the UTF-8 around it") {
    CHECK(venuesim::decode("Fa\xEB \xC3\xAE", venuesim::Encoding::bytes) == "Fa\xC3\xAB \xC3\xAE");
}
