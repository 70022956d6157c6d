// Puts the threads of a live venue together: gateways, matching, and the control port.
#include "gateways/server/server.hpp"

#include <algorithm>
#include <csignal>
#include <filesystem>
#include <mutex>
#include <thread>

#include <fmt/core.h>
#include <pthread.h>
#include <sys/resource.h>

#include "engine/commands/venue_view.hpp"
#include "gateways/cboe/pitch/outlets.hpp"
#include "gateways/nasdaq/itch/file.hpp"
#include "gateways/nasdaq/itch/glimpse.hpp"
#include "gateways/nasdaq/itch/mold.hpp"
#include "gateways/nasdaq/soup/session.hpp"
#include "gateways/server/control_port.hpp"
#include "gateways/server/protocol_list.hpp"
#include "gateways/server/sequencer.hpp"
#include "gateways/server/start_up.hpp"
#include "text/escaping.hpp"

namespace venuesim {
namespace {

/// Waking a thread costs more than most replies take, so the gateway thread waits this long for one.
constexpr auto reply_spin = std::chrono::microseconds(50);
/// But not after this much output at once: the next is then far off, and the other threads need the processor.
constexpr std::size_t flood_bytes = 16U << 10U;

void prepare_process() {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);  // A file that is too large then fails like a full disk.
    rlimit files{};
    getrlimit(RLIMIT_NOFILE, &files);
    files.rlim_cur = std::max(files.rlim_cur, std::min<rlim_t>(files.rlim_max, 2 * net::Network::most_connections));
    setrlimit(RLIMIT_NOFILE, &files);
}

/// Older replies go there, but only once there are many. A folder that cannot take them should be found now.
void try_spill_folder(const std::string& journal) {
    std::error_code fault;
    const std::string folder = journal.empty() ? std::filesystem::temp_directory_path(fault).string() : journal;
    if (fault) throw InputError("the temporary folder cannot be used; set TMPDIR to another: " + fault.message());
    if (std::filesystem::is_directory(folder, fault)) Descriptor::temporary(folder).write_at(0, "?");
}

std::string describe(Wire wire, bool is_from_client, std::string_view message) {
    return all_protocols().of(wire).describe(is_from_client, message);
}

void pin([[maybe_unused]] pthread_t thread, int processor) {
#ifdef __linux__
    cpu_set_t only{};
    CPU_SET(processor, &only);
    if (pthread_setaffinity_np(thread, sizeof only, &only) == 0) return;
#endif
    throw InputError(fmt::format("cannot pin a thread to processor {}", processor));
}

class Server {
public:
    Server(ServeConfig& config, const Notify& notify) : config_(config), notify_(notify), start_up_(config, notify) {
        complete_for(rulebook_of(start_up_.journaler().order_entry().venue()), config);
        connections_.notify = notify;
        connections_.describe = describe;
        connections_.logs_messages = config.log_messages;
        connections_.idle_timeout = config.idle_timeout;
        connections_.set_alarm = [this](net::Clock::time_point time) {
            network_.set_alarm(time, [this] { connections_.release_due(); });
        };
        open_order_entry();
        open_pitch();
        open_feed();
        if (config.ports.contains("http")) {
            control_port_.emplace(
                config.bind, config.ports.at("http"), config.http_token, sequencer_,
                [this](const auto& look) { network_.post([this, look] { look(connections_); }); },
                http::AccessLog{notify, config.log_messages});
            announce("http", control_port_->port());
        }
        network_.on_signal([this] { network_.stop(); });
    }

    void run(const Notify& on_ready) {
        if (config_.pin.size() > 1) pin(pthread_self(), config_.pin[1]);
        sequencer_.start();
        deliver_output();
        std::thread matching([&] { guard([&] { sequencer_.run(); }); });
        std::thread control([&] {
            if (control_port_) guard([&] { control_port_->run(); });
        });
        guard([&] {
            if (!config_.pin.empty()) pin(matching.native_handle(), config_.pin[0]);
            append_json_string(ready_ += ",\"session\":", connections_.session_name);
            on_ready(ready_ + '}');
            network_.run([this] { return poll(); });
            notify_("stopping");
            connections_.say_goodbye(start_up_.journal == nullptr);
        });
        if (control_port_) control_port_->stop();
        control.join();
        sequencer_.stop();
        matching.join();
        if (failure_) std::rethrow_exception(failure_);
        deliver_output();
        if (mold_ && start_up_.journal == nullptr) mold_->end_session();
        if (pitch_ && start_up_.journal == nullptr) pitch_->end_session();
    }

private:
    void announce(std::string_view name, int port) { ready_ += fmt::format(",\"{}\":{}", name, port); }

    void open_order_entry() {
        for (const WireProtocol& protocol : protocols_with_ports()) {
            std::string name(protocol.flag);
            if (!config_.ports.contains(name)) continue;
            const int port = network_.listen(config_.ports.at(name), [this, &protocol](net::Link& link) {
                return protocol.make_session(connections_, link);
            });
            std::ranges::replace(name, '-', '_');
            announce(name, port);
        }
    }

    void open_feed() {
        const MessageLog& feed = start_up_.streams[feed_stream].replies;
        if (!config_.itch.empty()) {
            const int port = config_.ports.contains("itch-requests") ? config_.ports.at("itch-requests") : 0;
            mold_.emplace(network_, port, config_.itch, connections_.session_name, feed, feed.end().number);
            mold_->copies_of_next_packet = [this] { return connections_.copies_of_next_packet(feed_stream); };
            mold_->notify = notify_;
            if (!config_.itch_b.empty()) mold_->add_second_line(network_, config_.itch_b);
            announce("itch_requests", mold_->request_port());
        }
        if (config_.ports.contains("glimpse")) open_glimpse(feed);
        if (!config_.itch_file.empty()) feed_file_.emplace(config_.itch_file, feed);
        connections_.on_feed = [this] {
            if (mold_) mold_->publish();
            if (feed_file_) feed_file_->publish();
            if (pitch_) pitch_->publish();
        };
        connections_.on_feed();
        connections_.on_new_day = [this](const std::string& ended_date) { start_feed_day(ended_date); };
    }

    void open_pitch() {
        const auto& ports = config_.ports;
        if (config_.pitch.empty() && !ports.contains("pitch-spin")) return;
        pitch::Outlets& outlets = pitch_.emplace(network_, connections_, config_.pitch, config_.pitch_resend);
        if (ports.contains("pitch-gap")) announce("pitch_gap", outlets.open_gap_server(ports.at("pitch-gap")));
        if (ports.contains("pitch-spin")) announce("pitch_spin", outlets.open_spin_server(ports.at("pitch-spin")));
    }

    void open_glimpse(const MessageLog& feed) {
        glimpse_.emplace(feed);
        announce("glimpse", network_.listen(config_.ports.at("glimpse"), [this](net::Link& link) {
            return soup::make_glimpse_session(connections_, link, all_protocols().of(Wire::itch),
                                              [this] { return glimpse_ ? glimpse_->request() : nullptr; });
        }));
    }

    /// Returns false if no snapshot is being made.
    bool work_on_snapshot() {
        const bool is_spinning = pitch_ && pitch_->work_on_spin();
        if (!glimpse_ || !glimpse_->has_work()) return is_spinning;
        if (glimpse_->work()) connections_.pump_readers(feed_stream);
        return true;
    }

    void start_feed_day(const std::string& ended_date) {
        const MessageLog& feed = start_up_.streams[feed_stream].replies;
        if (mold_) mold_->start_session(connections_.session_name, feed);
        if (glimpse_) glimpse_.emplace(feed);
        if (pitch_) pitch_->start_day();
        if (!feed_file_) return;
        if (std::filesystem::is_regular_file(config_.itch_file))
            std::filesystem::rename(config_.itch_file, config_.itch_file + '.' + ended_date);
        feed_file_.emplace(config_.itch_file, feed);
    }

    bool deliver_output() {
        bool any = false;
        for (; sequencer_.take_output(output_); any = true) connections_.deliver(output_);
        return any;
    }

    bool poll() {
        if (deliver_output() || connections_.awaited_receipts == 0) spin_until_.reset();
        if (work_on_snapshot() || config_.busy_poll) return true;
        if (connections_.awaited_receipts > 0 && output_.size() < flood_bytes) {
            const auto now = net::Clock::now();
            if (!spin_until_) spin_until_ = now + reply_spin;
            if (now < *spin_until_) {
                std::this_thread::yield();  // The matching thread may be waiting for this very processor.
                return true;
            }
        }
        return !sequencer_.prepare_to_sleep();
    }

    /// A failure on any thread stops the venue.
    void guard(const std::function<void()>& action) {
        try {
            action();
        } catch (...) {
            const std::scoped_lock lock(failure_mutex_);
            if (!failure_) failure_ = std::current_exception();
            network_.stop();
        }
    }

    const ServeConfig& config_;
    const Notify& notify_;
    StartUp start_up_;
    std::unique_ptr<Playback> playback_ = make_playback(config_, start_up_.journaler(), notify_);
    Sequencer sequencer_{config_, start_up_, playback_.get(), notify_, [this] { network_.wake(); }};
    Connections connections_{start_up_.streams, config_.access, start_up_.journaler().header.session,
                             [this](std::string entries) { sequencer_.submit(std::move(entries)); }};
    net::Network network_{config_.bind, notify_};
    std::optional<itch::MoldPublisher> mold_;
    std::optional<itch::Glimpse> glimpse_;
    std::optional<itch::FileWriter> feed_file_;
    std::optional<pitch::Outlets> pitch_;
    std::optional<http::ControlPort> control_port_;
    std::string ready_ = "{\"ready\":true";
    std::string output_;
    std::optional<net::Clock::time_point> spin_until_;
    std::mutex failure_mutex_;
    std::exception_ptr failure_;
};

}  // namespace

void serve(ServeConfig config, const Notify& on_ready, const Notify& notify) {
    complete(config);
    prepare_process();
    try_spill_folder(config.journal);
    Server(config, notify).run(on_ready);
}

}  // namespace venuesim
