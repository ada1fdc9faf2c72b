# What `make dist` and `pip` pack: two components that `make install` and the .deb leave out.
include(${CMAKE_CURRENT_LIST_DIR}/standalone.cmake)
set(DOMBREAK_ARCHIVES ${PROJECT_BINARY_DIR} CACHE PATH "Where the target `archive` writes")

function(install_program program component root)
  set(only COMPONENT ${component} EXCLUDE_FROM_ALL)
  install(TARGETS ${program} DESTINATION ${root}/bin ${only})
  install(DIRECTORY share/dombreak DESTINATION ${root}/share ${only})
  if(program STREQUAL "standalone")
    set(notices DESTINATION ${root}/share/doc/dombreak/licences ${only})
    install(FILES ${NOTICE_LIBUV} RENAME libuv.txt ${notices})
    install(FILES ${NOTICE_JANSSON} RENAME jansson.txt ${notices})
    if(WIN32)
      install(FILES ${NOTICE_MINGW} RENAME mingw-w64.txt ${notices})
    else()
      install(FILES packaging/notices.txt RENAME README.txt ${notices})
      install(FILES ${NOTICE_GLIBC} RENAME glibc.txt ${notices})
      install(FILES ${NOTICE_LGPL} RENAME LGPL-2.1.txt ${notices})
    endif()
  endif()
endfunction()

# A wheel that pip builds for its own machine can use that machine's libraries.
if(TARGET standalone)
  set(wheel_program standalone)
else()
  set(wheel_program dombreak)
endif()
add_custom_target(wheel_contents DEPENDS ${wheel_program})
install_program(${wheel_program} wheel dombreak)
install(DIRECTORY packaging/python/dombreak DESTINATION . COMPONENT wheel EXCLUDE_FROM_ALL
        PATTERN __pycache__ EXCLUDE)

if(TARGET standalone)
  install_program(standalone archive .)
  install_manuals(COMPONENT archive EXCLUDE_FROM_ALL)
  string(TOLOWER dombreak-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR} name)
  if(WIN32)
    set(file ${name}.zip)
    set(pack ${CMAKE_COMMAND} -E chdir archive ${CMAKE_COMMAND} -E tar cf whole --format=zip)
  else()
    set(file ${name}.tar.gz)
    set(pack tar --owner=0 --group=0 --numeric-owner --sort=name -czf archive/whole -C archive)
  endif()
  add_custom_target(archive
    COMMAND ${CMAKE_COMMAND} -E rm -rf archive
    COMMAND ${CMAKE_COMMAND} -E env --unset=DESTDIR ${CMAKE_COMMAND} -DCMAKE_INSTALL_DO_STRIP=1
            -DCOMPONENT=archive -DCMAKE_INSTALL_PREFIX=${PROJECT_BINARY_DIR}/archive/${name}
            -P cmake_install.cmake > archive.log
    COMMAND ${pack} ${name}
    COMMAND ${CMAKE_COMMAND} -E rename archive/whole ${DOMBREAK_ARCHIVES}/${file}
    COMMAND ${CMAKE_COMMAND} -E echo "Wrote ${DOMBREAK_ARCHIVES}/${file}"
    DEPENDS standalone VERBATIM)
else()
  list(JOIN standalone_lacks ", " lacks)
  add_custom_target(archive
    COMMAND ${CMAKE_COMMAND} -E echo
            "The archive needs static libraries and their licence notices. Give CMake: ${lacks}"
    COMMAND ${CMAKE_COMMAND} -E false VERBATIM)
endif()
