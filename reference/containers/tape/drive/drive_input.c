#include "reference/containers/tape/drive/drive_input.h"

#include "reference/containers/tape/drive/reader.h"

typedef struct drive_input {
    mc_drive *drive;
    mc_drive_reader *reader;
} drive_input;

static void release(void *state)
{
    drive_input *const self = state;
    if (self->reader) {
        mc_drive_leave(self->drive);
    }
    free(self->reader);
    mc_drive_close(self->drive);
    free(self);
}

static bool open_drive(mc_input *input, mc_error *error)
{
    mc_drive *const drive = input->state;
    if (!drive) {
        return MC_ERROR(error, MC_ERROR_USAGE, "a file cannot be read as a tape drive");
    }
    drive_input *const self = mc_allocate(1, sizeof *self, error);
    input->state = self;
    input->release = release;
    if (!self) {
        mc_drive_close(drive);
        return false;
    }
    self->drive = drive;
    self->reader = mc_drive_reader_open(drive, input->context, error);
    input->records = mc_drive_reader_records(self->reader);
    return self->reader != NULL;
}

bool mc_drive_facts_of(const mc_input *input, mc_drive_facts *facts)
{
    if (input->container != &mc_drive_container) {
        return false;
    }
    const drive_input *const self = input->state;
    *facts = (mc_drive_facts){*self->drive->name ? self->drive->name : "unnamed",
                              mc_density_of(self->drive->density, self->drive->name),
                              mc_drive_reader_recovered(self->reader)};
    return true;
}

mc_density mc_input_density(const mc_input *input)
{
    mc_drive_facts facts;
    if (!mc_drive_facts_of(input, &facts)) {
        return (mc_density){0};
    }
    const int64_t given = mc_setting_integer(input->context, "density", -1);
    return given < 0 ? facts.density : mc_density_of((uint8_t)given, given > 0 ? facts.name : "");
}

static const mc_setting_form settings[] = {
    {"density", MC_SETTING_INTEGER, 0, UINT8_MAX, NULL,
     "the tape's density code, where the drive gives a wrong one; 0 is unknown"},
    {"end-marks", MC_SETTING_INTEGER, 1, 1000, NULL,
     "stop after so many tape marks in a row, and not at the end of data"},
    {"max-errors", MC_SETTING_INTEGER, 2, 1000000, NULL,
     "give up after so many errors that do not advance the tape; 64 unless given"},
    {0},
};

const mc_container mc_drive_container = {
    .id = "tape-drive",
    .title = "tape drive",
    .extensions = "",
    .stream = MC_STREAM_RECORDS,
    .evidence = MC_EVIDENCE_RECORDS,
    .settings = settings,
    .open = open_drive,
};
