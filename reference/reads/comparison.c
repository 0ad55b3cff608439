#include "reference/reads/comparison.h"

#include "reference/reads/alignment.h"
#include "reference/reads/sectors.h"

#include <inttypes.h>

enum { CHUNK = 1 << 16 };

static const char letters[] = "AB";

/* Says how two pieces of data differ, or gives "". */
static const char *tell_bytes(const uint8_t *a, size_t a_size, const uint8_t *b, size_t b_size,
                              char *text)
{
    if (a_size != b_size) {
        return mc_format(text, MC_TEXT_SIZE, "%zu byte%s in A, %zu in B", a_size, mc_plural(a_size),
                         b_size);
    }
    if (!a || !b || memcmp(a, b, a_size) == 0) {
        return "";
    }
    size_t first = 0;
    size_t count = 0;
    for (size_t i = a_size; i-- > 0;) {
        first = a[i] != b[i] ? i : first;
        count += a[i] != b[i];
    }
    return mc_format(text, MC_TEXT_SIZE,
                     "other data in %zu of %zu bytes; byte %zu is (%02X) in A, (%02X) in B", count,
                     a_size, first, a[first], b[first]);
}
#define BYTES_TEXT(...) tell_bytes(__VA_ARGS__, (char[MC_TEXT_SIZE]){0})

/* --- Disks, by cylinder, side and number. --- */

/* Counts the sector, and says in `text` what is the matter with it, if anything is. */
static void compare_sector(mc_comparison *self, const mc_read_sector *a, const mc_read_sector *b,
                           char *text)
{
    static const char *const worths[] = {
        [MC_WORTH_NONE] = "absent", [MC_WORTH_LOST] = "lost",
        [MC_WORTH_BAD] = "bad",     [MC_WORTH_FILLER] = "a converter's filler",
        [MC_WORTH_GOOD] = "good",   [MC_WORTH_DECLARED] = "declared defective"};
    const bool unknown = (a->worth != MC_WORTH_NONE && a->worth < MC_WORTH_DECLARED) ||
                         (b->worth != MC_WORTH_NONE && b->worth < MC_WORTH_DECLARED);
    *text = '\0';
    if (unknown && a->worth == b->worth) {
        mc_format(text, MC_TEXT_SIZE, "%s in both", worths[a->worth]);
    } else if (!unknown && (a->worth == MC_WORTH_NONE) != (b->worth == MC_WORTH_NONE)) {
        mc_format(text, MC_TEXT_SIZE, "only in %c", letters[a->worth == MC_WORTH_NONE]);
    } else if (a->worth != b->worth) {
        mc_format(text, MC_TEXT_SIZE, "%s in A, %s in B", worths[a->worth], worths[b->worth]);
    } else if (a->worth == MC_WORTH_GOOD) {
        mc_format(text, MC_TEXT_SIZE, "%s",
                  BYTES_TEXT(a->data, a->sector->size, b->data, b->sector->size));
        if (a->sector->deleted != b->sector->deleted) {
            mc_append(text, MC_TEXT_SIZE, "%smarked deleted only in %c", *text ? "; " : "",
                      letters[b->sector->deleted]);
        }
    }
    self->unknown += unknown;
    self->different += !unknown && *text;
    self->same += !*text && a->worth != MC_WORTH_NONE;
}

static void compare_track(mc_comparison *self, const mc_read_track *tracks, const char *place)
{
    mc_floppy_numbers run = {0};
    char told[MC_TEXT_SIZE] = "";
    for (unsigned number = 0; number <= MC_FLOPPY_NUMBERS; number++) {
        char text[MC_TEXT_SIZE] = "";
        if (number < MC_FLOPPY_NUMBERS) {
            compare_sector(self, &tracks[0].sectors[number], &tracks[1].sectors[number], text);
        }
        if (run.count > 0 && strcmp(text, told) != 0) {
            char where[MC_TEXT_SIZE];
            mc_format(where, sizeof where, "%s ", place);
            mc_floppy_append_numbers(&run, where, sizeof where);
            self->tell(self->state, where, told);
            run = (mc_floppy_numbers){0};
        }
        if (*text) {
            mc_floppy_add_number(&run, number);
            memcpy(told, text, sizeof told);
        }
    }
}

static void compare_disks(mc_read *const reads[2], mc_comparison *self)
{
    for (unsigned i = 0; i < MC_MAX_CYLINDERS * MC_SIDES; i++) {
        mc_read_track tracks[2];
        mc_read_tracks(reads, 2, i / MC_SIDES, i % MC_SIDES, tracks);
        if (tracks[0].track || tracks[1].track) {
            compare_track(self, tracks, MC_TRACK_PLACE(i / MC_SIDES, i % MC_SIDES));
        }
    }
}

/* A raw image's layout is a guess from its size, and the other read may show it to be wrong. */
static bool is_misjudged_raw(mc_read *const reads[2], mc_error *error)
{
    if ((!mc_read_is_raw(reads[0]) && !mc_read_is_raw(reads[1])) ||
        reads[0]->data.size != reads[1]->data.size) {
        return false;
    }
    const uint64_t count = mc_item_count(&reads[0]->items);
    bool fits = count == mc_item_count(&reads[1]->items);
    for (uint64_t i = 0; i < count && fits; i++) {
        const mc_item a = mc_item_at(&reads[0]->items, i, error);
        const mc_item b = mc_item_at(&reads[1]->items, i, error);
        fits = a.cylinder == b.cylinder && a.side == b.side && a.size == b.size;
    }
    return !fits;
}

/* --- Tapes, once they are lined up. --- */

/* Items of one tape that follow each other. */
typedef struct span {
    uint64_t records, marks;
    uint64_t last; /* the number of the tape's last record so far */
} span;

typedef struct tape_comparer {
    mc_read *const *reads;
    mc_comparison *comparison;
    span spans[2];
    char what[MC_TEXT_SIZE]; /* of the run in hand, or "" */
} tape_comparer;

static const char *name_span(const span *run, char *text)
{
    const uint64_t first = run->last - run->records + 1;
    const char *const marks = MC_TEXT("%" PRIu64 " mark%s", run->marks, mc_plural(run->marks));
    if (run->records == 0) {
        return mc_format(
            text, MC_TEXT_SIZE, "%s%s%s", run->marks > 0 ? marks : "", run->marks > 0 ? " " : "",
            run->last > 0 ? MC_TEXT("after record %" PRIu64, run->last) : "at the start");
    }
    return mc_format(text, MC_TEXT_SIZE, "%s%s%s",
                     run->records == 1
                         ? MC_TEXT("record %" PRIu64, first)
                         : MC_TEXT("records %" PRIu64 " to %" PRIu64, first, run->last),
                     run->marks > 0 ? " and " : "", run->marks > 0 ? marks : "");
}

static void end_run(tape_comparer *self)
{
    if (*self->what) {
        const char *const a = name_span(&self->spans[0], (char[MC_TEXT_SIZE]){0});
        const char *const b = name_span(&self->spans[1], (char[MC_TEXT_SIZE]){0});
        self->comparison->tell(self->comparison->state,
                               strcmp(a, b) == 0 ? a : MC_TEXT("A: %s; B: %s", a, b), self->what);
    }
    for (unsigned tape = 0; tape < 2; tape++) {
        self->spans[tape] = (span){.last = self->spans[tape].last};
    }
}

static const char *tell_records(const tape_comparer *self, const mc_item *a, const mc_item *b,
                                char *text, mc_error *error)
{
    if (mc_items_agree(a, b)) {
        return a->kind == b->kind            ? ""
               : a->kind == MC_ITEM_SET_MARK ? "a set mark only in A"
                                             : "a set mark only in B";
    }
    return tell_bytes(mc_store_at(&self->reads[0]->data, a->offset, a->size, error), a->size,
                      mc_store_at(&self->reads[1]->data, b->offset, b->size, error), b->size, text);
}

static bool compare_step(void *state, const mc_step *step, mc_error *error)
{
    static const char *const bad_texts[] = {"bad or lost in A", "bad or lost in B",
                                            "bad or lost in both"};
    tape_comparer *const self = state;
    const mc_item *const a = step->items[0];
    const mc_item *const b = step->items[1];
    const bool bad[2] = {a ? a->bad : step->covered, b ? b->bad : step->covered};
    char text[MC_TEXT_SIZE];
    const char *const what = bad[0] || bad[1] ? bad_texts[bad[0] + 2 * bad[1] - 1]
                             : !a             ? "only in B"
                             : !b             ? "only in A"
                                              : tell_records(self, a, b, text, error);
    if (strcmp(what, self->what) != 0) {
        end_run(self);
        mc_format(self->what, sizeof self->what, "%s", what);
    }
    for (unsigned tape = 0; tape < 2; tape++) {
        const mc_item *const item = step->items[tape];
        if (item) {
            self->spans[tape].records += item->kind == MC_ITEM_DATA;
            self->spans[tape].marks += mc_item_is_mark(item);
            self->spans[tape].last = item->number;
        }
    }
    self->comparison->unknown += bad[0] || bad[1];
    self->comparison->different += !bad[0] && !bad[1] && *what;
    self->comparison->same += !*what;
    return !mc_failed(error);
}

/* --- The user data alone. The items of one read serve to name the places. --- */

/* How many bytes both have in common from their starts, or from their ends, up to `most`. */
static uint64_t common_bytes(mc_read *const reads[2], bool from_end, uint64_t most, mc_error *error)
{
    uint64_t done = 0;
    while (done < most) {
        const size_t size = most - done < CHUNK ? (size_t)(most - done) : CHUNK;
        const uint8_t *bytes[2];
        for (unsigned i = 0; i < 2; i++) {
            mc_store *const data = &reads[i]->data;
            bytes[i] = mc_store_at(data, from_end ? data->size - done - size : done, size, error);
        }
        for (size_t i = 0; i < size; i++, done++) {
            const size_t at = from_end ? size - 1 - i : i;
            if (!bytes[0] || !bytes[1] || bytes[0][at] != bytes[1][at]) {
                return done;
            }
        }
    }
    return done;
}

static const char *name_item(const mc_read *read, const mc_item *item, char *text)
{
    return mc_format(text, MC_TEXT_SIZE, "%s",
                     read->medium == MC_MEDIUM_DISK
                         ? MC_SECTOR_PLACE(item->cylinder, item->side, item->sector)
                     : read->medium == MC_MEDIUM_TAPE ? MC_TEXT("record %" PRIu64, item->number)
                                                      : MC_TEXT("offset %" PRIu64, item->offset));
}
#define ITEM_NAME(read, item) name_item(read, item, (char[MC_TEXT_SIZE]){0})

/* Data of two lengths differs in one stretch: all between the common start and the common end. */
static void compare_data(mc_read *const reads[2], mc_read *named, mc_comparison *self,
                         mc_error *error)
{
    const uint64_t sizes[2] = {reads[0]->data.size, reads[1]->data.size};
    const uint64_t shorter = sizes[sizes[1] < sizes[0]];
    const bool even = sizes[0] == sizes[1];
    const uint64_t start = even ? 0 : common_bytes(reads, false, shorter, error);
    const uint64_t end = even ? 0 : common_bytes(reads, true, shorter - start, error);
    char place[MC_TEXT_SIZE] = "the end";
    self->data_alone = true;
    for (uint64_t i = 0; i < mc_item_count(&named->items) && !mc_failed(error); i++) {
        const mc_item item = mc_item_at(&named->items, i, error);
        if (item.kind != MC_ITEM_DATA) {
            continue;
        }
        if (start >= item.offset && start - item.offset < item.size) {
            name_item(named, &item, place);
        }
        const char *const what =
            item.bad ? MC_TEXT("bad in %c", letters[named == reads[1]])
            : even
                ? BYTES_TEXT(mc_store_at(&reads[0]->data, item.offset, item.size, error), item.size,
                             mc_store_at(&reads[1]->data, item.offset, item.size, error), item.size)
                : "";
        if (*what) {
            self->tell(self->state, ITEM_NAME(named, &item), what);
        }
        self->unknown += item.bad;
        self->different += !item.bad && *what;
        self->same += !*what && (even || item.offset + item.size <= start ||
                                 item.offset >= named->data.size - end);
    }
    if (!even) {
        self->different++;
        self->tell(self->state, named->medium == MC_MEDIUM_BYTES ? "the data" : place,
                   MC_TEXT("from offset %" PRIu64 " A has %" PRIu64 " bytes and B has %" PRIu64
                           "; the last %" PRIu64 " are the same",
                           start, sizes[0] - start - end, sizes[1] - start - end, end));
    }
}

bool mc_compare_reads(mc_read *const reads[2], mc_comparison *comparison, mc_error *error)
{
    if (reads[0]->medium == MC_MEDIUM_BYTES || reads[1]->medium == MC_MEDIUM_BYTES) {
        compare_data(reads, reads[reads[0]->medium == MC_MEDIUM_BYTES], comparison, error);
    } else if (reads[0]->medium != reads[1]->medium) {
        comparison->different++;
        comparison->tell(comparison->state, "the medium",
                         reads[0]->disk ? "A is a disk, and B a tape"
                                        : "A is a tape, and B a disk");
    } else if (reads[0]->medium == MC_MEDIUM_TAPE) {
        tape_comparer tapes = {.reads = reads, .comparison = comparison};
        if (mc_align(&reads[0]->items, &reads[1]->items, compare_step, &tapes, error)) {
            end_run(&tapes);
        }
    } else if (is_misjudged_raw(reads, error)) {
        compare_data(reads, reads[mc_read_is_raw(reads[0])], comparison, error);
    } else {
        compare_disks(reads, comparison);
    }
    return !mc_failed(error);
}
