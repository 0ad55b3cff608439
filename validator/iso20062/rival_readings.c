/* Rival readings of ISO/IEC 20062. A recording that follows one throughout gets a single warning.
 * One that mixes it with ours is wrong under either. */
#include "validator/iso20062/checks.h"

static const struct {
    const char *rival, *ours;
} texts[MC_ISO20062_READINGS] = {
    {"a packet ECC with the data multiplied by x^8", "x^2"},
    {"a segment ECC with the data multiplied by x^8", "x^2"},
    {"special ECC packets with S and P/Q exchanged", "S for the column P or Q packets"},
    {"overhead CRCs with x^7 in bit 0", "x^7 in bit 7"},
    {"a main key CRC over bytes 56 to 62", "bytes 60 to 62"},
    {"a packet framing sync of 17 cells", "16 cells"},
    {"THR and TDR numbers with the low byte first", "the high byte first"},
    {"an ALDC history of more than 512 bytes", "512 bytes"}};

void mc_iso20062_fits_ours(mc_iso20062_checks *checks, mc_iso20062_reading reading, uint64_t count)
{
    checks->readings[reading].ours += count;
}

void mc_iso20062_fits_rival(mc_iso20062_checks *checks, mc_iso20062_reading reading,
                            mc_check *check, const char *where)
{
    mc_iso20062_tally *const tally = &checks->readings[reading];
    if (tally->rival++ == 0) {
        mc_hold(&tally->mixed, check, 0, where, texts[reading].rival,
                MC_TEXT("%s, as elsewhere in the recording", texts[reading].ours));
    } else {
        mc_hold_more(&tally->mixed, 1);
    }
    mc_pass(check);
}

static bool is_followed(const mc_iso20062_tally *tally)
{
    return tally->mixed.count > 0 && tally->ours == 0;
}

void mc_iso20062_settle_readings(mc_iso20062_checks *checks)
{
    for (mc_iso20062_reading reading = 0; reading < MC_ISO20062_READINGS; reading++) {
        mc_iso20062_tally *const tally = &checks->readings[reading];
        const char *const rival = texts[reading].rival;
        if (tally->rival > 0 && tally->ours > 0) {
            mc_release(&tally->mixed, true);
            continue;
        }
        /* Annexes B and C share their wording, so x^8 in both is one reading. */
        const bool told = reading == MC_ISO20062_READING_SEGMENT_ECC &&
                          is_followed(&checks->readings[MC_ISO20062_READING_PACKET_ECC]);
        if (is_followed(tally) && !told) {
            mc_warn(tally->mixed.findings->check, "throughout", rival,
                    MC_TEXT("%s, on our reading of the standard", texts[reading].ours));
            mc_headline(checks->judge,
                        "The recording follows another reading of the standard throughout: %s.",
                        rival);
        }
    }
}
