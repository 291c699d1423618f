polyclone_layer(polyclone_api ${CMAKE_CURRENT_SOURCE_DIR}/api
                polyclone_reductions polyclone_plugins TBB::tbb ${CMAKE_DL_LIBS})
target_include_directories(polyclone_api PUBLIC api/include)
target_compile_definitions(polyclone_api PRIVATE POLYCLONE_VERSION="${PROJECT_VERSION}")
# ThreadSanitizer cannot see the synchronisation inside the system's TBB library, so it stays out
# of the one file that uses TBB's templates.
set_source_files_properties(api/run/workers.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=thread)

# All layers in one archive, behind the public headers alone. The command links it statically,
# which saves the start-up time of a shared library.
get_property(layers GLOBAL PROPERTY POLYCLONE_LAYERS)
add_library(polyclone_engine STATIC)
target_link_libraries(polyclone_engine PRIVATE ${layers})
target_include_directories(polyclone_engine PUBLIC api/include ${PROJECT_SOURCE_DIR}/lib/include)

if(POLYCLONE_COMMAND)
  add_subdirectory(cli)
endif()
