# A host program. `check` builds it outside the checkout: with GREVILLE_URL by FetchContent, and otherwise by find_package.
# OWN_IMGUI is a Dear ImGui library whose namespace is OwnUi, so that nothing compiled for the system's links with it.
cmake_minimum_required(VERSION 3.21)
project(host LANGUAGES C CXX)

if(OWN_IMGUI)
  add_library(imgui INTERFACE)
  target_include_directories(imgui INTERFACE /usr/include/imgui)
  target_compile_definitions(imgui INTERFACE ImGui=OwnUi)
  target_link_libraries(imgui INTERFACE ${OWN_IMGUI} stb)
endif()

if(GREVILLE_URL)
  include(FetchContent)
  FetchContent_Declare(greville GIT_REPOSITORY ${GREVILLE_URL} GIT_TAG main)
  FetchContent_MakeAvailable(greville)
elseif(PROJECT_IS_TOP_LEVEL)
  find_package(greville 0.1 REQUIRED)
endif()
find_package(OpenGL REQUIRED COMPONENTS EGL)

# Its own glad, of another version of OpenGL than greville's.
find_program(GLAD glad REQUIRED)
set(loader ${CMAKE_CURRENT_BINARY_DIR}/glad)
add_custom_command(
  OUTPUT ${loader}/src/gl.c ${loader}/include/glad/gl.h
  COMMAND ${GLAD} --quiet --reproducible --api gl:core=4.1 --extensions GL_KHR_debug --out-path ${loader} c --mx --loader
  VERBATIM)

add_executable(host host.cpp ${loader}/src/gl.c ${loader}/include/glad/gl.h)
target_include_directories(host SYSTEM PRIVATE ${loader}/include)
target_link_libraries(host PRIVATE greville::gl OpenGL::EGL ${CMAKE_DL_LIBS})

if(NOT GREVILLE_URL)
  add_executable(panel_host panel_host.cpp)
  target_link_libraries(panel_host PRIVATE greville::io greville::ui)
endif()
if(NOT PROJECT_IS_TOP_LEVEL)
  greville_configure(host)
  greville_configure(panel_host)
endif()
