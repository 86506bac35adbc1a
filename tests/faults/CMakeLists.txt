# The engine under sanitizers: the tests again, and the fuzz targets.
include(instrumented.cmake)
set(memory_flags -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)

# Makes NAME_tests: the test cases as they are compiled already, on the instrumented objects NAME.
function(greville_instrumented_tests name)
  add_executable(${name}_tests EXCLUDE_FROM_ALL foreign_leaks.cpp)
  get_target_property(libraries greville_tests LINK_LIBRARIES)
  # Of an inline function the linker keeps the first copy, so the instrumented objects go first.
  target_link_libraries(${name}_tests PRIVATE ${name} $<TARGET_OBJECTS:greville_tests> ${libraries})
  add_dependencies(${name}_tests greville_tests)
endfunction()

if(GREVILLE_SANITIZED)
  # UBSan's checks of pointers double the compile time, and ASan catches a bad one when it is used. The fuzzers have them.
  greville_instrumented(greville_sanitized LIBRARIES greville_core greville_io greville_cad greville_gl
                        FLAGS ${memory_flags} -fno-sanitize=null,object-size,pointer-overflow,vptr)
  # For the loader and the shaders, which are generated.
  add_dependencies(greville_sanitized greville_gl)
  greville_instrumented_tests(greville_sanitized)
  set_target_properties(greville_sanitized_tests PROPERTIES EXCLUDE_FROM_ALL OFF)
  set(parts refine spline model io gl)
  if(GREVILLE_OCCT)
    list(APPEND parts cad)
  endif()
  foreach(part IN LISTS parts)
    add_test(NAME sanitized-${part} COMMAND greville_sanitized_tests ${refuse_no_tests} "[${part}]")
    set_tests_properties(sanitized-${part} PROPERTIES LABELS sanitized TIMEOUT 1200 ENVIRONMENT UBSAN_OPTIONS=print_stacktrace=1)
  endforeach()
endif()

greville_instrumented(greville_races LIBRARIES greville_core FLAGS -fsanitize=thread)
foreach(header IN ITEMS info parallel_for task_arena)
  file(CONFIGURE OUTPUT threads/oneapi/tbb/${header}.h CONTENT "#include \"${CMAKE_CURRENT_SOURCE_DIR}/plain_threads.h\"\n")
endforeach()
target_include_directories(greville_races BEFORE PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/threads)
greville_instrumented_tests(greville_races)

if(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  greville_instrumented(greville_fuzzed LIBRARIES greville_core greville_io FLAGS ${memory_flags} -fsanitize=fuzzer-no-link)
  get_target_property(io_libraries greville_io LINK_LIBRARIES)
  list(FILTER io_libraries EXCLUDE REGEX "greville::core|BUILD_INTERFACE|::@")
  foreach(target IN ITEMS read refine)
    add_executable(greville_fuzz_${target} EXCLUDE_FROM_ALL fuzz_${target}.cpp)
    greville_configure(greville_fuzz_${target})
    target_compile_options(greville_fuzz_${target} PRIVATE -O1 -g1 ${memory_flags} -fsanitize=fuzzer)
    target_link_options(greville_fuzz_${target} PRIVATE -fsanitize=fuzzer)
    target_link_libraries(greville_fuzz_${target} PRIVATE greville_fuzzed hwy::hwy TBB::tbb ${io_libraries})
  endforeach()
else()
  # Without libFuzzer they still meet the compiler and clang-tidy.
  foreach(target IN ITEMS read refine)
    add_library(greville_fuzz_${target} OBJECT fuzz_${target}.cpp)
    greville_configure(greville_fuzz_${target})
    target_compile_options(greville_fuzz_${target} PRIVATE -O0)
    target_link_libraries(greville_fuzz_${target} PRIVATE greville::io)
  endforeach()
endif()
