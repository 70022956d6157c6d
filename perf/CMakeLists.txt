find_package(benchmark REQUIRED)

add_library(venuesim_workloads STATIC
    support/contenders.cpp support/firm_flow.cpp support/textbook_book.cpp support/timing.cpp support/workloads.cpp)
target_link_libraries(venuesim_workloads PUBLIC venuesim_scenarios)

add_library(quickfix_echo STATIC support/quickfix_echo.cpp)
set_target_properties(quickfix_echo PROPERTIES CXX_STANDARD 14)
target_compile_options(quickfix_echo PRIVATE -Wno-deprecated)
target_include_directories(quickfix_echo PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(quickfix_echo PRIVATE ${QUICKFIX_LIBRARY})

add_executable(bench
    corners.cpp gateway.cpp growth.cpp itch.cpp latency.cpp main.cpp memory.cpp parts.cpp pegs.cpp quotes.cpp ratios.cpp
    real.cpp scenario.cpp support/figures.cpp support/loopback.cpp support/system.cpp)
target_link_libraries(bench PRIVATE venuesim_workloads quickfix_echo benchmark::benchmark Threads::Threads)

add_executable(bench_memory memory_probe.cpp)
target_link_libraries(bench_memory PRIVATE venuesim_workloads)
