# The seeded properties, with as many trials as a run of all the tests has time for.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(try_properties ${sources} ../golden/trial.c)
set_target_properties(try_properties PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
target_link_libraries(try_properties PRIVATE validator vectors)
target_compile_definitions(try_properties PRIVATE MAGCHECK_SAMPLES="${MAGCHECK_SAMPLES}")

# Each further word is PROPERTY:TRIALS.
function(magcheck_properties standard)
    foreach(series IN LISTS ARGN)
        string(REPLACE ":" ";" words "${series}")
        list(GET words 0 property)
        magcheck_test(property_${standard}_${property} try_properties ${standard} ${words})
    endforeach()
endfunction()

# Tape images
magcheck_properties(tape-images loss:500)

# ISO 7065/2
magcheck_properties(iso7065 loss:120 flip:100 every-block:60 damage:60 two-faults:80)

# ISO 5652
magcheck_properties(iso5652 loss:300 flip:200 every-block:150 damage:300 two-faults:60)

# ISO 4057
magcheck_properties(iso4057 loss:300 flip:400 every-block:250 damage:1000 two-faults:150)

# ISO/IEC 14251
magcheck_properties(iso14251 loss:250 flip:300 every-block:150 damage:200 two-faults:100)

# ISO/IEC 20062
magcheck_properties(iso20062 loss:250 flip:100 every-block:100 damage:200 two-faults:20)
