crescendo_part(platform PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
