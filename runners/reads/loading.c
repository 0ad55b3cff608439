#include "runners/reads/loading.h"

#include "reference/convert.h"
#include "runners/console.h"
#include "runners/meter.h"

#include <inttypes.h>

mc_exit mc_load_reads(const mc_arguments *arguments, bool takes_bin, mc_read **reads)
{
    uint64_t bytes = 0;
    size_t piped = 0;
    for (size_t i = 0; i < arguments->operand_count; i++) {
        bytes += mc_size_of_file(arguments->operands[i]);
        piped += strcmp(arguments->operands[i], "-") == 0;
    }
    if (piped > 1) {
        return mc_usage_error(arguments, "standard input can be only one of the reads");
    }
    mc_meter meter;
    mc_meter_start(&meter, bytes, arguments->operand_count);
    _Atomic uint64_t consulted = 0;
    mc_context context = arguments->context;
    context.progress = mc_meter_progress(&meter);
    context.consulted = &consulted;
    mc_exit status = MC_EXIT_PASS;
    for (size_t i = 0; i < arguments->operand_count && status != MC_EXIT_USAGE; i++) {
        const char *const path = arguments->operands[i];
        mc_error error = {0};
        reads[i] = mc_read_load(path, arguments->standard, takes_bin && mc_is_named_bin(path),
                                &context, &error);
        mc_meter_advance(&meter, 0, 1);
        if (!reads[i]) {
            mc_meter_hide(&meter);
            mc_complain(path, error.message);
            mc_meter_release(&meter);
            status = error.kind == MC_ERROR_USAGE || error.kind == MC_ERROR_SETTING ? MC_EXIT_USAGE
                                                                                    : MC_EXIT_ERROR;
        }
    }
    mc_meter_stop(&meter);
    char ignored[MC_TEXT_SIZE];
    if (status == MC_EXIT_PASS && *mc_settings_ignored(&context, ignored, sizeof ignored)) {
        mc_complain(NULL, MC_TEXT("--set %s had no effect", ignored));
    }
    return status;
}

const char *mc_read_condition_text(const mc_read *read, char *text, size_t size)
{
    const mc_account *const account = &read->account;
    const mc_loss *const loss = mc_gravest_loss(account->kept, account->kept_count);
    const uint64_t lost = account->content.lost;
    mc_format(text, size, "%s",
              read->medium == MC_MEDIUM_BYTES && !loss ? "user data alone"
                                                       : mc_condition_name(read->condition));
    if (lost > 0) {
        mc_append(text, size, ", %" PRIu64 " %s%s lost", lost, read->disk ? "sector" : "record",
                  mc_plural(lost));
    }
    if (loss) {
        char first[MC_ERROR_SIZE];
        mc_append(text, size, " (%s%s)", mc_loss_text(loss, first, sizeof first),
                  account->losses + account->signs > 1 ? "; and more" : "");
    }
    return text;
}
