/* Clause 7: good and bad cylinders, their addresses, and their data blocks. */
#include "reference/iso7065/format/encoder.h"

/* 7.3: cylinder 00 is good, and so are at least 74 of the others. */
bool mc_iso7065_set_bad_cylinder(mc_iso7065_encoder *self, int64_t cylinder, mc_error *error)
{
    if (cylinder < 1 || cylinder >= MC_ISO7065_CYLINDERS ||
        self->bad_count == MC_ISO7065_MAX_BAD_CYLINDERS) {
        return MC_ERROR(error, MC_ERROR_USAGE,
                        "a disk may have two bad cylinders, between 01 and 76 (7.3)");
    }
    self->bad_count += !self->bad[cylinder];
    self->bad[cylinder] = true;
    return true;
}

/* 4.11 */
size_t mc_iso7065_capacity_of(unsigned size_code, unsigned tracks)
{
    size_t size = 0;
    for (unsigned track = 0; track < tracks; track++) {
        const mc_floppy_layout *const layout =
            mc_floppy_layout_at(&mc_iso7065_profile, track / MC_SIDES, track % MC_SIDES, size_code);
        size += layout->sectors * mc_size_of_code(layout->size_code);
    }
    return size;
}

void mc_iso7065_plan_track(mc_iso7065_encoder *self, unsigned cylinder, unsigned side)
{
    /* 7.4.2.2.1: only good cylinders have addresses, and those are consecutive. The clause ends
     * them at 74, but 7.3 allows 76 good cylinders after 00, so we go on to 76, as real
     * disks do. */
    unsigned address = 0;
    for (unsigned before = 0; before < cylinder; before++) {
        address += !self->bad[before];
    }
    /* 7.4: a good track is as in clause 5 or 6. The text says 4 or 5, by a slip. */
    const mc_floppy_layout *const layout =
        mc_floppy_layout_at(&mc_iso7065_profile, cylinder, side, self->size_code);
    mc_floppy_plan_track(&self->recorder->plan, &mc_iso7065_profile, cylinder, side, layout,
                         address);
    /* 7.2: both tracks of a bad cylinder are as in 7.5. */
    if (self->bad[cylinder]) {
        mc_iso7065_make_track_bad(&self->recorder->plan);
    }
}

bool mc_iso7065_set_data_block(mc_iso7065_encoder *self, size_t index, const uint8_t *data,
                               bool deleted, mc_error *error)
{
    mc_floppy_plan *const plan = &self->recorder->plan;
    mc_floppy_planned_sector *const sector = &plan->sectors[index];
    /* 7.4.2.4.1, 7.4.2.4.2 */
    sector->data_mark.byte = deleted ? MC_FLOPPY_DELETED_MARK : MC_FLOPPY_DATA_MARK;
    sector->data = data;
    /* 7.4.2.4.3 */
    return !deleted || plan->cylinder > 0 || data[0] == MC_ISO7065_LETTER_D ||
           MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                    "%s: on cylinder 00 a deleted block must start with D (7.4.2.4.3)",
                    MC_SECTOR_PLACE(plan->cylinder, plan->side, sector->address.number));
}

bool mc_iso7065_record_track(mc_iso7065_encoder *self, mc_error *error)
{
    /* 7.4.2.2.4, 7.4.2.4.3 */
    mc_floppy_compute_edcs(&self->recorder->plan, &self->recorder->crc);
    return mc_floppy_record(self->recorder, error);
}

bool mc_iso7065_encode_disk(mc_iso7065_encoder *self, mc_buffer *data, unsigned tracks,
                            bool excerpt, mc_error *error)
{
    /* 7.4.2.4.2: what the data does not fill is (00). */
    if (!mc_buffer_fill(data, 0, mc_iso7065_capacity_of(self->size_code, tracks) - data->size,
                        error)) {
        return false;
    }
    mc_floppy_plan *const plan = &self->recorder->plan;
    const uint8_t *next = data->data;
    for (unsigned track = 0; track < MC_ISO7065_CYLINDERS * MC_SIDES; track++) {
        const bool bad = self->bad[track / MC_SIDES];
        if (tracks == 0 && (!bad || excerpt)) {
            continue;
        }
        mc_iso7065_plan_track(self, track / MC_SIDES, track % MC_SIDES);
        for (size_t i = 0; i < plan->sector_count && !bad; i++) {
            plan->sectors[i].data = next;
            next += plan->sectors[i].size;
        }
        tracks -= !bad;
        if (!mc_iso7065_record_track(self, error)) {
            return false;
        }
    }
    return true;
}
