# mutate.py copies a standard's checks into the build, with a switch for each mutant.
# The copy's objects come before the validator's in linking, and so take their place.
add_library(mutant_trials OBJECT main.c switches.c ../golden/trial.c)
target_link_libraries(mutant_trials PUBLIC validator vectors)
foreach(standard IN LISTS standards)
    file(GLOB copies "${PROJECT_BINARY_DIR}/mutants/${standard}/*.c")
    if(copies)
        add_executable(try_mutants_${standard} EXCLUDE_FROM_ALL ${copies})
        target_compile_options(try_mutants_${standard} PRIVATE -w -O1 -g0)
        target_link_libraries(try_mutants_${standard} PRIVATE mutant_trials)
    endif()
endforeach()
