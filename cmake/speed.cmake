# What keeps a build short, and the core quick.
option(VENUESIM_UNITY "Compile the sources of each sub-folder as one" ON)

if(PROJECT_IS_TOP_LEVEL AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
    find_program(CCACHE_PROGRAM ccache)
    if(CCACHE_PROGRAM)
        set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE_PROGRAM})
    endif()
endif()

# venuesim_unity(TARGET): compiles the target's sources a folder at a time, so that each header is read once for the
# folder. Two files of one folder therefore cannot give the same name to different private things.
function(venuesim_unity target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${VENUESIM_UNITY} UNITY_BUILD_MODE GROUP
        UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
    # GCC takes a source file that is included for a header, and warns of its private types.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
    get_target_property(sources ${target} SOURCES)
    foreach(source IN LISTS sources)
        get_filename_component(path ${source} ABSOLUTE)
        get_filename_component(folder ${path} DIRECTORY)
        file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${folder})
        string(MAKE_C_IDENTIFIER ${folder} group)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
endfunction()

# venuesim_apart(FILE...): compiles each of these alone, as for a large library that its neighbours should not see.
function(venuesim_apart)
    set_source_files_properties(${ARGN} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

# venuesim_cold(TARGET PATH...): these files, or the units of these folders, do nothing for each order, so a release
# optimises them less. They do not go down to -O0, because the linker may give their copy of an inline function to all.
function(venuesim_cold target)
    foreach(path IN LISTS ARGN)
        if(IS_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/${path})
            file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR}/${path})
            string(MAKE_C_IDENTIFIER ${folder} group)
            set(path ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_${group}_cxx.cxx)
        endif()
        set_property(SOURCE ${path} APPEND PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
    endforeach()
endfunction()

# venuesim_precompile(TARGET): shares one precompiled copy of the headers that nearly every unit reads. It is left out
# under ccache, which would then cache nothing, and without unity, where each file must show that it compiles alone.
function(venuesim_precompile target)
    if(NOT VENUESIM_UNITY OR CMAKE_CXX_COMPILER_LAUNCHER MATCHES ccache OR NOT CMAKE_CXX_COMPILER_ID STREQUAL GNU)
        return()
    endif()
    if(NOT TARGET venuesim_common_headers)
        file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/common_headers.cpp CONTENT "")
        add_library(venuesim_common_headers OBJECT ${PROJECT_BINARY_DIR}/common_headers.cpp)
        target_link_libraries(venuesim_common_headers PRIVATE fmt::fmt Boost::headers)
        venuesim_short_copies(venuesim_common_headers)
        target_precompile_headers(venuesim_common_headers PRIVATE
            <algorithm> <chrono> <deque> <filesystem> <functional> <map> <memory> <optional> <set> <span> <string>
            <unordered_map> <vector> <boost/intrusive/list.hpp> <boost/unordered/unordered_flat_map.hpp> <fmt/format.h>)
    endif()
    target_precompile_headers(${target} REUSE_FROM venuesim_common_headers)
endfunction()

# venuesim_hot(TARGET): stops GCC from copying neighbouring fields with one wide load, which stalls when they have just
# been written one by one.
function(venuesim_hot target)
    if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
        target_compile_options(${target} PRIVATE "$<$<CONFIG:Release>:-fno-store-merging;-fno-tree-slp-vectorize>")
    endif()
endfunction()

# venuesim_short_copies(TARGET): stops GCC from clearing or copying a small struct with a string instruction, which takes
# dozens of cycles to start. The precompiled headers and their users must agree on this.
function(venuesim_short_copies target)
    if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
        target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-mstringop-strategy=libcall>)
    endif()
endfunction()
