add_executable(fuzz targets.c)
target_link_libraries(fuzz PRIVATE reports vectors)
target_link_options(fuzz PRIVATE -fsanitize=fuzzer)
