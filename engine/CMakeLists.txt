greville_library(core spline model refine)
target_link_libraries(greville_core PUBLIC glm::glm PRIVATE hwy::hwy TBB::tbb)
# The kernel keeps vectors in arrays, which scalable vectors do not allow. SSSE3 alone is too rare to build for.
set(greville_hwy_targets "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)"
    CACHE INTERNAL "The instruction sets that the kernel is not built for")
target_compile_definitions(greville_core PRIVATE ${greville_hwy_targets})

if("io" IN_LIST greville_parts)
  greville_library(io io)
  target_link_libraries(greville_io PUBLIC greville::core
                        PRIVATE $<BUILD_INTERFACE:FastFloat::fast_float> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
                                Iconv::Iconv PkgConfig::stb pugixml::pugixml ZLIB::ZLIB)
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
  target_link_libraries(greville_ui PUBLIC greville::gl PkgConfig::imgui PRIVATE greville::io)
  greville_embed(greville_ui font ${GREVILLE_FONT})
endif()
