# Each CUnit suite, each standard's vectors and each end-to-end script is one CTest test.
# Exit status 77 means that a test skipped something for want of the shared samples.

set(MAGCHECK_SAMPLES "${PROJECT_SOURCE_DIR}/../shared/samples" CACHE PATH "The shared samples")
function(magcheck_test name)
    add_test(NAME ${name} COMMAND ${ARGN})
    set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900)
endfunction()

file(GLOB support CONFIGURE_DEPENDS support/*.c)
file(GLOB_RECURSE suites CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" unit/*.c)
add_executable(unit_tests ${support} ${suites})
target_link_libraries(unit_tests PRIVATE runners libmagcheck test_libraries)
target_compile_definitions(unit_tests PRIVATE MAGCHECK_SAMPLES="${MAGCHECK_SAMPLES}"
                           MAGCHECK_SOURCE="${PROJECT_SOURCE_DIR}")
set(entries "")
foreach(suite IN LISTS suites)
    string(REGEX REPLACE "^unit/(.*)\\.c$" "\\1" name "${suite}")
    string(MAKE_C_IDENTIFIER "${name}" name)
    string(APPEND entries "MC_SUITE_ENTRY(${name})\n")
    magcheck_test(${name} unit_tests ${name})
endforeach()
file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/generated/suites.inc" CONTENT "${entries}")

add_executable(check_vectors golden/main.c golden/trial.c)
target_link_libraries(check_vectors PRIVATE validator vectors)
target_compile_definitions(check_vectors PRIVATE
                           MAGCHECK_CHECKSUMS="${PROJECT_SOURCE_DIR}/vectors/checksums")
file(GLOB standards CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}/vectors/specs"
     "${PROJECT_SOURCE_DIR}/vectors/specs/*")
foreach(standard IN LISTS standards)
    magcheck_test(vectors_${standard} check_vectors -s ${standard} --checksums)
    set_tests_properties(vectors_${standard} PROPERTIES COST 100) # the longest start first
endforeach()
magcheck_test(vectors_coverage check_vectors --coverage)
add_subdirectory(mutation)
add_subdirectory(properties)
add_subdirectory(wrong_programs)

file(GLOB scripts CONFIGURE_DEPENDS e2e/*.sh)
list(FILTER scripts EXCLUDE REGEX "/lib\\.sh$")
foreach(script IN LISTS scripts)
    get_filename_component(name "${script}" NAME_WE)
    magcheck_test(e2e_${name} bash "${script}")
    set_tests_properties(e2e_${name} PROPERTIES ENVIRONMENT
                         "MAGCHECK=${PROJECT_BINARY_DIR}/magcheck;SAMPLES=${MAGCHECK_SAMPLES}")
endforeach()
