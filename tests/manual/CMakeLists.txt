add_test(NAME manual_examples COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/examples_test $<TARGET_FILE:crescendo> ${PROJECT_SOURCE_DIR}/docs)
add_test(NAME manual_links COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/links_test ${PROJECT_SOURCE_DIR})
