#include "gateways/server/traffic_views.hpp"

#include <algorithm>
#include <map>

#include <fmt/chrono.h>

#include "gateways/server/protocol_list.hpp"
#include "gateways/server/views.hpp"
#include "orders/base/words.hpp"
#include "text/encoding.hpp"
#include "text/json.hpp"

namespace venuesim::http {
namespace {

/// As the log has it.
std::string utc_text(Nanos moment) {
    return fmt::format("{:%FT%T}.{:06}Z", fmt::gmtime(static_cast<std::time_t>(moment / second)),
                       moment % second / 1'000);
}

/// A client can send any bytes.
std::string as_json_text(std::string_view bytes) { return decode(bytes, Encoding::bytes); }

/// An account, or a name under which nobody has logged in, with what its connections have left behind.
struct SessionRow {
    Wire wire = Wire::itch;
    std::string user;
    std::string peer{};
    bool is_connected = false;
    std::optional<AccountSpec> spec{};
    std::optional<std::int64_t> next_in{};
    std::optional<std::uint64_t> next_out{};
    std::vector<ConnectionRecord::Problem> problems{};
};

SessionRow account_row(const Stream& stream) {
    SessionRow row{.wire = stream.spec.wire, .user = stream.spec.user, .spec = stream.spec};
    const WireProtocol& protocol = all_protocols().of(stream.spec.wire);
    if (protocol.sequence_number_of != nullptr) row.next_in = stream.next_inbound;
    const MessageLog& sent = stream.spec.wire == Wire::fix ? stream.fix_sent : stream.replies;
    row.next_out = protocol.next_reply_number != nullptr ? protocol.next_reply_number(sent) : sent.end().number;
    return row;
}

std::vector<SessionRow> gather_sessions(Connections& connections) {
    std::vector<SessionRow> rows;
    std::map<std::pair<Wire, std::string>, std::size_t> by_name;
    for (AccountId id = 1; id <= connections.streams.accounts(); ++id) {
        const SessionRow& row = rows.emplace_back(account_row(connections.streams[id]));
        by_name.try_emplace({row.wire, lowercase(row.user)}, id - 1);
    }
    const auto row_for = [&](const ConnectionRecord& record) -> SessionRow& {
        if (const AccountId id = record.account.value_or(feed_stream); !is_feed(id)) return rows[id - 1];
        const auto [named, is_new] = by_name.try_emplace({record.wire, lowercase(record.user)}, rows.size());
        if (is_new) rows.push_back({record.wire, record.user});
        return rows[named->second];
    };
    for (const ConnectionRecord& record : connections.traffic.records()) {
        if (!record.account && record.problems.empty()) continue;
        SessionRow& row = row_for(record);
        if (record.is_connected || !row.is_connected) row.peer = record.peer;
        row.is_connected = row.is_connected || record.is_connected;
        if (record.account && is_feed(*record.account))
            row.next_out = connections.streams[*record.account].replies.end().number;
        row.problems.insert(row.problems.end(), record.problems.begin(), record.problems.end());
    }
    return rows;
}

Json session_json(SessionRow& row) {
    std::ranges::stable_sort(row.problems, {}, &ConnectionRecord::Problem::at);
    Json errors = Json::array();
    for (const auto& [at, text] :
         std::span(row.problems).last(std::min(row.problems.size(), ConnectionRecord::problems_kept)))
        errors.push_back({{"time", utc_text(at)}, {"text", as_json_text(text)}});
    const auto or_null = [](const auto& value) { return value ? Json(*value) : Json(); };
    return {{"user", as_json_text(row.user)},
            {"protocol", word(row.wire)},
            {"connected", row.is_connected},
            {"port", row.spec ? Json(row.spec->port_name()) : Json()},
            {"firm", row.spec ? Json(row.spec->firm) : Json()},
            {"peer", row.peer.empty() ? Json() : Json(row.peer)},
            {"next_in", or_null(row.next_in)},
            {"next_out", or_null(row.next_out)},
            {"last_error", errors.empty() ? Json() : errors.back()["text"]},
            {"errors", errors}};
}

struct MessageRow {
    Nanos at = 0;
    Wire wire = Wire::itch;
    bool is_from_client = false;
    std::string user;
    std::string bytes;
};

/// Only those that can be among the last `limit` are copied.
std::vector<MessageRow> gather_messages(const Traffic& traffic, const std::optional<std::string>& user,
                                        std::size_t limit) {
    std::vector<std::pair<TracedMessage, const ConnectionRecord*>> found;
    const auto keep_latest = [&] {
        std::ranges::stable_sort(found, {}, [](const auto& each) { return each.first.at; });
        if (found.size() > limit) found.erase(found.begin(), found.end() - static_cast<std::ptrdiff_t>(limit));
    };
    for (const ConnectionRecord& record : traffic.records()) {
        if (user && !same_word(*user, record.user)) continue;
        record.for_each_message([&](const TracedMessage& message) { found.emplace_back(message, &record); });
        if (found.size() > 4 * limit) keep_latest();
    }
    keep_latest();
    std::vector<MessageRow> rows;
    rows.reserve(found.size());
    for (const auto& [message, record] : found)
        rows.push_back({message.at, record->wire, message.is_from_client, record->user, std::string(message.bytes)});
    return rows;
}

}  // namespace

Response sessions_view(const Request& /*request*/, Connections& connections) {
    return {.write_body = [rows = gather_sessions(connections)]() mutable {
        Json sessions = Json::array();
        for (SessionRow& row : rows) sessions.push_back(session_json(row));
        return dump(Json{{"sessions", sessions}}) + '\n';
    }};
}

Response messages_view(const Request& request, Connections& connections) {
    const auto user = request.query.contains("user") ? std::optional(request.parameter("user")) : std::nullopt;
    return {.write_body = [rows = gather_messages(connections.traffic, user, row_limit(request)),
                           describe = connections.describe] {
        Json messages = Json::array();
        for (const MessageRow& row : rows) {
            messages.push_back({{"time", utc_text(row.at)},
                                {"user", as_json_text(row.user)},
                                {"protocol", word(row.wire)},
                                {"direction", row.is_from_client ? "in" : "out"},
                                {"text", as_json_text(describe(row.wire, row.is_from_client, row.bytes))}});
        }
        return dump(Json{{"messages", messages}}) + '\n';
    }};
}

}  // namespace venuesim::http
