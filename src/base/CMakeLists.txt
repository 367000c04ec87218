find_package(Boost REQUIRED CONFIG)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(tomlplusplus REQUIRED)
find_package(ZLIB REQUIRED)
crescendo_part(base
    PUBLIC crescendo_platform fmt::fmt nlohmann_json::nlohmann_json
    PRIVATE Boost::headers Eigen3::Eigen tomlplusplus::tomlplusplus ZLIB::ZLIB)
target_compile_definitions(crescendo_base PRIVATE CRESCENDO_VERSION="${PROJECT_VERSION}")
