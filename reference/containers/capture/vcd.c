/* Value Change Dump (IEEE 1364), as logic analysers and simulators write it: its body.
 *
 * Wires, registers, events and each bit of a narrow bus are channels; other variables are passed
 * over. Of several values at one time the last counts, so a simulator's delta cycles make no
 * edges. An event is a pulse of no width. */
#include "reference/containers/capture/vcd.h"

#include "reference/base/bytes.h"

enum { PROBE_BYTES = 1024, MAX_VECTOR_DIGITS = 32, NOT_A_LEVEL = -1 };

typedef struct channel {
    mc_level level; /* as last handed on */
    mc_level next;  /* at the time in hand */
    bool touched, event;
} channel;

typedef struct reader {
    mc_vcd_scanner scanner;
    mc_vcd_header header;
    uint64_t time;
    bool ended, listing; /* inside $dumpvars and its like, where an event does not fire */
    mc_error fault;      /* given once the edges before it have been */
    channel channels[MC_CAPTURE_MAX_CHANNELS];
    uint32_t touched[MC_CAPTURE_MAX_CHANNELS];
    size_t touched_count;
    mc_edge ready[3 * MC_CAPTURE_MAX_CHANNELS + 1];
    size_t ready_count, ready_used;
} reader;

static int level_of(char value)
{
    switch (value | 0x20) {
    case '0':
    case 'l':
        return MC_LEVEL_LOW;
    case '1':
    case 'h':
        return MC_LEVEL_HIGH;
    case 'x':
    case 'z':
    case 'u':
    case 'w':
    case '-':
        return MC_LEVEL_UNKNOWN;
    default:
        return NOT_A_LEVEL;
    }
}

static void put_edge(reader *r, uint32_t index, mc_level level)
{
    r->channels[index].level = level;
    r->ready[r->ready_count++] = (mc_edge){r->time, index, level};
}

static void close_time(reader *r)
{
    for (size_t i = 0; i < r->touched_count; i++) {
        const uint32_t index = r->touched[i];
        channel *const changed = &r->channels[index];
        changed->touched = false;
        if (changed->event && changed->level == MC_LEVEL_UNKNOWN) {
            put_edge(r, index, MC_LEVEL_LOW);
        }
        if (changed->next != changed->level) {
            put_edge(r, index, changed->next);
        }
        if (changed->event && changed->level == MC_LEVEL_HIGH) {
            put_edge(r, index, MC_LEVEL_LOW);
        }
    }
    r->touched_count = 0;
}

static bool refuse(reader *r, const mc_vcd_token *token, const char *what)
{
    if (token->last) {
        return MC_ERROR_AT(&r->fault, MC_ERROR_CUT, token->offset, "the file ends inside a word");
    }
    return MC_ERROR_AT(&r->fault, MC_ERROR_CORRUPT, token->offset, "'%.*s' %s",
                       (int)mc_min_size(token->size, 40), token->text, what);
}

/* Gives `count` digits to the variable whose id starts `skip` bytes into `token`. */
static bool assign(reader *r, const mc_vcd_token *token, size_t skip, const char *digits,
                   size_t count)
{
    const mc_vcd_variable *const variable =
        mc_vcd_find(&r->header, token->text + skip, token->size - skip);
    if (!variable) {
        return refuse(r, token, "names no declared variable");
    }
    for (uint32_t bit = 0; bit < variable->bits && count > 0; bit++) {
        const size_t from_right = variable->bits - bit;
        int level = level_of(digits[from_right <= count ? count - from_right : 0]);
        if (level == NOT_A_LEVEL) {
            return refuse(r, token, "is given a value that is no logic level");
        }
        if ((from_right > count && level == MC_LEVEL_HIGH) || (variable->event && r->listing)) {
            level = MC_LEVEL_LOW;
        }
        channel *const changed = &r->channels[variable->first_channel + bit];
        if (!changed->touched) {
            r->touched[r->touched_count++] = variable->first_channel + bit;
        }
        *changed = (channel){changed->level, (mc_level)level, true, variable->event};
    }
    return true;
}

static bool read_time(reader *r, const mc_vcd_token *token)
{
    uint64_t time = 0;
    for (size_t i = 1; i < token->size; i++) {
        const unsigned digit = (unsigned)(token->text[i] - '0');
        if (digit > 9 || __builtin_mul_overflow(time, 10, &time) ||
            __builtin_add_overflow(time, digit, &time)) {
            return refuse(r, token, "is not a time of at most 64 bits");
        }
    }
    if (token->size == 1 || time < r->time) {
        return refuse(r, token, "is earlier than the time before it");
    }
    if (time > r->time) {
        close_time(r);
        r->time = time;
    }
    return true;
}

/* A vector, a real or a string: the id is a token of its own. */
static bool read_long_value(reader *r, const mc_vcd_token *value)
{
    char digits[MAX_VECTOR_DIGITS];
    const bool binary = (value->text[0] | 0x20) == 'b';
    const size_t count = binary ? mc_min_size(value->size - 1, sizeof digits) : 0;
    memcpy(digits, value->text + value->size - count, count);
    mc_vcd_token id;
    if (!mc_vcd_next(&r->scanner, &id, &r->fault)) {
        return MC_ERROR_AT(&r->fault, MC_ERROR_CUT, value->offset,
                           "the file ends between a value and its variable");
    }
    return assign(r, &id, 0, digits, count);
}

static bool read_keyword(reader *r, const mc_vcd_token *token)
{
    r->listing = token->size > 5 && memcmp(token->text, "$dump", 5) == 0;
    char ignored[1];
    return r->listing || mc_vcd_token_is(token, "$end") ||
           mc_vcd_section(&r->scanner, ignored, sizeof ignored, &r->fault);
}

static bool read_item(reader *r)
{
    mc_vcd_token token;
    if (!mc_vcd_next(&r->scanner, &token, &r->fault)) {
        return false;
    }
    switch (token.text[0]) {
    case '#':
        return read_time(r, &token);
    case '$':
        return read_keyword(r, &token);
    case 'b':
    case 'B':
    case 'r':
    case 'R':
    case 's':
    case 'S':
        return read_long_value(r, &token);
    default:
        return level_of(token.text[0]) == NOT_A_LEVEL
                   ? refuse(r, &token, "is neither a time nor a value")
                   : assign(r, &token, 1, token.text, 1);
    }
}

static size_t read_edges(void *state, mc_edge *edges, size_t capacity, mc_error *error)
{
    reader *const r = state;
    size_t count = 0;
    while (count < capacity) {
        if (r->ready_used < r->ready_count) {
            edges[count++] = r->ready[r->ready_used++];
            continue;
        }
        if (r->ended) {
            break;
        }
        r->ready_used = r->ready_count = 0;
        if (!read_item(r)) {
            close_time(r);
            put_edge(r, 0, r->channels[0].level);
            r->ended = true;
        }
    }
    if (count == 0 && r->scanner.has_zeros) {
        mc_error_store_at(error, MC_ERROR_CORRUPT, r->scanner.zeros_at,
                          "zero bytes stand in place of text");
    }
    if (count == 0) {
        mc_error_copy(error, &r->fault);
    }
    return count;
}

static void release(void *state)
{
    reader *const r = state;
    if (r) {
        mc_vcd_header_free(&r->header);
    }
    free(r);
}

static size_t mark_size(const uint8_t *data, size_t size)
{
    return size >= 3 && memcmp(data, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
}

static bool open_vcd(mc_input *input, mc_error *error)
{
    reader *const r = mc_allocate(1, sizeof *r, error);
    input->state = r;
    input->release = release;
    if (!r) {
        return false;
    }
    const uint8_t *data;
    const size_t size = mc_source_peek(input->source, 3, &data);
    mc_source_skip(input->source, mark_size(data, size));
    r->scanner.source = input->source;
    mc_vcd_header *const header = &r->header;
    if (!mc_vcd_read_header(&r->scanner, input->context, header, error)) {
        return false;
    }
    if (header->channels == 0) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "the dump declares no logic signal");
    }
    double rate;
    if (!mc_capture_rate(input->context,
                         header->tick > 0 && header->rate == 0 ? 1 / header->tick : header->rate,
                         "the dump has no $timescale", &rate, error)) {
        return false;
    }
    for (unsigned i = 0; i < header->channels; i++) {
        r->channels[i].level = MC_LEVEL_UNKNOWN;
    }
    const double tick = header->tick > 0 ? header->tick : 1 / rate;
    const double resolution = 1 / rate > tick ? 1 / rate : tick;
    input->edges =
        (mc_edge_reader){{header->channels, header->names, tick, resolution}, r, read_edges};
    return true;
}

static int probe(mc_source *source, const char *name)
{
    static const char *const keywords[] = {"$date",    "$version", "$timescale",     "$scope",
                                           "$comment", "$var",     "$enddefinitions"};
    (void)name;
    const uint8_t *data;
    const size_t size = mc_min_size(mc_source_peek(source, PROBE_BYTES, &data), PROBE_BYTES);
    char head[PROBE_BYTES + 1] = {0};
    if (size > 0) {
        memcpy(head, data, size);
    }
    const char *text = head + mark_size(data, size);
    while (mc_starts_with(text += strspn(text, " \t\r\n"), "META ")) {
        text += strcspn(text, "\n");
    }
    for (size_t i = 0; i < MC_COUNT(keywords); i++) {
        if (mc_starts_with(text, keywords[i]) && (uint8_t)text[strlen(keywords[i])] <= ' ') {
            return MC_BID_SIGNATURE;
        }
    }
    return MC_BID_NONE;
}

const mc_container mc_vcd_container = {
    .id = "vcd",
    .title = "Value Change Dump",
    .extensions = "vcd",
    .stream = MC_STREAM_EDGES,
    .evidence = MC_EVIDENCE_FLUX,
    .settings = mc_capture_settings,
    .probe = probe,
    .open = open_vcd,
    .create = mc_vcd_create,
};
