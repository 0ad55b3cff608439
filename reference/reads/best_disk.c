/* The best of each sector. The result is surveyed and accounted for as any other disk. */
#include "reference/reads/media.h"

#include "reference/floppy/read/disk_account.h"
#include "reference/floppy/read/disk_writer.h"
#include "reference/reads/sectors.h"

/* --- Whether the reads are of one disk. ---
 *
 * Many disks have the same system tracks, the same filler and the same empty directory. So only
 * sectors behind the first cylinders count as evidence, and each content counts once. */

enum { SYSTEM_CYLINDERS = 3, MIN_EVIDENCE = 8, MAX_EVIDENCE = 256 };

/* An image can have a wrong sector that passes for good, but only a few among many. */
enum { EVIDENCE_FOR_A_DISPUTE = 32, FEW_DISPUTES = 2 };

typedef struct likeness {
    mc_read_sector evidence[MAX_EVIDENCE];
    unsigned evidence_count;
    unsigned agreed, disputed;
} likeness;

static void weigh_sector(likeness *self, const mc_read_sector *a, const mc_read_sector *b,
                         unsigned cylinder)
{
    if (a->worth != MC_WORTH_GOOD || b->worth != MC_WORTH_GOOD) {
        return;
    }
    const bool same = mc_same_sector_data(a, b);
    self->agreed += same;
    self->disputed += !same;
    bool fresh = same && cylinder >= SYSTEM_CYLINDERS && self->evidence_count < MAX_EVIDENCE;
    for (unsigned i = 0; i < self->evidence_count && fresh; i++) {
        fresh = !mc_same_sector_data(a, &self->evidence[i]);
    }
    if (fresh) {
        self->evidence[self->evidence_count++] = *a;
    }
}

static void weigh(likeness *self, mc_read *const pair[2])
{
    for (unsigned i = 0; i < MC_MAX_CYLINDERS * MC_SIDES; i++) {
        mc_read_track tracks[2];
        mc_read_tracks(pair, 2, i / MC_SIDES, i % MC_SIDES, tracks);
        for (unsigned number = 0; number < MC_FLOPPY_NUMBERS; number++) {
            weigh_sector(self, &tracks[0].sectors[number], &tracks[1].sectors[number],
                         i / MC_SIDES);
        }
    }
}

/* No two may contradict each other, and evidence must link each to the first, if through others. */
static bool are_of_one_disk(const mc_best *best, mc_error *error)
{
    uint32_t groups[MC_MAX_READS];
    for (size_t i = 0; i < best->count; i++) {
        groups[i] = 1U << i;
        for (size_t j = 0; j < i; j++) {
            likeness like = {0};
            weigh(&like, (mc_read *const[]){best->reads[j], best->reads[i]});
            const bool shown = like.evidence_count >= MIN_EVIDENCE;
            if (best->vouched ? like.disputed > like.agreed
                              : like.disputed > like.evidence_count / EVIDENCE_FOR_A_DISPUTE +
                                                    (shown ? FEW_DISPUTES : 0)) {
                return MC_ERROR(error, MC_ERROR_USAGE,
                                MC_NOT_ONE_MEDIUM
                                "%u of the %u sectors that are good in both differ",
                                best->reads[j]->name, best->reads[i]->name, like.disputed,
                                like.disputed + like.agreed);
            }
            groups[i] |= shown ? groups[j] : 0;
        }
        for (size_t j = 0; j < i; j++) {
            groups[j] = groups[i] >> j & 1 ? groups[i] : groups[j];
        }
    }
    for (size_t i = 1; i < best->count && !best->vouched; i++) {
        if (!(groups[0] >> i & 1)) {
            return MC_ERROR(error, MC_ERROR_USAGE, MC_NOT_SHOWN_ONE, best->reads[0]->name,
                            best->reads[i]->name,
                            "apart from filler and the first three cylinders, they have next to no "
                            "good sectors in common");
        }
    }
    return true;
}

/* --- One track of the result. --- */

typedef struct merger {
    mc_best *best;
    mc_floppy_disk *disk;
    unsigned cylinder, side;
    mc_read_track tracks[MC_MAX_READS];
    mc_floppy_numbers taken[MC_MAX_READS];
    mc_track list;
} merger;

static bool is_raw(const merger *self, size_t read)
{
    return mc_read_is_raw(self->best->reads[read]);
}

/* Of equals it is the first, but a raw image comes last, since it has no marks and no checks. */
static size_t choose_read(const merger *self, unsigned number)
{
    size_t chosen = 0;
    for (size_t i = 1; i < self->best->count; i++) {
        const mc_read_sector *const held = &self->tracks[chosen].sectors[number];
        const mc_read_sector *const other = &self->tracks[i].sectors[number];
        if (other->worth != held->worth
                ? other->worth > held->worth
                : other->sector &&
                      (!held->sector || mc_sector_better(other->sector, held->sector) ||
                       (is_raw(self, chosen) && !is_raw(self, i)))) {
            chosen = i;
        }
    }
    return chosen;
}

/* Holds a good sector against the other reads. One that they dispute becomes bad. */
static void confirm(merger *self, size_t chosen, mc_sector *sector)
{
    const unsigned number = sector->address.number;
    const mc_read_sector *const own = &self->tracks[chosen].sectors[number];
    const char *const where = MC_SECTOR_PLACE(self->cylinder, self->side, number);
    const char *const name = self->best->reads[chosen]->name;
    const bool zeros = own->data[0] == 0 && memcmp(own->data, own->data + 1, sector->size - 1) == 0;
    bool shared = false;
    bool copied = false;
    for (size_t i = 0; i < self->best->count; i++) {
        const mc_read_sector *const other = &self->tracks[i].sectors[number];
        const bool same = mc_same_sector_data(own, other);
        if (other->worth != MC_WORTH_GOOD) {
            sector->retried |= other->worth != MC_WORTH_NONE;
            copied |= same || (zeros && other->worth == MC_WORTH_LOST);
        } else if (!same || (sector->deleted != other->sector->deleted && !is_raw(self, i))) {
            sector->data = MC_DATA_BAD;
            mc_notice(self->best->context, MC_NOTICE_REMARK, where,
                      "%s and %s disagree, though it is good in both; that of the first is "
                      "written, flagged as bad",
                      name, self->best->reads[i]->name);
        } else {
            shared |= i != chosen;
        }
    }
    if (copied && is_raw(self, chosen)) {
        mc_notice(self->best->context, MC_NOTICE_SUSPECT, where,
                  "%s has zeros or the bad data of another read, and cannot flag a sector", name);
    }
    self->best->needed[chosen] |= !shared;
    if (sector->data == MC_DATA_GOOD) {
        mc_floppy_add_number(&self->taken[chosen], number);
    }
}

static bool add(merger *self, const mc_sector *sector, const uint8_t *data, mc_error *error)
{
    uint8_t *const room = mc_track_add(&self->list, sector, error);
    if (room) {
        memcpy(room, data, sector->size);
    }
    return room != NULL;
}

static void add_best(merger *self, unsigned number, mc_error *error)
{
    const size_t chosen = choose_read(self, number);
    const mc_floppy_track *const track = self->tracks[chosen].track;
    const mc_read_sector *const own = &self->tracks[chosen].sectors[number];
    if (!track || !own->sector) {
        return;
    }
    mc_sector sector = *own->sector;
    for (size_t i = 0; i < self->best->count && is_raw(self, chosen); i++) {
        const mc_sector *const model =
            self->tracks[i].track ? self->tracks[i].layout->typical : NULL;
        if (model && !is_raw(self, i) && model->size == sector.size) {
            sector.address = model->address;
            sector.modulation = model->modulation;
            sector.rx02 = model->rx02;
        }
    }
    sector.address.number = (uint8_t)number;
    if (own->worth == MC_WORTH_GOOD) {
        confirm(self, chosen, &sector);
    } else if (own->worth == MC_WORTH_FILLER) {
        sector.data = MC_DATA_BAD;
    }
    add(self, &sector, own->data, error);
    /* A sector that is recorded twice stays so. */
    for (size_t i = 0; i < track->sector_count && sector.data == MC_DATA_GOOD; i++) {
        const mc_sector *const twin = &track->sectors[i];
        if (twin != own->sector && twin->address.number == own->sector->address.number &&
            twin->data == MC_DATA_GOOD && !twin->bad_identifier) {
            add(self, twin, track->bytes + twin->offset, error);
        }
    }
}

/* Adds to `order` the numbers that it lacks, each behind the one that it follows in this read. */
static size_t extend_order(const mc_read_track *read, uint8_t *order, size_t count)
{
    size_t next = 0;
    for (size_t i = 0; read->track && i < read->track->sector_count; i++) {
        for (unsigned number = 0; number < MC_FLOPPY_NUMBERS; number++) {
            if (read->sectors[number].sector != &read->track->sectors[i]) {
                continue;
            }
            const uint8_t *const known = memchr(order, (int)number, count);
            if (known) {
                next = (size_t)(known - order);
            } else {
                memmove(order + next + 1, order + next, count++ - next);
                order[next] = (uint8_t)number;
            }
            next++;
        }
    }
    return count;
}

static void tell_sources(merger *self)
{
    for (size_t i = 0; i < self->best->count; i++) {
        self->best->given[i] += self->taken[i].count;
        if (i > 0 && self->taken[i].count > 0) {
            char where[MC_TEXT_SIZE];
            mc_format(where, sizeof where, "%s ", MC_TRACK_PLACE(self->cylinder, self->side));
            mc_floppy_append_numbers(&self->taken[i], where, sizeof where);
            mc_notice(self->best->context, MC_NOTICE_REMARK, where, "from %s",
                      self->best->reads[i]->name);
        }
        self->taken[i] = (mc_floppy_numbers){0};
    }
}

/* The read that shows the most of the track gives it its order and its rate. */
static const mc_read_track *choose_model(const merger *self)
{
    const mc_read_track *model = NULL;
    size_t most = 0;
    for (size_t i = 0; i < self->best->count; i++) {
        const mc_floppy_track *const track = self->tracks[i].track;
        if (track && track->present) {
            const size_t shown = is_raw(self, i) ? 2 : 1 + 2 * track->sector_count;
            model = shown > most ? &self->tracks[i] : model;
            most = mc_max_size(most, shown);
        }
    }
    return model;
}

static bool merge_track(merger *self, mc_error *error)
{
    mc_read_tracks(self->best->reads, self->best->count, self->cylinder, self->side, self->tracks);
    const mc_read_track *const model = choose_model(self);
    if (!model) {
        return true;
    }
    const mc_floppy_track *const track = model->track;
    mc_track_begin(&self->list, MC_TRACK_SECTORS, self->cylinder, self->side);
    self->list.rate = track->rate;
    self->list.listing = track->listing;
    if (track->marked_bad) {
        for (size_t i = 0; i < track->sector_count; i++) {
            add(self, &track->sectors[i], track->bytes + track->sectors[i].offset, error);
        }
    } else {
        uint8_t order[MC_FLOPPY_NUMBERS] = {0};
        size_t count = extend_order(model, order, 0);
        for (size_t i = 0; i < self->best->count; i++) {
            count = extend_order(&self->tracks[i], order, count);
        }
        for (size_t i = 0; i < count; i++) {
            add_best(self, order[i], error);
        }
        tell_sources(self);
    }
    if (mc_failed(error) || !mc_floppy_disk_add_list(self->disk, &self->list, error)) {
        return false;
    }
    mc_floppy_track *const merged = &self->disk->tracks[self->cylinder][self->side];
    merged->whole = track->whole;
    merged->recorded = track->recorded;
    merged->captured = track->captured;
    merged->form = track->form;
    return true;
}

/* What a file has lost shows in the result's own sectors, unless every file has lost something. */
static void carry_losses(const mc_best *best, const mc_floppy_survey *survey)
{
    bool corrupt = true;
    for (size_t i = 0; i < best->count; i++) {
        if (best->reads[i]->notices.losses == 0) {
            return;
        }
        corrupt &= best->reads[i]->corrupt;
    }
    const mc_account *const notices = &best->reads[0]->notices;
    const bool complete = corrupt && survey->whole && survey->formatted >= survey->usual;
    char text[MC_ERROR_SIZE];
    mc_notice(best->context, complete ? MC_NOTICE_SUSPECT : MC_NOTICE_LOST, NULL,
              "none of the files could be read whole; %s: %s", best->reads[0]->name,
              mc_loss_text(mc_gravest_loss(notices->kept, notices->kept_count), text, sizeof text));
}

static void write_disk(const merger *self, mc_output *output, mc_error *error)
{
    const mc_best *const best = self->best;
    mc_input input = {
        .context = best->context, .excerpt = true, .standard_named = best->standard_named};
    for (size_t i = 0; i < best->count; i++) {
        input.excerpt &= best->reads[i]->excerpt;
    }
    mc_floppy_survey *const survey = mc_floppy_survey_disk(self->disk, &input, false, error);
    if (survey) {
        mc_floppy_account_disk(survey, best->context);
        carry_losses(best, survey);
        mc_floppy_write_disk(survey, best->context, output, error);
    }
    free(survey);
}

bool mc_best_of_disks(mc_best *best, mc_output *output, mc_error *error)
{
    merger *const self = are_of_one_disk(best, error) ? mc_allocate(1, sizeof *self, error) : NULL;
    if (!self) {
        return false;
    }
    self->best = best;
    self->disk = mc_floppy_disk_create(best->reads[0]->disk->profile, error);
    for (unsigned i = 0; i < MC_MAX_CYLINDERS * MC_SIDES && !mc_failed(error); i++) {
        self->cylinder = i / MC_SIDES;
        self->side = i % MC_SIDES;
        merge_track(self, error);
    }
    if (!mc_failed(error)) {
        write_disk(self, output, error);
    }
    mc_track_free(&self->list);
    mc_floppy_disk_free(self->disk);
    free(self);
    return !mc_failed(error);
}
