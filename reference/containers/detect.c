#include "reference/containers/detect.h"

#include "reference/containers/foreign/foreign.h"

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

/* A document may be a capture or a sheet with a fault, but is no image whatever its size. */
static void name_near_miss(mc_source *source, uint64_t size, bool document, mc_error *error)
{
    const mc_container *container;
    for (size_t i = 0; (container = mc_container_at(i)); i++) {
        char hint[MC_TEXT_SIZE] = "";
        if (container->near_miss && !(document && mc_container_holds_images(container)) &&
            mc_source_seek(source, 0, error) &&
            container->near_miss(source, size, hint, sizeof hint)) {
            mc_error_store_unknown(error, MC_FILE_NEAR_MISS, "offset 0: not recognised: %s", hint);
        }
    }
}

static void refuse(mc_source *source, mc_error *error)
{
    uint64_t size;
    mc_source_known_size(source, &size);
    if (!mc_source_sound(source, error)) {
        return;
    }
    name_near_miss(source, size, false, error);
    mc_error_store_at(error, MC_ERROR_UNKNOWN, 0,
                      "not recognised: these %" PRIu64
                      " bytes are no image, capture or sheet that we know",
                      size);
}

static bool refuse_as_foreign(mc_source *source, const char *name, mc_error *error)
{
    mc_error foreign = {0};
    uint64_t size;
    if (!mc_name_foreign_file(source, name, &foreign)) {
        return false;
    }
    const bool copied = foreign.file_kind == MC_FILE_DOCUMENT &&
                        mc_source_random_access_within(source, max_copied, &size, &(mc_error){0});
    if (mc_source_sound(source, error) && copied) {
        mc_error miss = {0};
        name_near_miss(source, size, true, &miss);
        /* Many a log has rows of numbers, so only the name makes it more than a document. */
        miss.file_kind = mc_ends_with(name, ".csv") ? miss.file_kind : MC_FILE_DOCUMENT;
        if (miss.kind == MC_ERROR_UNKNOWN && miss.file_kind == MC_FILE_DOCUMENT) {
            mc_append(miss.message, sizeof miss.message, "; otherwise %s", foreign.message);
        }
        mc_error_copy(error, &miss);
    }
    mc_error_copy(error, &foreign);
    return true;
}

const mc_container *mc_detect(mc_source *source, const char *name, mc_error *error)
{
    if (mc_source_at_end(source)) {
        mc_source_sound(source, error);
        mc_error_store_unknown(error, MC_FILE_EMPTY, "offset 0: the file is empty");
        return NULL;
    }
    auction best = {0};
    const mc_container *container;
    for (size_t i = 0; best.bid < MC_BID_SIGNATURE && (container = mc_container_at(i)); i++) {
        if (container->probe) {
            offer(&best, container, container->probe(source, name));
        }
    }
    if (best.bid < MC_BID_STRUCTURE &&
        (refuse_as_foreign(source, name, error) || !probe_whole(source, name, &best, error))) {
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
