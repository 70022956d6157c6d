// What a venue has been started with. It opens a journal, and comes again before each snapshot.
#pragma once

#include <string>

#include "orders/rulebook/rulebook.hpp"

namespace venuesim {

struct JournalHeader {
    Rulebook rules;
    std::string session;
    bool any_symbol = true;

    // Version 1 has none of these.
    std::string release;        ///< Of the program that wrote it.
    std::string date;           ///< When it was written, by the venue's clock.
    std::string first_session;  ///< The name of the first day's.
    std::string session_stem;   ///< The start of every later day's name.
    std::string symbols;        ///< Those that the configuration lists, with commas between.
    std::string setup;          ///< A fingerprint of the setup's commands.
    std::string recording;      ///< A fingerprint of the files that are being played.

    [[nodiscard]] bool is_of_version_1() const { return release.empty(); }
};

std::string_view this_release();

std::string serialise(const JournalHeader& header);
/// Throws InputError.
JournalHeader parse_journal_header(std::string_view text);

}  // namespace venuesim
