#include "reference/containers/detect.h"

#include <inttypes.h>

/* A stream is copied to a scratch file for the probes that must see all of it. No format without
 * a signature or a regular start is as large as this. */
static const uint64_t max_copied = (uint64_t)256 << 20;

typedef struct auction {
    int bid;
    const mc_container *winner;
    const mc_container *rival; /* with the same bid */
} auction;

static void offer(auction *best, const mc_container *container, int bid)
{
    if (bid > best->bid) {
        *best = (auction){bid, container, NULL};
    } else if (bid == best->bid && bid > MC_BID_NONE && container != best->winner) {
        best->rival = container;
    }
}

static bool probe_whole(mc_source *source, const char *name, auction *best, mc_error *error)
{
    uint64_t size;
    mc_error copying = {0};
    if (!mc_source_random_access_within(source, max_copied, &size, &copying)) {
        copying.kind = copying.kind == MC_ERROR_LIMIT ? MC_ERROR_UNKNOWN : copying.kind;
        mc_error_prefix(&copying, "offset 0: no known signature");
        mc_error_copy(error, &copying);
        return false;
    }
    const mc_container *container;
    for (size_t i = 0; (container = mc_container_at(i)); i++) {
        if (container->probe_whole) {
            offer(best, container, container->probe_whole(source, size, name));
            if (!mc_source_seek(source, 0, error)) {
                return false;
            }
        }
    }
    return true;
}

static void refuse(mc_source *source, mc_error *error)
{
    uint64_t size;
    mc_source_known_size(source, &size);
    if (!mc_source_sound(source, error)) {
        return;
    }
    const mc_container *container;
    for (size_t i = 0; (container = mc_container_at(i)); i++) {
        char hint[MC_TEXT_SIZE] = "";
        if (container->near_miss && mc_source_seek(source, 0, error) &&
            container->near_miss(source, size, hint, sizeof hint)) {
            mc_error_store_at(error, MC_ERROR_UNKNOWN, 0, "not recognised: %s", hint);
        }
    }
    mc_error_store_at(error, MC_ERROR_UNKNOWN, 0,
                      "not recognised: these %" PRIu64
                      " bytes are no image, capture or sheet that we know",
                      size);
}

const mc_container *mc_detect(mc_source *source, const char *name, mc_error *error)
{
    if (mc_source_at_end(source)) {
        mc_source_sound(source, error);
        mc_error_store_at(error, MC_ERROR_UNKNOWN, 0, "the file is empty");
        return NULL;
    }
    auction best = {0};
    const mc_container *container;
    for (size_t i = 0; best.bid < MC_BID_SIGNATURE && (container = mc_container_at(i)); i++) {
        if (container->probe) {
            offer(&best, container, container->probe(source, name));
        }
    }
    if (best.bid < MC_BID_STRUCTURE && !probe_whole(source, name, &best, error)) {
        return NULL;
    }
    if (best.rival) {
        mc_error_store_at(error, MC_ERROR_UNSUPPORTED, 0,
                          "the file could be %s or %s; say which with --set format=ID",
                          best.winner->id, best.rival->id);
        return NULL;
    }
    if (!best.winner) {
        refuse(source, error);
    }
    return best.winner;
}
