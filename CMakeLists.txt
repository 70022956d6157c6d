cmake_minimum_required(VERSION 3.22)
project(venuesim VERSION 0.1.0 LANGUAGES CXX)

option(VENUESIM_PROGRAM "Build the venuesim command, and not only the library" ${PROJECT_IS_TOP_LEVEL})
option(VENUESIM_PYTHON "Build the Python package" OFF)
option(VENUESIM_TESTS "Build the tests" OFF)
option(VENUESIM_BENCHMARKS "Build the benchmarks" OFF)
option(VENUESIM_WERROR "Treat warnings as errors" OFF)
set(VENUESIM_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_POSITION_INDEPENDENT_CODE ON)  # For the Python module, and for users' shared libraries.
set(CMAKE_CXX_VISIBILITY_PRESET hidden)  # So that it costs no speed.
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include(cmake/speed.cmake)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wno-missing-field-initializers)
if(VENUESIM_WERROR)
    add_compile_options(-Werror)
endif()
if(VENUESIM_SANITIZE)
    add_compile_options(-fsanitize=${VENUESIM_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_compile_definitions(_GLIBCXX_ASSERTIONS)
    add_link_options(-fsanitize=${VENUESIM_SANITIZE})
endif()

find_package(Boost 1.81 REQUIRED CONFIG)
find_library(CCTZ_LIBRARY cctz REQUIRED)
find_path(CCTZ_INCLUDE cctz/time_zone.h REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)
find_library(PCAP_LIBRARY pcap REQUIRED)
find_library(ZSTD_LIBRARY zstd REQUIRED)

# One library for each folder, made of every source in it. A folder may use only those above it.
function(venuesim_folder folder)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    list(FILTER sources EXCLUDE REGEX /fix/quickfix/)
    add_library(venuesim_${folder} STATIC ${sources})
    target_include_directories(venuesim_${folder} PUBLIC ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
    target_link_libraries(venuesim_${folder} PUBLIC ${ARGN})
    venuesim_unity(venuesim_${folder})
    venuesim_precompile(venuesim_${folder})
    venuesim_short_copies(venuesim_${folder})
endfunction()

venuesim_folder(orders fmt::fmt nlohmann_json::nlohmann_json)
venuesim_cold(venuesim_orders orders/venues)
venuesim_folder(text venuesim_orders Boost::headers ZLIB::ZLIB nlohmann_json::nlohmann_json ${CCTZ_LIBRARY} ${ZSTD_LIBRARY})
target_include_directories(venuesim_text SYSTEM PRIVATE ${CCTZ_INCLUDE})
venuesim_folder(book venuesim_orders Boost::headers)
venuesim_folder(marketdata venuesim_text ${PCAP_LIBRARY})
venuesim_folder(risk venuesim_orders)
venuesim_folder(engine venuesim_book venuesim_marketdata venuesim_risk)
foreach(folder orders book marketdata risk engine)
    venuesim_hot(venuesim_${folder})
endforeach()

include(cmake/embed.cmake)
file(GLOB venue_files CONFIGURE_DEPENDS orders/venues/*.json)
venuesim_embed(venuesim_orders venue_files orders/venues/builtin.hpp ${venue_files})

# The public library: the folders so far in one archive, with only the public headers.
add_library(venuesim_library STATIC)
add_library(venuesim::venuesim ALIAS venuesim_library)
foreach(folder orders text book marketdata risk engine)
    target_sources(venuesim_library PRIVATE $<TARGET_OBJECTS:venuesim_${folder}>)
endforeach()
set_target_properties(venuesim_library PROPERTIES OUTPUT_NAME venuesim EXPORT_NAME venuesim LINKER_LANGUAGE CXX)
target_include_directories(venuesim_library INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(venuesim_library INTERFACE cxx_std_20)
target_link_libraries(venuesim_library PRIVATE fmt::fmt ZLIB::ZLIB ${CCTZ_LIBRARY} ${PCAP_LIBRARY} ${ZSTD_LIBRARY})
if(NOT VENUESIM_PROGRAM)
    return()
endif()

find_package(CLI11 REQUIRED)
find_package(spdlog REQUIRED)
find_package(Threads REQUIRED)
find_library(QUICKFIX_LIBRARY quickfix REQUIRED)
find_path(CONCURRENTQUEUE_INCLUDE concurrentqueue/blockingconcurrentqueue.h REQUIRED)

venuesim_folder(scenarios venuesim_engine)
# Their flattened functions would take in the whole folder.
venuesim_apart(scenarios/src/language/event_text.cpp scenarios/src/language/transcript.cpp)
venuesim_cold(venuesim_scenarios scenarios/src/checking scenarios/src/conformance)
file(GLOB library_files CONFIGURE_DEPENDS scenarios/*/*.scn)
venuesim_embed(venuesim_scenarios library_files scenarios/src/conformance/rule_example.hpp ${library_files})

venuesim_folder(gateways venuesim_scenarios venuesim_quickfix Threads::Threads)
target_include_directories(venuesim_gateways SYSTEM PRIVATE ${CONCURRENTQUEUE_INCLUDE})
target_link_libraries(venuesim_gateways PRIVATE spdlog::spdlog)
set_property(SOURCE gateways/journal/release.cpp PROPERTY COMPILE_DEFINITIONS VENUESIM_VERSION="${PROJECT_VERSION}")
venuesim_apart(gateways/journal/release.cpp gateways/http/http.cpp gateways/http/websocket.cpp gateways/server/sequencer.cpp)
venuesim_cold(venuesim_gateways
    gateways/engines gateways/explorer gateways/http gateways/http/http.cpp gateways/http/websocket.cpp gateways/log gateways/server)

# GCC warns that TSan ignores the fences in Asio and in the queues. That can add a false report, but cannot hide a race.
if(VENUESIM_SANITIZE MATCHES thread AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    set_source_files_properties(gateways/http/http.cpp gateways/http/websocket.cpp
        gateways/net/network.cpp gateways/server/sequencer.cpp
        PROPERTIES COMPILE_OPTIONS -Wno-tsan)
endif()

file(GLOB page_files CONFIGURE_DEPENDS tools/page/*.html tools/page/*.css tools/page/*.js scenarios/lessons/*.scn
    docs/reference/glossary.md)
venuesim_embed(venuesim_gateways embedded_files gateways/explorer/page.hpp ${page_files})

# QuickFIX's headers compile only as C++14, and its interfaces need dynamic exception specifications.
add_library(venuesim_quickfix STATIC gateways/fix/quickfix/session_layer.cpp)
set_target_properties(venuesim_quickfix PROPERTIES CXX_STANDARD 14)
target_compile_options(venuesim_quickfix PRIVATE -Wno-deprecated)
target_include_directories(venuesim_quickfix PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(venuesim_quickfix PRIVATE ${QUICKFIX_LIBRARY})

add_subdirectory(tools)
include(cmake/install.cmake)

if(EXISTS /usr/bin/python3 AND NOT DEFINED Python3_EXECUTABLE)
    set(Python3_EXECUTABLE /usr/bin/python3)  # The one that the system's packages are for.
endif()
# Python cannot load a module that has been built with a sanitizer.
if(VENUESIM_PYTHON OR (VENUESIM_TESTS AND NOT VENUESIM_SANITIZE))
    add_subdirectory(tools/python)
endif()
if(VENUESIM_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
if(VENUESIM_BENCHMARKS)
    add_subdirectory(perf)
endif()
