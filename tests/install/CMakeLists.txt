foreach(case exports desktop host plays deb)
    add_test(NAME install_${case} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install_test ${case} ${PROJECT_BINARY_DIR})
endforeach()
# Installing writes its manifest into the build folder.
set_tests_properties(install_desktop install_host install_plays install_deb PROPERTIES RESOURCE_LOCK manifest)
