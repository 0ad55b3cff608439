# Decoders and encoders with one bug each. The linker sends every call of a function that a source
# names in MC_WRAP() to that source's own version, so the product has no hook for a bug.
file(GLOB sources CONFIGURE_DEPENDS *.c)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${sources})
add_executable(wrong_program ${sources})
set_target_properties(wrong_program PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
target_link_libraries(wrong_program PRIVATE reference)

foreach(source IN LISTS sources)
    file(STRINGS "${source}" lines REGEX "^MC_WRAP\\(")
    string(REGEX MATCHALL "mc_[a-z0-9_]+" functions "${lines}")
    list(TRANSFORM functions PREPEND "LINKER:--wrap=")
    target_link_options(wrong_program PRIVATE ${functions})
endforeach()

file(GLOB standards CONFIGURE_DEPENDS iso*_decoders.c)
list(TRANSFORM standards REPLACE "^.*/(iso[0-9]+)_decoders\\.c$" "\\1")
set(entries "")
foreach(standard IN LISTS standards)
    string(APPEND entries "MC_STANDARD_ENTRY(${standard})\n")
    magcheck_test(wrong_programs_${standard} bash "${CMAKE_CURRENT_SOURCE_DIR}/catch.sh" ${standard})
    set_tests_properties(wrong_programs_${standard} PROPERTIES ENVIRONMENT
                         "MAGCHECK=${PROJECT_BINARY_DIR}/magcheck")
endforeach()
file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/generated/wrong_programs.inc" CONTENT "${entries}")
