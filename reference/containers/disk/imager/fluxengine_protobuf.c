/* FluxEngine's present .flux: a Protocol Buffers message, with a message in it for each track. */
#include "reference/containers/disk/imager/fluxengine.h"
#include "reference/containers/state.h"

#include <inttypes.h>

enum { MAX_VERSION = 2 };

/* A key is a field's number times 8, and then its wire type. */
enum { WIRE_NUMBER = 0, WIRE_8_BYTES = 1, WIRE_BYTES = 2, WIRE_4_BYTES = 5 };
enum { KEY_VERSION = 2 * 8 + WIRE_NUMBER, KEY_TRACK = 3 * 8 + WIRE_BYTES };
enum { KEY_CYLINDER = 1 * 8 + WIRE_NUMBER, KEY_SIDE = 2 * 8 + WIRE_NUMBER };
enum { KEY_FLUX = 3 * 8 + WIRE_BYTES };

/* Field 1 with the number that spells "Flux". */
static const uint8_t signature[] = {0x08, 0xF8, 0xEA, 0xB1, 0xB3, 0x04};

typedef struct reader {
    mc_input *input;
    mc_readings readings;
} reader;

typedef struct field {
    uint64_t offset, key;
    uint64_t number;
    uint64_t size; /* of the bytes that follow */
} field;

static int probe(mc_source *source, const char *name)
{
    (void)name;
    const uint8_t *data = NULL;
    const bool signed_so = mc_source_peek(source, sizeof signature, &data) >= sizeof signature &&
                           memcmp(data, signature, sizeof signature) == 0;
    return signed_so ? MC_BID_SIGNATURE : MC_BID_NONE;
}

static bool read_number(mc_source *source, uint64_t *number, mc_error *error)
{
    *number = 0;
    for (unsigned shift = 0; shift < 64; shift += 7) {
        const uint8_t *const byte = mc_source_take(source, 1, "a number", error);
        if (!byte) {
            return false;
        }
        *number |= (uint64_t)(*byte & 0x7F) << shift;
        if (*byte < 0x80) {
            return true;
        }
    }
    return MC_ERROR_AT(error, MC_ERROR_CORRUPT, mc_source_offset(source), "a number has no end");
}

/* Reads up to the field's bytes, which must lie before `end`. */
static bool read_field(mc_source *source, uint64_t end, field *found, mc_error *error)
{
    *found = (field){.offset = mc_source_offset(source)};
    if (!read_number(source, &found->key, error)) {
        return false;
    }
    const unsigned wire = found->key % 8;
    if (found->key < 8 || (wire != WIRE_NUMBER && wire != WIRE_8_BYTES && wire != WIRE_BYTES &&
                           wire != WIRE_4_BYTES)) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, found->offset,
                           "%" PRIu64 " is not the key of a field", found->key);
    }
    if (wire == WIRE_8_BYTES || wire == WIRE_4_BYTES) {
        found->size = wire == WIRE_8_BYTES ? 8 : 4;
    } else if (!read_number(source, wire == WIRE_BYTES ? &found->size : &found->number, error)) {
        return false;
    }
    const uint64_t offset = mc_source_offset(source);
    return (offset <= end && found->size <= end - offset) ||
           MC_ERROR_AT(error, MC_ERROR_CORRUPT, found->offset,
                       "a field of %" PRIu64 " bytes does not fit its message", found->size);
}

static const uint8_t *take_bytes(mc_source *source, const field *found, mc_error *error)
{
    if (found->size > MC_SOURCE_LOOK_AHEAD) {
        mc_error_store_at(error, MC_ERROR_LIMIT, found->offset, "a field may have %d bytes",
                          MC_SOURCE_LOOK_AHEAD);
        return NULL;
    }
    return mc_source_take(source, (size_t)found->size, "a field", error);
}

/* The known fields that are not needed are all numbers. */
static bool pass_over(const reader *self, const field *found, mc_error *error)
{
    if (found->key % 8 == WIRE_BYTES) {
        mc_notice(self->input->context, MC_NOTICE_SUSPECT,
                  MC_TEXT("offset %" PRIu64, found->offset),
                  "a field of an unknown kind was not read");
    }
    return found->size == 0 || take_bytes(self->input->source, found, error);
}

static bool read_track(reader *self, uint64_t end, mc_track *track, mc_error *error)
{
    mc_source *const source = self->input->source;
    mc_track_begin(track, MC_TRACK_FLUX, 0, 0);
    field found;
    while (mc_source_offset(source) < end && read_field(source, end, &found, error)) {
        if (found.key == KEY_CYLINDER || found.key == KEY_SIDE) {
            const bool side = found.key == KEY_SIDE;
            if (found.number >= (side ? MC_SIDES : MC_MAX_CYLINDERS)) {
                return MC_ERROR_AT(error, MC_ERROR_CORRUPT, found.offset,
                                   "a disk has no %s %" PRIu64, side ? "side" : "cylinder",
                                   found.number);
            }
            *(side ? &track->side : &track->cylinder) = (unsigned)found.number;
        } else if (found.key == KEY_FLUX) {
            const uint8_t *const data = take_bytes(source, &found, error);
            if (!data || !mc_fluxengine_play(&self->readings, MC_FLUXENGINE_FLAGS, data,
                                             (size_t)found.size, &track->flux, error)) {
                return false;
            }
        } else if (!pass_over(self, &found, error)) {
            return false;
        }
    }
    track->flux.partial = track->flux.end == 0;
    return !mc_failed(error);
}

static bool next_track(void *state, mc_track *track, mc_error *error)
{
    reader *const self = state;
    mc_source *const source = self->input->source;
    field found;
    while (!mc_source_at_end(source) && read_field(source, UINT64_MAX, &found, error)) {
        if (found.key == KEY_TRACK) {
            return read_track(self, mc_source_offset(source) + found.size, track, error);
        }
        if (found.key == KEY_VERSION && found.number > MAX_VERSION) {
            return MC_ERROR_AT(error, MC_ERROR_UNSUPPORTED, found.offset,
                               "version %" PRIu64 " of FluxEngine's format is not read",
                               found.number);
        }
        if (!pass_over(self, &found, error)) {
            return false;
        }
    }
    mc_readings_remark(&self->readings, self->input->context);
    return false;
}

static void release(void *state)
{
    reader *const self = state;
    if (self) {
        mc_readings_free(&self->readings);
    }
    free(self);
}

static bool open_protobuf(mc_input *input, mc_error *error)
{
    reader *const self = mc_input_state(input, sizeof *self, error);
    input->release = release;
    if (!self) {
        return false;
    }
    self->input = input;
    input->tracks = (mc_track_reader){self, next_track};
    return true;
}

const mc_container mc_fluxengine_container = {
    .id = "fluxengine",
    .title = "FluxEngine flux image",
    .stream = MC_STREAM_TRACKS,
    .evidence = MC_EVIDENCE_FLUX,
    .probe = probe,
    .open = open_protobuf,
};
