find_package(Python REQUIRED COMPONENTS Interpreter)
add_dependencies(greville_tests greville_python)
add_test(NAME python COMMAND Python::Interpreter -B -m pytest -q ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(python PROPERTIES TIMEOUT 600 ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
