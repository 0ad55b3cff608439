/* 4.1, 4.8, 4.11, 5.2.2 and 6.2.2: the mode of a track, and the number, addresses and order of its
 * sectors. An identifier with a wrong EDC counts as a sector, but what it says is not judged. */
#include "validator/iso7065/checks.h"

enum { NUMBERS = UINT8_MAX + 1, SHOWN = 8 };

static const char obscured_reason[] = "damage hides some sectors, which is the finding under 4.8";

/* What follows from a raw image's size alone can break a rule, but cannot meet one. */
static void pass_if_shown(const mc_iso7065_checks *checks, mc_check *check)
{
    if (checks->track->listing != MC_LISTING_INFERRED) {
        mc_pass(check);
    }
}

/* The row of table 1 with this many sectors, or 0. */
static unsigned code_with(mc_iso7065_checks *checks, size_t sectors)
{
    unsigned code = MC_ISO7065_MAX_SIZE_CODE;
    while (code > 0 && mc_iso7065_sectors_of(checks, code) != sectors) {
        code--;
    }
    return code;
}

mc_iso7065_disk_format mc_iso7065_find_disk_format(mc_iso7065_checks *checks)
{
    const int64_t set = mc_setting_integer(mc_judge_context(checks->judge), "sector-size", 0);
    mc_iso7065_disk_format disk_format = {
        set > 0 ? mc_code_of_size((size_t)set) : mc_floppy_size_code(checks->disk), 0, false};
    size_t votes[MC_ISO7065_MAX_SIZE_CODE + 1] = {0};
    size_t fields = 0;
    size_t verified = 0;
    for (unsigned i = 0; i < MC_ISO7065_CYLINDERS * MC_SIDES; i++) {
        const mc_floppy_track *const track = &checks->disk->tracks[i / MC_SIDES][i % MC_SIDES];
        if (i >= MC_SIDES && track->whole && !mc_iso7065_looks_bad(track)) {
            votes[code_with(checks, track->sector_count)]++;
        }
        for (size_t j = 0; j < track->sector_count && track->form != MC_TRACK_SECTORS; j++) {
            fields++;
            verified += !track->sectors[j].bad_identifier || track->sectors[j].data == MC_DATA_GOOD;
        }
    }
    unsigned best = disk_format.size_code;
    votes[0] = 0;
    for (unsigned code = 1; code <= MC_ISO7065_MAX_SIZE_CODE && set == 0; code++) {
        best = votes[code] > votes[best] ? code : best;
    }
    disk_format.sectors = best > 0 ? mc_iso7065_sectors_of(checks, best) : 0;
    disk_format.no_edc_verifies = fields > 0 && verified == 0;
    if (fields > 0) {
        MC_EXPECT(mc_check_of(checks->judge, "iso7065:4.13:generator"), verified > 0, "every track",
                  MC_TEXT("%zu sectors, and not one EDC that verifies", fields),
                  "the polynomial 1021 from a start of FFFF");
    }
    return disk_format;
}

static void check_mode(mc_iso7065_checks *checks)
{
    mc_check *const check =
        mc_iso7065_track_check(checks, "iso7065:4.1.1:mode", "iso7065:4.1.2:mode");
    const mc_modulation wanted = checks->first ? MC_FM : MC_MFM;
    for (size_t i = 0; i < checks->track->sector_count; i++) {
        const mc_modulation found = checks->track->sectors[i].modulation;
        if (found != wanted) {
            mc_iso7065_fail(checks, check, SIZE_MAX, mc_modulation_name(found),
                            mc_modulation_name(wanted));
            return;
        }
    }
    pass_if_shown(checks, check);
}

unsigned mc_iso7065_right_code(const mc_iso7065_checks *checks,
                               const mc_iso7065_disk_format *disk_format)
{
    return checks->cylinder == 0        ? checks->side
           : disk_format->size_code > 0 ? disk_format->size_code
                                        : UINT8_MAX + 1;
}

typedef struct track_count {
    size_t sectors, bytes;
} track_count;

/* A wrong length byte, or a data field of another size, is a finding of its own. It changes the
 * capacity only where both say so. */
static track_count count_track(const mc_floppy_track *track, unsigned right_code, bool distinct)
{
    bool seen[NUMBERS] = {false};
    track_count found = {0};
    for (size_t i = 0; i < track->sector_count; i++) {
        const mc_sector *const sector = &track->sectors[i];
        if (distinct && seen[sector->address.number]) {
            continue;
        }
        seen[sector->address.number] = true;
        const bool stated = sector->address.size_code == right_code || sector->bad_identifier;
        found.sectors++;
        found.bytes += stated && right_code <= MC_ISO7065_MAX_SIZE_CODE
                           ? mc_size_of_code(right_code)
                       : sector->size > 0 ? sector->size
                                          : mc_size_of_code(sector->address.size_code);
    }
    return found;
}

static void check_counts(mc_iso7065_checks *checks, const mc_iso7065_disk_format *disk_format)
{
    mc_check *const count_rule = mc_check_of(checks->judge, "iso7065:4.8:sectors");
    mc_check *const capacity_rule = mc_check_of(checks->judge, "iso7065:4.11:capacity");
    const unsigned right_code = mc_iso7065_right_code(checks, disk_format);
    const unsigned wanted =
        checks->cylinder == 0 ? mc_iso7065_sectors_of(checks, right_code) : disk_format->sectors;
    /* A number that comes twice is a fault of the order. */
    track_count found = count_track(checks->track, right_code, true);
    if (found.sectors != wanted) {
        found = count_track(checks->track, right_code, false);
    }
    if (!checks->track->whole && (wanted == 0 || found.sectors <= wanted)) {
        mc_not_assessed(count_rule, "less than a turn was captured");
        mc_not_assessed(capacity_rule, "less than a turn was captured");
        return;
    }
    MC_ISO7065_EXPECT(checks, count_rule, found.sectors == wanted, SIZE_MAX,
                      MC_TEXT("%zu sector%s", found.sectors, mc_plural(found.sectors)),
                      wanted > 0 ? MC_TEXT("%u", wanted) : MC_ISO7065_SECTOR_COUNTS(checks));
    if (found.sectors < wanted && checks->notes->obscured && !checks->notes->foreign) {
        mc_not_assessed(capacity_rule, obscured_reason);
        return;
    }
    unsigned row = checks->cylinder == 0 ? right_code : code_with(checks, found.sectors);
    const bool listed = checks->cylinder == 0 || row > 0;
    row = listed ? row : (unsigned)mc_max_size(disk_format->size_code, 1);
    const size_t capacity = (size_t)mc_iso7065_sized_limit(capacity_rule, "bytes", row);
    MC_ISO7065_EXPECT(
        checks, capacity_rule, listed && found.bytes == capacity, SIZE_MAX,
        MC_TEXT("%zu bytes in %zu sectors", found.bytes, found.sectors),
        MC_TEXT("%zu bytes in %u sectors", capacity, mc_iso7065_sectors_of(checks, row)));
}

typedef enum address_part { CYLINDER, SIDE, SIZE_CODE } address_part;

/* One finding for the track, at the first sector that has another value. */
static void check_address(mc_iso7065_checks *checks, mc_check *check, address_part part,
                          unsigned wanted)
{
    const mc_floppy_track *const track = checks->track;
    size_t judged = 0;
    size_t wrong = 0;
    size_t first = 0;
    unsigned found = 0;
    for (size_t i = track->sector_count; i-- > 0;) {
        const mc_address address = track->sectors[i].address;
        const unsigned values[] = {address.cylinder, address.side, address.size_code};
        judged += !track->sectors[i].bad_identifier;
        if (!track->sectors[i].bad_identifier && values[part] != wanted) {
            wrong++;
            first = i;
            found = values[part];
        }
    }
    if (wrong > 0) {
        mc_iso7065_fail(checks, check, first,
                        wrong > 1 ? MC_TEXT("%u; %zu sectors of the track are wrong", found, wrong)
                                  : MC_TEXT("%u", found),
                        wanted <= UINT8_MAX ? MC_TEXT("%u", wanted) : "1, 2 or 3");
    } else if (judged > 0 && track->unplaced && part != SIZE_CODE) {
        mc_not_assessed(check, "the capture does not say which track it is; set cylinder and side");
    } else if (judged > 0) {
        pass_if_shown(checks, check);
    }
}

/* Whether the numbers run 1, 2, 3 and so on round the track, from the sector at `start`. */
static bool is_natural_from(const mc_floppy_track *track, size_t start)
{
    for (size_t i = 0; i < track->sector_count; i++) {
        const mc_sector *const sector = &track->sectors[(start + i) % track->sector_count];
        if (!sector->bad_identifier && sector->address.number != i + 1) {
            return false;
        }
    }
    return true;
}

/* In part of a turn the numbers rise by one, but for one fall. */
static bool is_natural_in_part(const mc_floppy_track *track, size_t *at)
{
    size_t breaks = 0;
    for (size_t i = 1; i < track->sector_count; i++) {
        const mc_sector *const sector = &track->sectors[i];
        if (!sector[0].bad_identifier && !sector[-1].bad_identifier &&
            sector[0].address.number != sector[-1].address.number + 1) {
            *at = breaks++ == 0 ? i : *at;
        }
    }
    return breaks <= 1;
}

/* Whether the numbers rise, and could be the natural ones with some left out. */
static bool only_has_holes(const mc_iso7065_checks *checks)
{
    const mc_floppy_track *const track = checks->track;
    unsigned last = 0;
    for (size_t i = 0; i < track->sector_count; i++) {
        const mc_sector *const sector = &track->sectors[i];
        if (!sector->bad_identifier && sector->address.number <= last) {
            return false;
        }
        last = sector->bad_identifier ? last + 1 : sector->address.number;
    }
    return !checks->notes->foreign &&
           last <= mc_iso7065_sectors_of(checks, checks->notes->size_code);
}

/* The numbers round the sector at which the order first breaks. */
static const char *numbers_text(const mc_floppy_track *track, size_t at, char *text, size_t size)
{
    const size_t first = at < SHOWN / 2 ? 0 : at - 2;
    mc_format(text, size, "%s", first > 0 ? "... " : "");
    for (size_t i = first; i < mc_min_size(first + SHOWN, track->sector_count); i++) {
        mc_append(text, size, "%s%u", i > first ? ", " : "", track->sectors[i].address.number);
    }
    mc_append(text, size, "%s", first + SHOWN < track->sector_count ? " ..." : "");
    return text;
}

static void check_order(mc_iso7065_checks *checks)
{
    const mc_floppy_track *const track = checks->track;
    mc_check *const order =
        mc_iso7065_track_check(checks, "iso7065:5.2.2.2:order", "iso7065:6.2.2.2:order");
    mc_check *const first =
        mc_iso7065_track_check(checks, "iso7065:5.2.2.2:first", "iso7065:6.2.2.2:first");
    size_t start = 0;
    while (start < track->sector_count && !is_natural_from(track, start)) {
        start++;
    }
    if (start == track->sector_count && checks->notes->obscured && only_has_holes(checks)) {
        mc_not_assessed(order, obscured_reason);
        mc_not_assessed(first, obscured_reason);
        return;
    }
    size_t at = 0;
    const bool in_part = is_natural_in_part(track, &at);
    MC_ISO7065_EXPECT(checks, order, start < track->sector_count || (!track->whole && in_part),
                      SIZE_MAX, numbers_text(track, at, (char[80]){0}, 80), "1, 2, 3 and so on");
    if (!track->whole || (track->form != MC_TRACK_SECTORS && !track->ordered)) {
        mc_not_assessed(first, "the capture does not show where the track starts");
    } else if (start == 0 || track->sectors[0].address.number == 1) {
        mc_pass(first);
    } else if (start < track->sector_count) {
        mc_iso7065_miss(checks, first, track->ordered, SIZE_MAX,
                        MC_TEXT("sector %u%s", track->sectors[0].address.number,
                                track->ordered ? "" : " first in the image's list"),
                        "sector 1");
    }
}

void mc_iso7065_check_sectors(mc_iso7065_checks *checks, const mc_iso7065_disk_format *disk_format,
                              unsigned address)
{
    const mc_floppy_track *const track = checks->track;
    check_mode(checks);
    check_counts(checks, disk_format);
    check_address(
        checks,
        mc_iso7065_track_check(checks, "iso7065:5.2.2.1:cylinder", "iso7065:6.2.2.1:cylinder"),
        CYLINDER, address);
    check_address(checks,
                  mc_iso7065_track_check(checks, "iso7065:5.2.2.1:side", "iso7065:6.2.2.1:side"),
                  SIDE, checks->side);
    check_address(
        checks,
        mc_iso7065_track_check(checks, "iso7065:5.2.2.3:fourth-byte", "iso7065:6.2.2.3:length"),
        SIZE_CODE, mc_iso7065_right_code(checks, disk_format));
    size_t readable = 0;
    mc_check *const edc =
        mc_iso7065_track_check(checks, "iso7065:5.2.2.4:edc", "iso7065:6.2.2.4:edc");
    for (size_t i = 0; i < track->sector_count; i++) {
        readable += !track->sectors[i].bad_identifier;
        if (track->listing == MC_LISTING_FULL && !disk_format->no_edc_verifies) {
            MC_ISO7065_EXPECT(checks, edc, !track->sectors[i].bad_identifier, i,
                              MC_ISO7065_WRONG_EDC(track->sectors[i].identifier_edc),
                              MC_ISO7065_RIGHT_EDC(track->sectors[i].identifier_edc));
        }
    }
    if (track->listing == MC_LISTING_READABLE) {
        mc_not_assessed(edc, "this image leaves out identifiers that do not verify");
    }
    if (readable > 0 && track->listing != MC_LISTING_INFERRED) {
        check_order(checks);
    }
}
