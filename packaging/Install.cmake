# What `cmake --install` lays down, and the Debian package of it.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# The manual page, the completions and the reference pages come from the program's own tables.
file(GLOB describe_sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_LIST_DIR}/*.c")
add_executable(describe ${describe_sources})
target_link_libraries(describe PRIVATE runners)
set(described "")
foreach(name magcheck.1 magcheck.bash magcheck.zsh)
    add_custom_command(OUTPUT ${name} COMMAND describe ${name} DEPENDS describe VERBATIM)
    list(APPEND described ${name})
endforeach()
add_custom_target(manual ALL DEPENDS ${described})
add_custom_target(docs COMMAND describe commands.md COMMAND describe coverage.md
                  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}/docs" VERBATIM)
add_custom_target(suite COMMAND "${CMAKE_CURRENT_LIST_DIR}/pack_suite.sh" $<TARGET_FILE:magcheck>
                                magcheck-suite-${PROJECT_VERSION}.tar.xz VERBATIM)

set(data "${CMAKE_INSTALL_DATADIR}")
install(TARGETS magcheck)
install(TARGETS libmagcheck EXPORT magcheck INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(FILES "${PROJECT_BINARY_DIR}/magcheck.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES "${PROJECT_BINARY_DIR}/magcheck.bash" RENAME magcheck
        DESTINATION "${data}/bash-completion/completions")
install(FILES "${PROJECT_BINARY_DIR}/magcheck.zsh" RENAME _magcheck
        DESTINATION "${data}/zsh/vendor-completions")
install(DIRECTORY vectors/specs docs/schemas DESTINATION "${data}/magcheck")
install(DIRECTORY docs examples DESTINATION "${CMAKE_INSTALL_DOCDIR}" USE_SOURCE_PERMISSIONS)
install(FILES README.md CONTRIBUTING.md DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(FILES LICENSE RENAME copyright DESTINATION "${CMAKE_INSTALL_DOCDIR}")

set(cmake_folder "${CMAKE_INSTALL_LIBDIR}/cmake/magcheck")
write_basic_package_version_file(magcheck-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT magcheck NAMESPACE magcheck:: FILE magcheck-config.cmake
        DESTINATION "${cmake_folder}")
install(FILES "${PROJECT_BINARY_DIR}/magcheck-config-version.cmake" DESTINATION "${cmake_folder}")

file(RELATIVE_PATH include_from_lib "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(packaging/magcheck.pc.in magcheck.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/magcheck.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The magcheck authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION utils)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Tells which clauses of ISO 7065/2, ISO 5652, ISO 4057, ISO/IEC 14251 or\nISO/IEC 20062 an image or capture meets, and generates golden vectors.")
include(CPack)
