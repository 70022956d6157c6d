#include <algorithm>

#include <doctest/doctest.h>

#include "scenarios/src/checking/checker.hpp"
#include "scenarios/src/language/line_writer.hpp"
#include "text/encoding.hpp"

using namespace venuesim;

namespace {

FileResult check(std::string_view text, bool update = false) {
    Input input("f.scn", text);
    return check_file(input, {update});
}

bool passes(std::string_view text) {
    const FileResult result = check(text);
    return !result.scenarios.empty() && std::ranges::all_of(result.scenarios, &ScenarioResult::passed);
}

std::string error_in(std::string_view text) { return check(text).scenarios.back().error; }

constexpr const char* crossing = "sell s 100 @ 10.00\nbuy b 100 @ 10.00\n";

}  // namespace

TEST_CASE("spelling is free") {
    CHECK(passes("VENUE Psx\nSell s 1,000@$10\n\tBUY b 1000 @10.0 TIF = IOC # why\n > TRADE b s 1000@10.00"));
    CHECK(passes("risk FIRM restricted=aaa, bbb\nbuy b 1 @ 1 symbol=BBB\n> rejected b"));
}

TEST_CASE("errors give the line, the column and the nearest word") {
    CHECK(error_in("\nbyu b 100") == "f.scn:2:1: unknown command 'byu'; did you mean 'buy'?");
    CHECK(error_in("buy é 100 @ 1 ofset=1") == "f.scn:1:15: unknown attribute 'ofset'; did you mean 'offset'?");
    CHECK(error_in("buy b 100 peg=midpont") == "f.scn:1:11: peg: unknown value 'midpont'; did you mean 'midpoint'?");
    CHECK(error_in("buy b ten").starts_with("f.scn:1:7: 'ten' is not a whole number; the form is buy ID QTY"));
    CHECK(error_in("buy b 100 10.05").starts_with("f.scn:1:11: '10.05' is not expected here; the form is buy"));
    CHECK(error_in("buy b 100 tif=ioc tif=day") == "f.scn:1:19: 'tif' is given twice");
    CHECK(error_in("book\n> trde a") == "f.scn:2:3: unknown event 'trde'; did you mean 'trade'?");
    CHECK(error_in("> trade a") == "f.scn:1:1: a '>' line must follow a command");
    CHECK(error_in("bands 11 10").starts_with("f.scn:1:10: no valid price"));
    CHECK(error_in("buy b 1 @ 1\nvenue psx").starts_with("f.scn:2:1: 'venue' must come before"));
    CHECK(error_in("wait 99999h").starts_with("f.scn:1:6: '99999h' is longer than 3660 days"));
    CHECK(error_in("date 2026-02-29").starts_with("f.scn:1:6: '2026-02-29' is not a date"));
}

TEST_CASE("a venue line keeps what was set up before it") {
    CHECK(passes("firm M role=market-maker\nsymbol A\nvenue cboe\nbulk M A 1@1 -\nbook\n> bid M.A.bid 1 @ 1"));
}

TEST_CASE("all outcomes are compared, in order") {
    CHECK(passes(crossing + std::string("> trade b s 100 @ 10")));
    CHECK_FALSE(passes(crossing));
    for (const char* wrong :
         {"trade s b 100 @ 10", "trade b s 99 @ 10", "trade b s 100 @ 10.01", "trade b s 100", "trade B s 100 @ 10",
          "trade b s 100 @ 10 rule=lop", "trade b s 100 @ 10\n> trade b s 100 @ 10"}) {
        CHECK_FALSE(passes(crossing + std::string("> ") + wrong));
    }
}

TEST_CASE("book rows are compared whole, and details only on request") {
    CHECK_FALSE(passes("buy b 1 @ 1 type=non-displayed\nbook\n> bid b 1 @ 1"));
    CHECK_FALSE(passes("buy b 1 @ 1\nbook\n> bid b 1 @ 1 shown=no"));
    CHECK(passes("buy b 1 @ 1\n> posted b"));
    CHECK_FALSE(passes("buy b 1 @ 1\n> posted b 2"));
    CHECK_FALSE(passes("buy b 1 @ 1\n> refilled b"));
}

TEST_CASE("JSON Lines say the same as the language") {
    CHECK(passes(R"({"command":"venue","name":"psx","peg_hold":"2s"}
{"command":"quote","market":"NYSE","bid":"100@10.00","ask":{"qty":100,"price":10.04}}
{"command":"risk","firm":"FIRM","restricted":["A","B"]}
{"command":"sell","id":"s","qty":100,"price":null,"peg":"midpoint","trade-now":true}
{"command":"buy","id":7,"qty":100,"price":10.03}
> trade 7 s 100 @ 10.02)"));
    CHECK(error_in(R"({"command":"buy","id":"b"})") == "f.scn:1: 'buy' needs the key \"qty\"");
    CHECK(error_in("\n{\"command\":").starts_with("f.scn:2:"));
}

TEST_CASE("an update changes only the wrong lines") {
    const std::string before =
        "# note\r\nsell s 100 @ 10\r\n  > trade x y 1 @ 1  # stale\r\n\r\nbuy b 150 @ 10 tif=ioc\r\n"
        "  > TRADE b s 100@10 # right\r\n  # between\r\n  > cancelled b 1   # size\r\nbuy z 0";
    const std::string after =
        "# note\r\nsell s 100 @ 10\r\n  # stale\r\n\r\nbuy b 150 @ 10 tif=ioc\r\n"
        "  > TRADE b s 100@10 # right\r\n  # between\r\n  > cancelled b 50 reason=ioc   # size\r\n"
        "buy z 0\r\n> rejected z reason=bad-quantity";
    CHECK(check(before, true).updated == after);
    CHECK(check("\xFF\xFE" + encode(before, Encoding::utf16_little), true).updated ==
          "\xFF\xFE" + encode(after, Encoding::utf16_little));
    CHECK(passes(after));
    CHECK(check(after, true).updated.empty());
    CHECK(check(before + "\nnonsense", true).updated.empty());
}

TEST_CASE("a line writer gives the same text as plain appends, wherever its buffer ends") {
    OrderNames names;
    const OrderId named = names.add("two words", {});
    std::string expected;
    std::string text;
    LineWriter line(text);
    for (std::int64_t step = 0; step < 1'500; ++step) {
        const std::string word = std::string(step % 1'100, 'x') + (step % 7 == 0 ? "=\"" : "");
        const Price price = step % 5 == 0 ? no_price : (step / 2 - 9) * 12'345;
        const OrderId id = step % 3 == 0 ? named : step % 3 == 1 ? recorded_id(7) : 1'000 + step / 6;
        line.put(word);
        line.put_word(word);
        line.put_count(-step);
        line.put_price(price);
        line.put_name(id, names);
        append_word(expected += word, word);
        append_word(expected += std::to_string(-step) + format_price(price), names.name_of(id));
    }
    CHECK((line.flush() == expected));
}
