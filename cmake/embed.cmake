# venuesim_embed(TARGET FUNCTION HEADER FILE...): gives the target a source file that defines FUNCTION, which HEADER
# declares, and which returns the files. It is written again when one of them changes.
function(venuesim_embed target function header)
    set(output ${PROJECT_BINARY_DIR}/${function}.cpp)
    set(entries "")
    foreach(path IN LISTS ARGN)
        get_filename_component(name ${path} NAME)
        file(READ ${path} text)
        string(APPEND entries "        {\"${name}\", R\"embedded(${text})embedded\"},\n")
    endforeach()
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
    file(WRITE ${output}.new "#include \"${header}\"

std::span<const venuesim::EmbeddedFile> venuesim::${function}() {
    static constexpr EmbeddedFile files[] = {
${entries}    };
    return files;
}
")
    file(COPY_FILE ${output}.new ${output} ONLY_IF_DIFFERENT)
    target_sources(${target} PRIVATE ${output})
endfunction()
