/* Sums up the survey of a disk, and looks its geometry up among those that have a name. */
#include "validator/iso7065/layout.h"

/* A drive steps up to this many cylinders past its last, and some formatters use them. */
enum { OVERRUN = 3 };

typedef enum code { FM, MFM, RX02 } code;

typedef struct track_kind {
    code code;
    unsigned sectors, size, first;
} track_kind;

typedef struct named_layout {
    const char *name;
    unsigned cylinders, sides;
    track_kind kind;
    bool index_cylinder; /* 00 has the kinds of `index_kinds`, whatever the others have */
} named_layout;

static const track_kind index_kinds[MC_SIDES] = {{FM, 26, 128, 1}, {MFM, 26, 256, 1}};

static const named_layout named_layouts[] = {
    {"IBM 3740", 77, 1, {FM, 26, 128, 1}, false},
    {"IBM Diskette 1", 77, 1, {FM, 15, 256, 1}, true},
    {"IBM Diskette 1", 77, 1, {FM, 8, 512, 1}, true},
    {"IBM Diskette 2", 77, 2, {FM, 26, 128, 1}, false},
    {"ISO 7065/2", 77, 2, {MFM, 26, 256, 1}, true},
    {"ISO 7065/2", 77, 2, {MFM, 15, 512, 1}, true},
    {"ISO 7065/2", 77, 2, {MFM, 8, 1024, 1}, true},
    {"RX02", 77, 1, {RX02, 26, 256, 1}, false},
    {"PC 160 kB", 40, 1, {MFM, 8, 512, 1}, false},
    {"PC 180 kB", 40, 1, {MFM, 9, 512, 1}, false},
    {"PC 320 kB", 40, 2, {MFM, 8, 512, 1}, false},
    {"PC 360 kB", 40, 2, {MFM, 9, 512, 1}, false},
    {"PC 720 kB", 80, 2, {MFM, 9, 512, 1}, false},
    {"PC 1.2 MB", 80, 2, {MFM, 15, 512, 1}, false},
    {"PC 1.44 MB", 80, 2, {MFM, 18, 512, 1}, false},
    {"PC 1.68 MB (DMF)", 80, 2, {MFM, 21, 512, 1}, false},
    {"PC 2.88 MB", 80, 2, {MFM, 36, 512, 1}, false},
    {"Amstrad CPC system", 40, 1, {MFM, 9, 512, 0x41}, false},
    {"Amstrad CPC data", 40, 1, {MFM, 9, 512, 0xC1}, false},
    {"Acorn ADFS 800 kB", 80, 2, {MFM, 5, 1024, 0}, false},
};

static code code_of(const mc_sector *sector)
{
    return sector->rx02 ? RX02 : sector->modulation == MC_FM ? FM : MFM;
}

/* Noise makes an identifier now and then, but not several that verify, nor data that does. */
static bool has_sectors(const mc_floppy_track *track, const mc_floppy_surveyed_track *surveyed)
{
    bool data = false;
    for (size_t i = 0; i < track->sector_count; i++) {
        data |= track->sectors[i].data == MC_DATA_GOOD;
    }
    return surveyed->role == MC_FLOPPY_ROLE_DATA && surveyed->typical && surveyed->size > 0 &&
           (data || surveyed->found.count > 1);
}

static bool are_alike(const mc_floppy_surveyed_track *a, const mc_floppy_surveyed_track *b)
{
    return a->expected.count == b->expected.count && a->size == b->size &&
           code_of(a->typical) == code_of(b->typical);
}

mc_iso7065_disk_layout mc_iso7065_find_disk_layout(const mc_floppy_survey *survey)
{
    mc_iso7065_disk_layout layout = {0};
    const mc_floppy_surveyed_track *met[MC_MAX_CYLINDERS * MC_SIDES];
    size_t met_count = 0;
    size_t most = 0;
    bool used[MC_SIDES] = {false};
    for (unsigned i = 0; i < survey->cylinders * MC_SIDES; i++) {
        const mc_floppy_track *const track = &survey->disk->tracks[i / MC_SIDES][i % MC_SIDES];
        const mc_floppy_surveyed_track *const own = &survey->tracks[i / MC_SIDES][i % MC_SIDES];
        const bool holds = has_sectors(track, own);
        layout.tracks += holds || track->marked_bad;
        used[i % MC_SIDES] |= holds || track->marked_bad;
        if (!holds) {
            continue;
        }
        met[met_count++] = own;
        size_t sectors = 0;
        for (size_t j = 0; j < met_count; j++) {
            sectors += are_alike(own, met[j]) ? own->expected.count : 0;
        }
        if (sectors >= most) {
            most = sectors;
            layout.track = track;
            layout.usual = own;
        }
    }
    layout.sides = (unsigned)used[0] + used[1];
    return layout;
}

static bool is_of_kind(const mc_floppy_surveyed_track *track, track_kind kind)
{
    bool fits = code_of(track->typical) == kind.code && track->size == kind.size &&
                track->expected.count == kind.sectors;
    for (unsigned i = 0; i < kind.sectors && fits; i++) {
        fits = mc_floppy_has_number(&track->expected, kind.first + i);
    }
    return fits;
}

/* A track that is lost says nothing, unless it is one that sets the layout apart. */
static bool has_layout(const mc_floppy_survey *survey, const named_layout *named)
{
    for (unsigned i = 0; i < named->cylinders * survey->step * MC_SIDES; i++) {
        const unsigned cylinder = i / MC_SIDES;
        const unsigned side = i % MC_SIDES;
        const mc_floppy_surveyed_track *const own = &survey->tracks[cylinder][side];
        const bool index = named->index_cylinder && cylinder == 0 && side < named->sides;
        if (has_sectors(&survey->disk->tracks[cylinder][side], own)
                ? !is_of_kind(own, index ? index_kinds[side] : named->kind)
                : index) {
            return false;
        }
    }
    return true;
}

const char *mc_iso7065_layout_name(const mc_floppy_survey *survey,
                                   const mc_iso7065_disk_layout *layout)
{
    const mc_floppy_profile *const profile = survey->disk->profile;
    for (size_t i = 0; i < MC_COUNT(named_layouts) && layout->usual && survey->whole; i++) {
        const named_layout *const named = &named_layouts[i];
        /* An 8-inch disk may leave its spare cylinders unformatted. */
        const bool eight_inch = named->cylinders == profile->cylinders;
        const unsigned least = eight_inch ? profile->last_address + 1 : named->cylinders;
        const unsigned most = named->cylinders + (eight_inch ? 1 : OVERRUN);
        if (layout->sides == named->sides && survey->formatted >= least &&
            survey->formatted <= most && !survey->overstepped &&
            is_of_kind(layout->usual, named->kind) && has_layout(survey, named)) {
            return named->name;
        }
    }
    return NULL;
}
