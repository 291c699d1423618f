# All but main, which the MPI program shares.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(polyclone_command STATIC ${sources})
polyclone_compile_options(polyclone_command)
polyclone_unite(polyclone_command)
find_package(CLI11 REQUIRED)
target_include_directories(polyclone_command PUBLIC .)
target_link_libraries(polyclone_command PUBLIC polyclone_engine fmt::fmt PRIVATE CLI11::CLI11)
# None of this is hot, and CLI11 is large.
target_compile_options(polyclone_command PRIVATE $<$<CONFIG:Release>:-O1>)

# cmake/Host.cmake links this too.
add_library(polyclone_main OBJECT main.cpp)
polyclone_compile_options(polyclone_main)
target_link_libraries(polyclone_main PRIVATE polyclone_headers Threads::Threads fmt::fmt)
target_precompile_headers(polyclone_main REUSE_FROM polyclone_prelude)

add_executable(polyclone_cli $<TARGET_OBJECTS:polyclone_main>)
polyclone_compile_options(polyclone_cli)
target_link_libraries(polyclone_cli PRIVATE polyclone_command)
set_target_properties(polyclone_cli PROPERTIES OUTPUT_NAME polyclone)
