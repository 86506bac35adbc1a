find_package(OpenGL REQUIRED)
pkg_check_modules(agg REQUIRED IMPORTED_TARGET libagg)
pkg_check_modules(rsvg REQUIRED IMPORTED_TARGET librsvg-2.0)
if(NOT GREVILLE_OCCT)
  message(FATAL_ERROR "GREVILLE_BENCHMARK needs GREVILLE_OCCT")
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(greville_benchmark ${sources} ../support/exchange_files.cpp ../support/packed.cpp ../support/past_limits.cpp
               ../support/sample_files.cpp)
greville_configure(greville_benchmark)
# Its OpenGL loader would hide the header that GLU needs.
set_source_files_properties(objects.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(greville_benchmark PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(greville_benchmark PRIVATE ${greville_hwy_targets} GREVILLE_FONT="${GREVILLE_FONT}")
target_link_libraries(greville_benchmark PRIVATE greville_app greville_exact_parts hwy::hwy PkgConfig::agg PkgConfig::rsvg OpenGL::GLU
                      ${greville_stb} ZLIB::ZLIB)
greville_link_occt(greville_benchmark TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep TKTopAlgo TKMesh)
