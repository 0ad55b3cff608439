/* Records a block in memory, validates the recording, and reads the block back.
 *
 *     cc example.c $(pkg-config --cflags --libs magcheck) -o example && ./example */
#include <magcheck.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void must(magcheck_error *error)
{
    if (error) {
        fprintf(stderr, "%s\n", magcheck_error_message(error));
        exit(EXIT_FAILURE);
    }
}

static void print_failures(const magcheck_result *result)
{
    for (size_t rule = 0; magcheck_rule_id(result, rule); rule++) {
        if (magcheck_rule_status(result, rule) == MAGCHECK_FAIL) {
            printf("%s: %s: found %s\n", magcheck_rule_id(result, rule),
                   magcheck_finding(result, rule, 0, MAGCHECK_WHERE),
                   magcheck_finding(result, rule, 0, MAGCHECK_FOUND));
        }
    }
}

int main(void)
{
    static const char block[] = "An emulator would make the recording itself.";
    magcheck *checker;
    magcheck_result *result;
    void *recording;
    void *data;
    size_t recording_size;
    size_t data_size;

    must(magcheck_new(&checker));
    must(magcheck_set(checker, "standard", "iso4057"));
    must(magcheck_set(checker, "format", "bin"));
    must(magcheck_encode(checker, block, sizeof block, "cells", &recording, &recording_size));
    must(magcheck_set(checker, "format", NULL));

    must(magcheck_validate_buffer(checker, recording, recording_size, &result));
    print_failures(result);
    must(magcheck_decode(checker, recording, recording_size, "bin", &data, &data_size));

    const int good = magcheck_result_verdict(result) == MAGCHECK_VERDICT_PASS &&
                     data_size == sizeof block && memcmp(data, block, sizeof block) == 0;
    puts(good ? "the recording conforms and reads back" : "something is wrong");
    free(data);
    free(recording);
    magcheck_result_free(result);
    magcheck_free(checker);
    return good ? EXIT_SUCCESS : EXIT_FAILURE;
}
