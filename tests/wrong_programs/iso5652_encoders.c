/* Wrong encoders of ISO 5652. */
#include "tests/wrong_programs/bugs.h"

#include "reference/iso5652/format/check_characters.h"
#include "reference/iso5652/format/tape_encoder.h"

enum { DATA = MC_ISO5652_GROUP_DATA, AT_7 = MC_ISO5652_POSITION_7, AT_8 = MC_ISO5652_POSITION_8 };

const mc_bug mc_iso5652_encoder_bugs[] = {
    {"no-ecc", MC_ENCODER, "one-record"},
    {"ecc-before-check-characters", MC_ENCODER, "one-record"},
    {"no-crc", MC_ENCODER, "one-record"},
    {"crc-unmasked", MC_ENCODER, "one-record"},
    {"auxiliary-crc-over-pads", MC_ENCODER, "one-record"},
    {"position-1-always-crc", MC_ENCODER, "shortest"},
    {"r2-from-n", MC_ENCODER, "one-record"},
    {"even-parity", MC_ENCODER, "one-record"},
    {"parity-always-zero", MC_ENCODER, "one-record"},
    {"parity-track-not-recorded", MC_ENCODER, "one-record"},
    {"tracks-in-order-of-bits", MC_ENCODER, "one-record"},
    {"no-resync", MC_ENCODER, "resync"},
    {"resync-before-end-mark", MC_ENCODER, "resync"},
    {"x-always-zero", MC_ENCODER, "one-record"},
    {"marks-dropped", MC_ENCODER, "one-record"},
    {"stops-at-two-marks", MC_ENCODER, "marks-in-a-row"},
    {"bits-reversed", MC_ENCODER, "one-record"},
    {"padded-to-even", MC_ENCODER, "shortest"},
    {0},
};

MC_WRAP(mc_iso5652_add_ecc);

MC_WRAP(mc_iso5652_add_auxiliary_crc);
void wrong_mc_iso5652_add_auxiliary_crc(mc_iso5652_encoder *encoder)
{
    mc_iso5652_encoder covered = *encoder;
    if (mc_has_bug("ecc-before-check-characters")) {
        real_mc_iso5652_add_ecc(encoder);
    } else if (mc_has_bug("auxiliary-crc-over-pads")) {
        covered.bytes = DATA * encoder->data_groups + MC_ISO5652_RESIDUAL_DATA;
    }
    real_mc_iso5652_add_auxiliary_crc(&covered);
}

MC_WRAP(mc_iso5652_add_crc);
void wrong_mc_iso5652_add_crc(mc_iso5652_encoder *encoder)
{
    mc_iso5652_character *const at = encoder->groups[encoder->data_groups + 1].at;
    if (!mc_has_bug("no-crc")) {
        real_mc_iso5652_add_crc(encoder);
    }
    for (size_t i = 1 - encoder->data_groups % 2; mc_has_bug("crc-unmasked") && i < AT_7; i++) {
        at[i] ^= mc_iso5652_crc_character(0);
    }
    at[0] = mc_has_bug("position-1-always-crc") ? at[1] : at[0];
}

MC_WRAP(mc_iso5652_add_residual_character);
void wrong_mc_iso5652_add_residual_character(mc_iso5652_encoder *encoder)
{
    real_mc_iso5652_add_residual_character(encoder);
    if (mc_has_bug("r2-from-n")) {
        encoder->groups[encoder->data_groups + 1].at[AT_7] = mc_iso5652_with_parity(
            (unsigned)(encoder->bytes % DATA << MC_ISO5652_R1_SHIFT | encoder->bytes % 32));
    }
}

void wrong_mc_iso5652_add_ecc(mc_iso5652_encoder *encoder)
{
    if (!mc_has_bug("ecc-before-check-characters")) {
        real_mc_iso5652_add_ecc(encoder);
    }
    for (size_t i = 0; i < encoder->data_groups + 2; i++) {
        mc_iso5652_character *const at = encoder->groups[i].at;
        at[AT_8] = mc_has_bug("no-ecc") ? MC_ISO5652_PAD : at[AT_8];
        for (unsigned k = 0; k < MC_ISO5652_GROUP_SIZE; k++) {
            at[k] ^= mc_has_bug("even-parity") ? MC_ISO5652_PARITY_BIT : 0;
            at[k] = mc_has_bug("parity-always-zero") ? (uint8_t)at[k] : at[k];
        }
    }
}

static bool is_resync(mc_iso5652_role role)
{
    return role >= MC_ISO5652_ROLE_RESYNC_MARK_2 && role <= MC_ISO5652_ROLE_RESYNC_MARK_1;
}

/* Frames the block again, with RESYNC bursts in the wrong places. */
static bool misplace_resyncs(mc_iso5652_encoder *encoder, mc_error *error)
{
    static const uint8_t burst[] = {MC_ISO5652_MARK_2, MC_ISO5652_SYNC, MC_ISO5652_SYNC,
                                    MC_ISO5652_MARK_1};
    const size_t capacity = encoder->subgroup_count + MC_COUNT(burst);
    mc_iso5652_subgroup *const subgroups = mc_allocate(capacity, sizeof *subgroups, error);
    if (!subgroups) {
        return false;
    }
    const bool one_more = mc_has_bug("resync-before-end-mark") &&
                          encoder->data_groups % MC_ISO5652_RESYNC_GROUPS == 0;
    size_t count = 0;
    for (size_t i = 0; i < encoder->subgroup_count; i++) {
        const mc_iso5652_role role = encoder->subgroups[i].role;
        for (size_t k = 0; one_more && role == MC_ISO5652_ROLE_END_MARK && k < MC_COUNT(burst);
             k++) {
            subgroups[count++] = mc_iso5652_control(MC_ISO5652_ROLE_RESYNC_SYNC, burst[k]);
        }
        if (!is_resync(role) || !mc_has_bug("no-resync")) {
            subgroups[count++] = encoder->subgroups[i];
        }
    }
    free(encoder->subgroups);
    encoder->subgroups = subgroups;
    encoder->subgroup_count = count;
    encoder->subgroup_capacity = capacity;
    return mc_iso5652_encode_rows(encoder, error);
}

MC_WRAP(mc_iso5652_encode_block);
bool wrong_mc_iso5652_encode_block(mc_iso5652_encoder *encoder, const uint8_t *data, size_t size,
                                   mc_error *error)
{
    if (!real_mc_iso5652_encode_block(encoder, data, size, error) ||
        !misplace_resyncs(encoder, error)) {
        return false;
    }
    const mc_iso5652_rows right = encoder->rows;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const mc_bits *const track = &right.lane[lane];
        if (mc_has_bug("x-always-zero")) {
            mc_bit_put(track->data, track->count - 1, 0);
        } else if (mc_has_bug("parity-track-not-recorded") && lane == MC_ISO5652_PARITY_LANE) {
            memset(track->data, 0, (track->count + 7) / 8);
        } else if (mc_has_bug("tracks-in-order-of-bits")) {
            encoder->rows.lane[mc_iso5652_bit_of_track[lane]] = *track;
        }
    }
    return true;
}
