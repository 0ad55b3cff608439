# Builds text files into the program, as an array of mc_embedded (reference/base/embedded.h).

if(CMAKE_SCRIPT_MODE_FILE)
    file(GLOB_RECURSE names RELATIVE "${FOLDER}" "${FOLDER}/${PATTERN}")
    set(entries "")
    file(WRITE "${OUTPUT}.new" "#include \"reference/base/embedded.h\"\n")
    foreach(name IN LISTS names)
        file(READ "${FOLDER}/${name}" text)
        string(MAKE_C_IDENTIFIER "file_${name}" symbol)
        string(REPLACE "\\" "\\\\" text "${text}")
        string(REPLACE "\"" "\\\"" text "${text}")
        string(REPLACE "?" "\\?" text "${text}")
        string(REPLACE "\r" "\\r" text "${text}")
        string(REPLACE "\n" "\\n\"\n\"" text "${text}")
        file(APPEND "${OUTPUT}.new" "static const char ${symbol}[] = \"${text}\";\n")
        string(APPEND entries "{\"${name}\", ${symbol}, sizeof ${symbol} - 1},\n")
    endforeach()
    file(APPEND "${OUTPUT}.new"
         "extern const mc_embedded ${SYMBOL}[];\nconst mc_embedded ${SYMBOL}[] = {\n${entries}{0}};\n")
    file(RENAME "${OUTPUT}.new" "${OUTPUT}")
    return()
endif()

function(magcheck_embed target symbol folder pattern)
    set(folder "${PROJECT_SOURCE_DIR}/${folder}")
    set(output "${PROJECT_BINARY_DIR}/generated/${symbol}.c")
    file(GLOB_RECURSE files CONFIGURE_DEPENDS "${folder}/${pattern}")
    # The list is a dependency too, so that a file which is gone leaves the program.
    file(CONFIGURE OUTPUT "${output}.list" CONTENT "${files}")
    add_custom_command(
        OUTPUT "${output}"
        COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${folder}" "-DPATTERN=${pattern}" "-DSYMBOL=${symbol}"
                "-DOUTPUT=${output}" -P "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
        DEPENDS ${files} "${output}.list" "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
        VERBATIM)
    set_source_files_properties("${output}" PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
    target_sources(${target} PRIVATE "${output}")
endfunction()
