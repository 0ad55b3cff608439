/* Runs the CUnit suites that are named on the command line, or all of them. */
#include "tests/support/test.h"

#include "reference/base/io/files.h"

#include <CUnit/Basic.h>
#include <ftw.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { EXIT_SKIPPED = 77 };

#define MC_SUITE_ENTRY(name) extern const CU_TestInfo mc_suite_##name[];
#include "suites.inc"
#undef MC_SUITE_ENTRY
#define MC_SUITE_ENTRY(name) {#name, mc_suite_##name},
static const struct {
    const char *name;
    const CU_TestInfo *tests;
} suites[] = {
#include "suites.inc"
};

/* CUnit gives a test no argument, so what the tests share is kept here. */
static struct {
    char scratch[4096];
    bool skipped;
} shared;

void mc_test_abort(const char *what, const char *file, unsigned line)
{
    CU_assertImplementation(CU_FALSE, line, what, file, "", CU_TRUE);
    abort();
}

void mc_test_integers(int64_t found, int64_t wanted, const char *file, unsigned line)
{
    CU_assertImplementation(found == wanted, line,
                            MC_TEXT("found %" PRId64 ", wanted %" PRId64, found, wanted), file, "",
                            CU_FALSE);
}

void mc_test_texts(const char *found, const char *wanted, bool part, const char *file,
                   unsigned line)
{
    const bool met = found && wanted
                         ? (part ? strstr(found, wanted) != NULL : !strcmp(found, wanted))
                         : found == wanted;
    char text[4096];
    mc_format(text, sizeof text, "found \"%.2000s\", wanted %s\"%s\"", found ? found : "(null)",
              part ? "within it " : "", wanted ? wanted : "(null)");
    CU_assertImplementation(met, line, text, file, "", CU_FALSE);
}

const char *mc_test_sample(const char *name, char *path, size_t size)
{
    if (!mc_is_folder(MAGCHECK_SAMPLES)) {
        printf("\nSKIPPED: %s, for want of the shared samples\n", name);
        shared.skipped = true;
        return NULL;
    }
    return mc_format(path, size, "%s/%s", MAGCHECK_SAMPLES, name);
}

const char *mc_test_scratch(const char *name, char *path, size_t size)
{
    if (shared.scratch[0] == '\0') {
        mc_format(shared.scratch, sizeof shared.scratch, "%s/magcheck-test-XXXXXX",
                  mc_scratch_folder());
        REQUIRE(mkdtemp(shared.scratch));
    }
    return mc_format(path, size, "%s/%s", shared.scratch, name);
}

const mc_catalogue *mc_test_catalogue(void)
{
    return &mc_built_in_catalogue;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

static bool is_wanted(const char *name, int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], name) == 0) {
            return true;
        }
    }
    return argc == 1;
}

int main(int argc, char **argv)
{
    if (CU_initialize_registry() != CUE_SUCCESS) {
        return EXIT_FAILURE;
    }
    for (size_t i = 0; i < MC_COUNT(suites); i++) {
        CU_pSuite suite =
            is_wanted(suites[i].name, argc, argv) ? CU_add_suite(suites[i].name, NULL, NULL) : NULL;
        for (const CU_TestInfo *test = suites[i].tests; suite && test->pName; test++) {
            CU_add_test(suite, test->pName, test->pTestFunc);
        }
    }
    CU_basic_set_mode(CU_BRM_NORMAL);
    CU_basic_run_tests();
    const bool passed = CU_get_number_of_tests_run() > 0 && CU_get_number_of_failures() == 0;
    CU_cleanup_registry();
    if (shared.scratch[0] != '\0') {
        nftw(shared.scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    }
    return !passed ? EXIT_FAILURE : shared.skipped ? EXIT_SKIPPED : EXIT_SUCCESS;
}
