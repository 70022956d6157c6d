#include "scenarios/src/language/forms.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "orders/base/words.hpp"

namespace venuesim {
namespace {

constexpr auto all_forms = std::to_array<CommandForm>({
    {"buy", "ID QTY [@ PRICE] [symbol=NAME] [attribute...]", "b1 100 @ 10.05",
     "Enters an order to buy, under an id of your choice. With no price and no peg it is a market order."},
    {"sell", "ID QTY [@ PRICE] [symbol=NAME] [attribute...]", "s1 100 @ 10.05",
     "Enters an order to sell, under an id of your choice. With no price and no peg it is a market order."},
    {"short", "ID QTY [@ PRICE] [symbol=NAME] [attribute...]", "s1 100 @ 10.05", "Enters an order to sell short."},
    {"short-exempt", "ID QTY [@ PRICE] [symbol=NAME] [attribute...]", "s1 100 @ 10.05",
     "Enters a short sale to which the short sale restriction does not apply."},
    {"cancel", "ID [QTY] [firm=NAME]", "b1", "Cancels an order, or that many of its shares."},
    {"replace", "ID [QTY] [@ PRICE] [attribute...]", "b1 50 @ 10.04",
     "Changes an order. What is left out stays, and QTY is the new total, filled shares included."},
    {"quote", "MARKET QTY@PRICE QTY@PRICE [SYMBOL]", "NYSE 100@10.00 100@10.05",
     "Sets another market's bid and offer. Write - for a side that it does not quote."},
    {"book", "[SYMBOL]", "XYZ", "Lists the resting orders, in order of priority."},
    {"time", "HH:MM[:SS]", "15:50",
     "Moves the clock to that time of day. It can go back only before the first order or quote."},
    {"wait", "DURATION", "5s", "Lets time pass. The units are ns, us, ms, s, m and h."},
    {"date", "YYYY-MM-DD [trading=yes]", "2026-12-21",
     "Sets the date, or after the first order or quote runs the clock to the start of that day."},
    {"sale", "[SYMBOL] PRICE [QTY] [complex]", "10.05 100", "Reports a trade on another market."},
    {"bands", "[SYMBOL] LOW HIGH", "9.50 10.50", "Sets the limit up-limit down price bands."},
    {"halt", "[SYMBOL] [operational]", "XYZ", "Halts trading in a symbol. An operational halt is on this venue alone."},
    {"resume", "[SYMBOL]", "XYZ", "Ends a halt at once."},
    {"reopen", "[SYMBOL]", "XYZ", "Starts the quoting period, after which a halted symbol reopens by itself."},
    {"ssr", "[SYMBOL] on|off", "on", "Turns the short sale restriction of Rule 201 on or off."},
    {"decline", "PERCENT", "7", "Gives the S&P 500's fall today, for the market-wide circuit breakers."},
    {"scenario", "[TITLE]", "a buy meets a sell", "Starts again from the defaults."},
    {"include", "FILE", "common.inc", "Reads that file's lines here."},
    {"venue", "NAME [setting=value...]", "nyse",
     "Chooses the rulebook, by its name or as a JSON file. It must come before the first order or quote."},
    {"symbol", "NAME [setting=value...]", "AAPL close=150.00",
     "Defines or updates a symbol, and makes it the current one."},
    {"chain", "ROOT expiry=DATE,... strikes=LOW..HIGH,... [step=N]", "MSFT expiry=2026-12-18 strikes=140..160",
     "Lists a call and a put for each expiry and strike."},
    {"firm", "NAME [role=ROLE] [clearer=FIRM]", "MM role=market-maker", "Defines or updates a firm."},
    {"port", "NAME [attribute...]", "P1 via=ouch", "Sets default attributes for the orders that use this port."},
    {"market", "NAME [latency=DURATION] [fill=PERCENT] [refresh=VALUE]", "NYSE latency=1ms",
     "Says how another market answers the orders that are routed to it."},
    {"risk", "FIRM [setting=value...] [by=FIRM]", "FIRM max-shares=1000",
     "Sets a firm's risk limits. With no setting it reports them."},
    {"bulk", "FIRM SYMBOL QTY@PRICE QTY@PRICE [SYMBOL QTY@PRICE QTY@PRICE...] [attribute...]", "MM XYZ 10@1.00 10@1.10",
     "Sends a market maker's bids and offers in one message. Write - to leave a side alone, and 0@0 to cancel it."},
    {"trade-now", "ID", "b1", "Has a resting order take the orders that lock it."},
    {"disconnect", "PORT [cancel]", "P1",
     "Drops a port's connection. Its orders go with cancel, or if the firm has cancel-on-disconnect."},
    {"kill", "FIRM [on|off]", "FIRM", "Cancels all of a firm's orders, and refuses new ones until it is turned off."},
    {"purge", "FIRM [SYMBOL] [port=NAME] [lockout]", "MM",
     "Cancels a firm's orders, in one root or in all. With lockout, new ones are refused until unlock."},
    {"unlock", "FIRM [SYMBOL]", "MM", "Ends a firm's lockout."},
    {"fill", "ID [QTY] [@ PRICE]", "b1 50", "Has the operator fill an order against nobody."},
    {"adjust", "FIRM DOLLARS", "FIRM -1000", "Adds to a firm's executed exposure, or takes from it."},
    {"reset", "", "", "Cancels every order, and forgets quotes, bands and halts."},
    {"recorded", "KIND [field=value...]", "add order=1 side=buy qty=100 price=10.00",
     "Plays one message of a recorded day."},
    {"bust", "MATCH", "7", "On a live venue, breaks the trade with that match number."},
    {"correct", "MATCH [QTY] [@ PRICE]", "7 50 @ 10.05",
     "On a live venue, changes a trade's price or makes it smaller."},
    {"reject-next", "USER [reason=REASON]", "ALICE", "On a live venue, refuses the user's next new order."},
    {"delay", "USER DURATION|off", "ALICE 500ms", "On a live venue, holds back the user's replies."},
    {"gap", "COUNT", "3", "On a live venue, leaves that many packets out of the feed."},
    {"repeat", "COUNT", "3", "On a live venue, sends that many packets of the feed twice."},
    {"flow", "[SYMBOL] on|off", "off", "On a live venue, starts or stops the background flow."},
    {"speed", "N", "60", "On a live venue, sets how many of its seconds pass in a real one."},
});

/// A ticker in capitals, a series, or a short word in small letters that is not plain English for something else.
bool looks_like_symbol(std::string_view text) {
    constexpr std::string_view english =
        "all at to for from and is on off yes no none now auto low high up down bid bids ask asks offer last qty size "
        "price depth top full level open close news stock trade pause start stop end port";
    const auto is_capital = [](char letter) { return letter >= 'A' && letter <= 'Z'; };
    const auto is_small = [](char letter) { return letter >= 'a' && letter <= 'z'; };
    const auto letters = std::ranges::count_if(text, is_capital) + std::ranges::count_if(text, is_small);
    if (text.empty() || (!is_capital(text.front()) && !is_small(text.front())) || letters > 8) return false;
    if (find_word(text, split("nyse nasdaq luld nbbo", ' '))) return false;
    if (std::ranges::none_of(text, is_small)) return true;
    const bool has_digits = text.find_first_of("0123456789") != std::string_view::npos;
    return has_digits ? text.size() > 8 : letters <= 5 && !find_word(text, split(english, ' '));
}

/// Is it one of the form's own words, such as `operational`? Any setting may be written as a flag.
bool is_word_of(const CommandForm& form, std::string_view text) {
    if (form.arguments.ends_with("on|off") && find_word(text, split("on off yes no true false", ' '))) return true;
    const std::string bracketed = '[' + lowercase(text);
    return same_word(text, "symbol") || form.arguments.find(bracketed + ']') != std::string_view::npos ||
           form.arguments.find(bracketed + '=') != std::string_view::npos;
}

}  // namespace

std::span<const CommandForm> command_forms() { return all_forms; }

std::vector<std::string_view> command_names() {
    std::vector<std::string_view> names(all_forms.size());
    std::ranges::transform(all_forms, names.begin(), &CommandForm::name);
    return names;
}

const CommandForm* find_form(std::string_view name, std::span<const CommandForm> forms) {
    const auto found = std::ranges::find_if(forms, [&](const CommandForm& form) { return same_word(form.name, name); });
    return found != forms.end() ? &*found : nullptr;
}

std::string usage_of(const CommandForm& form) {
    if (form.arguments.empty()) return std::string(form.name);
    return fmt::format("{0} {1}, as in: {0} {2}", form.name, form.arguments, form.example);
}

Statement with_symbol_named(Statement statement) {
    const CommandForm* form = find_form(statement.verb.text);
    const std::size_t place = form != nullptr ? form->arguments.find("[SYMBOL]") : std::string_view::npos;
    if (form == nullptr || place == std::string_view::npos) return statement;

    // The words that the form puts first are names too, so the symbol can only come after them.
    std::vector<Word>& words = statement.words;
    const std::size_t before = split(form->arguments.substr(0, place), ' ').size();
    if (words.size() <= before || statement.value_of("symbol") != nullptr) return statement;
    const auto rest = std::span(words).subspan(before);
    const auto is_symbol = [&](const Word& word) {
        return looks_like_symbol(word.text) && !is_word_of(*form, word.text);
    };
    if (std::ranges::count_if(rest, is_symbol) != 1) return statement;

    const auto symbol = words.end() - (rest.end() - std::ranges::find_if(rest, is_symbol));
    statement.pairs.push_back({{"symbol", symbol->column}, *symbol});
    words.erase(symbol);
    return statement;
}

}  // namespace venuesim
