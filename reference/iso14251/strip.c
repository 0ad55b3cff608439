/* A view that slides along the windows of a recording. */
#include "reference/iso14251/strip.h"

#include "reference/base/memory.h"

enum {
    SILENCE = 16384, /* 8 mm: a block is followed through anything shorter */
    PIECE = 1 << 16,
    LANE_BYTES = (PIECE + 2 * MC_ISO14251_REACH) / 8 + 2 * MC_BITS_SLACK
};

static void look_ahead(mc_iso14251_strip *strip)
{
    strip->has_next = mc_bursts_next(strip->bursts, &strip->next, &strip->error);
}

bool mc_iso14251_strip_open(mc_iso14251_strip *strip, const mc_run_reader *reader,
                            mc_iso14251_piece_listener listener, mc_error *error)
{
    *strip = (mc_iso14251_strip){.listener = listener};
    if (reader->info.lanes != MC_ISO14251_TRACKS) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "the file has %u lane%s, and a Half-Wrap has %d tracks", reader->info.lanes,
                        mc_plural(reader->info.lanes), MC_ISO14251_TRACKS);
    }
    uint8_t *const store = mc_allocate(MC_ISO14251_TRACKS, LANE_BYTES, error);
    if (!store) {
        return false;
    }
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        strip->lane[track] = store + track * LANE_BYTES;
    }
    strip->bursts = mc_bursts_open(reader, SILENCE, PIECE, error);
    if (!strip->bursts) {
        return false;
    }
    look_ahead(strip);
    return true;
}

void mc_iso14251_strip_close(mc_iso14251_strip *strip)
{
    mc_bursts_close(strip->bursts);
    free(strip->lane[0]);
    free(strip->spans);
}

int64_t mc_iso14251_strip_position(const mc_iso14251_strip *strip, int64_t at)
{
    if (strip->span_count == 0) {
        return 0;
    }
    const mc_burst view = {
        .backward = strip->pass == 2, .spans = strip->spans, .span_count = strip->span_count};
    const int64_t first = (int64_t)strip->spans[0].first;
    return mc_burst_position(&view, (size_t)(at > first ? at : first));
}

static bool take_spans(mc_iso14251_strip *strip, const mc_burst *piece)
{
    mc_span *const spans =
        mc_grow(strip->spans, &strip->span_capacity, strip->span_count + piece->span_count,
                sizeof *spans, &strip->error);
    if (!spans) {
        return false;
    }
    strip->spans = spans;
    for (size_t i = 0; i < piece->span_count; i++) {
        spans[strip->span_count] = piece->spans[i];
        spans[strip->span_count++].first += (size_t)strip->end;
    }
    return true;
}

/* Every piece but the last is whole bytes long, so `end` is on a byte's edge here. */
static void take_piece(mc_iso14251_strip *strip)
{
    const mc_burst *const piece = &strip->next;
    if (!take_spans(strip, piece)) {
        strip->has_next = false;
        strip->complete = true;
        return;
    }
    const size_t used = (size_t)(strip->end - strip->first) / 8;
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        memcpy(strip->lane[track] + used, piece->lane[track],
               (piece->windows + 7) / 8 + MC_BITS_SLACK);
    }
    strip->end += (int64_t)piece->windows;
    if (strip->listener.piece) {
        strip->listener.piece(strip->listener.state, piece);
    }
    look_ahead(strip);
    strip->complete = !strip->has_next || !strip->next.continued;
}

static void drop_before(mc_iso14251_strip *strip, int64_t at)
{
    const int64_t bytes = ((at < strip->end ? at : strip->end) - strip->first) / 8;
    if (bytes <= 0) {
        return;
    }
    strip->first += 8 * bytes;
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        memmove(strip->lane[track], strip->lane[track] + bytes,
                (size_t)(strip->end - strip->first) / 8);
    }
    size_t span = 0;
    while (span + 1 < strip->span_count && (int64_t)strip->spans[span + 1].first <= strip->first) {
        span++;
    }
    strip->span_count -= span;
    memmove(strip->spans, strip->spans + span, strip->span_count * sizeof *strip->spans);
}

void mc_iso14251_strip_advance(mc_iso14251_strip *strip, int64_t at)
{
    while (!strip->complete && strip->end < at + MC_ISO14251_REACH) {
        drop_before(strip, at - MC_ISO14251_REACH);
        take_piece(strip);
    }
}

bool mc_iso14251_strip_next(mc_iso14251_strip *strip)
{
    if (!strip->has_next) {
        return false;
    }
    if (strip->next.pass != 1 && strip->next.pass != 2) {
        strip->has_next = false;
        return MC_ERROR(&strip->error, MC_ERROR_CORRUPT,
                        "a run is in pass %u, and the only Half-Wraps are 1 and 2",
                        strip->next.pass);
    }
    strip->pass = strip->next.pass;
    strip->first = -MC_BITS_WORD;
    strip->end = 0;
    strip->span_count = 0;
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        memset(strip->lane[track], 0, MC_BITS_WORD / 8);
    }
    take_piece(strip);
    return true;
}
