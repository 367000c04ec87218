crescendo_test(player crescendo_player)
target_compile_definitions(test_player PRIVATE
    REFERENCE_MIXTURE="'${CRESCENDO_PYTHON}' '${CMAKE_CURRENT_SOURCE_DIR}/reference_mixture.py'")
