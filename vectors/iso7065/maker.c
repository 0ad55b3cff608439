/* Makes a vector of ISO 7065/2: each track passes the encoder's stages, with edits between them. */
#include "vectors/maker.h"

#include "vectors/iso7065/making.h"
#include "vectors/payload.h"

enum { MAX_CYLINDERS = 84, MAX_PAYLOAD = 1 << 21 };

typedef struct disk {
    unsigned size_code;
    bool wanted[MAX_CYLINDERS], sides[MC_SIDES], bad[MAX_CYLINDERS];
    bool given; /* the spec has a payload of its own */
    mc_buffer payload;
    size_t used;
    const mc_record_writer *recorded;
} disk;

static void read_set(const mc_yaml *layout, const char *key, bool *set, size_t size,
                     mc_error *error)
{
    const mc_yaml *const list = mc_yaml_list(layout, key, error);
    if (list->count > 0) {
        memset(set, 0, size * sizeof *set);
    }
    for (size_t i = 0; i < list->count; i++) {
        set[mc_yaml_as_integer(list->items[i], 0, 0, (int64_t)size - 1, error)] = true;
    }
}

static bool take_payload(void *state, const mc_record *record, mc_error *error)
{
    mc_buffer *const payload = state;
    if (record->kind != MC_RECORD_DATA || payload->size + record->size > MAX_PAYLOAD) {
        return MC_ERROR(error, MC_ERROR_USAGE,
                        "a disk's payload has no marks, and at most %d bytes", MAX_PAYLOAD);
    }
    return mc_buffer_append(payload, record->data, record->size, error);
}

static bool read_layout(mc_iso7065_making *making, disk *self)
{
    const mc_spec *const spec = making->spec;
    const mc_yaml *const layout = spec->layout;
    const mc_yaml *const drive = mc_yaml_get(layout, "drive");
    mc_error *const error = making->error;
    if (!mc_yaml_keys(layout, "sector-size cylinders sides last-cylinder bad-cylinders turns drive",
                      error) ||
        !mc_yaml_keys(drive, "rpm start cued index-early-us wow wow-cycles jitter-ns peak-shift-ns",
                      error)) {
        return false;
    }
    self->size_code = 1 + (unsigned)mc_yaml_choice(layout, "sector-size", 0, "256 512 1024", error);
    const int64_t last = mc_yaml_integer(layout, "last-cylinder", MC_ISO7065_CYLINDERS - 1, 0,
                                         MAX_CYLINDERS - 1, error);
    for (int64_t cylinder = 0; cylinder <= (spec->excerpt ? 1 : last); cylinder++) {
        self->wanted[cylinder] = true;
    }
    self->sides[0] = self->sides[1] = true;
    if (spec->excerpt) {
        read_set(layout, "cylinders", self->wanted, MAX_CYLINDERS, error);
        read_set(layout, "sides", self->sides, MC_SIDES, error);
    }
    read_set(layout, "bad-cylinders", self->bad, MAX_CYLINDERS, error);
    if (mc_yaml_list(layout, "bad-cylinders", error)->count > 0) {
        mc_iso7065_needs(making, layout, MC_ISO7065_DEPTH_SECTORS);
    }
    if (drive && drive->count > 0) {
        mc_iso7065_needs(making, drive, MC_ISO7065_DEPTH_TIMES);
    }
    self->given = spec->payload != NULL;
    return !mc_failed(error) &&
           mc_payload_play(spec->payload, &(mc_record_writer){&self->payload, take_payload}, error);
}

/* Random data depends on the sector's cylinder, side and number alone, so vectors share their
 * payloads. */
static void give_data(mc_iso7065_making *making, disk *self)
{
    mc_floppy_plan *const plan = &making->recorder->plan;
    for (unsigned number = 0; number <= UINT8_MAX; number++) {
        for (size_t i = 0; i < plan->sector_count; i++) {
            mc_floppy_planned_sector *const sector = &plan->sectors[i];
            if (sector->address.number != number) {
                continue;
            }
            sector->data = making->data[i];
            memset(making->data[i], 0, MC_ISO7065_MAX_DATA);
            const size_t size = mc_min_size(sector->size, self->payload.size - self->used);
            if (!self->given) {
                mc_random random = {plan->cylinder << 16 | plan->side << 8 | number};
                mc_random_fill(&random, making->data[i], MC_ISO7065_MAX_DATA);
            } else if (size > 0 && !sector->data_mark.blank) {
                memcpy(making->data[i], self->payload.data + self->used, size);
                self->used += size;
            }
        }
    }
}

/* What a decoder must give: by number, the first block of each. */
static bool report_data(const mc_floppy_plan *plan, const disk *self, mc_error *error)
{
    for (unsigned number = 0; number <= UINT8_MAX && !self->bad[plan->cylinder]; number++) {
        for (size_t i = 0; i < plan->sector_count; i++) {
            const mc_floppy_planned_sector *const sector = &plan->sectors[i];
            if (sector->address.number == number && !sector->data_mark.blank) {
                mc_record_put(self->recorded,
                              &(mc_record){.data = sector->data, .size = sector->size}, error);
                break;
            }
        }
    }
    return !mc_failed(error);
}

static bool encode_flux(mc_iso7065_making *making)
{
    mc_floppy_recorder *const recorder = making->recorder;
    mc_floppy_plan *const plan = &recorder->plan;
    const size_t turn = plan->turn;
    /* Cells may yet be shortened, and then the track gap takes more of them. */
    plan->turn += mc_iso7065_has_edits(making, MC_ISO7065_STAGE_TIMELINE) ? turn / 2 : 0;
    mc_track_begin(&recorder->track, MC_TRACK_FLUX, plan->cylinder, plan->side);
    return mc_floppy_encode_bytes(plan, &recorder->bytes, making->error) &&
           mc_iso7065_apply_edits(making, MC_ISO7065_STAGE_BYTES) &&
           mc_floppy_encode_windows(&recorder->bytes, &recorder->windows, making->error) &&
           mc_iso7065_apply_edits(making, MC_ISO7065_STAGE_WINDOWS) &&
           mc_iso7065_capture(making, turn);
}

static bool write_track(mc_iso7065_making *making)
{
    mc_floppy_recorder *const recorder = making->recorder;
    mc_error *const error = making->error;
    if (recorder->writer.form == MC_TRACK_SECTORS) {
        const bool listed = mc_floppy_encode_sector_list(&recorder->plan, &recorder->crc,
                                                         making->rate, &recorder->track, error);
        return listed && recorder->writer.put(recorder->writer.state, &recorder->track, error);
    }
    const bool laid =
        recorder->writer.form == MC_TRACK_FLUX
            ? encode_flux(making)
            : mc_floppy_encode_bytes(&recorder->plan, &recorder->bytes, error) &&
                  mc_iso7065_apply_edits(making, MC_ISO7065_STAGE_BYTES) &&
                  mc_floppy_store_bytes(&recorder->plan, &recorder->bytes, &recorder->track, error);
    return laid && recorder->writer.put(recorder->writer.state, &recorder->track, error);
}

static bool make_track(mc_iso7065_making *making, disk *self, unsigned cylinder, unsigned side)
{
    mc_floppy_plan *const plan = &making->recorder->plan;
    const mc_floppy_layout *const layout =
        mc_floppy_layout_at(&mc_iso7065_profile, cylinder, side, self->size_code);
    mc_floppy_plan_track(plan, &mc_iso7065_profile, cylinder, side, layout, making->address);
    if (self->bad[cylinder]) {
        mc_iso7065_make_track_bad(plan);
    }
    making->removed = false;
    making->rate = mc_iso7065_profile.rate;
    making->turn = 1;
    if (!mc_iso7065_apply_edits(making, MC_ISO7065_STAGE_TRACK) || making->removed) {
        return !mc_failed(making->error);
    }
    give_data(making, self);
    if (!mc_iso7065_apply_edits(making, MC_ISO7065_STAGE_PLAN)) {
        return false;
    }
    mc_floppy_compute_edcs(plan, &making->recorder->crc);
    return mc_iso7065_apply_edits(making, MC_ISO7065_STAGE_EDCS) &&
           report_data(plan, self, making->error) && write_track(making);
}

static bool make_disk(mc_iso7065_making *making, disk *self)
{
    const mc_spec *const spec = making->spec;
    for (unsigned cylinder = 0; cylinder < MAX_CYLINDERS; cylinder++) {
        for (unsigned side = 0; side < MC_SIDES; side++) {
            if (self->wanted[cylinder] && self->sides[side] &&
                !make_track(making, self, cylinder, side)) {
                return false;
            }
        }
        making->address += !self->bad[cylinder];
    }
    if (!mc_edits_all_hit(&making->edits, making->error)) {
        return false;
    }
    if (self->used < self->payload.size) {
        return MC_YAML_ERROR(spec->payload, making->error, "the tracks hold only %zu bytes",
                             self->used);
    }
    return mc_floppy_output_finish(making->output, making->error);
}

static mc_iso7065_depth depth_of(const mc_track_writer *writer)
{
    if (writer->form == MC_TRACK_FLUX) {
        return writer->one_turn ? MC_ISO7065_DEPTH_WINDOWS : MC_ISO7065_DEPTH_TIMES;
    }
    if (writer->form == MC_TRACK_BYTES) {
        return MC_ISO7065_DEPTH_BYTES;
    }
    return writer->data_only ? MC_ISO7065_DEPTH_DATA : MC_ISO7065_DEPTH_SECTORS;
}

static bool make(const mc_spec *spec, mc_output *output, const mc_record_writer *payload,
                 mc_error *error)
{
    mc_iso7065_making *const making = mc_allocate(1, sizeof *making, error);
    if (!making) {
        return false;
    }
    disk self = {.recorded = payload};
    making->spec = spec;
    making->error = error;
    making->random.state = spec->seed;
    making->output = mc_floppy_output_open(&mc_iso7065_profile, output, error);
    bool made = making->output != NULL;
    if (made) {
        making->recorder = &making->output->recorder;
        making->depth = depth_of(&making->recorder->writer);
        made =
            read_layout(making, &self) && mc_iso7065_read_edits(making) && make_disk(making, &self);
    }
    mc_buffer_free(&self.payload);
    mc_floppy_output_close(making->output);
    free(making->timeline.items);
    free(making->spare.items);
    mc_edits_free(&making->edits);
    free(making);
    return made;
}

extern const mc_encoder_case mc_iso7065_encoder_cases[];
extern const mc_answer_stage mc_iso7065_known_answers[];

const mc_maker mc_iso7065_maker = {
    .standard = "iso7065",
    .make = make,
    .encoder_cases = mc_iso7065_encoder_cases,
    .known_answers = mc_iso7065_known_answers,
};
