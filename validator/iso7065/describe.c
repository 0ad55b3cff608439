/* What the disk is: the headline for one of another format, the facts and the map. */
#include "validator/iso7065/checks.h"
#include "validator/iso7065/index_cylinder.h"
#include "validator/iso7065/layout.h"

static void write_layout(const mc_iso7065_checks *checks, const mc_iso7065_disk_layout *layout,
                         char *text, size_t size)
{
    const mc_sector *const sector = layout->usual->typical;
    const unsigned rate = layout->track->rate;
    mc_format(text, size, "%zu track%s on %s, %s%s %u x %u bytes", layout->tracks,
              mc_plural(layout->tracks), layout->sides > 1 ? "two sides" : "one side",
              layout->tracks > 1 ? "mostly " : "",
              sector->rx02 ? "DEC RX02" : mc_modulation_name(sector->modulation),
              layout->usual->expected.count, layout->usual->size);
    if (rate != 0 &&
        rate != mc_limit_integer(mc_check_of(checks->judge, "iso7065:4.4.1:density"), "rate")) {
        mc_append(text, size, " at a controller rate of %u kbit/s", rate);
    }
}

static void write_headline(const mc_iso7065_checks *checks, const mc_floppy_survey *survey)
{
    const mc_floppy_disk *const disk = checks->disk;
    size_t formatted = 0;
    size_t foreign = 0;
    size_t recorded = 0;
    size_t coded = 0;
    for (unsigned i = 0; i < MC_ISO7065_CYLINDERS * MC_SIDES; i++) {
        const mc_floppy_track *const track = &disk->tracks[i / MC_SIDES][i % MC_SIDES];
        formatted += track->sector_count > 0;
        recorded += track->recorded;
        coded += checks->all_notes[i / MC_SIDES][i % MC_SIDES].coded;
        foreign += checks->all_notes[i / MC_SIDES][i % MC_SIDES].foreign;
    }
    const mc_iso7065_disk_layout layout = mc_iso7065_find_disk_layout(survey);
    if (!layout.usual) {
        if (coded > 0 && formatted == 0) {
            mc_other_medium(checks->judge);
            mc_headline(checks->judge, "This is not an ISO 7065/2 disk: nothing in it is an FM or "
                                       "MFM sector identifier.");
        } else if (formatted > 0 && layout.tracks == 0 && !checks->partial) {
            mc_other_medium(checks->judge);
            mc_headline(checks->judge, "This is not an ISO 7065/2 disk: it has stray identifiers, "
                                       "but no track of FM or MFM sectors.");
        }
        return;
    }
    char text[MC_TEXT_SIZE];
    write_layout(checks, &layout, text, sizeof text);
    mc_note_fact(checks->judge, "layout", "%s", text);
    const char *const name = mc_iso7065_layout_name(survey, &layout);
    const char *const guess =
        layout.track->listing == MC_LISTING_INFERRED ? ", to judge by the file's size" : "";
    if (name) {
        mc_note_fact(checks->judge, "layout name", "%s%s", name, guess);
    }
    if (2 * foreign > formatted ||
        (layout.sides == 1 && !checks->partial && 2 * formatted > recorded)) {
        mc_other_medium(checks->judge);
        mc_headline(checks->judge, "This is not an ISO 7065/2 disk: it has %s%s.", text, guess);
    } else if (2 * formatted < recorded && !checks->partial) {
        mc_headline(checks->judge,
                    "Only %zu of the %zu recorded tracks have FM or MFM identifiers.", formatted,
                    recorded);
    }
}

static mc_tile_state state_of(const mc_sector *sector)
{
    if (!sector || sector->size == 0) {
        return MC_TILE_MISSING;
    }
    if (mc_floppy_sector_is_bad(sector)) {
        return MC_TILE_BAD;
    }
    return sector->deleted ? MC_TILE_MARK : MC_TILE_GOOD;
}

static void draw_track(mc_judge *judge, const mc_floppy_survey *survey, unsigned cylinder,
                       unsigned side)
{
    const mc_floppy_track *const track = &survey->disk->tracks[cylinder][side];
    const mc_floppy_surveyed_track *const layout = &survey->tracks[cylinder][side];
    const bool bad = layout->role == MC_FLOPPY_ROLE_BAD;
    for (unsigned number = 0; number < MC_FLOPPY_NUMBERS; number++) {
        const mc_sector *const sector = bad ? NULL : mc_floppy_sector(track, number);
        const bool wanted = mc_floppy_has_number(&layout->expected, number) &&
                            (bad || layout->role == MC_FLOPPY_ROLE_DATA);
        if (sector || wanted) {
            mc_grid_tile(judge, cylinder, side, number, bad ? MC_TILE_SPARE : state_of(sector));
        }
    }
}

void mc_iso7065_describe(const mc_iso7065_checks *checks, const mc_floppy_survey *survey)
{
    const mc_floppy_disk *const disk = checks->disk;
    write_headline(checks, survey);
    mc_iso7065_note_labels(checks->judge, disk);
    const unsigned size_code = mc_floppy_size_code(disk);
    if (size_code > 0) {
        mc_note_fact(checks->judge, "sector-size", "%u", mc_size_of_code(size_code));
    }
    mc_use_grid(checks->judge, "cylinder", "side", "sector");
    int last_address = 0;
    for (unsigned cylinder = 0; cylinder < survey->cylinders; cylinder++) {
        for (unsigned side = 0; side < survey->sides; side++) {
            draw_track(checks->judge, survey, cylinder, side);
        }
        if (cylinder < MC_ISO7065_CYLINDERS && mc_floppy_is_bad(disk, cylinder)) {
            mc_note_fact(checks->judge, "bad cylinder", "%02u", cylinder);
        } else if (cylinder < mc_min_size(disk->cylinders, MC_ISO7065_CYLINDERS)) {
            last_address = mc_floppy_address_at(disk, cylinder);
        }
    }
    if (last_address > MC_ISO7065_LAST_ADDRESS) {
        mc_remark(checks->judge, "Cylinder addresses past 74 are accepted: 6.2.2.1 ends the range "
                                 "there, but 7.3 allows 76 good cylinders after 00.");
    }
    if (disk->cylinders > MC_ISO7065_CYLINDERS) {
        mc_remark(checks->judge,
                  "Cylinders past 76 lie outside the standard, and were not judged.");
    }
}
