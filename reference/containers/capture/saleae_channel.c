/* Reads one channel file of Saleae Logic 2's binary export. */
#include "reference/containers/capture/saleae_channel.h"

#include "reference/base/bytes.h"
#include "reference/base/io/padding.h"

#include <math.h>

enum {
    SIGNATURE_BYTES = 8,
    HEADER_BYTES = 16,
    FIELD_BYTES = 8,
    VOLTS_BYTES = 4,
    TYPE_ANALOG = 1,
    /* A longer hole is shortened, so that the work does not follow from a claimed time. */
    MAX_HOLE_SAMPLES = 1 << 12
};

#define MAX_SECONDS 4e6 /* either way from the trigger, so that picoseconds fit in 63 bits */

const char mc_saleae_advice[] =
    "this is a Saleae Logic 2 capture (.sal), whose format is not documented; open it in Logic 2 "
    "and export it (File, Export Data) as CSV or binary";

bool mc_saleae_has_signature(mc_source *source)
{
    const uint8_t *data;
    return mc_source_peek(source, SIGNATURE_BYTES, &data) >= SIGNATURE_BYTES &&
           memcmp(data, "<SALEAE>", SIGNATURE_BYTES) == 0;
}

static bool is_time(double seconds)
{
    return fabs(seconds) <= MAX_SECONDS;
}

static double period_of(double rate, double downsample)
{
    return rate >= 1 && rate <= 1e15 && downsample >= 1 ? downsample / rate : 0;
}

static bool read_digital_head(mc_saleae_channel *channel, mc_error *error)
{
    const size_t rate_bytes = channel->version == 0 ? 0 : FIELD_BYTES;
    const uint8_t *const head = mc_source_take(channel->source, 28 + rate_bytes, "a header", error);
    if (!head) {
        return false;
    }
    channel->level = mc_le32(head) ? MC_LEVEL_HIGH : MC_LEVEL_LOW;
    channel->period = rate_bytes ? period_of(mc_le_f64(head + 4), 1) : 0;
    channel->begin = mc_le_f64(head + rate_bytes + 4);
    channel->end = mc_le_f64(head + rate_bytes + 12);
    channel->left = mc_le64(head + rate_bytes + 20);
    return true;
}

static bool read_analog_head(mc_saleae_channel *channel, mc_error *error)
{
    const size_t trigger_bytes = channel->version == 0 ? 0 : FIELD_BYTES;
    const uint8_t *const head =
        mc_source_take(channel->source, 32 + trigger_bytes, "a header", error);
    if (!head) {
        return false;
    }
    const uint8_t *const rate = head + trigger_bytes + 8;
    channel->begin = mc_le_f64(head);
    channel->period = period_of(trigger_bytes ? mc_le_f64(rate) : (double)mc_le64(rate),
                                (double)mc_le64(rate + 8));
    channel->left = mc_le64(rate + 16);
    channel->end = channel->begin + (double)channel->left * channel->period;
    return true;
}

/* Returns false. Of an export in several files, nothing else looks at a file's end. */
static bool end_file(const mc_saleae_channel *channel, mc_error *error)
{
    const uint64_t offset = mc_source_offset(channel->source);
    mc_skip_padding(channel->source, UINT64_MAX);
    const bool whole = mc_source_at_end(channel->source);
    return mc_source_sound(channel->source, error) && !whole &&
           MC_ERROR_AT(error, MC_ERROR_CORRUPT, offset,
                       "the header's count ends here, and the bytes that follow were not read");
}

/* False after the last. */
static bool read_piece(mc_saleae_channel *channel, mc_error *error)
{
    const uint64_t offset = mc_source_offset(channel->source);
    if (channel->pieces_left == 0) {
        return end_file(channel, error);
    }
    channel->pieces_left--;
    channel->begun = false;
    if (!(channel->analog ? read_analog_head(channel, error) : read_digital_head(channel, error))) {
        return false;
    }
    return (is_time(channel->begin) && (channel->analog || is_time(channel->end))) ||
           MC_ERROR_AT(error, MC_ERROR_CORRUPT, offset, "the capture's start or end is no time");
}

bool mc_saleae_start(mc_saleae_channel *channel, mc_source *source, mc_error *error)
{
    *channel = (mc_saleae_channel){.source = source, .pieces_left = 1, .last = -MAX_SECONDS};
    if (!mc_saleae_has_signature(source)) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, 0, "no <SALEAE> signature");
    }
    const uint8_t *const header = mc_source_take(source, HEADER_BYTES, "the header", error);
    if (!header) {
        return false;
    }
    const uint32_t type = mc_le32(header + 12);
    channel->version = mc_le32(header + 8);
    channel->analog = type == TYPE_ANALOG;
    if (type > TYPE_ANALOG) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "%s", mc_saleae_advice);
    }
    if (channel->version > 1) {
        return MC_ERROR_AT(error, MC_ERROR_UNSUPPORTED, SIGNATURE_BYTES,
                           "a Saleae export of version %u; versions 0 and 1 can be read",
                           channel->version);
    }
    if (channel->version == 1) {
        const uint8_t *const count = mc_source_take(source, FIELD_BYTES, "the header", error);
        if (!count) {
            return false;
        }
        channel->pieces_left = mc_le64(count);
    }
    return channel->pieces_left > 0
               ? read_piece(channel, error)
               : MC_ERROR(error, MC_ERROR_UNSUPPORTED, "the export holds no data");
}

static bool read_transition(mc_saleae_channel *channel, mc_error *error)
{
    const uint64_t offset = mc_source_offset(channel->source);
    const uint8_t *const field = mc_source_take(channel->source, FIELD_BYTES, "a time", error);
    if (!field) {
        return false;
    }
    const double time = mc_le_f64(field);
    if (!is_time(time) || time < channel->last) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, offset,
                           "the time %g s does not follow the one before, %g s", time,
                           channel->last);
    }
    channel->left--;
    channel->last = time;
    channel->level = channel->level == MC_LEVEL_LOW ? MC_LEVEL_HIGH : MC_LEVEL_LOW;
    return true;
}

/* Whether the next piece starts where the one in hand ends, so that no data is missing. */
static bool next_piece_adjoins(mc_saleae_channel *channel)
{
    const uint8_t *head;
    return mc_source_peek(channel->source, 20, &head) >= 20 &&
           mc_le_f64(head + 12) <= channel->end + 1.5 * channel->period;
}

bool mc_saleae_next_change(mc_saleae_channel *channel, mc_error *error)
{
    if (channel->ended && !read_piece(channel, error)) {
        return false;
    }
    channel->ended = false;
    if (!channel->begun) {
        channel->begun = true;
        channel->last = fmax(channel->last, channel->begin);
        return true;
    }
    if (channel->left > 0) {
        return read_transition(channel, error);
    }
    channel->ended = true;
    channel->last = fmax(channel->last, channel->end);
    if (channel->pieces_left > 0 && !next_piece_adjoins(channel)) {
        channel->level = MC_LEVEL_UNKNOWN;
    }
    return true;
}

static bool next_waveform(mc_saleae_channel *channel, mc_error *error)
{
    const double end = channel->end;
    const double period = channel->period;
    const uint64_t offset = mc_source_offset(channel->source);
    if (!read_piece(channel, error)) {
        return false;
    }
    if (fabs(channel->period - period) > 1e-9 * period) {
        return MC_ERROR_AT(error, MC_ERROR_UNSUPPORTED, offset, "the sample rate changes");
    }
    const double missing = fabs(rint((channel->begin - end) / period));
    channel->hole = missing < MAX_HOLE_SAMPLES ? (uint64_t)missing : MAX_HOLE_SAMPLES;
    return true;
}

size_t mc_saleae_read_volts(mc_saleae_channel *channel, float *volts, size_t stride, size_t count,
                            mc_error *error)
{
    size_t done = 0;
    while (done < count && (channel->left > 0 || next_waveform(channel, error))) {
        for (; channel->left > 0 && channel->hole > 0 && done < count; channel->hole--) {
            volts[done++ * stride] = NAN;
        }
        const uint8_t *data;
        const size_t ready = mc_source_peek(channel->source, VOLTS_BYTES, &data) / VOLTS_BYTES;
        if (ready == 0 && channel->left > 0) {
            mc_source_take(channel->source, VOLTS_BYTES, "a sample", error);
            break;
        }
        size_t taken = mc_min_size(ready, count - done);
        taken = taken < channel->left ? taken : (size_t)channel->left;
        for (size_t i = 0; i < taken; i++) {
            volts[done++ * stride] = mc_le_f32(data + i * VOLTS_BYTES);
        }
        mc_source_skip(channel->source, taken * VOLTS_BYTES);
        channel->left -= taken;
    }
    return done;
}
