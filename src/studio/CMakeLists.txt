find_package(tomlplusplus REQUIRED)
pkg_check_modules(IMGUI REQUIRED IMPORTED_TARGET imgui)
crescendo_part(studio
    PUBLIC crescendo_dungeon PkgConfig::IMGUI
    PRIVATE crescendo_run nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus)
# Its time goes on searching and drawing in other parts, so optimising it would only lengthen the build.
target_compile_options(crescendo_studio PRIVATE -O0)
