crescendo_test(engine crescendo_run)
add_library(test_killer MODULE killer/killer.cpp)
target_compile_definitions(test_engine PRIVATE KILLER_LIBRARY="$<TARGET_FILE_NAME:test_killer>")
add_dependencies(test_engine playable test_killer)
add_test(NAME window
    COMMAND xvfb-run -a -s "-screen 0 1280x720x24"
        ${CMAKE_CURRENT_SOURCE_DIR}/window_test $<TARGET_FILE:crescendo> ${PROJECT_BINARY_DIR}/screenshots)
add_test(NAME commands COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/commands_test $<TARGET_FILE:crescendo>)
