# The plugin's code, built once for the two libraries and the tests.
add_library(crescendo_plugin OBJECT)
crescendo_sources(crescendo_plugin EXCEPT bot preload)
target_include_directories(crescendo_plugin PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(crescendo_plugin PUBLIC crescendo_live crescendo_picture PkgConfig::SDL2)

# libcrescendo.so, which a fork links, and libcrescendo_preload.so, for the stock game.
add_library(crescendo_api SHARED)
set_target_properties(crescendo_api PROPERTIES OUTPUT_NAME crescendo SOVERSION 1)
add_library(crescendo_preload MODULE preload/preload.cpp)
target_compile_options(crescendo_preload PRIVATE ${CRESCENDO_WARNINGS} $<$<BOOL:${CRESCENDO_WERROR}>:-Werror>)
foreach(library crescendo_api crescendo_preload)
    target_link_libraries(${library} PRIVATE crescendo_plugin ${CMAKE_DL_LIBS})
    target_link_options(${library} PRIVATE -Wl,--no-undefined -Wl,--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endforeach()
add_dependencies(playable crescendo_preload)
