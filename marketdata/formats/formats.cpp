#include "marketdata/formats/formats.hpp"

#include "marketdata/formats/csv_formats.hpp"
#include "marketdata/formats/itch_file.hpp"
#include "marketdata/wire/pcap.hpp"

namespace venuesim {

Format format_of(Input& input) {
    const auto refuse = [&](std::string_view why) { return PlacedError(input.name(), 0, 0, why); };
    const std::string_view start = input.peek(4);
    if (start.empty()) throw refuse("the file is empty");
    if (start.starts_with("DBN") || start.starts_with("\x28\xB5\x2F\xFD")) {
        throw refuse("this is DBN or Zstandard; decompress it, and export Databento data as CSV");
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
        case Format::quotes: return taq::open(input);
        default: return book != nullptr ? seeded(lobster::open(input), *book) : lobster::open(input);
    }
}

}  // namespace venuesim
