// The class behind make_account(). requests.cpp carries out the requests, and account.cpp has the rest.
#pragma once

#include "gateways/fix/market_data/market_data.hpp"
#include "gateways/fix/mass_cancel.hpp"
#include "gateways/fix/quotes.hpp"
#include "gateways/fix/reporter.hpp"
#include "gateways/session/order_entry.hpp"
#include "gateways/session/text_map.hpp"

namespace venuesim::fix {

class FixAccount final : public Account {
public:
    using Account::Account;

    void on_message(std::string_view bytes) override;
    void claim(Ticket& ticket) override;
    void on_rejected(const Event& event, Events) override;
    void on_update(Ticket& ticket, const Update& update) override;
    void on_trade_changed(const Ticket& ticket, const TradeChange& change) override;
    void on_system_event(char code) override;
    void start_day() override;
    void archive(Archive& archive) override;
    void skip_reply_ids(std::uint64_t replies) override { reporter_.skip_reports(replies); }
    [[nodiscard]] bool can_own(const Ticket& /*ticket*/) const override { return true; }

private:
    [[nodiscard]] const DialectTable& dialect() const { return table_of(spec.dialect); }
    /// Only in the journal of an earlier release does a request come before any logon.
    [[nodiscard]] bool is_strict() const { return !reporter_.run.empty(); }
    [[nodiscard]] bool is_quoting() const { return type_ == "i" || type_ == "S" || type_ == "Z"; }
    [[nodiscard]] bool is_copied_by_owner(const Ticket& ticket) const;
    [[nodiscard]] std::string mpid_of(const Message& message) const;
    void complain(std::string_view reason) { order_entry_.complain(*this, reason); }

    /// With each FIX account of the firm, this one included.
    void for_each_sibling(const auto& action) {
        for (const auto& each : order_entry_.accounts()) {
            auto* sibling = each->firm == firm ? dynamic_cast<FixAccount*>(each.get()) : nullptr;
            if (sibling != nullptr) action(*sibling);
        }
    }

    void note_logon();
    void handle_request();
    void refuse_type(std::string_view why);
    void refuse_order(const Grounds& grounds, std::optional<int> reason = {});
    void refuse_cancel(OrderId order, CancelRejectReason reason, const Grounds& grounds);

    /// The message's ClOrdID has now been used, for this order or for none.
    void note_id(OrderId order);
    void adopt(Ticket& ticket, std::string tags, const Message& terms);

    /// The account's own order that the message names, or 0.
    [[nodiscard]] OrderId find(int tag) const;

    /// Says whether the ClOrdID has been used, and if so deals with the message.
    bool is_repeat();

    /// Throws InputError for terms that the venue cannot take.
    void read_terms(const Message& terms, NewOrder& order);
    void enter();

    /// Why the request does not fit the open order that it names; empty if it does.
    [[nodiscard]] std::string misfit(const Ticket& ticket) const;
    void amend();
    void replace(const Ticket& ticket);
    /// Gives the request the venue's name for its symbol. Returns why it cannot be carried out, if so.
    std::string aim(MassCancelRequest& request);
    void mass_cancel(MassCancelRequest& request);
    /// Carries out an order's RiskReset. Throws InputError for one that the venue has not.
    void reset_risk(const NewOrder& order, std::string_view mpid, std::string_view name);
    void note_spelling();
    [[nodiscard]] bool lists_series() const;

    Reporter reporter_{*this, order_entry_};
    Quoter quoter_{*this, order_entry_};
    MarketData market_data_{*this, order_entry_};
    TextMap<OrderId> ids_;  ///< Every ClOrdID of the day; 0 for a rejected order.
    EntryBlocks blocks_;
    char default_self_trade_ = '0';

    // About the message that is being handled.
    Message message_;
    std::string_view type_;  ///< Empty between messages.
    std::string replacement_;
    std::string warning_;
    bool was_refused_ = false;
    bool is_mass_cancelling_ = false;
};

}  // namespace venuesim::fix
