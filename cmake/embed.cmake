# venuesim_embed(OUTPUT FILE...): writes a source file that defines embedded_files(), and writes it again when one changes.
function(venuesim_embed output)
    set(entries "")
    foreach(path IN LISTS ARGN)
        get_filename_component(name ${path} NAME)
        file(READ ${path} text)
        string(APPEND entries "        {\"${name}\", R\"embedded(${text})embedded\"},\n")
    endforeach()
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
    file(WRITE ${output}.new "#include \"gateways/page/page.hpp\"

std::span<const venuesim::EmbeddedFile> venuesim::embedded_files() {
    static constexpr EmbeddedFile files[] = {
${entries}    };
    return files;
}
")
    file(COPY_FILE ${output}.new ${output} ONLY_IF_DIFFERENT)
endfunction()
