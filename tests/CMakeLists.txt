pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

# The library with its insides showing, and what the tests share.
file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC dombreak_objects PkgConfig::CMOCKA)

# Sends the calls of some functions to the test's own. Apple's linker cannot, so there the test
# is left out.
function(wrap_functions test)
  if(APPLE)
    set_target_properties(${test} PROPERTIES EXCLUDE_FROM_ALL ON)
    set_tests_properties(${test} PROPERTIES DISABLED ON)
  endif()
  list(TRANSFORM ARGN PREPEND LINKER:--wrap=)
  target_link_options(${test} PRIVATE ${ARGN})
  # With musl the linker also sends cmocka's calls there, and so must see them.
  set_target_properties(${test} PROPERTIES C_VISIBILITY_PRESET default)
endfunction()

file(GLOB unit_tests CONFIGURE_DEPENDS unit/*.c)
foreach(source ${unit_tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()

wrap_functions(test_failed_allocations malloc calloc realloc free)
if(WIN32) # where the C library is linked in, and its blocks would be counted too
  set_tests_properties(test_failed_allocations PROPERTIES DISABLED ON)
endif()

foreach(name test_policy test_board test_parts)
  add_executable(${name} scheduler/${name}.c)
  target_link_libraries(${name} PRIVATE program_objects test_support)
  add_test(NAME ${name} COMMAND ${name})
endforeach()
wrap_functions(test_board cli_next_news cli_settle cli_write_all)

add_executable(test_processes platforms/test_processes.c ${manifest})
target_link_libraries(test_processes PRIVATE program_objects test_support)
add_test(NAME test_processes COMMAND test_processes)
if(CMAKE_CROSSCOMPILING AND NOT WIN32) # qemu cannot start a copy of the program that it runs
  set_tests_properties(test_processes PROPERTIES DISABLED ON)
endif()
add_executable(scripted_backend platforms/scripted_backend.c ${manifest})

add_executable(fuzz_findings fuzz/replay.c fuzz/target.c)
target_link_libraries(fuzz_findings PRIVATE test_support)
add_test(NAME fuzz_findings COMMAND fuzz_findings WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
if(DOMBREAK_SANITIZE MATCHES fuzzer)
  add_executable(fuzzer fuzz/target.c)
  target_link_libraries(fuzzer PRIVATE test_support -fsanitize=fuzzer)
endif()

add_executable(library_example ../examples/library/nogoods.c)
target_link_libraries(library_example PRIVATE shared)

# These drive the program, and spend their time in MiniZinc, so they run without sanitizers only.
if(NOT DOMBREAK_SANITIZE)
  file(GLOB script_tests CONFIGURE_DEPENDS */test_*.py)
  foreach(script ${script_tests})
    get_filename_component(folder ${script} DIRECTORY)
    get_filename_component(name ${script} NAME)
    add_test(NAME ${name} COMMAND python3 -B -m unittest discover -s ${folder} -p ${name}
             WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT DOMBREAK=${PROJECT_BINARY_DIR}/dombreak)
  endforeach()
endif()
add_subdirectory(random)
