# What `make install` installs and `make package` packs. It works under any prefix, also if moved.
include(CMakePackageConfigHelpers)

install(TARGETS dombreak DESTINATION bin)
install(TARGETS shared static EXPORT dombreak DESTINATION lib INCLUDES DESTINATION include)
install(FILES include/dombreak.h DESTINATION include)
install(DIRECTORY share/dombreak DESTINATION share)

function(install_manuals) # takes further options of install()
  install(FILES packaging/dombreak.1 DESTINATION share/man/man1 ${ARGN})
  install(FILES packaging/dombreak.bash DESTINATION share/bash-completion/completions
          RENAME dombreak ${ARGN})
  install(FILES README.md CHANGELOG.md DESTINATION share/doc/dombreak ${ARGN})
  install(DIRECTORY docs examples DESTINATION share/doc/dombreak ${ARGN})
endfunction()
install_manuals()
include(${CMAKE_CURRENT_LIST_DIR}/portable.cmake)

configure_file(packaging/dombreak.pc.in dombreak.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/dombreak.pc DESTINATION lib/pkgconfig)

write_basic_package_version_file(dombreak-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT dombreak NAMESPACE dombreak:: FILE dombreak-targets.cmake
        DESTINATION lib/cmake/dombreak)
install(FILES packaging/dombreak-config.cmake ${PROJECT_BINARY_DIR}/dombreak-config-version.cmake
        DESTINATION lib/cmake/dombreak)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The dombreak project")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Finds assignments that no optimum needs, and forbids them before a solver starts.")
set(CPACK_DEBIAN_PACKAGE_DEPENDS "minizinc (>= 2.6), flatzinc")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "graphviz, libjansson-dev")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
include(CPack)
