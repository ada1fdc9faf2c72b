cmake_minimum_required(VERSION 3.20)
project(dombreak VERSION 0.2.0 LANGUAGES C
        DESCRIPTION "Automatic dominance breaking for MiniZinc models")

option(DOMBREAK_TESTS "Build the tests" OFF)
option(DOMBREAK_WERROR "Treat warnings as errors" OFF)
option(DOMBREAK_ASSERTIONS "Check assertions, as any build with sanitizers does" OFF)
set(DOMBREAK_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize=")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE RelWithDebInfo)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra -Wconversion $<$<BOOL:${DOMBREAK_WERROR}>:-Werror>)
add_compile_definitions(_XOPEN_SOURCE=700 DOMBREAK_VERSION="${PROJECT_VERSION}")
# A fused multiplication would round otherwise on some processors.
add_compile_options(-ffp-contract=off)
if(APPLE)
  add_compile_definitions(_DARWIN_C_SOURCE)
elseif(WIN32)
  add_compile_definitions(_FILE_OFFSET_BITS=64 __USE_MINGW_ANSI_STDIO=1 WIN32_LEAN_AND_MEAN)
  add_link_options(LINKER:--stack,0x800000) # as on the other systems
  # gcc cannot align the stack for AVX2 there, and warns of what isinf itself does.
  add_compile_options($<$<COMPILE_LANG_AND_ID:C,GNU>:-Wa,-muse-unaligned-vector-move>)
  add_compile_options(-Wno-float-conversion)
  enable_language(RC)
  set(CMAKE_RC_COMPILE_OBJECT "<CMAKE_RC_COMPILER> -O coff <INCLUDES> <SOURCE> <OBJECT>")
  set(manifest ${PROJECT_SOURCE_DIR}/src/cli/platform/windows/program.rc)
endif()
# The released library must never abort, whatever the build type.
if(DOMBREAK_ASSERTIONS OR DOMBREAK_SANITIZE)
  add_compile_options(-UNDEBUG)
else()
  add_compile_definitions(NDEBUG)
endif()
if(DOMBREAK_SANITIZE)
  set(CMAKE_C_FLAGS_RELWITHDEBINFO "-O1 -g")
  # gcc warns of the null pointers that UBSan itself tests for.
  add_compile_options(-fsanitize=${DOMBREAK_SANITIZE} -fno-sanitize-recover=all
                      $<$<C_COMPILER_ID:GNU>:-Wno-format-truncation>)
  add_link_options(-fsanitize=${DOMBREAK_SANITIZE})
endif()

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(LIBUV REQUIRED IMPORTED_TARGET libuv>=1.44) # for the program alone
set(dependencies Threads::Threads ${JANSSON_LDFLAGS} m)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
file(GLOB_RECURSE program_sources CONFIGURE_DEPENDS src/cli/*.c)
list(REMOVE_ITEM library_sources ${program_sources})
if(WIN32)
  list(FILTER program_sources EXCLUDE REGEX "/platform/posix/[^/]*$")
else()
  list(FILTER program_sources EXCLUDE REGEX "/platform/windows/[^/]*$")
endif()

# The tests link these objects, so that they can reach what the libraries hide.
add_library(dombreak_objects OBJECT ${library_sources})
target_include_directories(dombreak_objects PUBLIC include src)
target_link_libraries(dombreak_objects PUBLIC Threads::Threads PkgConfig::JANSSON m)

add_library(shared SHARED $<TARGET_OBJECTS:dombreak_objects>)
set_target_properties(shared PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)
if(APPLE)
  target_link_options(shared PRIVATE LINKER:-exported_symbol,_dombreak_*)
else()
  target_link_options(shared PRIVATE
                      LINKER:--version-script=${PROJECT_SOURCE_DIR}/packaging/exports.map)
endif()
target_link_libraries(shared PRIVATE ${dependencies})

# Visibility means nothing in an archive, so it holds one object whose inner symbols are local.
if(APPLE) # whose linker makes the hidden ones so
  list(TRANSFORM CMAKE_OSX_ARCHITECTURES PREPEND "-arch;" OUTPUT_VARIABLE architectures)
  set(join ${CMAKE_C_COMPILER} ${architectures} -nostdlib -r)
else()
  set(join ${CMAKE_LINKER} -r)
  set(hide COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=dombreak_* dombreak.o)
endif()
add_custom_command(
  OUTPUT dombreak.o
  COMMAND ${join} -o dombreak.o $<TARGET_OBJECTS:dombreak_objects>
  ${hide}
  DEPENDS dombreak_objects $<TARGET_OBJECTS:dombreak_objects>
  COMMAND_EXPAND_LISTS VERBATIM)
if(WIN32) # where joining objects garbles their unwind tables and references, so all symbols show
  add_library(static STATIC $<TARGET_OBJECTS:dombreak_objects>)
else()
  add_library(static STATIC dombreak.o)
endif()
target_link_libraries(static INTERFACE ${dependencies})

foreach(library shared static)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME dombreak LINKER_LANGUAGE C)
  target_include_directories(${library} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
endforeach()

# The program has its own copy of the basics, and sees of the library what any user sees.
file(GLOB basic_sources CONFIGURE_DEPENDS src/base/*.c src/flatzinc/encoding.c)
add_library(program_basics OBJECT ${basic_sources})
target_include_directories(program_basics PRIVATE include src)
set_target_properties(program_basics PROPERTIES EXPORT_COMPILE_COMMANDS OFF) # linted once
list(FILTER program_sources EXCLUDE REGEX "/main\\.c$")
add_library(program_objects OBJECT ${program_sources}) # which the tests link too
target_include_directories(program_objects PUBLIC include src ${JANSSON_INCLUDE_DIRS})
target_link_libraries(program_objects PUBLIC PkgConfig::LIBUV $<$<PLATFORM_ID:Windows>:ntdll>)
add_executable(dombreak src/cli/main.c ${manifest} $<TARGET_OBJECTS:program_basics>)
target_link_libraries(dombreak PRIVATE program_objects static)
add_custom_target(product DEPENDS dombreak shared static)

add_executable(bench_shortcuts bench/shortcuts.c)
target_link_libraries(bench_shortcuts PRIVATE dombreak_objects)

# The program finds its MiniZinc libraries in share/dombreak, beside itself or one folder up.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/share/dombreak ${PROJECT_BINARY_DIR}/share/dombreak SYMBOLIC)

include(packaging/install.cmake)

if(DOMBREAK_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
