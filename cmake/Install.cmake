include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

if(TARGET polyclone_cli)
  # A plain ./run leaves a link there (see Host.cmake). This comes first, so that nothing is copied.
  install(CODE [[
    if(IS_SYMLINK "$<TARGET_FILE:polyclone_cli>")
      message(FATAL_ERROR "The command was built for this processor alone. Run cmake --build first.")
    endif()]] COMPONENT core)
endif()

install(TARGETS polyclone polyclone_headers EXPORT polyclone COMPONENT core
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME core)
install(DIRECTORY include/polyclone TYPE INCLUDE)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/polyclone)
install(EXPORT polyclone NAMESPACE polyclone:: FILE polycloneConfig.cmake
        DESTINATION ${package_folder})
write_basic_package_version_file(polycloneConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/polycloneConfigVersion.cmake DESTINATION ${package_folder})

# The paths are relative to the file itself, so that `cmake --install --prefix` works.
file(RELATIVE_PATH includes_from_pkgconfig ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/polyclone.pc.in polyclone.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/polyclone.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(TARGET polyclone_cli)
  install(TARGETS polyclone_cli COMPONENT core)
  install(FILES docs/polyclone.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()
if(TARGET polyclone_mpi)
  install(TARGETS polyclone_mpi COMPONENT mpi)
endif()

# Two packages, so that only those who want MPI install it.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Polyclone authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_CORE_PACKAGE_NAME polyclone)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)
