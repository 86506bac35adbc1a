# The optional features of greville_io beside STEP and IGES. Each is on where its libraries are found.

# greville_feature(NAME HELP SOURCE MODULE...): the source is compiled with GREVILLE_WITH_NAME if the feature is on.
function(greville_feature name help source)
  string(TOLOWER greville_${name} libraries)
  pkg_check_modules(${libraries} QUIET IMPORTED_TARGET GLOBAL ${ARGN})
  option(GREVILLE_${name} "${help}" ${${libraries}_FOUND})
  if(NOT GREVILLE_${name})
    return()
  elseif(NOT ${libraries}_FOUND)
    message(FATAL_ERROR "GREVILLE_${name} needs what pkg-config does not find: ${ARGN}")
  endif()
  target_include_directories(greville_io SYSTEM PRIVATE ${${libraries}_INCLUDE_DIRS})
  target_link_libraries(greville_io PRIVATE ${${libraries}_LINK_LIBRARIES})
  set_source_files_properties(${PROJECT_SOURCE_DIR}/engine/io/${source} PROPERTIES COMPILE_DEFINITIONS GREVILLE_WITH_${name})
endfunction()

greville_feature(TEXT "Paint text, through FreeType, HarfBuzz and Fontconfig" text/typesetter.cpp freetype2 harfbuzz fontconfig)
greville_feature(GLTF "Write glTF, through TinyGLTF" gltf_writer.cpp tinygltf)
