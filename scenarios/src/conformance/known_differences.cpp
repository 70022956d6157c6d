#include "scenarios/src/conformance/known_differences.hpp"

#include <algorithm>
#include <map>

#include "orders/base/words.hpp"
#include "text/line_reader.hpp"

namespace venuesim {
namespace {

std::string entry_in(std::string_view line) { return std::string(trim(line.substr(0, line.find('#')))); }

std::string entry_for(const FileResult& file, const ScenarioResult& scenario) {
    const std::string title = entry_in(scenario.title);
    return title.empty() ? entry_in(file.path) : title;
}

/// Two files may use one title.
std::map<std::string, bool> whether_all_pass(const std::vector<FileResult>& files) {
    std::map<std::string, bool> verdicts;
    for (const FileResult& file : files) {
        for (const ScenarioResult& scenario : file.scenarios)
            verdicts.emplace(entry_for(file, scenario), true).first->second &= scenario.passed();
    }
    return verdicts;
}

}  // namespace

KnownDifferences::KnownDifferences(const std::string& path) {
    Input input(path);
    for (LineReader lines(input); lines.next();) entries_.insert(entry_in(lines_.emplace_back(lines.text())));
    entries_.erase("");
}

bool KnownDifferences::lists(const FileResult& file, const ScenarioResult& scenario) const {
    return entries_.contains(entry_for(file, scenario));
}

std::vector<std::string> KnownDifferences::now_passing(const std::vector<FileResult>& files) const {
    std::vector<std::string> passing;
    for (const auto& [entry, passes] : whether_all_pass(files)) {
        if (passes && entries_.contains(entry)) passing.push_back(entry);
    }
    return passing;
}

std::vector<std::string> KnownDifferences::unmatched(const std::vector<FileResult>& files) const {
    const std::map<std::string, bool> verdicts = whether_all_pass(files);
    std::vector<std::string> entries;
    std::ranges::copy_if(entries_, std::back_inserter(entries),
                         [&](const std::string& entry) { return !verdicts.contains(entry); });
    return entries;
}

std::string KnownDifferences::updated(const std::vector<FileResult>& files) const {
    const std::vector<std::string> passing = now_passing(files);
    std::string text;
    for (const std::string& line : lines_) {
        if (!std::ranges::binary_search(passing, entry_in(line))) text += line + '\n';
    }
    std::set<std::string> listed = entries_;
    for (const FileResult& file : files) {
        for (const ScenarioResult& scenario : file.scenarios) {
            if (scenario.differs() && listed.insert(entry_for(file, scenario)).second)
                text += entry_for(file, scenario) + '\n';
        }
    }
    return text;
}

}  // namespace venuesim
