set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI QUIET COMPONENTS CXX)
if(NOT MPI_FOUND)
  message(STATUS "No MPI was found, so polyclone-mpi is not built")
  return()
endif()

add_executable(polyclone_mpi main.cpp dealer.cpp memory_share.cpp)
# What a process may use is no part of the public interface, and the engine is linked statically.
set_source_files_properties(memory_share.cpp PROPERTIES INCLUDE_DIRECTORIES ${PROJECT_SOURCE_DIR}/lib)
polyclone_compile_options(polyclone_mpi)
target_link_libraries(polyclone_mpi PRIVATE polyclone_command MPI::MPI_CXX)
set_target_properties(polyclone_mpi PROPERTIES OUTPUT_NAME polyclone-mpi)
