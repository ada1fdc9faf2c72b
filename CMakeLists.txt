cmake_minimum_required(VERSION 3.18)
project(dombreak VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Automatic dominance breaking for MiniZinc models")

option(DOMBREAK_TESTS "Build the tests" OFF)
option(DOMBREAK_WERROR "Treat warnings as errors" OFF)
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
if(DOMBREAK_SANITIZE)
  add_compile_options(-fsanitize=${DOMBREAK_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${DOMBREAK_SANITIZE})
endif()

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
file(GLOB_RECURSE program_sources CONFIGURE_DEPENDS src/cli/*.c)
list(REMOVE_ITEM library_sources ${program_sources})

# The tests link these objects, so that they can reach what the libraries hide.
add_library(dombreak_objects OBJECT ${library_sources})
target_include_directories(dombreak_objects PUBLIC include src)
target_link_libraries(dombreak_objects PUBLIC Threads::Threads PkgConfig::JANSSON)

if(program_sources)
  add_executable(dombreak ${program_sources})
  target_link_libraries(dombreak PRIVATE dombreak_objects)
endif()

# The program finds its MiniZinc libraries in share/dombreak, beside itself or one folder up.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/share/dombreak ${PROJECT_BINARY_DIR}/share/dombreak SYMBOLIC)

if(DOMBREAK_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
