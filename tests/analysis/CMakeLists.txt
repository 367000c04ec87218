crescendo_test(analysis crescendo_analysis)

file(ARCHIVE_EXTRACT INPUT ${CMAKE_CURRENT_SOURCE_DIR}/sample_logs.tar.xz DESTINATION ${PROJECT_BINARY_DIR}/sample_logs)
add_test(NAME report_page COMMAND ${CRESCENDO_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/page_test.py
    $<TARGET_FILE:crescendo> ${PROJECT_BINARY_DIR}/sample_logs)
