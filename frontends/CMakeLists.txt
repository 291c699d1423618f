polyclone_layer(polyclone_api ${CMAKE_CURRENT_SOURCE_DIR}/api
                polyclone_reductions polyclone_plugins TBB::tbb ${CMAKE_DL_LIBS})
target_include_directories(polyclone_api PUBLIC api/include)
target_compile_definitions(polyclone_api PRIVATE POLYCLONE_VERSION="${PROJECT_VERSION}")
# ThreadSanitizer cannot see the synchronisation inside the system's TBB library, so it stays out
# of the one file that uses TBB's templates.
set_source_files_properties(api/run/workers.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=thread
                            SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)

# The public headers alone: all that the other front ends and outside plugins see.
add_library(polyclone_headers INTERFACE)
add_library(polyclone::headers ALIAS polyclone_headers)
set_target_properties(polyclone_headers PROPERTIES EXPORT_NAME headers)
target_include_directories(polyclone_headers INTERFACE
                           $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/api/include>
                           $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/lib/include>)

polyclone_layer(polyclone_c ${CMAKE_CURRENT_SOURCE_DIR}/c polyclone_headers)

get_property(layers GLOBAL PROPERTY POLYCLONE_LAYERS)

add_library(polyclone SHARED)
add_library(polyclone::polyclone ALIAS polyclone)
target_compile_features(polyclone INTERFACE cxx_std_20)
target_link_libraries(polyclone PUBLIC polyclone_headers PRIVATE ${layers})
target_link_options(polyclone PRIVATE
                    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(polyclone PROPERTIES VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

# The same as an archive. The command links this, which saves it some start-up time.
add_library(polyclone_engine STATIC EXCLUDE_FROM_ALL)
target_link_libraries(polyclone_engine PUBLIC polyclone_headers PRIVATE ${layers})

if(POLYCLONE_COMMAND)
  add_subdirectory(cli)
  add_subdirectory(mpi)
endif()
