#include "scenarios/src/language/trade_words.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include <fmt/core.h>

#include "orders/base/words.hpp"
#include "scenarios/src/language/forms.hpp"
#include "scenarios/src/language/order_attributes.hpp"

namespace venuesim {
namespace {

struct TradeTerm {
    std::string_view spellings;
    std::string_view advice;
    std::string_view command{};  ///< Its form follows the advice.
};

constexpr auto command_terms = std::to_array<TradeTerm>({
    {"amend modify change update edit alter mod cancelreplace cxlreplace reprice move", "to change an order, write",
     "replace"},
    {"reduce decrease", "to take shares off an order, write", "cancel"},
    {"delete remove pull cxl withdraw", "to take an order away, write", "cancel"},
    {"bid b bought long cover buytocover lift", "to bid, write", "buy"},
    {"ask offer s sold hit", "to offer, write", "sell"},
    {"sellshort shortsell ss", "to sell short, write", "short"},
    {"order new neworder add enter submit place send limit", "an order starts with its side, buy or sell:", "buy"},
    {"nbbo bbo nbb nbo away sip", "the NBBO comes from this book and other markets' quotes, so write", "quote"},
    {"luld band limitup limitdown", "for price bands, write", "bands"},
    {"last lastsale print tape", "for a trade on another market, write", "sale"},
    {"pause suspend freeze", "to stop trading, write", "halt"},
    {"unhalt unpause continue restart", "to end a halt, write", "resume"},
    {"mwcb breaker circuitbreaker", "for a market-wide circuit breaker, write", "decline"},
    {"sleep advance tick", "to let time pass, write", "wait"},
    {"clock at", "to set the clock, write", "time"},
    {"exchange rulebook", "to choose an exchange, write", "venue"},
    {"ticker stock instrument security", "to choose a symbol, write", "symbol"},
    {"depth orders orderbook show list dump l2", "to see the book, write", "book"},
    {"cancelall masscancel", "to cancel all of a firm's orders, write", "purge"},
    {"massquote", "for a market maker's quotes, write", "bulk"},
    {"import source load read", "to read another file, write", "include"},
    {"test title", "to start a scenario, write", "scenario"},
    {"clear", "to empty the venue, write", "reset"},
    {"open opening close closing auction cross uncross",
     "the clock runs the auctions: enter orders with tif=open or tif=close, and then write 'time 09:30' or 'time "
     "16:00'"},
    {"expect assert check then", "an expected event follows '>', as in: > trade b1 s1 100 @ 10.00"},
    {"match execute", "orders trade by themselves when a buy and a sell meet in price"},
    {"comment rem", "a comment starts with '#'"},
    {"help ?", "in 'venuesim shell', 'help' lists the commands and 'help WORD' explains one"},
    {"why ladder undo save quit exit", "that works only at the prompt of 'venuesim shell'"},
});

constexpr auto order_terms = std::to_array<TradeTerm>({
    {"iceberg ice reserve maxfloor floor maxshow displayqty displaysize peak visible tip",
     "for a reserve (iceberg) order, give the whole size and show= for the part on display, as in: buy b1 500 @ "
     "10.00 show=100"},
    {"display displayed",
     "an order is displayed by default; show=100 displays only that many shares, and type=non-displayed none"},
    {"hidden hide dark invisible nondisplay undisplayed nd", "for a hidden order, write type=non-displayed"},
    {"market mkt mo marketorder",
     "for a market order, leave out the price, as in: buy b1 100; a market peg is peg=market"},
    {"limit lmt price px limitprice at", "a limit price follows '@', as in: buy b1 100 @ 10.00"},
    {"qty quantity size shares", "the size follows the id, as in: buy b1 100 @ 10.00"},
    {"moc marketonclose", "for a market-on-close order, write tif=close and no price, as in: buy b1 100 tif=close"},
    {"loc limitonclose",
     "for a limit-on-close order, write a price and tif=close, as in: buy b1 100 @ 10.00 tif=close"},
    {"moo marketonopen", "for a market-on-open order, write tif=open and no price, as in: buy b1 100 tif=open"},
    {"loo limitonopen", "for a limit-on-open order, write a price and tif=open, as in: buy b1 100 @ 10.00 tif=open"},
    {"opg ato onopen opening attheopen", "for the opening auction, write tif=open"},
    {"cls atc onclose closing attheclose", "for the closing auction, write tif=close"},
    {"auction cross", "for an auction, write tif=open or tif=close"},
    {"io oio imbalance",
     "for an imbalance-only order, write a price, tif=open or tif=close, and the flag imbalance-only"},
    {"aon allornone", "for all or none, write the flag all-or-none, which plain and cboe offer"},
    {"minqty minimum minquantity minimumquantity minsize maq meq mts",
     "for a minimum quantity, write min=, as in: buy b1 500 @ 10.00 min=200"},
    {"fak fillandkill immediate immediateorcancel", "for immediate or cancel, write tif=ioc"},
    {"fillorkill fill kill", "for fill or kill, write tif=fok"},
    {"goodtillcancel goodtilcancelled goodtillcancelled", "for good till cancelled, write tif=gtc"},
    {"gfd", "for a day order, write tif=day"},
    {"gtx extended extendedhours afterhours premarket", "for extended hours, write tif=ext"},
    {"timeinforce duration", "the time in force is tif=, as in tif=ioc"},
    {"ordtype ordertype", "the order type is type=, as in type=post-only"},
    {"stop stoploss stoplimit stoppx stopprice stopmarket trigger",
     "for a stop order, write stop=, as in: sell s1 100 stop=9.50; with a price it is a stop-limit"},
    {"trailing trailingstop", "for a trailing stop, write trail= in dollars, as in: sell s1 100 trail=0.50"},
    {"alo addliquidityonly addonly makeronly postnotake", "to add liquidity only, write type=post-only"},
    {"mid mpl midpeg midpointpeg midprice", "for a midpoint peg, write peg=midpoint"},
    {"peg pegged bid ask offer nbbo bbo nbb nbo best",
     "to follow the NBBO, write peg=primary for the order's own side, peg=market for the other side, or "
     "peg=midpoint"},
    {"iso sweep intermarketsweep",
     "for an intermarket sweep order, write the flag iso, as in: buy b1 100 @ 10.00 iso tif=ioc"},
    {"smp mtp aiq selftrade selfmatch",
     "for self-trade prevention, write stp= on both orders, as in stp=cancel-newest"},
    {"dnr donotroute noroute", "to keep an order here, write route=none"},
    {"routable routed smart", "to let an order go to other markets, write route=scan"},
    {"discretionary disc",
     "for a discretionary order, write the furthest price as discretion=, as in discretion=10.05"},
    {"sym ticker stock", "the symbol is symbol=, as in symbol=AAPL"},
    {"account trader user broker", "the owner is firm=, as in firm=ACME"},
    {"buy sell", "an order starts with its side, as in: buy b1 100 @ 10.00"},
    {"short sellshort", "a short sale has its own command, as in: short s1 100 @ 10.00"},
});

constexpr auto venue_terms = std::to_array<TradeTerm>({
    {"phlx nasdaqpsx nasdaqphlx xpsx", "PHLX's stock market is psx"},
    {"nasdaqbx boston xbos", "Nasdaq BX is bx"},
    {"xnas inet", "Nasdaq is nasdaq"},
    {"xnys pillar newyork", "the New York Stock Exchange is nyse"},
    {"c1 cboeoptions xcbo options", "Cboe Options is cboe"},
});

std::string letters_of(std::string_view text) {
    std::string letters = lowercase(text);
    std::erase_if(letters, [](char letter) { return letter == '-' || letter == '_' || letter == ' '; });
    return letters;
}

std::string advice_among(std::span<const TradeTerm> terms, std::string_view text) {
    const std::string letters = letters_of(text);
    for (const TradeTerm& term : terms) {
        if (!find_word(letters, split(term.spellings, ' '))) continue;
        const CommandForm* form = find_form(term.command);
        return std::string(term.advice) + (form != nullptr ? ' ' + usage_of(*form) : "");
    }
    return {};
}

}  // namespace

std::string command_advice(std::string_view text) {
    if (text.starts_with("//") || text.starts_with("/*") || text.starts_with("--") || text.starts_with(';'))
        text = "comment";
    const std::string advice = advice_among(command_terms, text);
    return advice.empty() && find_word(text, words_of(EventKind{})) ? advice_among(command_terms, "expect") : advice;
}

std::string venue_advice(std::string_view text) { return advice_among(venue_terms, text); }

std::string order_advice(std::string_view text) {
    if (std::string advice = advice_among(order_terms, text); !advice.empty()) return advice;
    if (same_word(text, "none") || same_word(text, "default")) return {};

    // One of our own words, in the wrong place.
    const auto is_it = [&](std::string_view known) { return letters_of(known) == letters_of(text); };
    const auto attributes = std::to_array<std::pair<std::string_view, Words>>({{"type", words_of(OrderType{})},
                                                                               {"tif", words_of(TimeInForce{})},
                                                                               {"peg", words_of(Peg{})},
                                                                               {"route", words_of(Route{})},
                                                                               {"stp", words_of(SelfTrade{})},
                                                                               {"via", words_of(Protocol{})},
                                                                               {"capacity", words_of(Capacity{})}});
    for (const std::string_view name : attribute_names()) {
        if (is_it(name))
            return fmt::format("{0} is an attribute of its own: write {0}=VALUE, or {0} alone if it is a flag", name);
    }
    for (const auto& [name, values] : attributes) {
        if (const auto value = std::ranges::find_if(values, is_it); value != values.end())
            return fmt::format("write {}={}", name, *value);
    }
    return {};
}

}  // namespace venuesim
