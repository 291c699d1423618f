find_package(Python3 COMPONENTS Interpreter)

add_executable(test_c_interface c_interface_test.c)
polyclone_compile_options(test_c_interface)
target_link_libraries(test_c_interface PRIVATE polyclone)
add_test(NAME test_c_interface COMMAND test_c_interface)

# Gecode's own headers do not pass the sanitizers.
find_library(POLYCLONE_GECODE gecodeint)
if(POLYCLONE_GECODE AND NOT POLYCLONE_SANITIZE)
  add_executable(test_gecode gecode_client.cpp)
  polyclone_compile_options(test_gecode)
  target_compile_options(test_gecode PRIVATE -O0)
  target_link_libraries(test_gecode PRIVATE polyclone_test_support
                        gecodesearch gecodeint gecodekernel gecodesupport)
  add_test(NAME test_gecode COMMAND test_gecode)
endif()

function(test_plugin name source)
  add_library(${name} MODULE ${source})
  set_target_properties(${name} PROPERTIES PREFIX "")
  target_link_libraries(${name} PRIVATE polyclone::headers)
endfunction()

test_plugin(backtrack ${PROJECT_SOURCE_DIR}/examples/backtrack_plugin.c)
foreach(fault wrong_version wrong_models gives_up)
  test_plugin(${fault} faulty_plugin.c)
  target_compile_definitions(${fault} PRIVATE FAULT=${fault})
endforeach()

# These run the programs as a user does.
function(test_program name)
  add_test(NAME test_${name} COMMAND ${Python3_EXECUTABLE} -B -m unittest -v ${name}_test
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(test_${name} PROPERTIES ENVIRONMENT
                       "POLYCLONE_BUILD=${PROJECT_BINARY_DIR};POLYCLONE_SANITIZE=${POLYCLONE_SANITIZE}")
endfunction()

if(TARGET polyclone_cli AND Python3_FOUND)
  test_program(command)
  test_program(messages)
  test_program(names)
  test_program(output)
  test_program(stopping)
  test_program(structure)
  test_program(domains)
  test_program(weights)
  test_program(where)
  test_program(rules)
  test_program(docs)
  test_program(readme)
  test_program(minizinc)
  test_program(releases)
  if(TARGET polyclone_mpi)
    test_program(cluster)
  endif()
endif()
