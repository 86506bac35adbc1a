greville_library(core spline model refine)
target_link_libraries(greville_core PUBLIC glm::glm PRIVATE hwy::hwy TBB::tbb)
# The kernel keeps vectors in arrays, which scalable vectors do not allow. SSSE3 alone is too rare to build for.
set(greville_hwy_targets "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)"
    CACHE INTERNAL "The instruction sets that the kernel is not built for")
target_compile_definitions(greville_core PRIVATE ${greville_hwy_targets})
# On x86-64 the kernels' wide variants are separate functions, so no shared code is fused with them.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND NOT CMAKE_CXX_FLAGS MATCHES "-m(arch|fma)")
  greville_sources_of(greville_core core_sources)
  foreach(source IN LISTS core_sources)
    greville_is_kernel(${source} kernel)
    if(kernel)
      set_property(SOURCE ${source} APPEND PROPERTY COMPILE_OPTIONS -ffp-contract=fast)
    endif()
  endforeach()
endif()

# Highway asks for this in its own functions alone, and GCC then refuses to inline them in std::array's. No code uses it.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64" AND NOT CMAKE_CXX_FLAGS MATCHES "-m(arch|cpu)")
  target_compile_options(greville_core PRIVATE -march=armv8-a+crypto)
endif()

if("io" IN_LIST greville_parts)
  greville_library(io io)
  target_link_libraries(greville_io PUBLIC greville::core
                        PRIVATE $<BUILD_INTERFACE:FastFloat::fast_float> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
                                Iconv::Iconv ${greville_stb} pugixml::pugixml ZLIB::ZLIB)
  # For its hash of vectors.
  target_compile_definitions(greville_io PRIVATE GLM_ENABLE_EXPERIMENTAL)
  include(${PROJECT_SOURCE_DIR}/cmake/features.cmake)
  include(${PROJECT_SOURCE_DIR}/cmake/occt.cmake)
endif()

if("gl" IN_LIST greville_parts)
  set(glad_folder ${PROJECT_BINARY_DIR}/generated/glad)
  # Each is used where the driver has it: the first for speed, and the others to leave a host's state alone.
  string(JOIN , glad_extensions GL_ARB_buffer_storage GL_ARB_clip_control GL_ARB_draw_buffers_blend GL_ARB_sample_shading
         GL_ARB_separate_shader_objects GL_ARB_transform_feedback2 GL_ARB_viewport_array)
  add_custom_command(
    OUTPUT ${glad_folder}/src/gl.c ${glad_folder}/include/glad/gl.h
    COMMAND ${GREVILLE_GLAD} --quiet --reproducible --api gl:core=3.3 --extensions ${glad_extensions}
            --out-path ${glad_folder} c --mx --loader
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${glad_folder} -P ${PROJECT_SOURCE_DIR}/cmake/rename_glad.cmake
    DEPENDS ${PROJECT_SOURCE_DIR}/cmake/rename_glad.cmake
    VERBATIM)
  add_library(greville_glad STATIC ${glad_folder}/src/gl.c ${glad_folder}/include/glad/gl.h)
  target_include_directories(greville_glad SYSTEM PUBLIC $<BUILD_INTERFACE:${glad_folder}/include>)
  target_link_libraries(greville_glad PRIVATE ${CMAKE_DL_LIBS})

  greville_library(gl gl)
  target_link_libraries(greville_gl PUBLIC greville::core PRIVATE greville_glad)
  foreach(shader IN ITEMS cap.frag depth.glsl even.vert layer.frag line.vert line.frag mesh.vert mesh.frag paint.vert paint.frag
                          rectangle.vert resolve.frag)
    string(MAKE_C_IDENTIFIER ${shader} name)
    greville_embed(greville_gl ${name} ${PROJECT_SOURCE_DIR}/shaders/${shader})
  endforeach()
endif()

if("ui" IN_LIST greville_parts)
  greville_library(ui ui)
  target_link_libraries(greville_ui PUBLIC greville::gl ${greville_imgui} PRIVATE greville::io)
  greville_embed(greville_ui font ${GREVILLE_FONT})
endif()

# For the program and the Python module. A host has a context of its own.
if(GREVILLE_PYTHON OR (PROJECT_IS_TOP_LEVEL AND "ui" IN_LIST greville_parts))
  if(NOT "io" IN_LIST greville_parts OR NOT "gl" IN_LIST greville_parts)
    message(FATAL_ERROR "The Python module needs greville::io and greville::gl. docs/python.md says what to install.")
  endif()
  add_subdirectory(offscreen)
endif()
if(GREVILLE_PYTHON)
  add_subdirectory(python)
endif()
