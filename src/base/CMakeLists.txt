find_package(tomlplusplus REQUIRED)
crescendo_part(base PUBLIC fmt::fmt PRIVATE tomlplusplus::tomlplusplus ${CMAKE_DL_LIBS})
target_compile_definitions(crescendo_base PRIVATE CRESCENDO_VERSION="${PROJECT_VERSION}")
