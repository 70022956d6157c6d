// The fuzz targets. Each may refuse its input with an InputError; anything else that escapes is a finding.
#pragma once

#include <memory>
#include <string_view>

#include "gateways/session/account_spec.hpp"

namespace venuesim::fuzz {

void scenario(std::string_view bytes);
void recording(std::string_view bytes);
void journal(std::string_view bytes);
void snapshot(std::string_view bytes);

void order_entry(Wire wire, std::string_view bytes);
void soup_connection(std::string_view bytes);
void boe_connection(std::string_view bytes);
void fix_connection(std::string_view bytes);
void http_commands(std::string_view bytes);

/// Making a venue costs more than most inputs do, so one serves a run of them. A finding may therefore need the inputs
/// before it too: the seed in the fuzzer's log repeats them.
template <class Scene>
Scene& reused(int inputs_for_each) {
    static std::unique_ptr<Scene> scene;
    static int inputs = 0;
    if (inputs++ % inputs_for_each == 0) {
        scene.reset();
        scene = std::make_unique<Scene>();
    }
    return *scene;
}

}  // namespace venuesim::fuzz
