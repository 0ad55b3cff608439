/* Reads a burst as the standard has it. If that gives no flawless block, it tries the other
 * ways in which the burst may have been meant, so that one fault is described as one. */
#include "reference/iso4057/read/block_reader.h"

#include "reference/base/bytes.h"
#include "reference/iso4057/diagnose/crc_conventions.h"
#include "reference/iso4057/format/constants.h"

enum {
    MAX_ECHOES = 3,
    ECHO_NEIGHBOURS = 8,
    PART_MIN_POINTS = 8,
    FOREIGN_MIN_POINTS = 156, /* about those of the shortest data block */
    AMBLE_SLACK_BITS = 8,
    ENCODED_FEW_FLAWS = 4, /* phase encoding may have these, and one more in so many bits: */
    ENCODED_BITS_A_FLAW = 50,
    LONGEST_BLOCK_BITS =
        8 * (MC_ISO4057_MAX_BYTES + MC_ISO4057_CRC_BYTES) + 2 * MC_ISO4057_AMBLE_BITS
};

#define ECHO_SHARE 0.3F

typedef enum reading {
    PLAIN,
    PHASE_FIRST, /* the first transition only sets the polarity for a ONE */
    INVERTED,    /* the same for a ZERO; or the first transition is lost */
    BACKWARD,
    STEADY,
    LEANING_LATE,
    LEANING_EARLY,
    READINGS
} reading;

static const mc_iso4057_lock locks[READINGS] = {[PHASE_FIRST] = {.first = 1},
                                                [INVERTED] = {.first = 1, .zero = 1},
                                                [STEADY] = {.steady = true},
                                                [LEANING_LATE] = {.steady = true, .lean = 1},
                                                [LEANING_EARLY] = {.steady = true, .lean = -1}};

/* A head answers a block's edge with a faint pulse of the other sign (8.10.1 allows for it). */
static bool is_echo(const mc_iso4057_point *point, ptrdiff_t inward)
{
    float sum = 0;
    for (ptrdiff_t i = MAX_ECHOES; i < MAX_ECHOES + ECHO_NEIGHBOURS; i++) {
        sum += point[i * inward].amplitude;
    }
    return point->amplitude < ECHO_SHARE * sum / ECHO_NEIGHBOURS;
}

static void trim_echoes(mc_iso4057_burst *burst)
{
    if (burst->count < MC_ISO4057_BLOCK_MIN_POINTS || burst->overlong) {
        return;
    }
    for (int i = 0; i < MAX_ECHOES; i++) {
        if (is_echo(burst->points, 1)) {
            burst->points++;
            burst->count--;
        }
        burst->count -= is_echo(burst->points + burst->count - 1, -1);
    }
    burst->end = burst->points[burst->count - 1].time;
}

static void mirror(const mc_iso4057_burst *burst)
{
    for (size_t i = 0, j = burst->count; i < j--; i++) {
        const mc_iso4057_point first = burst->points[i];
        const mc_iso4057_point last = burst->points[j];
        burst->points[i] = last;
        burst->points[j] = first;
        burst->points[i].time = -last.time;
        burst->points[j].time = -first.time;
    }
}

static bool read_as(mc_iso4057_block_reader *reader, reading way, mc_iso4057_block *block,
                    mc_error *error)
{
    const mc_iso4057_burst *const burst = &block->burst;
    if (way == BACKWARD) {
        mirror(burst);
    }
    const bool read =
        mc_iso4057_demodulate(burst->points, burst->count, locks[way], &reader->bits, error);
    if (way == BACKWARD) {
        mirror(burst);
    }
    return read &&
           mc_iso4057_find_frame(&reader->framer, &reader->bits,
                                 burst->open_start || burst->open_end, &block->frame, error);
}

/* A CRC that holds counts most, then flawless bits, then each amble. */
static int merit(const mc_iso4057_block_reader *reader, const mc_iso4057_block *block, reading way)
{
    const mc_iso4057_frame *const frame = &block->frame;
    const bool flawless = reader->bits.flaws == 0;
    const int ambles = frame->preamble + (frame->postamble || frame->turned);
    /* Anything can be read in some way: the odd ones need proof. */
    if (way != PLAIN && !(flawless && (frame->verified || (ambles == 2 && !frame->turned)))) {
        return -1;
    }
    const bool habit = way == BACKWARD && reader->backward;
    return 8 * frame->verified + 4 * flawless + 2 * ambles + habit;
}

/* A block whose first transition goes toward the polarity of its ONEs may be inverted. It may as
 * well have lost a transition, or start from a gap of the wrong polarity. */
static void describe_polarity(const mc_iso4057_block_reader *reader, reading way,
                              mc_iso4057_block *block)
{
    const bool even = block->burst.count % 2 == 0;
    const bool leads_back = way == INVERTED;
    const bool first_lost = leads_back && (!block->frame.preamble || block->burst.open_start);
    block->starts_away = leads_back && reader->unclosed;
    block->inverted = leads_back && even && !first_lost && !block->starts_away;
    block->restored = even != (first_lost || block->starts_away);
}

static bool read_best(mc_iso4057_block_reader *reader, mc_iso4057_block *block, mc_error *error)
{
    reading best = PLAIN;
    int best_merit = -1;
    reading way = PLAIN;
    for (;; way++) {
        if (!read_as(reader, way, block, error)) {
            return false;
        }
        if (merit(reader, block, way) > best_merit) {
            best = way;
            best_merit = merit(reader, block, way);
        }
        const bool plain = way == PLAIN && block->frame.preamble && block->frame.postamble &&
                           reader->bits.flaws == 0;
        if (plain || way == (reader->coarse ? LEANING_EARLY : BACKWARD) || block->burst.overlong) {
            break;
        }
    }
    if (way != best && !read_as(reader, best, block, error)) {
        return false;
    }
    block->backward = best == BACKWARD;
    describe_polarity(reader, best, block);
    return true;
}

static bool is_near_amble(size_t bits)
{
    return bits + AMBLE_SLACK_BITS >= MC_ISO4057_AMBLE_BITS &&
           bits <= MC_ISO4057_AMBLE_BITS + AMBLE_SLACK_BITS;
}

static bool looks_like_block(const mc_iso4057_block *block)
{
    const mc_iso4057_frame *const frame = &block->frame;
    const mc_iso4057_bits *const bits = block->bits;
    if (frame->verified || (frame->preamble && frame->postamble)) {
        return true;
    }
    if (frame->preamble || frame->postamble || frame->turned) {
        return block->encoded;
    }
    return bits->flaws == 0 && frame->end > frame->start && is_near_amble(frame->start) &&
           is_near_amble(frame->length - frame->end) && bits->items[frame->start - 1].value &&
           bits->items[frame->end].value && !bits->items[frame->start - 2].value &&
           !bits->items[frame->end + 1].value;
}

/* Whether the burst starts with its preamble. Data can look like one, and so can the ZEROs before
 * a postamble's ONE. With no blank tape before it, it is believed only if the capture is meant to
 * be whole and the rest has the form of a data block. */
static bool has_begun(const mc_iso4057_block *block, bool excerpt, bool cut_start)
{
    const mc_iso4057_bits *const bits = block->bits;
    const mc_iso4057_frame *const frame = &block->frame;
    if (!frame->preamble || (bits->flaws > 0 && bits->first_flaw < MC_ISO4057_AMBLE_BITS)) {
        return false;
    }
    if (block->burst.abrupt_start) {
        return !excerpt && frame->postamble && (frame->end - frame->start) % 8 == 0 &&
               block->body_size >= MC_ISO4057_MIN_BYTES + MC_ISO4057_CRC_BYTES;
    }
    return !cut_start || bits->count >= 2 * (size_t)MC_ISO4057_AMBLE_BITS;
}

/* Whether the burst ends with its postamble. Data can look like one too, so with no blank tape
 * after it, it takes a CRC that holds under some convention. */
static bool has_ended(const mc_iso4057_block *block)
{
    const mc_iso4057_frame *const frame = &block->frame;
    if (!frame->postamble || !block->burst.abrupt_end || frame->verified) {
        return frame->postamble;
    }
    if (block->body_size <= MC_ISO4057_CRC_BYTES) {
        return false;
    }
    const size_t size = block->body_size - MC_ISO4057_CRC_BYTES;
    return mc_iso4057_conventions_fitting(block->body, size, mc_le16(block->body + size)) != 0;
}

static mc_iso4057_form form_of(const mc_iso4057_block *block, bool excerpt, bool cut_start,
                               bool cut_end)
{
    const mc_iso4057_burst *const burst = &block->burst;
    const mc_iso4057_frame *const frame = &block->frame;
    const bool open = burst->open_start || burst->open_end || burst->holed;
    if (burst->count < MC_ISO4057_BLOCK_MIN_POINTS) {
        return open && burst->count >= PART_MIN_POINTS ? MC_ISO4057_FORM_PART
                                                       : MC_ISO4057_FORM_STRAY;
    }
    const bool like = looks_like_block(block);
    const bool begun = has_begun(block, excerpt, cut_start);
    const bool lacking =
        burst->holed || (burst->open_start && !begun) || (burst->open_end && !has_ended(block));
    /* From the middle of a block, neither its clock nor its polarity is known at first. */
    const bool clipped =
        (cut_start && !begun && block->bits->flaws <= 1) ||
        (cut_end && !frame->postamble && !frame->turned && block->bits->flaws == 0);
    const bool readable = frame->verified && !burst->holed;
    if (!readable && !burst->overlong &&
        (like ? lacking || clipped : lacking && block->encoded && mc_iso4057_may_be_part(block))) {
        return MC_ISO4057_FORM_PART;
    }
    if (like) {
        return MC_ISO4057_FORM_WHOLE;
    }
    return burst->count < FOREIGN_MIN_POINTS ? MC_ISO4057_FORM_STRAY : MC_ISO4057_FORM_FOREIGN;
}

bool mc_iso4057_read_block(mc_iso4057_block_reader *reader, const mc_iso4057_burst *burst,
                           bool cut_start, bool cut_end, mc_iso4057_block *block, mc_error *error)
{
    *block = (mc_iso4057_block){.burst = *burst, .bits = &reader->bits};
    trim_echoes(&block->burst);
    block->start = block->burst.points[0].time;
    if (burst->count >= MC_ISO4057_BLOCK_MIN_POINTS) {
        if (!read_best(reader, block, error)) {
            return false;
        }
        const mc_iso4057_bits *const bits = &reader->bits;
        block->body = reader->framer.body.data;
        block->body_size = reader->framer.body.size;
        block->encoded =
            bits->count > 1 &&
            bits->flaws + bits->rough <= ENCODED_FEW_FLAWS + bits->count / ENCODED_BITS_A_FLAW;
        if (bits->count > 1) {
            block->spacing =
                (bits->items[bits->count - 1].at - bits->items[0].at) / (double)(bits->count - 1);
        }
    }
    block->form = form_of(block, reader->excerpt, cut_start, cut_end);
    if (block->form == MC_ISO4057_FORM_WHOLE) {
        reader->backward = block->backward;
        reader->unclosed = !block->restored;
    }
    return true;
}

void mc_iso4057_block_reader_free(mc_iso4057_block_reader *reader)
{
    free(reader->bits.items);
    mc_buffer_free(&reader->framer.body);
}

bool mc_iso4057_is_control(const mc_iso4057_block *block)
{
    return block->form == MC_ISO4057_FORM_WHOLE && block->body_size <= MC_ISO4057_CONTROL_BYTES;
}

bool mc_iso4057_is_legible(const mc_iso4057_block *block)
{
    const mc_iso4057_frame *const frame = &block->frame;
    if (block->form != MC_ISO4057_FORM_WHOLE || block->burst.overlong || frame->unbounded) {
        return false;
    }
    return frame->verified ||
           (block->bits->flaws == 0 && !frame->turned && (frame->end - frame->start) % 8 == 0);
}

bool mc_iso4057_is_formless(const mc_iso4057_block *block)
{
    const mc_iso4057_frame *const frame = &block->frame;
    return block->form == MC_ISO4057_FORM_FOREIGN && !frame->preamble && !frame->postamble &&
           !frame->turned;
}

bool mc_iso4057_may_be_part(const mc_iso4057_block *block)
{
    const mc_iso4057_burst *const burst = &block->burst;
    return (burst->open_start || burst->open_end || burst->holed) &&
           block->bits->count <= LONGEST_BLOCK_BITS;
}

bool mc_iso4057_lacks_start(const mc_iso4057_block *block)
{
    const mc_iso4057_frame *const frame = &block->frame;
    return block->burst.open_start && !frame->preamble &&
           (!frame->verified || frame->start < MC_ISO4057_AMBLE_BITS);
}

bool mc_iso4057_lacks_end(const mc_iso4057_block *block)
{
    const mc_iso4057_frame *const frame = &block->frame;
    return block->burst.open_end && !has_ended(block) &&
           (!frame->verified || frame->length - frame->end < MC_ISO4057_AMBLE_BITS);
}
