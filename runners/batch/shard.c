#include "runners/batch/shard.h"

#include <string.h>

bool mc_shard_parse(const char *text, mc_shard *shard)
{
    const char *const slash = strchr(text, '/');
    int64_t index = 0;
    int64_t count = 0;
    const bool read = slash &&
                      mc_parse_integer(MC_TEXT("%.*s", (int)(slash - text), text), &index) &&
                      mc_parse_integer(slash + 1, &count) && index >= 1 && index <= count &&
                      count <= MC_MAX_SHARDS;
    *shard = (mc_shard){(uint32_t)index, (uint32_t)count};
    return read;
}

void mc_shard_identify(mc_batch *batch)
{
    if (batch->shard.count == 0) {
        return;
    }
    struct sha256_ctx hash;
    sha256_init(&hash);
    for (size_t i = 0; i < batch->tasks->count; i++) {
        mc_sha256_text(&hash, batch->tasks->items[i].name);
    }
    batch->shard.list = mc_sha256_end(&hash);
    mc_hash_options(&hash, &batch->examiner.validation);
    for (size_t i = 0; i < batch->waivers->count; i++) {
        const mc_waiver *const waiver = &batch->waivers->items[i];
        mc_sha256_text(&hash, waiver->rule->id);
        mc_sha256_text(&hash, waiver->input ? waiver->input : "");
        mc_sha256_text(&hash, waiver->reason);
    }
    batch->shard.options = mc_sha256_end(&hash);
}
