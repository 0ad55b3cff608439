/* ISO/IEC 20062, 12.1: turns a track's packets into cells. */
#include "reference/iso20062/format/encoder/track_encoder.h"

mc_iso20062_track_encoder *mc_iso20062_track_encoder_open(const mc_run_writer *runs, bool whole,
                                                          mc_error *error)
{
    const mc_runs_info info = {
        .standard = MC_ISO20062_ID, .lanes = 1, .whole = whole, .from_datum = true};
    if (!runs->begin(runs->state, &info, error)) {
        return NULL;
    }
    mc_iso20062_track_encoder *const track_encoder = mc_allocate(1, sizeof *track_encoder, error);
    if (track_encoder) {
        mc_iso20062_codes_init(&track_encoder->codes);
        mc_iso20062_modulation_init(&track_encoder->modulation);
        track_encoder->runs = runs;
    }
    return track_encoder;
}

void mc_iso20062_track_encoder_close(mc_iso20062_track_encoder *track_encoder)
{
    if (track_encoder) {
        mc_bits_free(&track_encoder->cells);
        free(track_encoder);
    }
}

void mc_iso20062_add_packet_checks(const mc_iso20062_track_encoder *track_encoder,
                                   mc_iso20062_track_plan *plan)
{
    for (unsigned i = 0; i < plan->count; i++) {
        mc_iso20062_add_crc(&track_encoder->codes, &plan->packets[i]);
        mc_iso20062_add_ecc_folded(&track_encoder->codes, MC_ISO20062_TIMES_X2, &plan->packets[i]);
    }
}

bool mc_iso20062_modulate_track(mc_iso20062_track_encoder *track_encoder,
                                const mc_iso20062_track_plan *plan, mc_error *error)
{
    const bool negative = plan->pass % 2;
    const size_t lead = mc_iso20062_lead_cells(negative);
    const size_t trail = mc_iso20062_trail_cells(negative);
    mc_bits_truncate(&track_encoder->cells, 0);
    if (!mc_bits_reserve(
            &track_encoder->cells,
            lead + MC_ISO20062_SYNC_CELLS + plan->count * MC_ISO20062_PITCH_CELLS + trail, error)) {
        return false;
    }
    mc_iso20062_modulator modulator =
        mc_iso20062_modulator_of(&track_encoder->modulation, &track_encoder->cells);
    mc_iso20062_put_tone(&modulator, lead);
    mc_iso20062_put_sync(&modulator, mc_iso20062_first_cell(&modulator));
    for (unsigned i = 0; i < plan->count; i++) {
        mc_iso20062_put_bytes(&modulator, plan->packets[i].bytes + MC_ISO20062_AT_LPA,
                              MC_ISO20062_PACKET_WORDS);
        mc_iso20062_put_sync(&modulator, mc_iso20062_first_cell(&modulator));
    }
    mc_iso20062_put_tone(&modulator, trail);
    return true;
}

bool mc_iso20062_put_track(const mc_iso20062_track_encoder *track_encoder, uint32_t pass,
                           mc_error *error)
{
    const mc_run run = {.pass = pass,
                        .window_pm = MC_ISO20062_CELL_PM,
                        .windows = (uint32_t)track_encoder->cells.count,
                        .lane = {track_encoder->cells.data}};
    return track_encoder->runs->put(track_encoder->runs->state, &run, error);
}

static bool record_track(void *state, mc_iso20062_track_plan *plan, mc_error *error)
{
    mc_iso20062_add_packet_checks(state, plan);
    return mc_iso20062_modulate_track(state, plan, error) &&
           mc_iso20062_put_track(state, plan->pass, error);
}

mc_iso20062_stages mc_iso20062_plain_stages(mc_iso20062_track_encoder *track_encoder)
{
    return (mc_iso20062_stages){.state = track_encoder, .track = record_track};
}
