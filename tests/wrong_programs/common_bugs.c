/* The bugs that a program for any tape may have. */
#include "tests/wrong_programs/bugs.h"

#include "reference/base/words.h"
#include "reference/signal/cells/bursts.h"

MC_WRAP(mc_bursts_next);
bool wrong_mc_bursts_next(mc_bursts *bursts, mc_burst *burst, mc_error *error)
{
    static int64_t first_pass = -1;
    while (real_mc_bursts_next(bursts, burst, error)) {
        first_pass = first_pass < 0 ? burst->pass : first_pass;
        if (!mc_has_bug("first-pass-only") || burst->pass == first_pass) {
            return true;
        }
    }
    return false;
}

/* Returns whether the record is handed on. */
static bool spoil(mc_record_spoiler *self, mc_record *record, mc_error *error)
{
    const bool mark = record->kind != MC_RECORD_DATA;
    if (self->stopped || (mark && mc_has_bug("marks-dropped"))) {
        return false;
    }
    self->marks = mark ? self->marks + 1 : 0;
    self->stopped = self->marks == 2 && mc_has_bug("stops-at-two-marks");
    record->bad &= !mc_has_bug("never-reports");
    self->bytes.size = 0;
    if (record->size == 0 || !mc_buffer_append(&self->bytes, record->data, record->size, error) ||
        !mc_buffer_fill(&self->bytes, 0, 1, error)) {
        return true;
    }
    for (size_t i = 0; mc_has_bug("bits-reversed") && i < record->size; i++) {
        self->bytes.data[i] = (uint8_t)mc_reverse_bits(record->data[i], 8);
    }
    record->data = self->bytes.data;
    record->size += mc_has_bug("padded-to-even") ? record->size % 2 : 0;
    record->size &= mc_has_bug("length-in-16-bits") ? UINT16_MAX : SIZE_MAX;
    return true;
}

static bool put_spoilt(void *state, const mc_record *given, mc_error *error)
{
    mc_record_spoiler *const self = state;
    mc_record record = *given;
    return !spoil(self, &record, error) || mc_record_put(&self->writer, &record, error);
}

static bool next_spoilt(void *state, mc_record *record, mc_error *error)
{
    mc_record_spoiler *const self = state;
    while (mc_record_next(&self->reader, record, error)) {
        if (spoil(self, record, error)) {
            return true;
        }
    }
    return false;
}

void mc_spoil_writer(mc_record_spoiler *self, mc_record_writer *writer)
{
    self->writer = *writer;
    *writer = (mc_record_writer){self, put_spoilt};
}

void mc_spoil_reader(mc_record_spoiler *self, mc_record_reader *reader)
{
    self->reader = *reader;
    *reader = (mc_record_reader){self, next_spoilt};
}
