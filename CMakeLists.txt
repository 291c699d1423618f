cmake_minimum_required(VERSION 3.25)
project(polyclone VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Lists, counts and queries closures of vectors under operations")

option(POLYCLONE_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(POLYCLONE_COMMAND "Build the polyclone command" ${PROJECT_IS_TOP_LEVEL})
option(POLYCLONE_INSTALL "Add the install and packaging rules" ${PROJECT_IS_TOP_LEVEL})
option(POLYCLONE_UNITY "Compile each folder as one unit" ON)
option(POLYCLONE_WERROR "Treat compiler warnings as errors" OFF)
set(POLYCLONE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()

include(cmake/Dependencies.cmake)
include(cmake/Layers.cmake)

add_subdirectory(lib)
add_subdirectory(reductions)
add_subdirectory(plugins)
add_subdirectory(frontends)

if(POLYCLONE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
