#include "tests/model/series.hpp"

namespace venuesim::model {

Particulars particulars_of(World& world, const std::string& symbol) {
    constexpr std::size_t terms_length = 15;  // YYMMDD, C or P, and the strike in thousandths.
    if (!world.rules.lists_series() || symbol.size() <= terms_length) {
        return {.name = symbol, .root = symbol, .allocation = world.rules.allocation};
    }
    const std::string terms = symbol.substr(symbol.size() - terms_length);
    Particulars series = world.book(symbol.substr(0, symbol.size() - terms_length));
    series.name = symbol;
    series.close = no_price;  // The price and the volume are those of the shares.
    series.adv = 0;
    if (!series.has_own_allocation) series.allocation = world.rules.series_allocation;
    series.multiplier = world.rules.series_multiplier;
    series.has_expired = terms.substr(0, 6) < "260105";  // The day on which every scenario starts.
    if (terms[6] == 'P') series.put_strike = std::stoll(terms.substr(7)) * dollar / 1'000;
    return series;
}

std::vector<Book*> with_its_series(Book& book) {
    std::vector<Book*> family;
    for (Book& each : book.world.books) {
        if (&each == &book || each.root == book.name) family.push_back(&each);
    }
    return family;
}

}  // namespace venuesim::model
