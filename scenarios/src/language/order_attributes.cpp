#include "scenarios/src/language/order_attributes.hpp"

#include "orders/base/settings_table.hpp"
#include "orders/features/catalogue.hpp"

namespace venuesim {
namespace {

using Spec = SettingSpec<OrderDraft>;

template <class Enum, class Member>
Spec word_field(std::string_view name, Member OrderDraft::* member) {
    return {
        name, [=](OrderDraft& draft, std::string_view text) { draft.*member = parse_enum<Enum>("value", text); }, {}};
}

/// The fields of a NewOrder, and then those of its Attributes, which the features know.
SettingsTable<OrderDraft> make_table() {
    using D = OrderDraft;
    SettingsTable<D> attributes{
        word_field<OrderType>("type", &D::type),
        word_field<TimeInForce>("tif", &D::tif),
        word_field<Protocol>("via", &D::via),
        word_field<Capacity>("capacity", &D::capacity),
        word_field<Marking>("side", &D::marking),
        {"modify", [](D& draft, std::string_view text) { draft.modify = parse_flag(text); }, {}},
        text_setting("firm", &D::firm),
        text_setting("port", &D::port),
        text_setting("symbol", &D::symbol),
    };
    for (const auto& [name, set, get] : attribute_table()) attributes.push_back({name, set, get});
    return attributes;
}

const SettingsTable<OrderDraft>& table() {
    static const SettingsTable<OrderDraft> attributes = make_table();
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
