find_package(CLI11 REQUIRED)
find_package(glfw3 REQUIRED)

add_subdirectory(embedding)
greville_configure(embedding)
if(TARGET viewport)
  greville_configure(viewport)
endif()

# All of the program but `main`, so that tests can use its parts.
file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
list(FILTER sources EXCLUDE REGEX "/embedding/[^/]*$")
add_library(greville_app STATIC ${sources})
greville_configure(greville_app)
target_include_directories(greville_app PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(greville_app PRIVATE GREVILLE_VERSION="${PROJECT_VERSION}" GLFW_INCLUDE_NONE)
target_link_libraries(greville_app PUBLIC greville::io greville::ui greville_offscreen
                      PRIVATE CLI11::CLI11 glfw nlohmann_json::nlohmann_json)

add_executable(greville main.cpp)
greville_configure(greville)
target_link_libraries(greville PRIVATE greville_app)
greville_defer_occt(greville occt_on_demand.cpp)

# With it, Windows gives the arguments and takes the names of files in UTF-8.
if(MSVC)
  target_sources(greville PRIVATE utf8.manifest)
elseif(MINGW)
  file(CONFIGURE OUTPUT utf8.rc CONTENT "1 24 \"${CMAKE_CURRENT_SOURCE_DIR}/utf8.manifest\"\n")
  target_sources(greville PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/utf8.rc)
endif()
