/* ISO/IEC 20062, 12.1: turns a track's packets into cells. */
#include "reference/iso20062/recorder.h"

mc_iso20062_recorder *mc_iso20062_recorder_open(mc_output *output, bool whole, mc_error *error)
{
    const mc_runs_info info = {
        .standard = MC_ISO20062_ID, .lanes = 1, .whole = whole, .from_datum = true};
    if (!output->runs.begin(output->runs.state, &info, error)) {
        return NULL;
    }
    mc_iso20062_recorder *const recorder = mc_allocate(1, sizeof *recorder, error);
    if (recorder) {
        mc_iso20062_codes_init(&recorder->codes);
        mc_iso20062_modulation_init(&recorder->modulation);
        recorder->runs = &output->runs;
    }
    return recorder;
}

void mc_iso20062_recorder_close(mc_iso20062_recorder *recorder)
{
    if (recorder) {
        mc_bits_free(&recorder->cells);
        free(recorder);
    }
}

void mc_iso20062_seal_track(const mc_iso20062_recorder *recorder, mc_iso20062_track_plan *plan)
{
    for (unsigned i = 0; i < plan->count; i++) {
        mc_iso20062_add_crc(&recorder->codes, &plan->frames[i]);
        mc_iso20062_add_ecc(&recorder->codes, MC_ISO20062_SQUARE, &plan->frames[i]);
    }
}

bool mc_iso20062_modulate_track(mc_iso20062_recorder *recorder, const mc_iso20062_track_plan *plan,
                                mc_error *error)
{
    const bool negative = plan->pass % 2;
    const size_t lead = mc_iso20062_lead_cells(negative);
    const size_t trail = mc_iso20062_trail_cells(negative);
    mc_bits_truncate(&recorder->cells, 0);
    if (!mc_bits_reserve(
            &recorder->cells,
            lead + MC_ISO20062_SYNC_CELLS + plan->count * MC_ISO20062_PITCH_CELLS + trail, error)) {
        return false;
    }
    mc_iso20062_modulator modulator =
        mc_iso20062_modulator_of(&recorder->modulation, &recorder->cells);
    mc_iso20062_put_tone(&modulator, lead);
    mc_iso20062_put_sync(&modulator, mc_iso20062_first_cell(&modulator));
    for (unsigned i = 0; i < plan->count; i++) {
        mc_iso20062_put_bytes(&modulator, plan->frames[i].bytes + MC_ISO20062_AT_LPA,
                              MC_ISO20062_PACKET_WORDS);
        mc_iso20062_put_sync(&modulator, mc_iso20062_first_cell(&modulator));
    }
    mc_iso20062_put_tone(&modulator, trail);
    return true;
}

bool mc_iso20062_put_track(const mc_iso20062_recorder *recorder, uint32_t pass, mc_error *error)
{
    const mc_run run = {.pass = pass,
                        .window_pm = MC_ISO20062_CELL_PM,
                        .windows = (uint32_t)recorder->cells.count,
                        .lane = {recorder->cells.data}};
    return recorder->runs->put(recorder->runs->state, &run, error);
}

static bool record_track(void *state, mc_iso20062_track_plan *plan, mc_error *error)
{
    mc_iso20062_seal_track(state, plan);
    return mc_iso20062_modulate_track(state, plan, error) &&
           mc_iso20062_put_track(state, plan->pass, error);
}

mc_iso20062_stages mc_iso20062_plain_stages(mc_iso20062_recorder *recorder)
{
    return (mc_iso20062_stages){.state = recorder, .track = record_track};
}
