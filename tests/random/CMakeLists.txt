file(GLOB random_sources CONFIGURE_DEPENDS *.c mappings/*.c types/*.c)
add_library(random_objects OBJECT ${random_sources})
target_include_directories(random_objects PUBLIC ..)
target_link_libraries(random_objects PUBLIC dombreak_objects)

add_executable(random_tester programs/random_tester.c)
target_link_libraries(random_tester PRIVATE random_objects dombreak_objects)
target_compile_definitions(random_tester PRIVATE BUILD_FOLDER="${CMAKE_CURRENT_BINARY_DIR}")

foreach(name test_random test_broken_rules test_broken_image)
  add_executable(${name} programs/${name}.c)
  target_link_libraries(${name} PRIVATE random_objects dombreak_objects PkgConfig::CMOCKA)
  add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()
wrap_functions(test_broken_rules db_apply_rule)
wrap_functions(test_broken_image db_apply db_find_obstacles db_global_obstacle db_change_in db_decide)

add_test(NAME random_long CONFIGURATIONS long COMMAND random_tester --count 1000000)
add_test(NAME planted_long CONFIGURATIONS long COMMAND random_tester --planted --count 1000000)
add_test(NAME mappings_long CONFIGURATIONS long COMMAND random_tester --mappings --count 200000)
add_test(NAME end_to_end_long CONFIGURATIONS long
         COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/end_to_end.py --count 300
                 --dombreak ${PROJECT_BINARY_DIR}/dombreak)
add_test(NAME planted_end_to_end_long CONFIGURATIONS long
         COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/end_to_end.py --planted --count 300
                 --dombreak ${PROJECT_BINARY_DIR}/dombreak)
add_test(NAME native_solvers_long CONFIGURATIONS long
         COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/native_solvers.py
                 --dombreak ${PROJECT_BINARY_DIR}/dombreak)
set_tests_properties(random_long planted_long mappings_long end_to_end_long planted_end_to_end_long
                     native_solvers_long PROPERTIES LABELS long TIMEOUT 0)
