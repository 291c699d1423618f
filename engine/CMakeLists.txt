# Each folder may include those before it.
set(folders stacks compile query route run loadable api settings)
polyclone_layer(polyclone_api ROOT ${CMAKE_CURRENT_SOURCE_DIR} FOLDERS ${folders}
                LINKS polyclone_reductions polyclone_plugins Boost::context ${CMAKE_DL_LIBS})
polyclone_order(polyclone_api ${CMAKE_CURRENT_SOURCE_DIR} ${folders})
target_compile_definitions(polyclone_api PRIVATE POLYCLONE_VERSION="${PROJECT_VERSION}")
# The sanitizers cannot follow a function that returns on another stack.
set_source_files_properties(stacks/coroutine.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=all
                            SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
polyclone_optimise_less(polyclone_api)
