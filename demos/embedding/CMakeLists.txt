cmake_minimum_required(VERSION 3.21)
project(embedding LANGUAGES CXX)

if(NOT TARGET greville::gl)
  find_package(greville REQUIRED COMPONENTS gl)
endif()
find_package(glfw3 REQUIRED)
find_package(OpenGL REQUIRED)

add_executable(embedding main.cpp)
target_link_libraries(embedding PRIVATE greville::gl glfw OpenGL::GL)

# It calls OpenGL 3.3 without a loader, which Windows does not allow.
if(NOT WIN32)
  add_executable(viewport viewport.cpp)
  target_link_libraries(viewport PRIVATE greville::gl glfw OpenGL::GL)
endif()
