polyclone_layer(polyclone_api ${CMAKE_CURRENT_SOURCE_DIR}/api
                polyclone_reductions polyclone_plugins TBB::tbb ${CMAKE_DL_LIBS})
target_include_directories(polyclone_api PUBLIC api/include)

# All layers in one archive, behind the public headers alone. The command links it statically,
# which saves the start-up time of a shared library.
get_property(layers GLOBAL PROPERTY POLYCLONE_LAYERS)
add_library(polyclone_engine STATIC)
target_link_libraries(polyclone_engine PRIVATE ${layers})
target_include_directories(polyclone_engine PUBLIC api/include ${PROJECT_SOURCE_DIR}/lib/include)
