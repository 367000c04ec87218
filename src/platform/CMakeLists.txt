pkg_check_modules(UCHARDET REQUIRED IMPORTED_TARGET GLOBAL uchardet)
crescendo_part(platform PRIVATE Threads::Threads ${CMAKE_DL_LIBS} PkgConfig::UCHARDET)
