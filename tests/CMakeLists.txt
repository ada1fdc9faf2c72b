pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

# The library with its insides showing, and what the tests share.
file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC dombreak_objects PkgConfig::CMOCKA)

file(GLOB unit_tests CONFIGURE_DEPENDS unit/*.c)
foreach(source ${unit_tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()

target_link_options(test_failed_allocations PRIVATE
                    LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free)

foreach(name test_policy test_board test_parts)
  add_executable(${name} scheduler/${name}.c)
  target_link_libraries(${name} PRIVATE program_objects test_support)
  add_test(NAME ${name} COMMAND ${name})
endforeach()
target_link_options(test_board PRIVATE
                    LINKER:--wrap=cli_next_news,--wrap=cli_settle,--wrap=cli_write_all)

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
