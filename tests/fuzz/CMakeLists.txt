# One libFuzzer program for all parsers. It needs Clang.
if(NOT CMAKE_CXX_COMPILER_ID MATCHES Clang OR NOT POLYCLONE_SANITIZE)
  message(FATAL_ERROR "POLYCLONE_FUZZ needs Clang and -DPOLYCLONE_SANITIZE=address,undefined")
endif()

# POLYCLONE_FUZZ=replay only runs given inputs, and so can share its build with the tests.
if(NOT POLYCLONE_FUZZ STREQUAL replay)
  # All that share the prelude must share its flags.
  get_property(layers GLOBAL PROPERTY POLYCLONE_LAYERS)
  foreach(objects polyclone_prelude ${layers})
    target_compile_options(${objects} PRIVATE -fsanitize=fuzzer-no-link)
    target_compile_definitions(${objects} PRIVATE _GLIBCXX_ASSERTIONS)
  endforeach()
endif()

add_executable(polyclone_fuzz fuzz.cpp)
polyclone_compile_options(polyclone_fuzz)
target_link_libraries(polyclone_fuzz PRIVATE polyclone_engine)
target_include_directories(polyclone_fuzz PRIVATE ${PROJECT_SOURCE_DIR}/lib)
target_link_options(polyclone_fuzz PRIVATE -fsanitize=fuzzer)
