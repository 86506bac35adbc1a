# What the project's own targets have in common.
include(${CMAKE_CURRENT_LIST_DIR}/batches.cmake)

# Finds the package, with the given options, unless a host that builds it itself has the target already.
macro(greville_find target package)
  if(NOT TARGET ${target})
    find_package(${package} ${ARGN})
  endif()
endmacro()

function(greville_configure target)
  set_property(GLOBAL APPEND PROPERTY GREVILLE_TARGETS ${target})
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  # Internal headers are included by their layer, as in "refine/curve/cutter.h".
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/engine)
  target_link_libraries(${target} PRIVATE fmt::fmt)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -fno-math-errno $<$<BOOL:${GREVILLE_WERROR}>:-Werror>)
    # Orientation tests and seams count on each product being rounded, wherever the compiler has put it.
    target_compile_options(${target} PRIVATE -ffp-contract=off)
  endif()
  if(MSVC)
    target_compile_options(${target} PRIVATE /utf-8 /bigobj)
  endif()
  if(WIN32)
    target_compile_definitions(${target} PRIVATE _USE_MATH_DEFINES NOMINMAX)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 sees overlapping copies in plain uses of std::string, and unset members in those of std::variant.
    target_compile_options(${target} PRIVATE -Wno-restrict -Wno-maybe-uninitialized)
  endif()
endfunction()

# Makes greville::NAME of the sources in the given folders of engine/.
function(greville_library name)
  add_library(greville_${name} STATIC)
  add_library(greville::${name} ALIAS greville_${name})
  set_target_properties(greville_${name} PROPERTIES EXPORT_NAME ${name})
  greville_configure(greville_${name})
  foreach(layer IN LISTS ARGN)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/engine/${layer}/*.cpp)
    target_sources(greville_${name} PRIVATE ${sources})
    target_include_directories(greville_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/engine/${layer}/include>)
  endforeach()
endfunction()

# Lets the target include "embedded/NAME.h", which holds the file's bytes.
function(greville_embed target name file)
  set(header ${PROJECT_BINARY_DIR}/generated/embedded/${name}.h)
  set(script ${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
  add_custom_command(
    OUTPUT ${header}
    COMMAND ${CMAKE_COMMAND} -DINPUT=${file} -DOUTPUT=${header} -DNAME=${name} -P ${script}
    DEPENDS ${file} ${script}
    VERBATIM)
  target_sources(${target} PRIVATE ${header})
  target_include_directories(${target} SYSTEM PRIVATE ${PROJECT_BINARY_DIR}/generated)
endfunction()
