find_package(tomlplusplus REQUIRED)
pkg_check_modules(IMGUI REQUIRED IMPORTED_TARGET imgui)
crescendo_part(studio
    PUBLIC crescendo_analysis crescendo_floor PkgConfig::IMGUI
    PRIVATE crescendo_check crescendo_playtest tomlplusplus::tomlplusplus)
