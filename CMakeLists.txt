cmake_minimum_required(VERSION 3.18)
project(magcheck VERSION 0.2.0 LANGUAGES C
        DESCRIPTION "Conformance suite and reference validator for magnetic interchange standards")

option(MAGCHECK_TESTS "Build the tests; needs CUnit and libfec" OFF)
option(MAGCHECK_WERROR "Treat warnings as errors" OFF)
option(MAGCHECK_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(MAGCHECK_FUZZ "Build the libFuzzer targets; needs clang" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "Kind of build" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/Libraries.cmake)
include(cmake/Embed.cmake)

add_compile_definitions(_GNU_SOURCE _FILE_OFFSET_BITS=64 MAGCHECK_VERSION="${PROJECT_VERSION}")
include_directories("${PROJECT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}/generated")
# A fused multiply-add rounds differently, and a spec must give the same bytes on every machine.
add_compile_options(-ffp-contract=off -fno-math-errno)
add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wmissing-prototypes
                    -Wstrict-prototypes -Wcast-qual -Wvla -Wformat-security
                    -Wno-missing-field-initializers)
add_link_options(LINKER:--as-needed)
if(CMAKE_C_COMPILER_ID MATCHES Clang)
    add_compile_options(-Wno-pass-failed) # a loop marked `omp simd` may stay plain
endif()
if(MAGCHECK_WERROR)
    add_compile_options(-Werror)
endif()
if(MAGCHECK_FUZZ)
    add_compile_options(-fsanitize=fuzzer-no-link)
endif()
if(MAGCHECK_SANITIZE OR MAGCHECK_FUZZ)
    set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
    add_compile_options(${sanitizers} -O1 -fno-omit-frame-pointer)
    add_link_options(${sanitizers})
endif()

# One static library for each layer of the design, linked only to the layers that it may use.
function(magcheck_layer name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${name}/*.c")
    list(REMOVE_ITEM sources "${PROJECT_SOURCE_DIR}/runners/main.c")
    add_library(${name} STATIC ${sources})
    target_link_libraries(${name} PUBLIC ${ARGN})
endfunction()

magcheck_layer(reference libraries)
magcheck_layer(validator reference)
magcheck_layer(vectors reference)
magcheck_layer(reports validator)
magcheck_layer(runners reports vectors)
magcheck_embed(reports mc_style_files reports/html "*.css")
magcheck_embed(reports mc_script_files reports/html "*.js")
magcheck_embed(vectors mc_spec_files vectors/specs "*.yaml")

add_executable(compile_catalogue packaging/catalogue/compile.c validator/rule.c)
target_link_libraries(compile_catalogue PRIVATE reference)
magcheck_embed(compile_catalogue mc_catalogue_files validator/catalogue "*.yaml")
add_custom_command(OUTPUT generated/catalogue.c COMMAND compile_catalogue generated/catalogue.c
                   DEPENDS compile_catalogue VERBATIM)
target_sources(validator PRIVATE "${PROJECT_BINARY_DIR}/generated/catalogue.c")

add_executable(magcheck runners/main.c)
target_link_libraries(magcheck PRIVATE runners)

file(GLOB library_sources CONFIGURE_DEPENDS library/*.c)
add_library(libmagcheck SHARED ${library_sources})
target_link_libraries(libmagcheck PRIVATE validator)
target_link_options(libmagcheck PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(libmagcheck PROPERTIES OUTPUT_NAME magcheck EXPORT_NAME magcheck
                      VERSION ${PROJECT_VERSION} SOVERSION 0 PUBLIC_HEADER library/magcheck.h)

include(packaging/Install.cmake)

if(MAGCHECK_FUZZ)
    add_subdirectory(tests/fuzz)
endif()
if(MAGCHECK_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
