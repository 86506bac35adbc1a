# The references for STEP and IGES, which the benchmark shares.
add_library(greville_exact_parts STATIC exact_part.cpp made_parts.cpp part_measures.cpp)
greville_configure(greville_exact_parts)
target_include_directories(greville_exact_parts PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(greville_exact_parts PUBLIC greville::io)
greville_link_occt(greville_exact_parts ${greville_occt_toolkits} TKMesh TKBO TKPrim ${greville_occt_document_toolkits})
