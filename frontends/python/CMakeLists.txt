# pip builds this, by way of pyproject.toml. It compiles the library too, unless polyclone_ROOT
# names an installed one.
cmake_minimum_required(VERSION 3.25)
project(polyclone_python LANGUAGES C CXX)

find_package(Python 3.10 COMPONENTS Interpreter Development.Module)
if(NOT Python_Development.Module_FOUND)
  message(FATAL_ERROR "Python's headers are missing: install the Debian package python3-dev")
endif()
find_package(nanobind CONFIG REQUIRED)

if(polyclone_ROOT)
  find_package(polyclone REQUIRED)
  set(library polyclone::polyclone)
else()
  add_subdirectory(../.. polyclone EXCLUDE_FROM_ALL)
  set(library polyclone_engine)
endif()

file(GLOB sources CONFIGURE_DEPENDS bindings/*.cpp)
nanobind_add_module(_core NOMINSIZE NB_SUPPRESS_WARNINGS ${sources})
target_link_libraries(_core PRIVATE ${library})
target_compile_features(_core PRIVATE cxx_std_20)
target_compile_options(_core PRIVATE -O2 -Wall -Wextra -Wshadow -Wno-missing-field-initializers)
# Only the entry point is exported, so that our CaDiCaL never meets another package's.
target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                      INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS _core LIBRARY DESTINATION polyclone)

include(Notices.cmake)
