find_package(Eigen3 REQUIRED NO_MODULE)
find_package(tomlplusplus REQUIRED)
crescendo_part(base OPTIMISE full
    PUBLIC fmt::fmt
    PRIVATE Eigen3::Eigen nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus ${CMAKE_DL_LIBS})
target_compile_definitions(crescendo_base PRIVATE CRESCENDO_VERSION="${PROJECT_VERSION}")
