/* Matches the reads of several turns to sectors by angle and address, and takes the best of each.
 *
 * Identifiers that verify are matched first, so that they fix the sectors. For example, if sector 5
 * verifies at 0.18 of the first turn, an identifier with a wrong EDC at 0.185 of the second is
 * another read of it, but a second sector 5 at 0.6 is a sector of its own. */
#include "reference/floppy/read/sector_assembly.h"

#include "reference/floppy/read/rx02.h"

#include <math.h>

/* How far, in turns, a sector may seem to move from one turn to the next: when its address says
 * that it is the same, and when only its angle can. The second is a third of the pitch of 26
 * sectors. Both were chosen by trial on generated recordings. */
static const double same_address_tolerance = 0.1;
static const double angle_tolerance = 0.012;

typedef struct assembly {
    mc_floppy_decoded_track *decoded;
    size_t count;
} assembly;

static mc_address address_of(const mc_floppy_decoded_track *decoded,
                             const mc_floppy_sector_read *read)
{
    return mc_floppy_address_of(&decoded->fields, read->identifier);
}

static mc_floppy_sector_read read_at(const mc_floppy_decoded_track *decoded, size_t at)
{
    const mc_floppy_field *const field = &decoded->fields.items[at];
    const mc_floppy_field *const end = decoded->fields.items + decoded->fields.count;
    mc_floppy_sector_read read = {.identifier = field,
                                  .time = mc_pll_time(&decoded->clocked, field->mark)};
    const mc_floppy_field *next = field + 1;
    if (at > 0 && field[-1].kind == MC_FLOPPY_FIELD_INDEX) {
        read.index_mark = field - 1;
    }
    if (next < end && next->kind == MC_FLOPPY_FIELD_BLOCK) {
        read.block = next++;
    }
    if (next < end && next->kind == MC_FLOPPY_FIELD_IDENTIFIER && !next->cut) {
        read.next = next;
    }
    return read;
}

/* Without a known turn the capture is shorter than one, and its own length serves. */
static double angle_of(const mc_floppy_decoded_track *decoded, double time)
{
    return decoded->turns.count > 0 ? mc_floppy_angle_at(&decoded->turns, time)
                                    : time / (decoded->flux->end + 1.0);
}

static bool seen_in_this_turn(const mc_floppy_sector_reads *sector, double time, double turn)
{
    for (size_t i = 0; i < sector->count; i++) {
        if (turn == 0 || fabs(sector->items[i].time - time) < turn / 2) {
            return true;
        }
    }
    return false;
}

static mc_floppy_sector_reads *find_same_address(const assembly *self, mc_address address)
{
    for (size_t i = 0; i < self->count; i++) {
        mc_floppy_sector_reads *const sector = &self->decoded->reads[i];
        if (mc_same_address(address, address_of(self->decoded, &sector->items[0]))) {
            return sector;
        }
    }
    return NULL;
}

static void match_to_sector(assembly *self, const mc_floppy_sector_read *read)
{
    mc_floppy_decoded_track *const decoded = self->decoded;
    const double angle = angle_of(decoded, read->time);
    const mc_address address = address_of(decoded, read);
    const bool good = mc_floppy_field_good(read->identifier);
    mc_floppy_sector_reads *nearest = NULL;
    double least = 1;
    for (size_t i = 0; i < self->count; i++) {
        mc_floppy_sector_reads *const sector = &decoded->reads[i];
        const double apart = 0.5 - fabs(0.5 - fabs(angle - sector->angle));
        const bool same_address = mc_same_address(address, address_of(decoded, &sector->items[0]));
        const bool alike = mc_floppy_marks_bad(address, true); /* all on the track are */
        const double play = same_address && !alike  ? same_address_tolerance
                            : same_address || !good ? angle_tolerance
                                                    : 0;
        if (apart < play && apart < least &&
            !seen_in_this_turn(sector, read->time, decoded->turns.length)) {
            nearest = sector;
            least = apart;
        }
    }
    /* A fragment may be the start of a turn or its end, so its angles add no sector to a track. */
    if (!nearest && mc_floppy_in_fragment(&decoded->turns, read->time)) {
        nearest = find_same_address(self, address);
        if (!good || (nearest && mc_floppy_marks_bad(address, true))) {
            return;
        }
    }
    if (!nearest && self->count < MC_TRACK_MAX_SECTORS) {
        nearest = &decoded->reads[self->count++];
        nearest->count = 0;
        nearest->angle = angle;
    }
    if (nearest && nearest->count < MC_FLOPPY_MAX_READS) {
        nearest->items[nearest->count++] = *read;
    }
}

/* An identifier that never verifies, and that most turns do not show, was made by noise. */
static void drop_false_identifiers(assembly *self)
{
    mc_floppy_sector_reads *const sectors = self->decoded->reads;
    size_t kept = 0;
    for (size_t i = 0; i < self->count; i++) {
        if (mc_floppy_field_good(sectors[i].items[0].identifier) ||
            2 * sectors[i].count > self->decoded->turns.whole) {
            sectors[kept++] = sectors[i];
        }
    }
    self->count = kept;
}

static int by_angle(const void *a, const void *b)
{
    const double first = ((const mc_floppy_sector_reads *)a)->angle;
    const double second = ((const mc_floppy_sector_reads *)b)->angle;
    return (first > second) - (first < second);
}

static bool follows_index_mark(const mc_floppy_sector_reads *sector)
{
    size_t marked = 0;
    for (size_t i = 0; i < sector->count; i++) {
        marked += sector->items[i].index_mark != NULL;
    }
    return marked > 0;
}

/* The track starts at its index mark. Failing that it starts at the index, and failing that
 * after the longest arc without an identifier. */
static void put_in_order(assembly *self)
{
    mc_floppy_decoded_track *const decoded = self->decoded;
    mc_floppy_sector_reads *const sectors = decoded->reads;
    qsort(sectors, self->count, sizeof *sectors, by_angle);
    const bool guess = !decoded->turns.cued && decoded->turns.count > 0;
    double origin = 0;
    double longest = 0;
    for (size_t i = 0; i < self->count && !decoded->from_index_mark; i++) {
        const double before = i > 0 ? sectors[i - 1].angle : sectors[self->count - 1].angle - 1;
        decoded->from_index_mark = follows_index_mark(&sectors[i]);
        if (decoded->from_index_mark || (guess && sectors[i].angle - before > longest)) {
            origin = sectors[i].angle;
            longest = origin - before;
        }
    }
    for (size_t i = 0; i < self->count; i++) {
        sectors[i].angle += sectors[i].angle < origin ? 1 : 0;
    }
    qsort(sectors, self->count, sizeof *sectors, by_angle);
}

static mc_sector_data data_of(const mc_floppy_decoded_track *decoded,
                              const mc_floppy_sector_read *seen)
{
    if (seen->block && !seen->block->cut) {
        return mc_floppy_field_good(seen->block) ? MC_DATA_GOOD : MC_DATA_BAD;
    }
    const size_t reach = seen->identifier->end + (size_t)MC_FLOPPY_DATA_MARK_RANGE * MC_FLOPPY_BYTE;
    return seen->block || reach > decoded->clocked.windows.count ? MC_DATA_UNSEEN : MC_DATA_ABSENT;
}

/* Holds a good sector's other reads against its best. */
static void compare_reads(const mc_floppy_decoded_track *decoded,
                          const mc_floppy_sector_reads *reads, const mc_floppy_field *best,
                          mc_sector *sector)
{
    const uint8_t *const bytes = decoded->fields.bytes.data;
    /* The start of a capture may hide one read. */
    sector->retried = best->spoilt || reads->items[0].identifier->spoilt ||
                      reads->count + !decoded->turns.cued < decoded->turns.whole;
    for (size_t i = 0; i < reads->count; i++) {
        const mc_floppy_sector_read *const other = &reads->items[i];
        const mc_sector_data data = data_of(decoded, other);
        sector->retried |= data == MC_DATA_BAD || data == MC_DATA_ABSENT ||
                           !mc_floppy_field_good(other->identifier);
        sector->unsteady |=
            data == MC_DATA_GOOD && mc_floppy_field_good(other->identifier) &&
            (other->block->size != best->size ||
             memcmp(bytes + other->block->offset, bytes + best->offset, best->size) != 0);
    }
}

static bool list_sector(mc_floppy_decoded_track *decoded, const mc_floppy_sector_reads *reads,
                        mc_error *error)
{
    const mc_floppy_sector_read *best = &reads->items[0];
    for (size_t i = 1; i < reads->count; i++) {
        const mc_floppy_sector_read *const other = &reads->items[i];
        best = data_of(decoded, other) < data_of(decoded, best) ? other : best;
    }
    mc_sector sector = {.address = address_of(decoded, &reads->items[0]),
                        .modulation = decoded->windows.modulation,
                        .bad_identifier = !mc_floppy_field_good(reads->items[0].identifier),
                        .data = data_of(decoded, best)};
    const mc_floppy_field *const identifier = reads->items[0].identifier;
    const mc_floppy_field *const block = best->block;
    sector.identifier_edc = (mc_edc_pair){identifier->edc, identifier->right_edc};
    if (block) {
        sector.deleted =
            block->byte == (block->rx02 ? MC_RX02_DELETED_MARK : MC_FLOPPY_DELETED_MARK);
        sector.rx02 = block->rx02;
        sector.size = block->size;
        sector.data_edc = (mc_edc_pair){block->edc, block->right_edc};
    }
    if (block && sector.data == MC_DATA_GOOD && !sector.bad_identifier) {
        compare_reads(decoded, reads, block, &sector);
    }
    uint8_t *const room = mc_track_add(&decoded->found, &sector, error);
    if (room && block) {
        memcpy(room, decoded->fields.bytes.data + block->offset, block->size);
    }
    return room != NULL;
}

bool mc_floppy_assemble_sectors(mc_floppy_decoded_track *decoded, double from, double end,
                                mc_error *error)
{
    assembly self = {decoded, 0};
    /* Those that verify go first, so a sector's first read has its best identifier. Of either
     * kind, those in whole turns go before those in fragments. */
    for (unsigned round = 0; round < 4; round++) {
        for (size_t i = 0; i < decoded->fields.count; i++) {
            const mc_floppy_field *const field = &decoded->fields.items[i];
            if (field->kind != MC_FLOPPY_FIELD_IDENTIFIER || field->cut ||
                mc_floppy_field_good(field) != (round < 2)) {
                continue;
            }
            const mc_floppy_sector_read read = read_at(decoded, i);
            if (read.time >= from && read.time < end &&
                mc_floppy_in_fragment(&decoded->turns, read.time) == (round % 2 == 1)) {
                match_to_sector(&self, &read);
            }
        }
    }
    drop_false_identifiers(&self);
    put_in_order(&self);
    for (size_t i = 0; i < self.count; i++) {
        if (!list_sector(decoded, &decoded->reads[i], error)) {
            return false;
        }
    }
    return true;
}
