set(archive ${CMAKE_CURRENT_SOURCE_DIR}/sample_logs.tar.xz)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${archive})
file(REMOVE_RECURSE ${PROJECT_BINARY_DIR}/sample_logs)
file(ARCHIVE_EXTRACT INPUT ${archive} DESTINATION ${PROJECT_BINARY_DIR}/sample_logs)
add_test(NAME report_page COMMAND ${CRESCENDO_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/page_test.py
    $<TARGET_FILE:crescendo> ${PROJECT_BINARY_DIR}/sample_logs)
