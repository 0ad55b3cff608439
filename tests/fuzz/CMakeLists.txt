add_executable(fuzz targets.c recordings.c documents.c)
target_link_libraries(fuzz PRIVATE runners)
target_link_options(fuzz PRIVATE -fsanitize=fuzzer)

# Tracing comparisons helps to guess a format's fields. In loops over samples and cells it only
# costs time.
file(GLOB_RECURSE loops "${PROJECT_SOURCE_DIR}/reference/*.c" "${PROJECT_SOURCE_DIR}/validator/*.c")
list(FILTER loops INCLUDE REGEX "/(reference|validator)/(signal|codes|iso[0-9]+)/")
set_source_files_properties(${loops} DIRECTORY "${PROJECT_SOURCE_DIR}"
                            PROPERTIES COMPILE_OPTIONS -fno-sanitize-coverage=trace-cmp)
