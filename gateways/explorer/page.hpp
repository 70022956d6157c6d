// The web page, put together from the files of tools/page, which the build has embedded.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "gateways/http/http.hpp"
#include "orders/base/embedded_file.hpp"

namespace venuesim {

/// The page's files, the lessons and the glossary, in order of path.
std::span<const EmbeddedFile> embedded_files();

/// One file that needs nothing else. The arguments are JSON.
std::string report_page(std::string_view timeline, std::string_view conformance = "null",
                        std::string_view results = "null");

/// Serves the page, and runs the scenarios that it sends.
struct Explorer {
    bool is_live = false;
    std::string source;  ///< The scenario that it opens with.
    /// Where a `venue` line's file is looked for. With none, only built-in rulebooks can be named.
    std::string folder;

    [[nodiscard]] static bool serves(std::string_view path) { return path == "/" || path == "/film"; }
    [[nodiscard]] http::Response respond(const http::Request& request) const;
};

}  // namespace venuesim
