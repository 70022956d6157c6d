# What `cmake --install` and `cpack` lay down.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/venuesim)
install(TARGETS venuesim)
install(TARGETS venuesim_library EXPORT venuesim INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT venuesim NAMESPACE venuesim:: FILE venuesim-targets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(venuesim-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/venuesim-config.cmake ${PROJECT_BINARY_DIR}/venuesim-config-version.cmake DESTINATION ${package_folder})
install(DIRECTORY include/venuesim TYPE INCLUDE)
install(DIRECTORY scenarios DESTINATION ${CMAKE_INSTALL_DATADIR}/venuesim FILES_MATCHING PATTERN *.scn)
install(DIRECTORY dictionaries editors schemas DESTINATION ${CMAKE_INSTALL_DATADIR}/venuesim)
install(DIRECTORY docs examples TYPE DOC PATTERN node_modules EXCLUDE)
install(FILES README.md CONTRIBUTING.md TYPE DOC)

add_custom_command(OUTPUT venuesim.1 DEPENDS venuesim cmake/manual.cmake
    COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:venuesim> -DOUTPUT=venuesim.1 -P ${PROJECT_SOURCE_DIR}/cmake/manual.cmake)
add_custom_target(installables ALL DEPENDS venuesim.1 venuesim_library)
install(FILES ${PROJECT_BINARY_DIR}/venuesim.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES tools/completions/venuesim.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME venuesim)
install(FILES tools/completions/_venuesim DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The venuesim maintainers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Executable rulebook of US exchanges")
set(CPACK_PACKAGE_DESCRIPTION "A matching engine that tells you which rule caused each outcome.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS tzdata)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libcctz-dev, libfmt-dev, libpcap-dev, libzstd-dev, zlib1g-dev")  # To link the C++ library.
include(CPack)
