# The program with all that it needs linked in, for the archive and the wheel. It shares the objects
# of the usual one. Sets `standalone_lacks`, and defines the target `standalone` if that is empty.
find_library(STATIC_LIBUV NAMES libuv_a.a libuv.a HINTS ${LIBUV_LIBRARY_DIRS})
find_library(STATIC_JANSSON NAMES libjansson.a HINTS ${JANSSON_LIBRARY_DIRS})
find_library(STATIC_GLIBC NAMES libc.a HINTS ${CMAKE_C_IMPLICIT_LINK_DIRECTORIES})

# Whoever passes the program on owes its libraries their notices.
find_file(NOTICE_LIBUV NAMES doc/libuv1-dev/copyright licenses/libuv/LICENSE PATHS /usr/share)
find_file(NOTICE_JANSSON NAMES doc/libjansson-dev/copyright licenses/jansson/LICENSE PATHS /usr/share)
find_file(NOTICE_GLIBC NAMES doc/libc6-dev/copyright licenses/glibc/LICENSES PATHS /usr/share)
find_file(NOTICE_LGPL NAMES common-licenses/LGPL-2.1 licenses/glibc/COPYING.LIB PATHS /usr/share)
find_file(NOTICE_MINGW NAMES doc/mingw-w64-common/copyright PATHS /usr/share)

set(standalone_lacks "")
set(parts STATIC_GLIBC NOTICE_GLIBC NOTICE_LGPL)
if(WIN32)
  set(parts NOTICE_MINGW)
elseif(NOT CMAKE_SYSTEM_NAME STREQUAL Linux OR CMAKE_CROSSCOMPILING OR DOMBREAK_SANITIZE)
  set(standalone_lacks "a build for Windows, or a native Linux build without sanitizers")
endif()
foreach(part STATIC_LIBUV STATIC_JANSSON NOTICE_LIBUV NOTICE_JANSSON ${parts})
  if(NOT ${part})
    list(APPEND standalone_lacks "-D${part}=FILE")
  endif()
endforeach()
if(standalone_lacks)
  return()
endif()

get_target_property(sources dombreak SOURCES)
get_target_property(libraries dombreak LINK_LIBRARIES)
add_executable(standalone EXCLUDE_FROM_ALL ${sources})
target_link_libraries(standalone PRIVATE ${libraries} -static)
set_target_properties(standalone PROPERTIES OUTPUT_NAME dombreak RUNTIME_OUTPUT_DIRECTORY standalone
                      EXPORT_COMPILE_COMMANDS OFF IS_STANDALONE ON)
if(WIN32) # where the libraries are static in any case
  return()
endif()
# The objects bring their libraries along, so those must depend on what they are linked into.
set(alone "$<BOOL:$<TARGET_PROPERTY:IS_STANDALONE>>")
foreach(library LIBUV JANSSON)
  get_target_property(usual PkgConfig::${library} INTERFACE_LINK_LIBRARIES)
  set_target_properties(PkgConfig::${library} PROPERTIES INTERFACE_LINK_LIBRARIES
                        "$<${alone}:${STATIC_${library}};${CMAKE_DL_LIBS};rt>;$<$<NOT:${alone}>:${usual}>")
endforeach()
