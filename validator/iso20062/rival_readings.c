/* Rival readings of ISO/IEC 20062. A recording that follows one throughout gets a single warning.
 * One that mixes it with ours is wrong under either. A reading that the user states binds. */
#include "validator/iso20062/checks.h"

#include "reference/codec.h"

static const struct {
    const char *key, *rule;
    const char *what, *rival, *ours;
} texts[MC_ISO20062_READINGS] = {
    {"packet-ecc", "iso20062:11.3.5:ecc", "a packet ECC with the data multiplied by", "x^8", "x^2"},
    {"segment-ecc", "iso20062:11.2.6.1:row-ecc", "a segment ECC with the data multiplied by", "x^8",
     "x^2"},
    {"special-ecc", "iso20062:11.2.6.4:special-ecc", "special ECC packets with",
     "S and P/Q exchanged", "S for the column P or Q packets"},
    {"overhead-crc", "iso20062:11.2.4.1.1:crc", "overhead CRCs with", "x^7 in bit 0",
     "x^7 in bit 7"},
    {"key-crc", "iso20062:11.2.4.1.4:crc", "a main key CRC over", "bytes 56 to 62",
     "bytes 60 to 62"},
    {"sync-cells", "iso20062:11.5:sync", "a packet framing sync of", "17 cells", "16 cells"},
    {"thr-byte-order", "iso20062:15.3:fields", "THR and TDR numbers with", "the low byte first",
     "the high byte first"},
    {"aldc-history", "iso20062:11.2.1:compression", "an ALDC history of", "more than 512 bytes",
     "512 bytes"},
    {.key = "unused-packets"}}; /* which segment_checks.c judges, a segment at a time */

void mc_iso20062_begin_readings(mc_iso20062_checks *checks)
{
    for (mc_iso20062_reading reading = 0; reading < MC_ISO20062_READINGS; reading++) {
        const char *const key = texts[reading].key;
        const mc_setting_form *form = mc_codec_named(MC_ISO20062_ID, &(mc_error){0})->settings;
        while (strcmp(form->key, key) != 0) {
            form++;
        }
        checks->readings[reading].stated = mc_word_index(
            form->choices, '|', mc_setting_text(mc_judge_context(checks->judge), key, ""));
    }
}

void mc_iso20062_fits_ours(mc_iso20062_checks *checks, mc_iso20062_reading reading, uint64_t count)
{
    checks->readings[reading].ours += count;
}

void mc_iso20062_fits_rival(mc_iso20062_checks *checks, mc_check *check, mc_iso20062_rival rival)
{
    const mc_iso20062_reading reading = rival.reading;
    mc_iso20062_tally *const tally = &checks->readings[reading];
    if (tally->rival++ == 0) {
        mc_hold(&tally->mixed, check, 0, rival.where,
                MC_TEXT("%s %s%s", texts[reading].what, texts[reading].rival,
                        rival.found ? MC_TEXT(" (%s)", rival.found) : ""),
                MC_TEXT("%s%s, as %s", texts[reading].ours,
                        rival.ours ? MC_TEXT(" (%s)", rival.ours) : "",
                        tally->stated == 0 ? MC_TEXT("the setting %s has it", texts[reading].key)
                                           : "elsewhere in the recording"));
    } else {
        mc_hold_more(&tally->mixed, 1);
    }
    mc_pass(check);
}

/* Throughout, and unasked. */
static bool is_followed(const mc_iso20062_tally *tally)
{
    return tally->stated < 0 && tally->mixed.count > 0 && tally->ours == 0;
}

static void settle(mc_iso20062_checks *checks, mc_iso20062_reading reading)
{
    mc_iso20062_tally *const tally = &checks->readings[reading];
    const char *const rival = MC_TEXT("%s %s", texts[reading].what, texts[reading].rival);
    /* Annexes B and C share their wording, so x^8 in both is one reading. */
    const bool told = reading == MC_ISO20062_READING_SEGMENT_ECC &&
                      is_followed(&checks->readings[MC_ISO20062_READING_PACKET_ECC]);
    if (tally->stated > 0 && tally->ours > 0) {
        mc_fail(mc_check_of(checks->judge, texts[reading].rule),
                tally->rival > 0 ? "in part of the recording" : "throughout",
                MC_TEXT("%s %s", texts[reading].what, texts[reading].ours),
                MC_TEXT("%s, as the setting %s has it", texts[reading].rival, texts[reading].key));
    } else if (tally->stated == 0 || tally->ours > 0) {
        mc_release(&tally->mixed, true);
    } else if (is_followed(tally) && !told) {
        mc_warn(tally->mixed.findings->check, "throughout", rival,
                MC_TEXT("%s, on our reading of the standard", texts[reading].ours));
        mc_headline(checks->judge,
                    "The recording follows another reading of the standard throughout: %s.", rival);
    }
}

void mc_iso20062_settle_readings(mc_iso20062_checks *checks)
{
    for (mc_iso20062_reading reading = 0; reading < MC_ISO20062_READINGS; reading++) {
        if (texts[reading].rule) {
            settle(checks, reading);
        }
    }
}
