/* 5.4, 6.4 and 7.4.2.4: the data blocks of a track. */
#include "validator/iso7065/checks.h"

enum { EBCDIC_D = 0xC4, EBCDIC_F = 0xC6 };

static const char *letter_note(uint8_t byte)
{
    return byte == MC_ISO7065_LETTER_F ? ", an F"
           : byte == EBCDIC_D          ? ", a D in EBCDIC"
           : byte == EBCDIC_F          ? ", an F in EBCDIC"
                                       : "";
}

/* Returns whether 7.4.2.4.3 has dealt with the block's EDC. */
static bool check_deleted(mc_iso7065_checks *checks, size_t at, bool edc_counts)
{
    const mc_sector *const sector = &checks->track->sectors[at];
    const uint8_t letter = checks->track->bytes[sector->offset];
    if (checks->formatted) {
        mc_iso7065_fail(checks,
                        mc_iso7065_track_check(checks, "iso7065:5.4.1:mark", "iso7065:6.4.1:mark"),
                        at, "a deleted mark", "(FB) on a newly formatted disk");
        return false;
    }
    if (checks->cylinder == 0) {
        MC_ISO7065_EXPECT(
            checks, mc_check_of(checks->judge, "iso7065:7.4.2.4.3:letter"),
            letter == MC_ISO7065_LETTER_D, at,
            MC_TEXT("a deleted block that starts with (%02X)%s", letter, letter_note(letter)),
            "(44), a D");
    }
    if (edc_counts && (letter == MC_ISO7065_LETTER_D || letter == MC_ISO7065_LETTER_F)) {
        MC_ISO7065_EXPECT(checks, mc_check_of(checks->judge, "iso7065:7.4.2.4.3:edc"),
                          sector->data == MC_DATA_GOOD || letter == MC_ISO7065_LETTER_F, at,
                          MC_TEXT("%s in a deleted block that starts with D",
                                  MC_ISO7065_WRONG_EDC(sector->data_edc)),
                          MC_ISO7065_RIGHT_EDC(sector->data_edc));
        return sector->data != MC_DATA_GOOD;
    }
    return false;
}

static void check_block(mc_iso7065_checks *checks, const mc_iso7065_disk_format *disk_format,
                        size_t at)
{
    const mc_sector *const sector = &checks->track->sectors[at];
    const uint8_t letter = checks->track->bytes[sector->offset];
    const bool edc_counts = !disk_format->no_edc_verifies;
    if (!(sector->deleted && check_deleted(checks, at, edc_counts)) && edc_counts) {
        MC_ISO7065_EXPECT(
            checks, mc_iso7065_track_check(checks, "iso7065:5.4.3:edc", "iso7065:6.4.3:edc"),
            sector->data == MC_DATA_GOOD, at,
            sector->deleted
                ? MC_TEXT("%s in a deleted block that starts with (%02X)%s",
                          MC_ISO7065_WRONG_EDC(sector->data_edc), letter, letter_note(letter))
                : MC_ISO7065_WRONG_EDC(sector->data_edc),
            MC_ISO7065_RIGHT_EDC(sector->data_edc));
    }
    /* Under a wrong length byte, the size is that byte's finding. */
    const unsigned code = sector->address.size_code;
    if (sector->data == MC_DATA_GOOD && code == mc_iso7065_right_code(checks, disk_format)) {
        MC_ISO7065_EXPECT(
            checks, mc_iso7065_track_check(checks, "iso7065:5.4.2:size", "iso7065:6.4.2:size"),
            sector->size == mc_size_of_code(code), at, MC_TEXT("%u bytes", sector->size),
            MC_TEXT("%u bytes", mc_size_of_code(code)));
    }
}

void mc_iso7065_check_blocks(mc_iso7065_checks *checks, const mc_iso7065_disk_format *disk_format)
{
    const mc_floppy_track *const track = checks->track;
    if (track->listing == MC_LISTING_INFERRED) {
        return;
    }
    mc_check *const present =
        mc_iso7065_track_check(checks, "iso7065:5.4:block", "iso7065:6.4:block");
    for (size_t i = 0; i < track->sector_count; i++) {
        const mc_sector *const sector = &track->sectors[i];
        if (sector->data == MC_DATA_UNSEEN) {
            static const char *const reason = "the input does not hold the data of some sectors";
            mc_not_assessed(present, reason);
            mc_not_assessed(
                mc_iso7065_track_check(checks, "iso7065:5.4.3:edc", "iso7065:6.4.3:edc"), reason);
            continue;
        }
        MC_ISO7065_EXPECT(checks, present, sector->data != MC_DATA_ABSENT, i, "no data mark",
                          "a data block");
        if (sector->size > 0) {
            check_block(checks, disk_format, i);
        }
    }
    mc_not_applicable(mc_check_of(checks->judge, "iso7065:7.4.2.4.3:edc"),
                      "no deleted block starts with D or F");
    if (checks->cylinder == 0) {
        mc_not_applicable(mc_check_of(checks->judge, "iso7065:7.4.2.4.3:letter"),
                          "cylinder 00 has no deleted block");
    }
}
