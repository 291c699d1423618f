# polyclone_need(PACKAGE FOUND...) notes the Debian package as missing unless all of it was found.
macro(polyclone_need package)
  foreach(found ${ARGN})
    if(NOT ${found})
      list(APPEND polyclone_missing ${package})
      break()
    endif()
  endforeach()
endmacro()

set(polyclone_missing)
find_package(Threads REQUIRED)
find_package(Boost 1.74 QUIET COMPONENTS context)
polyclone_need(libboost-context-dev Boost_FOUND)
foreach(pair fmt:libfmt-dev nlohmann_json:nlohmann-json3-dev pugixml:libpugixml-dev ZLIB:zlib1g-dev
        BZip2:libbz2-dev LibLZMA:liblzma-dev)
  string(REPLACE : ";" pair ${pair})
  list(POP_FRONT pair name package)
  find_package(${name} QUIET)
  polyclone_need(${package} ${name}_FOUND)
endforeach()
# Not every system has the CMake files of zstd and utf8proc, and CaDiCaL has none.
find_path(POLYCLONE_ZSTD_INCLUDE zstd.h)
find_library(POLYCLONE_ZSTD_LIBRARY zstd)
polyclone_need(libzstd-dev POLYCLONE_ZSTD_INCLUDE POLYCLONE_ZSTD_LIBRARY)
find_path(POLYCLONE_UTF8PROC_INCLUDE utf8proc.h)
find_library(POLYCLONE_UTF8PROC_LIBRARY utf8proc)
polyclone_need(libutf8proc-dev POLYCLONE_UTF8PROC_INCLUDE POLYCLONE_UTF8PROC_LIBRARY)
find_path(POLYCLONE_CADICAL_INCLUDE cadical.hpp)
polyclone_need(libcadical-dev POLYCLONE_CADICAL_INCLUDE)
if(polyclone_missing)
  list(JOIN polyclone_missing " " polyclone_missing)
  message(FATAL_ERROR "Polyclone needs these Debian packages, or this system's equivalents:\n"
                      "  apt-get install ${polyclone_missing}")
endif()

add_library(polyclone_zstd INTERFACE)
target_include_directories(polyclone_zstd SYSTEM INTERFACE ${POLYCLONE_ZSTD_INCLUDE})
target_link_libraries(polyclone_zstd INTERFACE ${POLYCLONE_ZSTD_LIBRARY})

add_library(polyclone_utf8proc INTERFACE)
target_include_directories(polyclone_utf8proc SYSTEM INTERFACE ${POLYCLONE_UTF8PROC_INCLUDE})
target_link_libraries(polyclone_utf8proc INTERFACE ${POLYCLONE_UTF8PROC_LIBRARY})

function(polyclone_links_into_shared result library)
  try_compile(links SOURCE_FROM_CONTENT probe.cpp
              "extern \"C\" void* ccadical_init();\nvoid* probe() { return ccadical_init(); }\n"
              NO_CACHE COMPILE_DEFINITIONS -fPIC LINK_OPTIONS -shared LINK_LIBRARIES ${library})
  set(${result} ${links} PARENT_SCOPE)
endfunction()

# CaDiCaL's archive starts faster than its shared library, but its own build does not make that
# position-independent. Only a library beside the header is sure to be of the same version.
cmake_path(GET POLYCLONE_CADICAL_INCLUDE PARENT_PATH cadical_prefix)
set(beside_header NAMES libcadical.a cadical HINTS ${cadical_prefix}
    PATH_SUFFIXES lib/${CMAKE_LIBRARY_ARCHITECTURE} lib64 lib build)
find_library(POLYCLONE_CADICAL_LIBRARY ${beside_header} NO_DEFAULT_PATH
             VALIDATOR polyclone_links_into_shared)
if(NOT POLYCLONE_CADICAL_LIBRARY)
  find_library(POLYCLONE_CADICAL_LIBRARY ${beside_header} NO_DEFAULT_PATH)
  find_library(POLYCLONE_CADICAL_LIBRARY NAMES libcadical.a cadical REQUIRED)
  polyclone_links_into_shared(cadical_links ${POLYCLONE_CADICAL_LIBRARY})
  if(NOT cadical_links)
    message(WARNING "${POLYCLONE_CADICAL_LIBRARY} is not position-independent, so the command can "
                    "be built but libpolyclone.so cannot. Build CaDiCaL with ./configure -fPIC.")
  endif()
endif()
add_library(polyclone_cadical INTERFACE)
target_include_directories(polyclone_cadical SYSTEM INTERFACE ${POLYCLONE_CADICAL_INCLUDE})
target_link_libraries(polyclone_cadical INTERFACE ${POLYCLONE_CADICAL_LIBRARY})
