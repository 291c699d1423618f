# Puts the licence of all that the wheel holds of other people's code among its own licence files.
option(POLYCLONE_REQUIRE_NOTICES "Fail if a library's licence is not found" OFF)
set(POLYCLONE_SHARE /usr/share CACHE PATH "Where the system's packages keep their licences")

set(notices ${CMAKE_CURRENT_BINARY_DIR}/third-party)
file(REMOVE_RECURSE ${notices})

# polyclone_notice(NAME PATTERN...) copies the files of the first pattern that has any.
function(polyclone_notice name)
  foreach(pattern ${ARGN})
    file(GLOB files LIST_DIRECTORIES false ${pattern})
    foreach(file ${files})
      file(READ ${file} text)
      file(APPEND ${notices}/${name}.txt "${text}\n")
      # Debian's files leave out the texts that many packages share.
      string(REGEX MATCHALL "common-licenses/[A-Za-z0-9.-]*[A-Za-z0-9]" shared "${text}")
      foreach(licence ${shared})
        if(EXISTS ${POLYCLONE_SHARE}/${licence})
          configure_file(${POLYCLONE_SHARE}/${licence} ${notices}/${licence} COPYONLY)
        endif()
      endforeach()
    endforeach()
    if(files)
      return()
    endif()
  endforeach()
  list(JOIN ARGN " or " places)
  if(POLYCLONE_REQUIRE_NOTICES)
    message(FATAL_ERROR "The licence of ${name} is not at ${places}")
  endif()
  message(WARNING "The licence of ${name} is not at ${places}. Add it before you pass the wheel on.")
endfunction()

# Each is linked or compiled in. The second name is that of Debian's package.
foreach(pair boost:libboost[0-9]*-dev bzip2:libbz2-dev cadical:libcadical-dev fmt:libfmt-dev
        nlohmann-json:nlohmann-json3-dev pugixml:libpugixml-dev xz:liblzma-dev zlib:zlib1g-dev
        utf8proc:libutf8proc-dev zstd:libzstd-dev)
  string(REPLACE : ";" pair ${pair})
  list(POP_FRONT pair name package)
  polyclone_notice(${name} ${POLYCLONE_SHARE}/doc/${package}/copyright
                   ${POLYCLONE_SHARE}/licenses/${name}/* ${POLYCLONE_SHARE}/licenses/${name}-*/*)
endforeach()

polyclone_notice(nanobind ${nanobind_DIR}/../../nanobind-*.dist-info/licenses/LICENSE
                 ${nanobind_DIR}/../../nanobind-*.dist-info/LICENSE ${nanobind_DIR}/../LICENSE
                 ${POLYCLONE_SHARE}/doc/nanobind-dev/copyright)

# nanobind's hash table comes with no file but its headers, which begin with the licence.
set(table ${nanobind_DIR}/../ext/robin_map/include/tsl/robin_map.h)
set(table_licence ${CMAKE_CURRENT_BINARY_DIR}/robin-map-licence)
file(REMOVE ${table_licence})
if(EXISTS ${table})
  file(READ ${table} text)
  string(FIND "${text}" "#ifndef" end)
  string(SUBSTRING "${text}" 0 ${end} text)
  file(WRITE ${table_licence} "${text}")
endif()
polyclone_notice(robin-map ${table_licence} ${POLYCLONE_SHARE}/doc/robin-map-dev/copyright)

if(SKBUILD_METADATA_DIR AND EXISTS ${notices})
  install(DIRECTORY ${notices} DESTINATION ${SKBUILD_METADATA_DIR}/licenses)
endif()
