/* Plays a track through the drive that a spec describes, with each turn's edits. */
#include "vectors/iso7065/making.h"

static mc_floppy_drive read_drive(const mc_iso7065_making *making)
{
    mc_error *const error = making->error;
    const mc_yaml *const layout = making->spec->layout;
    const mc_yaml *const map = mc_yaml_get(layout, "drive");
    const int64_t turns = mc_yaml_integer(layout, "turns", 1, 1, MC_FLUX_MAX_TURNS, error);
    mc_floppy_drive drive = {.turns = making->depth == MC_ISO7065_DEPTH_TIMES ? turns : 1};
    drive.rpm = mc_yaml_number(map, "rpm", mc_iso7065_profile.rpm, 200, 450, error);
    drive.start = mc_yaml_number(map, "start", 0, 0, 0.99, error);
    drive.index_early_us = mc_yaml_number(map, "index-early-us", 0, -170000, 170000, error);
    drive.wow_percent = mc_yaml_number(map, "wow", 0, 0, 10, error);
    drive.wow_cycles = mc_yaml_number(map, "wow-cycles", 1.37, 0.1, 1000, error);
    drive.jitter_ns = mc_yaml_number(map, "jitter-ns", 0, 0, 1000, error);
    drive.peak_shift_ns = mc_yaml_number(map, "peak-shift-ns", 0, 0, 1000, error);
    drive.cued = mc_yaml_bool(map, "cued", true, error);
    return drive;
}

static bool make_timeline(mc_iso7065_making *making)
{
    return mc_floppy_timeline_of_windows(&making->timeline, &making->recorder->windows,
                                         making->error) &&
           mc_iso7065_apply_edits(making, MC_ISO7065_STAGE_TIMELINE);
}

bool mc_iso7065_capture(mc_iso7065_making *making, size_t turn_bytes)
{
    enum { GAP_BYTES_WRITTEN = 2 }; /* after the last block, even if the index has passed */
    mc_floppy_recorder *const recorder = making->recorder;
    const mc_floppy_drive drive = read_drive(making);
    const mc_floppy_playback playback =
        mc_floppy_playback_of(&mc_iso7065_profile, &drive, recorder->plan.modulation, turn_bytes);
    const size_t count = recorder->plan.sector_count;
    const size_t written =
        count > 0 ? recorder->bytes.blocks[count - 1].end + GAP_BYTES_WRITTEN : 0;
    for (making->turn = playback.first_turn; making->turn <= playback.last_turn; making->turn++) {
        const bool same =
            making->turn > 0 && !mc_iso7065_has_edits(making, MC_ISO7065_STAGE_TIMELINE);
        if (!(same || make_timeline(making)) ||
            !mc_floppy_play_turn(&playback, making->turn, &making->timeline,
                                 written * MC_FLOPPY_BYTE, &making->random, &recorder->track.flux,
                                 making->error)) {
            return false;
        }
    }
    mc_floppy_finish_playback(&playback, &recorder->track.flux);
    return !mc_failed(making->error);
}
