find_package(Python3 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 REQUIRED CONFIG)

# build/python holds the whole package, so the tests can import it without installing it.
set(package ${PROJECT_BINARY_DIR}/python/venuesim)
pybind11_add_module(_native NO_EXTRAS native.cpp)
target_link_libraries(_native PRIVATE venuesim_gateways)
venuesim_cold(_native native.cpp)
target_compile_definitions(_native PRIVATE VENUESIM_VERSION="${PROJECT_VERSION}")
set_target_properties(_native PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package})
add_custom_target(python_package
    COMMAND ${CMAKE_COMMAND} -E copy_directory ${CMAKE_CURRENT_SOURCE_DIR}/venuesim ${package}
    COMMAND ${CMAKE_COMMAND} -E create_symlink $<TARGET_FILE:venuesim> ${package}/venuesim
    DEPENDS _native venuesim)
