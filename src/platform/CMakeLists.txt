crescendo_part(platform OPTIMISE light PRIVATE fmt::fmt Threads::Threads ${CMAKE_DL_LIBS})
