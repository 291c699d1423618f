# Writes OUTPUT, a C file that stands in for the kernels of the levels that are not among BUILT.
# OBJECTS are the kernels of the first built level, and their entry points give the names. Callers
# are thus compiled once for any set of levels, and any other missing symbol still fails the link.
cmake_minimum_required(VERSION 3.25)

execute_process(COMMAND ${NM} --defined-only --extern-only ${OBJECTS} OUTPUT_VARIABLE symbols
                COMMAND_ERROR_IS_FATAL ANY)
list(GET BUILT 0 first)
string(REGEX MATCHALL " T _Z[A-Za-z0-9_]*5LevelE${first}E[A-Za-z0-9_]*" entries "${symbols}")
list(TRANSFORM entries REPLACE "^ T " "")

set(text "")
set(bits 0)
foreach(level 0 1 2)
  if(level IN_LIST BUILT)
    math(EXPR bits "${bits} | 1 << ${level}")
    continue()
  endif()
  foreach(entry ${entries})
    string(REPLACE 5LevelE${first}E 5LevelE${level}E entry ${entry})
    string(APPEND text "void ${entry}(void) { __builtin_abort(); }\n")
  endforeach()
endforeach()
file(WRITE ${OUTPUT} "${text}unsigned simd_built_levels(void) { return ${bits}; }\n")
