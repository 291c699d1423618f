# Each layer is an object library that sees only the headers of the layers it links, so an include
# against the grain does not compile.

function(polyclone_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Shards must come out the same on every machine, so no fused arithmetic in their estimates.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off
                         -Wno-missing-field-initializers $<$<BOOL:${POLYCLONE_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 sees overlaps and overruns inside the standard containers that are not there. It also
    # takes a unity source's private types for those of a header.
    target_compile_options(${target} PRIVATE -Wno-restrict -Wno-stringop-overread
                           $<$<COMPILE_LANGUAGE:CXX>:-Wno-subobject-linkage>)
  elseif(CMAKE_CXX_COMPILER_ID STREQUAL Clang AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER 22)
    # These fire inside doctest and libstdc++ 12.
    target_compile_options(${target} PRIVATE -Wno-c2y-extensions -Wno-deprecated-declarations)
  endif()
  # Collecting its garbage less often saves GCC a tenth of its time, for up to 1 GB a job.
  target_compile_options(${target} PRIVATE
                         $<$<COMPILE_LANG_AND_ID:CXX,GNU>:--param=ggc-min-heapsize=1048576>)
  # A parent project without a build type would leave the kernels unoptimised.
  target_compile_options(${target} BEFORE PRIVATE $<$<CONFIG:>:-O2>)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_EXTENSIONS OFF
                        CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  if(POLYCLONE_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=${POLYCLONE_SANITIZE}
                           -fno-sanitize-recover=all)
    target_link_options(${target} PRIVATE -fsanitize=${POLYCLONE_SANITIZE})
  endif()
endfunction()

if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set(POLYCLONE_SIMD_LEVELS 0 1 2)
else()
  set(POLYCLONE_SIMD_LEVELS 0)
endif()

# Compiles the target's sources as one unit, whatever their folders, so that they share their
# template instances. Their private names must therefore differ. -DPOLYCLONE_UNITY=OFF rebuilds less
# after a small change.
function(polyclone_unite target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${POLYCLONE_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources EXCLUDE REGEX "_kernel\\.cpp$")
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${target})
endfunction()

# The standard headers and fmt are parsed once, for all layers.
file(CONFIGURE OUTPUT prelude.cpp CONTENT "")
add_library(polyclone_prelude OBJECT EXCLUDE_FROM_ALL ${PROJECT_BINARY_DIR}/prelude.cpp)
polyclone_compile_options(polyclone_prelude)
target_link_libraries(polyclone_prelude PRIVATE Threads::Threads fmt::fmt)
set(POLYCLONE_STANDARD_HEADERS <algorithm> <array> <atomic> <chrono> <cmath> <filesystem>
    <functional> <map> <memory> <mutex> <numeric> <optional> <random> <set> <span> <string> <thread>
    <unordered_map> <variant> <vector>)
target_precompile_headers(polyclone_prelude PRIVATE ${POLYCLONE_STANDARD_HEADERS} <fmt/format.h>)

function(polyclone_objects target sources)
  add_library(${target} OBJECT ${sources})
  polyclone_compile_options(${target})
  polyclone_unite(${target})
  target_link_libraries(${target} PRIVATE Threads::Threads fmt::fmt) # the prelude's flags
  target_precompile_headers(${target} REUSE_FROM polyclone_prelude)
  set_property(GLOBAL APPEND PROPERTY POLYCLONE_LAYERS ${target})
endfunction()

# For a layer whose time goes into plain loops and into its kernels. It builds a quarter faster.
function(polyclone_optimise_less target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O2 -ftree-vectorize>)
endfunction()

# polyclone_hide(TARGET ROOT FOLDER...) makes it an error for the target to include from folders
# that lie under one of its include roots but belong to a later layer.
function(polyclone_hide target root)
  foreach(folder ${ARGN})
    set(decoys ${PROJECT_BINARY_DIR}/hidden/${folder})
    file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE ${root} ${root}/${folder}/*.hpp)
    foreach(header ${headers})
      file(CONFIGURE OUTPUT ${decoys}/${header} CONTENT "#error ${folder}/ is a later layer\n")
    endforeach()
    target_include_directories(${target} BEFORE PRIVATE ${decoys})
  endforeach()
endfunction()

# polyclone_order(TARGET ROOT FOLDER...) makes it an error for one of these folders to include from
# a later one. They are compiled as one unit, so the compiler cannot tell.
function(polyclone_order target root)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${root}/*.cpp ${root}/*.hpp)
  set(stamp ${CMAKE_CURRENT_BINARY_DIR}/${target}.ordered)
  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/check_order.cmake)
  add_custom_command(OUTPUT ${stamp} DEPENDS ${script} ${files} VERBATIM
                     COMMAND ${CMAKE_COMMAND} -DROOT=${root} "-DFOLDERS=${ARGN}" -DSTAMP=${stamp}
                             -P ${script})
  target_sources(${target} PRIVATE ${stamp})
endfunction()

# polyclone_layer(NAME [ROOT folder] [FOLDERS ...] [HIDES ...] LINKS ...) builds every source under
# ROOT, or under some of its folders. Without a ROOT, the FOLDERS are whole paths, and each sees
# only its own headers. A file named *_kernel.cpp is built once per vector instruction level (see
# lib/simd/level.hpp).
function(polyclone_layer name)
  cmake_parse_arguments(layer "" ROOT "FOLDERS;HIDES;LINKS" ${ARGN})
  set(patterns ${layer_ROOT}/*.cpp)
  if(layer_FOLDERS AND layer_ROOT)
    list(TRANSFORM layer_FOLDERS PREPEND ${layer_ROOT}/)
  endif()
  if(layer_FOLDERS)
    list(TRANSFORM layer_FOLDERS APPEND /*.cpp OUTPUT_VARIABLE patterns)
  endif()
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  set(kernels ${sources})
  list(FILTER sources EXCLUDE REGEX "_kernel\\.cpp$")
  list(FILTER kernels INCLUDE REGEX "_kernel\\.cpp$")

  polyclone_objects(${name} "${sources}")
  target_include_directories(${name} PUBLIC ${layer_ROOT})
  target_link_libraries(${name} PUBLIC ${layer_LINKS})
  polyclone_hide(${name} "${layer_ROOT}" ${layer_HIDES})
  if(kernels)
    foreach(level ${POLYCLONE_SIMD_LEVELS})
      polyclone_objects(${name}_simd${level} "${kernels}")
      target_compile_definitions(${name}_simd${level} PRIVATE POLYCLONE_SIMD_LEVEL=${level})
      target_include_directories(${name}_simd${level} PRIVATE
                                 $<TARGET_PROPERTY:${name},INCLUDE_DIRECTORIES>)
      target_link_libraries(${name}_simd${level} PRIVATE ${name})
    endforeach()
  endif()
endfunction()
