# The command as a plain ./run builds it, with the kernels of one processor's levels alone. It is
# linked from the same objects as the whole command, is no part of `all`, and is never installed.

add_executable(polyclone_host_levels EXCLUDE_FROM_ALL scripts/host_levels.cpp lib/simd/processor.cpp)
polyclone_compile_options(polyclone_host_levels)
target_include_directories(polyclone_host_levels PRIVATE lib)
set_target_properties(polyclone_host_levels PROPERTIES OUTPUT_NAME levels
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/host)

find_package(CLI11 REQUIRED) # the command's own folder keeps it to itself
# Otherwise its objects could not be had before the library's archive, which holds every level.
set_target_properties(polyclone_command PROPERTIES OPTIMIZE_DEPENDENCIES ON)

# polyclone_host_command(0 1) adds the target polyclone_host_0_1, which makes host/0_1/polyclone.
function(polyclone_host_command)
  list(JOIN ARGN _ name)
  list(JOIN ARGN "" digits)
  set(target polyclone_host_${name})
  set(folder ${PROJECT_BINARY_DIR}/host/${name})

  get_property(layers GLOBAL PROPERTY POLYCLONE_LAYERS)
  list(FILTER layers EXCLUDE REGEX "_simd[^${digits}]$|^polyclone_c$")
  set(kernels ${layers})
  list(FILTER kernels INCLUDE REGEX "_simd${ARGV0}$")
  list(TRANSFORM kernels REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE objects)
  set(script ${PROJECT_SOURCE_DIR}/cmake/absent_kernels.cmake)
  add_custom_command(OUTPUT ${folder}/absent.c DEPENDS ${script} ${kernels} ${objects} VERBATIM
                     COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM} "-DOBJECTS=${objects}" "-DBUILT=${ARGN}"
                             -DOUTPUT=${folder}/absent.c -P ${script})

  get_target_property(libraries polyclone_command LINK_LIBRARIES)
  list(REMOVE_ITEM libraries polyclone_engine)
  add_executable(${target} EXCLUDE_FROM_ALL ${folder}/absent.c $<TARGET_OBJECTS:polyclone_command>)
  polyclone_compile_options(${target})
  target_link_libraries(${target} PRIVATE polyclone_main ${libraries} ${layers})
  add_dependencies(${target} polyclone_host_levels)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME polyclone RUNTIME_OUTPUT_DIRECTORY ${folder}
                        EXPORT_COMPILE_COMMANDS OFF)
endfunction()

# All that host/levels can print, so that a build folder may move to another machine.
foreach(level ${POLYCLONE_SIMD_LEVELS})
  polyclone_host_command(${level})
endforeach()
if(1 IN_LIST POLYCLONE_SIMD_LEVELS)
  polyclone_host_command(0 1) # AVX2 with a slow PEXT
endif()
