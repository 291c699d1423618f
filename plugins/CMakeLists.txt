polyclone_objects(polyclone_plugins builtins.cpp)
target_include_directories(polyclone_plugins PUBLIC .)
target_link_libraries(polyclone_plugins PUBLIC polyclone_lib)

# A solver sees no other solver and no file format.
function(solver_layer name)
  polyclone_layer(${name} ${ARGN} LINKS polyclone_lib)
  polyclone_hide(${name} ${PROJECT_SOURCE_DIR}/lib formats)
endfunction()

# They are compiled together, but one with subfolders needs an include root of its own.
file(GLOB headers CONFIGURE_DEPENDS */*/plugin.hpp)
set(flat)
foreach(header ${headers})
  cmake_path(GET header PARENT_PATH folder)
  cmake_path(GET folder FILENAME name)
  file(GLOB nested CONFIGURE_DEPENDS ${folder}/*/*.hpp)
  if(nested)
    solver_layer(polyclone_plugin_${name} ROOT ${folder})
  else()
    list(APPEND flat ${folder})
  endif()
endforeach()
solver_layer(polyclone_solvers FOLDERS ${flat})
