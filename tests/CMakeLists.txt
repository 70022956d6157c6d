find_package(doctest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

file(GLOB_RECURSE unit_sources CONFIGURE_DEPENDS *_test.cpp)
add_executable(unit_tests support/main.cpp ${unit_sources})
target_link_libraries(unit_tests PRIVATE venuesim_gateways doctest::doctest rapidcheck)
target_compile_options(unit_tests PRIVATE -O0)  # They compile far faster, and spend their time in the libraries.
venuesim_unity(unit_tests)
add_test(NAME unit COMMAND unit_tests)

# Builds and runs the C++ example of a page, as it stands there.
function(add_manual_example target page output)
    set(manual ${PROJECT_SOURCE_DIR}/${page})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${manual})
    file(READ ${manual} text)
    string(REGEX MATCH "```cpp\n([^`]*)```" example "${text}")
    file(CONFIGURE OUTPUT ${target}.cpp CONTENT "${CMAKE_MATCH_1}" @ONLY)
    add_executable(${target} ${CMAKE_CURRENT_BINARY_DIR}/${target}.cpp)
    target_link_libraries(${target} PRIVATE venuesim::venuesim)
    string(REPLACE _ - name ${target})
    add_test(NAME ${name} COMMAND ${target})
    set_tests_properties(${name} PROPERTIES PASS_REGULAR_EXPRESSION "${output}")
endfunction()
add_manual_example(manual_example README.md "PHLX 3307: .* at 10.05")
add_manual_example(interface_example docs/reference/cpp.md "order 1 bought 100 at 100250.by the rule ranking.200 shares were open")

add_executable(released_program released_program.cpp)
target_link_libraries(released_program PRIVATE venuesim::venuesim)
add_test(NAME released-program COMMAND released_program)

add_test(NAME scenarios COMMAND venuesim test scenarios WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})

# The fuzz targets are always compiled, so that they keep up with the code. tools/fuzz links and runs them.
file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/*.cpp)
add_library(fuzz_targets OBJECT ${fuzz_sources})
venuesim_unity(fuzz_targets)
target_link_libraries(fuzz_targets PUBLIC venuesim_gateways)
add_dependencies(unit_tests fuzz_targets)
if(VENUESIM_SANITIZE MATCHES fuzzer)
    add_executable(fuzz simulation/fix_client.cpp simulation/process.cpp)
    target_link_libraries(fuzz PRIVATE fuzz_targets)
    target_link_options(fuzz PRIVATE -fsanitize=fuzzer)
else()
    target_compile_options(fuzz_targets PRIVATE -O0)
endif()

# A naive second venue, to compare the engine with.
file(GLOB model_sources CONFIGURE_DEPENDS model/*.cpp)
add_executable(model_check ${model_sources})
target_link_libraries(model_check PRIVATE venuesim_scenarios)
venuesim_unity(model_check)
add_test(NAME model COMMAND model_check)

# A live venue in one process, on a disk that fails.
file(GLOB simulation_sources CONFIGURE_DEPENDS simulation/*.cpp)
add_executable(simulate ${simulation_sources})
target_link_libraries(simulate PRIVATE venuesim_gateways)
target_compile_options(simulate PRIVATE -O0)
target_link_options(simulate PRIVATE LINKER:--wrap=pwritev,--wrap=fsync,--wrap=ftruncate)
venuesim_unity(simulate)
add_test(NAME simulation COMMAND simulate)

# The engine that the tutorial tests.
add_executable(example_engine ${PROJECT_SOURCE_DIR}/examples/engine/engine.cpp)
target_compile_options(example_engine PRIVATE -O0)
target_link_libraries(example_engine PRIVATE nlohmann_json::nlohmann_json)

# FIX clients on an engine that we did not write. The tutorial's test compiles the example, so it is here only for the linter.
add_executable(quickfix_client gateways/foreign/quickfix_client.cpp)
add_executable(quickfix_example EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/examples/quickfix/client.cpp)
foreach(client quickfix_client quickfix_example)
    set_target_properties(${client} PROPERTIES CXX_STANDARD 14)
    target_compile_options(${client} PRIVATE -O0 -Wno-deprecated)
    target_link_libraries(${client} PRIVATE ${QUICKFIX_LIBRARY} Threads::Threads)
endforeach()

add_executable(write_dictionaries gateways/write_dictionaries.cpp)
target_link_libraries(write_dictionaries PRIVATE venuesim_gateways)

# These use the built program as its users do.
file(GLOB_RECURSE program_tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.py)
list(FILTER program_tests EXCLUDE REGEX node_modules)
if(NOT TARGET python_package)
    list(FILTER program_tests EXCLUDE REGEX ^python/)
endif()
foreach(file IN LISTS program_tests)
    string(REGEX REPLACE "test_(.*)\\.py" "\\1" name ${file})
    add_test(NAME ${name} COMMAND Python3::Interpreter -B -m unittest -v ${file} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set_tests_properties(${name} PROPERTIES
        ENVIRONMENT "VENUESIM=$<TARGET_FILE:venuesim>;VENUESIM_SANITIZED=${VENUESIM_SANITIZE};TSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/tsan.supp"
        SKIP_REGULAR_EXPRESSION "Ran 0 tests.*OK \\(skipped"
        TIMEOUT 600)
endforeach()

add_custom_target(test_programs DEPENDS venuesim unit_tests model_check simulate manual_example interface_example released_program quickfix_client write_dictionaries example_engine)
if(TARGET python_package)
    add_dependencies(test_programs python_package)
endif()
