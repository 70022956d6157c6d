#include "marketdata/formats/formats.hpp"

#include <array>

#include <fmt/core.h>

#include "marketdata/formats/csv_formats.hpp"
#include "marketdata/formats/itch_file.hpp"
#include "marketdata/formats/mbo.hpp"
#include "marketdata/formats/reordering.hpp"
#include "marketdata/wire/pcap.hpp"

namespace venuesim {
namespace {

using namespace std::string_view_literals;

/// Those that people have recordings in, and that are not read, by their first bytes.
constexpr auto other_formats = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"PK\x03\x04", "a zip archive or a workbook; unpack it, or save it as CSV"},
    {"7z\xBC\xAF", "a 7z archive; unpack it"},
    {"BZh", "compressed with bzip2; only gzip and Zstandard are read"},
    {"\xFD\x37zXZ", "compressed with xz; only gzip and Zstandard are read"},
    {"\x04\x22\x4D\x18", "compressed with LZ4; only gzip and Zstandard are read"},
    {"PAR1", "Parquet; export it as CSV"},
    {"ARROW1", "Arrow or Feather; export it as CSV"},
    {"\x89HDF", "HDF5; export it as CSV"},
    {"\x93NUMPY", "a NumPy array; export it as CSV"},
    {R"({"ts_recv")", "Databento's JSON; ask for DBN or CSV"},
    {R"({"hd")", "Databento's JSON; ask for DBN or CSV"},
    {"\0\5T"sv, "ITCH 4.1 or earlier; only 5.0 is read"},
});

}  // namespace

Format format_of(Input& input) {
    const auto refuse = [&](std::string_view why) { return PlacedError(input.name(), 0, 0, why); };
    const std::string_view start = input.peek(16);
    if (start.empty()) throw refuse("the file is empty");
    if (start.starts_with("DBN") && start.size() > 3 && start[3] >= 0 && start[3] < '\t') return Format::dbn;
    for (const auto& [magic, advice] : other_formats) {
        if (start.starts_with(magic)) throw refuse(fmt::format("this is {}", advice));
    }
    if (looks_like_capture(start)) return Format::capture;
    if (looks_like_itch(start) && detect_format(start).encoding == Encoding::bytes) return Format::itch;
    const std::vector<Row> rows = first_rows(input);
    if (databento::recognises(rows)) return Format::databento;
    if (taq::recognises(rows)) return Format::quotes;
    if (looks_like_lobster_book(rows)) return Format::lobster_book;
    if (lobster::recognises(rows)) return Format::lobster;
    if (rows.empty()) TableReader(input).next();  // It knows why a file is not text.
    throw refuse("this is not a recording: expected ITCH 5.0, a capture of it, LOBSTER, Databento MBO or TAQ quotes");
}

std::unique_ptr<Recording> open_recording(Input& input, Input* book) {
    const Format format = format_of(input);
    if (format == Format::lobster_book || (book != nullptr && format != Format::lobster)) {
        throw PlacedError((book != nullptr ? *book : input).name(), 0, 0,
                          "give a LOBSTER orderbook file beside its message file");
    }
    switch (format) {
        case Format::itch: return open_itch(input);
        case Format::capture: return open_itch_capture(input);
        case Format::databento: return databento::open(input);
        case Format::dbn: return databento::open_dbn(input);
        case Format::quotes: return taq::open(input);
        default:
            return with_crosses_in_order(book != nullptr ? seeded(lobster::open(input), *book) : lobster::open(input),
                                         true);
    }
}

}  // namespace venuesim
