include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(ZLIB)
include(${CMAKE_CURRENT_LIST_DIR}/venuesim-targets.cmake)
