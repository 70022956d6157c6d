find_package(doctest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

file(GLOB_RECURSE unit_sources CONFIGURE_DEPENDS *_test.cpp)
add_executable(unit_tests support/main.cpp ${unit_sources})
target_link_libraries(unit_tests PRIVATE venuesim_gateways doctest::doctest rapidcheck)
target_compile_options(unit_tests PRIVATE -O0)  # They compile far faster, and spend their time in the libraries.
add_test(NAME unit COMMAND unit_tests)

# The manual's C++ example, as it stands there.
set(manual ${PROJECT_SOURCE_DIR}/docs/architecture.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${manual})
file(READ ${manual} page)
string(REGEX MATCH "```cpp\n([^`]*)```" example "${page}")
file(CONFIGURE OUTPUT manual_example.cpp CONTENT "${CMAKE_MATCH_1}" @ONLY)
add_executable(manual_example ${CMAKE_CURRENT_BINARY_DIR}/manual_example.cpp)
target_link_libraries(manual_example PRIVATE venuesim_engine)
add_dependencies(unit_tests manual_example)
add_test(NAME manual-example COMMAND manual_example)
set_tests_properties(manual-example PROPERTIES PASS_REGULAR_EXPRESSION "PHLX 3307: .* at 10.05")

add_test(NAME scenarios COMMAND venuesim test scenarios WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})

# These use the built program as its users do.
file(GLOB_RECURSE program_tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.py)
list(FILTER program_tests EXCLUDE REGEX node_modules)
foreach(file IN LISTS program_tests)
    string(REGEX REPLACE "test_(.*)\\.py" "\\1" name ${file})
    add_test(NAME ${name} COMMAND Python3::Interpreter -B -m unittest -v ${file} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set_tests_properties(${name} PROPERTIES
        ENVIRONMENT "VENUESIM=$<TARGET_FILE:venuesim>"
        SKIP_REGULAR_EXPRESSION "Ran 0 tests.*OK \\(skipped"
        TIMEOUT 600)
endforeach()
