# Each folder may include those before it.
set(later stacks problem run loadable api settings)
while(later)
  list(POP_FRONT later folder)
  polyclone_layer(polyclone_${folder} ROOT ${CMAKE_CURRENT_SOURCE_DIR} FOLDERS ${folder}
                  HIDES ${later}
                  LINKS polyclone_reductions polyclone_plugins Boost::context ${CMAKE_DL_LIBS})
endwhile()
target_compile_definitions(polyclone_problem PRIVATE POLYCLONE_VERSION="${PROJECT_VERSION}")
# The sanitizers cannot follow a function that returns on another stack.
set_source_files_properties(stacks/coroutine.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=all
                            SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
