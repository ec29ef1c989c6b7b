include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/reachlab)

# Headers under internal/ serve our other libraries, and are not promised to users.
function(reachlab_install_libraries set)
  foreach(name IN LISTS ARGN)
    set_target_properties(reachlab_${name} PROPERTIES EXPORT_NAME ${name})
    install(TARGETS reachlab_${name} EXPORT ${set} INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
    install(DIRECTORY ${name}/include/ TYPE INCLUDE PATTERN internal EXCLUDE)
  endforeach()
  install(EXPORT ${set} NAMESPACE reachlab:: FILE ${set}-targets.cmake DESTINATION ${package_folder})
endfunction()

# Apart, so that whoever links only the first four needs none of the others' dependencies.
reachlab_install_libraries(reachlab core analytics sim fit)
if(REACHLAB_BUILD_TOOLKIT)
  reachlab_install_libraries(reachlab-toolkit plots verify study)
endif()

write_basic_package_version_file(reachlab-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/reachlab-config.cmake ${PROJECT_BINARY_DIR}/reachlab-config-version.cmake
        DESTINATION ${package_folder})

foreach(program verify reachlab reachlab-mpi)
  if(TARGET ${program})
    install(TARGETS ${program})
  endif()
endforeach()
install(FILES README.md CITATION.cff LICENSE TYPE DOC)
install(FILES plots/katex-licence.txt DESTINATION ${CMAKE_INSTALL_DOCDIR}/plots)
install(DIRECTORY docs examples TYPE DOC PATTERN man EXCLUDE)
if(REACHLAB_BUILD_PROGRAMS)
  install(DIRECTORY docs/man/ DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
# The project has no mail address, and Debian demands one. This domain is reserved for examples.
set(CPACK_PACKAGE_CONTACT "The reachlab maintainers <reachlab@example.org>" CACHE STRING
    "The Debian package's maintainer")
set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/cmake/debian.cmake)
set(CPACK_PACKAGE_DESCRIPTION
    "Checks the formulas and published claims of three models of motor learning,\n"
    "and runs the models on your own experiments and data.")
string(JOIN "" CPACK_PACKAGE_DESCRIPTION ${CPACK_PACKAGE_DESCRIPTION})
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The static libraries need the -dev packages to link.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot, fonts-dejavu-core, libgsl-dev, libhwy-dev, libtbb-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
    "libboost-filesystem-dev, libboost-iostreams-dev, libexpat1-dev, libfmt-dev, libtomlplusplus-dev, libzip-dev")
include(CPack)
