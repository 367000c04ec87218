# Every build of the tests compiles the readers, so that the compiler and clang-tidy check them.
add_library(crescendo_fuzz_readers OBJECT)
crescendo_sources(crescendo_fuzz_readers)
target_link_libraries(crescendo_fuzz_readers PUBLIC crescendo_check crescendo_playtest)

if(CRESCENDO_FUZZ)
    add_executable(crescendo_fuzz)
    target_link_libraries(crescendo_fuzz PRIVATE crescendo_fuzz_readers)
    target_link_options(crescendo_fuzz PRIVATE -fsanitize=fuzzer)
    # Counting branches guides the fuzzer, and only slows what is no part of it.
    foreach(target crescendo crescendo_analysis crescendo_plugin crescendo_studio crescendo_tests)
        target_compile_options(${target} PRIVATE -fno-sanitize-coverage=inline-8bit-counters,pc-table,indirect-calls)
    endforeach()
endif()
