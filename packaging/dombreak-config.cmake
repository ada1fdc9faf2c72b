# Defines the targets dombreak::shared and dombreak::static.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/dombreak-targets.cmake")
