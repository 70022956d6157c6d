// Databento Binary Encoding. Its layouts are those of github.com/databento/dbn.
#include <array>
#include <map>
#include <utility>

#include <boost/endian/buffers.hpp>
#include <fmt/core.h>

#include "marketdata/formats/mbo.hpp"
#include "marketdata/wire/fields.hpp"
#include "orders/base/units.hpp"

namespace venuesim::databento {
namespace {

namespace endian = boost::endian;

struct RecordHeader {
    std::uint8_t words;  ///< Its size, in units of four bytes.
    std::uint8_t type;
    endian::little_uint16_buf_t publisher;
    endian::little_uint32_buf_t instrument;
    endian::little_int64_buf_t event_time;
};

struct MboMessage {
    RecordHeader header;
    endian::little_uint64_buf_t order_id;
    endian::little_int64_buf_t price;
    endian::little_uint32_buf_t size;
    std::uint8_t flags;
    std::uint8_t channel;
    char action;
    char side;
    endian::little_int64_buf_t received_time;
    std::array<char, 8> rest;
};

constexpr std::uint8_t mbo_type = 0xA0;
constexpr std::uint8_t symbol_mapping_type = 0x16;
constexpr std::uint8_t system_type = 0x17;
constexpr std::size_t mixed_schemas = 0xFFFF;
constexpr std::size_t largest_metadata = 256U << 20U;
constexpr std::size_t fixed_metadata = 100;
constexpr std::size_t version_1_symbol_size = 22;
constexpr Nanos latest_time = 7'000'000'000 * second;

/// Takes fields off the front of the metadata or of a record.
struct Fields {
    std::string_view rest;

    std::string_view bytes(std::size_t size) {
        if (size > rest.size()) throw InputError("a field runs past its end; the file is damaged");
        return std::exchange(rest, rest.substr(size)).substr(0, size);
    }
    std::string text(std::size_t size) {
        const std::string_view field = bytes(size);
        return std::string(field.substr(0, field.find('\0')));
    }
    std::size_t u16() { return wire::view<endian::little_uint16_buf_t>(bytes(2)).value(); }
    std::size_t u32() { return wire::view<endian::little_uint32_buf_t>(bytes(4)).value(); }
};

class DbnSource final : public MboSource {
public:
    explicit DbnSource(Input& input) : input_(input) {
        try {
            Fields prelude{take(8)};
            version_ = static_cast<unsigned char>(prelude.bytes(4).back());
            if (version_ < 1 || version_ > 3)
                throw InputError(fmt::format("this is DBN version {}, and only 1 to 3 can be read", version_));
            const std::size_t size = prelude.u32();
            if (size > largest_metadata) throw InputError("the metadata is larger than 256 MiB");
            read_metadata({take(size)});
        } catch (const PlacedError&) {
            throw;
        } catch (const InputError& fault) {
            throw PlacedError(input.name(), 0, 0, fault.what());
        }
    }

    bool read(MboRow& row) override {
        while (!input_.peek(1).empty()) {
            ++count_;
            const std::size_t size = 4 * std::size_t{static_cast<unsigned char>(input_.peek(1)[0])};
            if (size < sizeof(RecordHeader) || input_.peek(size).size() < size) {
                input_.skip(input_.peek(1).size());
                throw error("the file is truncated or damaged");
            }
            try {
                if (decode(take(size), row)) return true;
            } catch (const InputError& fault) {
                throw error(fault.what());
            }
        }
        return false;
    }

    [[nodiscard]] PlacedError error(std::string_view message) const override {
        return {input_.name(), 0, 0, fmt::format("record {}: {}", count_, message)};
    }
    [[nodiscard]] std::vector<std::string> warnings() const override {
        if (unused_ == 0) return {};
        return {fmt::format("{} records of other schemas than MBO are not used", unused_)};
    }

private:
    std::string_view take(std::size_t size) {
        const std::string_view bytes = input_.peek(size);
        if (bytes.size() < size) throw InputError("the file is truncated");
        input_.skip(size);
        return bytes.substr(0, size);
    }

    void read_metadata(Fields fields) {
        static constexpr auto schemas =
            std::to_array<std::string_view>({"MBO", "MBP-1", "MBP-10", "TBBO", "trades", "OHLCV", "OHLCV", "OHLCV",
                                             "OHLCV", "definition", "statistics", "status", "imbalance"});
        Fields fixed{fields.bytes(fixed_metadata)};
        fixed.bytes(16);  // The dataset.
        if (const std::size_t schema = fixed.u16(); schema != 0 && schema != mixed_schemas) {
            throw InputError(fmt::format(
                "this is Databento's {} schema; replay needs the MBO schema",
                schema < schemas.size() ? std::string(schemas.at(schema)) : fmt::format("number {}", schema)));
        }
        fixed.bytes(3 * 8 + 3);  // Its range, its limit, and its kinds of symbol.
        symbol_size_ = version_ == 1 ? version_1_symbol_size : fixed.u16();
        fields.bytes(fields.u32());  // A definition of the schema.
        for (int list = 0; list < 3; ++list)
            fields.bytes(fields.u32() * symbol_size_);  // The symbols that were asked for.
        for (std::size_t mappings = fields.u32(); mappings > 0; --mappings) {
            const std::string name = fields.text(symbol_size_);
            for (std::size_t intervals = fields.u32(); intervals > 0; --intervals) {
                fields.bytes(8);  // Its dates.
                const std::string mapped = fields.text(symbol_size_);
                const bool maps_from_id = mapped.find_first_not_of("0123456789") != std::string::npos;
                symbols_[maps_from_id ? name : mapped] = maps_from_id ? mapped : name;
            }
        }
    }

    /// Returns whether it is a row.
    bool decode(std::string_view bytes, MboRow& row) {
        const auto& header = wire::view<RecordHeader>(bytes);
        const std::string instrument = std::to_string(header.instrument.value());
        if (header.type == symbol_mapping_type) {  // A live session names its instruments as it goes.
            Fields fields{bytes.substr(sizeof header)};
            fields.bytes(symbol_size_ + (version_ == 1 ? 0 : 2));
            symbols_[instrument] = fields.text(symbol_size_);
        }
        if (header.type != mbo_type) {
            unused_ += header.type == symbol_mapping_type || header.type == system_type ? 0 : 1;
            return false;
        }
        const auto& message = wire::view<MboMessage>(Fields{bytes}.bytes(sizeof(MboMessage)));
        if (std::string_view("ACMRTFN").find(message.action) == std::string_view::npos ||
            std::string_view("BAN").find(message.side) == std::string_view::npos)
            throw InputError("its action or its side is not a known value");
        const Nanos time = ((message.flags & snapshot_flag) != 0 ? message.received_time : header.event_time).value();
        const auto name = symbols_.find(instrument);
        row = {.event = new_york_moment(within(time, 0, latest_time)),
               .action = message.action,
               .side = message.side,
               .size = message.size.value(),
               .id = message.order_id.value(),
               .flags = message.flags,
               .publisher = header.publisher.value(),
               .symbol = name != symbols_.end() ? name->second : instrument,
               .position = count_};
        if (message.price.value() != std::numeric_limits<std::int64_t>::max()) row.billionths = message.price.value();
        return true;
    }

    Input& input_;
    unsigned version_ = 0;
    std::size_t symbol_size_ = 0;
    std::map<std::string, std::string> symbols_;  ///< By the instrument's number.
    std::uint64_t count_ = 0;
    std::uint64_t unused_ = 0;
};

}  // namespace

std::unique_ptr<Recording> open_dbn(Input& input) { return as_recording(std::make_unique<DbnSource>(input)); }

}  // namespace venuesim::databento
