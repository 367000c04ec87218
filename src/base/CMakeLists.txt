find_package(Boost REQUIRED CONFIG)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(tomlplusplus REQUIRED)
find_package(ZLIB REQUIRED)
crescendo_part(base OPTIMISE full
    PUBLIC fmt::fmt
    PRIVATE Boost::headers Eigen3::Eigen nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus ZLIB::ZLIB
        ${CMAKE_DL_LIBS})
target_compile_definitions(crescendo_base PRIVATE CRESCENDO_VERSION="${PROJECT_VERSION}")
