find_library(EDIT_LIBRARY edit REQUIRED)

file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(venuesim ${cli_sources})
target_link_libraries(venuesim PRIVATE venuesim_gateways CLI11::CLI11 ${EDIT_LIBRARY})
venuesim_unity(venuesim)
venuesim_apart(cli/main.cpp cli/prompt.cpp)
venuesim_cold(venuesim cli/commands cli/main.cpp cli/prompt.cpp)
target_compile_definitions(venuesim PRIVATE VENUESIM_VERSION="${PROJECT_VERSION}")
