add_library(test_killer MODULE preloads/killer.cpp)

foreach(name window rift_window trial_window)
    # Without -noreset, Xvfb refuses new windows for a moment after its last one closes.
    add_test(NAME ${name}
        COMMAND xvfb-run -a -s "-screen 0 1280x720x24 -noreset"
            ${CMAKE_CURRENT_SOURCE_DIR}/${name}_test $<TARGET_FILE:crescendo> ${PROJECT_BINARY_DIR}/screenshots)
    # Two of xvfb-run that start together can take the same display.
    set_tests_properties(${name} PROPERTIES RESOURCE_LOCK display)
endforeach()
add_test(NAME commands COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/commands_test $<TARGET_FILE:crescendo>)
