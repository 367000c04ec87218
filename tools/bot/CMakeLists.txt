add_library(crescendo_bot MODULE)
crescendo_sources(crescendo_bot)
target_link_libraries(crescendo_bot PRIVATE crescendo_game PkgConfig::SDL2 ${CMAKE_DL_LIBS})
target_link_options(crescendo_bot PRIVATE -Wl,--exclude-libs,ALL -Wl,--no-undefined)
