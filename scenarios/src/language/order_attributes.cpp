#include "scenarios/src/language/order_attributes.hpp"

#include <limits>

#include "orders/base/settings_table.hpp"

namespace venuesim {
namespace {

using Spec = SettingSpec<OrderDraft>;

constexpr std::int64_t any = std::numeric_limits<std::int64_t>::max();
constexpr NumberForm any_price_form = price_form.between(-any, any);
constexpr NumberForm any_size_form = count_form.between(-any, any);

template <class Enum, class Member>
Spec word_attribute(std::string_view name, Member OrderDraft::* member) {
    return {
        name, [=](OrderDraft& draft, std::string_view text) { draft.*member = parse_enum<Enum>("value", text); }, {}};
}

/// One of the venue's own Attributes, which can be written back too.
template <class Enum>
Spec choice_attribute(std::string_view name, Enum Attributes::* member) {
    const Words words = words_of(Enum{});
    return choice_setting<OrderDraft, Enum>(name, member, {words.begin(), words.end()});
}

void set_trade_now(OrderDraft& draft, std::string_view text) {
    draft.trade_now = same_word(text, "port") ? TradeNow::by_port
                      : parse_flag(text)      ? TradeNow::by_order
                                              : TradeNow::no;
}

const SettingsTable<OrderDraft>& table() {
    using D = OrderDraft;
    static const SettingsTable<D> attributes{
        word_attribute<OrderType>("type", &D::type),
        word_attribute<TimeInForce>("tif", &D::tif),
        word_attribute<Protocol>("via", &D::via),
        word_attribute<Marking>("side", &D::marking),
        {"modify", [](D& draft, std::string_view text) { draft.modify = parse_flag(text); }, {}},
        text_setting("firm", &D::firm),
        text_setting("port", &D::port),
        text_setting("symbol", &D::symbol),
        optional_setting<D>("expire", &D::expire, time_form, 0),
        choice_attribute("peg", &D::peg),
        optional_setting<D>("offset", &D::offset, any_price_form, 0),
        optional_setting<D>("show", &D::show, any_size_form, 0),
        optional_setting<D>("show-range", &D::show_range, any_size_form, 0),
        optional_setting<D>("discretion", &D::discretion, any_price_form, no_price),
        choice_attribute("discretion-peg", &D::discretion_peg),
        optional_setting<D>("discretion-offset", &D::discretion_offset, any_price_form, 0),
        optional_setting<D>("min", &D::min, any_size_form, 0),
        flag_setting<D>("min-each", &D::min_each),
        optional_setting<D>("stop", &D::stop, any_price_form, no_price),
        choice_attribute("route", &D::route),
        flag_setting<D>("iso", &D::iso),
        {"trade-now", set_trade_now, [](const D& draft) { return std::string(word(draft.trade_now)); }},
        choice_attribute("stp", &D::stp),
        choice_attribute("on-lock", &D::on_lock),
        choice_attribute("on-unlock", &D::on_unlock),
        flag_setting<D>("imbalance-only", &D::imbalance_only),
    };
    return attributes;
}

}  // namespace

OrderDraft with_attributes(OrderDraft draft, const Settings& attributes) {
    return with_settings(std::move(draft), attributes, table(), "attribute");
}

std::vector<std::string_view> attribute_names() {
    std::vector<std::string_view> names;
    for (const Spec& spec : table()) names.push_back(spec.name);
    return names;
}

Settings settings_between(const Attributes& before, const Attributes& after) {
    const OrderDraft plain{before};
    const OrderDraft draft{after};
    Settings settings;
    for (const Spec& spec : table()) {
        if (spec.get && spec.get(draft) != spec.get(plain)) {
            settings.push_back({std::string(spec.name), spec.get(draft)});
        }
    }
    return settings;
}

}  // namespace venuesim
