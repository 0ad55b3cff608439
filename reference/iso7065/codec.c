/* ISO 7065/2 as the rest of the program sees it. */
#include "reference/codec.h"

#include "reference/floppy/capture/output.h"
#include "reference/floppy/read/decoder.h"
#include "reference/floppy/read/disk_account.h"
#include "reference/floppy/read/disk_writer.h"
#include "reference/iso7065/format/plain_decoder.h"
#include "reference/iso7065/inspect/inspector.h"
#include "reference/iso7065/read/user_data.h"

static bool encode(mc_input *input, mc_output *output, mc_error *error)
{
    mc_floppy_output *const tracks = mc_floppy_output_open(&mc_iso7065_profile, output, error);
    const bool done = tracks && mc_iso7065_record_user_data(input, &tracks->recorder, error) &&
                      mc_floppy_output_finish(tracks, error);
    mc_floppy_output_close(tracks);
    return done;
}

typedef bool disk_decoder(mc_input *input, mc_floppy_disk *disk, mc_error *error);

/* What came before an error is written all the same. */
static bool decode_with(disk_decoder *decoder, mc_input *input, mc_output *output, mc_error *error)
{
    mc_floppy_disk *const disk = mc_floppy_disk_create(&mc_iso7065_profile, error);
    if (!disk) {
        return false;
    }
    mc_error input_error = {0};
    const bool broken = !decoder(input, disk, &input_error);
    mc_floppy_survey *const survey = mc_floppy_survey_disk(disk, input, broken, error);
    if (survey) {
        mc_floppy_account_disk(survey, input->context);
        output->caption = &input->caption;
        mc_floppy_write_disk(survey, input->context, output, error);
        output->caption = NULL;
    }
    free(survey);
    if (broken) {
        mc_error_copy(error, &input_error);
    }
    mc_floppy_disk_free(disk);
    return !mc_failed(error);
}

static bool tolerant_decoder(mc_input *input, mc_floppy_disk *disk, mc_error *error)
{
    return mc_floppy_decode(input, NULL, disk, error);
}

static bool decode(mc_input *input, mc_output *output, mc_error *error)
{
    return decode_with(tolerant_decoder, input, output, error);
}

static bool keep_sectors(void *disk, const mc_track *sectors, mc_error *error)
{
    return mc_floppy_disk_add_list(disk, sectors, error);
}

static bool plain_decoder(mc_input *input, mc_floppy_disk *disk, mc_error *error)
{
    const mc_track_writer writer = {.form = MC_TRACK_SECTORS, .state = disk, .put = keep_sectors};
    return mc_iso7065_decode_disk(&input->tracks, input->excerpt || input->context->excerpt,
                                  &writer, error);
}

static bool decode_plain(mc_input *input, mc_output *output, mc_error *error)
{
    return decode_with(plain_decoder, input, output, error);
}

static const mc_setting_form settings[] = {
    {"sector-size", MC_SETTING_CHOICE, 0, 0, "256|512|1024",
     "bytes in a sector outside cylinder 00; else taken from the disk, or from the data's size"},
    {"state", MC_SETTING_CHOICE, 0, 0, "used|formatted",
     "judge a disk as one in use (clause 7; the default) or as newly formatted (clauses 5 and 6)"},
    {"miss-share", MC_SETTING_NUMBER, 0, 100, NULL,
     "percent of a track's spacings that may miss in every turn and only warn; 0 unless set"},
    {"index-play-us", MC_SETTING_NUMBER, 0, 2000, NULL,
     "microseconds by which the index pulse of the capturing drive may be off"},
    {"cylinder", MC_SETTING_INTEGER, 0, 99, NULL,
     "of a capture of one track that does not say; or of the track to write as logic edges"},
    {"side", MC_SETTING_INTEGER, 0, 1, NULL, "goes with cylinder"},
    {"rpm", MC_SETTING_NUMBER, 100, 1000, NULL,
     "speed of the drive, for a capture that has no index and no sector twice"},
    {"bad-cylinders", MC_SETTING_TEXT, 0, 0, NULL,
     "one or two cylinders, such as 12,40, that encode formats as bad when it is given plain data"},
    {0}};

/* No other of our standards is a disk. */
static bool claims(const mc_input *input)
{
    return input->stream == MC_STREAM_TRACKS;
}

const mc_codec mc_iso7065_codec = {
    .id = "iso7065",
    .title = "ISO 7065/2",
    .medium = "8-inch floppy disk, two sides, FM and MFM",
    .settings = settings,
    .data = MC_STREAM_TRACKS,
    .format = "hfe",
    .reads = MC_STREAM_BIT(TRACKS) | MC_STREAM_BIT(EDGES) | MC_STREAM_BIT(SAMPLES),
    .writes = MC_STREAM_BIT(TRACKS) | MC_STREAM_BIT(EDGES),
    .claims = claims,
    .encode = encode,
    .decode = decode,
    .decode_plain = decode_plain,
    .inspect = mc_iso7065_inspect,
    .record_size = 4096,
};
