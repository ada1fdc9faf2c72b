cmake_minimum_required(VERSION 3.20)
project(nogoods LANGUAGES C)

find_package(dombreak 0.1 REQUIRED)
add_executable(nogoods nogoods.c)
target_link_libraries(nogoods PRIVATE dombreak::static) # or dombreak::shared
