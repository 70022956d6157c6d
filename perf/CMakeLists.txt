find_package(benchmark REQUIRED)

add_library(venuesim_workloads STATIC textbook_book.cpp workloads.cpp contenders.cpp)
target_link_libraries(venuesim_workloads PUBLIC venuesim_scenarios)

add_executable(bench_ratios ratios.cpp)
target_link_libraries(bench_ratios PRIVATE venuesim_workloads)

add_executable(bench_parts parts.cpp)
target_link_libraries(bench_parts PRIVATE venuesim_workloads benchmark::benchmark_main)
