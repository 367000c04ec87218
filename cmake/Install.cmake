# What `cmake --install` and `cpack` lay out. src/base/install.cpp finds the same folders at run time,
# relative to the binary, so an installed tree can be moved.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(packaging ${PROJECT_SOURCE_DIR}/packaging)

install(TARGETS crescendo_adapter crescendo_bot DESTINATION lib/crescendo)
install(DIRECTORY data mods DESTINATION share/crescendo)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md CHANGELOG.md TYPE DOC OPTIONAL)

# For Windows this is one folder, which tools/build-windows zips.
if(WIN32)
    install(TARGETS crescendo Play DESTINATION .)
    set(prefix $ENV{WINDOWS_PREFIX})
    install(FILES ${prefix}/bin/SDL2.dll ${prefix}/bin/SDL2_image.dll ${prefix}/bin/SDL2_ttf.dll DESTINATION .)
    install(DIRECTORY ${prefix}/notices DESTINATION share/crescendo PATTERN rapidcheck.txt EXCLUDE)
    return()
endif()

install(TARGETS crescendo)
set(man_page ${PROJECT_BINARY_DIR}/crescendo.6.gz)
add_custom_command(OUTPUT ${man_page}
    COMMAND ${packaging}/man-page $<TARGET_FILE:crescendo> ${man_page}
    DEPENDS crescendo ${packaging}/man-page ${packaging}/crescendo.6.in
    VERBATIM)
add_custom_target(crescendo_man ALL DEPENDS ${man_page})
install(FILES ${man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man6)
install(FILES ${packaging}/completion.bash DESTINATION share/bash-completion/completions RENAME crescendo)
install(FILES ${packaging}/crescendo.desktop DESTINATION share/applications)
install(FILES ${packaging}/crescendo.svg DESTINATION share/icons/hicolor/scalable/apps)

# find_package(Crescendo)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Crescendo)
set_target_properties(crescendo_api PROPERTIES EXPORT_NAME Crescendo
    PUBLIC_HEADER "flare-mod/crescendo.h;flare-mod/crescendo_flare.hpp")
install(TARGETS crescendo_api EXPORT Crescendo INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT Crescendo NAMESPACE Crescendo:: FILE CrescendoConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(CrescendoConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/CrescendoConfigVersion.cmake DESTINATION ${package_folder})

# Whoever has played from the checkout can install without building more.
add_dependencies(playable crescendo_api crescendo_man)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME crescendo)
set(CPACK_PACKAGE_CONTACT "The Crescendo project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "dungeons for FLARE that follow a difficulty curve")
set(CPACK_PACKAGE_DESCRIPTION "Builds a dungeon for the FLARE engine from a designer's difficulty curve,
watches how the player fares, and rebuilds the rest at each checkpoint.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION games)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "flare-engine (>= 1.14), flare-game (>= 1.14)")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${packaging}/triggers)
include(CPack)
