# Pinned releases of the libraries that conda-forge has no package for. They are fetched only under GREVILLE_FETCH, and
# only where the system has none.
include(FetchContent)

# Sets `folder` to a checkout. None of its own CMake files is run.
function(greville_fetch name repository revision folder)
  message(NOTICE "greville: ${name} is not on this system, so it comes from ${repository}")
  FetchContent_Declare(${name} GIT_REPOSITORY ${repository} GIT_TAG ${revision} SOURCE_SUBDIR none)
  FetchContent_MakeAvailable(${name})
  set(${folder} ${${name}_SOURCE_DIR} PARENT_SCOPE)
endfunction()

# greville_header_library(NAME REPOSITORY REVISION SOURCE HEADER...): makes greville_NAME, if the headers can be had,
# for a library whose headers hold its implementation. SOURCE is the text that compiles that.
function(greville_header_library name repository revision source)
  find_path(GREVILLE_${name}_HEADERS ${ARGV4} PATH_SUFFIXES ${name})
  set(origin ${GREVILLE_${name}_HEADERS})
  if(NOT origin AND GREVILLE_FETCH)
    greville_fetch(${name} ${repository} ${revision} origin)
  elseif(NOT origin)
    return()
  endif()
  # Copied, as their neighbours may be older versions of other libraries.
  set(folder ${PROJECT_BINARY_DIR}/generated/${name})
  foreach(header IN LISTS ARGN)
    configure_file(${origin}/${header} ${folder}/${header} COPYONLY)
  endforeach()
  file(CONFIGURE OUTPUT ${folder}/${name}.cc CONTENT "${source}")
  add_library(greville_${name} STATIC ${folder}/${name}.cc)
  set_target_properties(greville_${name} PROPERTIES EXPORT_NAME ${name})
  target_compile_features(greville_${name} PRIVATE cxx_std_20)
  target_include_directories(greville_${name} SYSTEM PUBLIC $<BUILD_INTERFACE:${folder}>)
endfunction()

function(greville_build_stb)
  greville_header_library(stb https://github.com/nothings/stb 8b5f1f37b5b75829fc72d38e7b5d4bcbf8a26d55 [[
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_TRUETYPE_IMPLEMENTATION
#include <stb_image.h>
#include <stb_image_write.h>
#include <stb_truetype.h>
]] stb_image.h stb_image_write.h stb_truetype.h)
endfunction()

function(greville_build_tinygltf)
  greville_header_library(tinygltf https://github.com/syoyo/tinygltf v2.7.0 [[
#include <nlohmann/json.hpp>
#define TINYGLTF_IMPLEMENTATION
#define TINYGLTF_NO_INCLUDE_JSON
#include <tiny_gltf.h>
]] tiny_gltf.h)
  if(TARGET greville_tinygltf)
    target_compile_definitions(greville_tinygltf PUBLIC TINYGLTF_NO_STB_IMAGE TINYGLTF_NO_STB_IMAGE_WRITE)
    target_link_libraries(greville_tinygltf PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
  endif()
endfunction()

# Sets `command` to one that runs glad, which needs Jinja.
function(greville_fetch_glad command)
  find_package(Python REQUIRED COMPONENTS Interpreter)
  greville_fetch(greville_glad https://github.com/Dav1dde/glad v2.0.8 folder)
  set(${command} ${CMAKE_COMMAND} -E chdir ${folder} ${Python_EXECUTABLE} -m glad PARENT_SCOPE)
endfunction()
