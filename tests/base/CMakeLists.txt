crescendo_test(base)
target_compile_definitions(test_base PRIVATE
    REFERENCE_MIXTURE="'${CRESCENDO_PYTHON}' '${CMAKE_CURRENT_SOURCE_DIR}/reference_mixture.py'")
