# `cmake --install` and the two Debian packages: the program, and the libraries with their headers.
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/greville)

if(TARGET greville)
  install(TARGETS greville COMPONENT program)
endif()
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT program)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT program)

file(GLOB headers CONFIGURE_DEPENDS engine/*/include/greville/*.h)
install(FILES ${headers} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/greville COMPONENT library)
if(TARGET greville_glad)
  set_target_properties(greville_glad PROPERTIES EXPORT_NAME glad)
  install(TARGETS greville_glad EXPORT gl COMPONENT library)
endif()
foreach(part IN LISTS greville_parts)
  install(TARGETS greville_${part} EXPORT ${part} COMPONENT library INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(EXPORT ${part} NAMESPACE greville:: FILE greville-${part}.cmake DESTINATION ${package_folder} COMPONENT library)
endforeach()
write_basic_package_version_file(greville-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/greville-config.cmake ${PROJECT_BINARY_DIR}/greville-config-version.cmake
        DESTINATION ${package_folder} COMPONENT library)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The greville project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "${PROJECT_DESCRIPTION}")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)

set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME greville)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PROGRAM_DESCRIPTION "The viewer and the command line.")
# GLFW and the renderer open OpenGL's libraries only when they run.
set(CPACK_DEBIAN_PROGRAM_PACKAGE_DEPENDS libgl1)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_RECOMMENDS libgl1-mesa-dri)

set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME libgreville-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION "The static libraries, their headers and the CMake package.")
set(CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS
    "libfmt-dev, libglm-dev, libhwy-dev, libimgui-dev, libpugixml-dev, libstb-dev, libtbb-dev, pkg-config, zlib1g-dev")
if(GREVILLE_OCCT)
  string(APPEND CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS ", libocct-data-exchange-dev")
endif()
include(CPack)
