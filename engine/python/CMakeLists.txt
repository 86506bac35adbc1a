find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
pybind11_add_module(greville_python MODULE NO_EXTRAS ${sources})
greville_configure(greville_python)
target_compile_definitions(greville_python PRIVATE GREVILLE_VERSION="${PROJECT_VERSION}" GLM_ENABLE_EXPERIMENTAL)
target_link_libraries(greville_python PRIVATE greville::io greville_offscreen)
set(package ${PROJECT_BINARY_DIR}/python/greville)
set_target_properties(greville_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY $<1:${package}>
                                                 INSTALL_RPATH_USE_LINK_PATH ON)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  # Bindings gain nothing from more, and take twice as long to compile.
  target_compile_options(greville_python PRIVATE $<$<CONFIG:Release>:-O1>)
endif()
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  # Another module may have another stb or glad.
  target_link_options(greville_python PRIVATE LINKER:--exclude-libs,ALL)
endif()

foreach(name IN ITEMS core io gl glad offscreen stb tinygltf)
  if(TARGET greville_${name})
    set_target_properties(greville_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    # Or GCC would no longer inline across functions.
    target_compile_options(greville_${name} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
  endif()
endforeach()

foreach(file IN ITEMS __init__.py _core.pyi py.typed)
  configure_file(greville/${file} ${package}/${file} COPYONLY)
endforeach()
if(SKBUILD)
  install(TARGETS greville_python LIBRARY DESTINATION greville)
endif()
