/* The header of a Value Change Dump: its time scale, scopes and variables. */
#include "reference/containers/capture/vcd.h"

#include <string.h>
#include <strings.h>

enum {
    SECTION_SIZE = 1024,
    MAX_DEPTH = 128,
    MAX_BUS_BITS = 32,
    MAX_VARIABLES = 1 << 18,
    MAX_ID_BYTES = 32,
    ASKED_FOR_RESERVE = 64 /* channels kept free for those that a setting names */
};

typedef struct parser {
    const mc_context *context;
    mc_vcd_header *header;
    uint64_t offset;         /* of the section in hand */
    char path[SECTION_SIZE]; /* the open scopes, each followed by a dot */
    size_t path_sizes[MAX_DEPTH];
    unsigned depth;
} parser;

static size_t slot_of(const mc_vcd_variable *slots, size_t count, const char *id, size_t size)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < size; i++) {
        hash = (hash + (uint8_t)id[i]) * 0x9E3779B97F4A7C15U;
    }
    size_t slot = (size_t)(hash >> 40) & (count - 1);
    while (slots[slot].id &&
           (slots[slot].id_size != size || memcmp(slots[slot].id, id, size) != 0)) {
        slot = (slot + 1) & (count - 1);
    }
    return slot;
}

const mc_vcd_variable *mc_vcd_find(const mc_vcd_header *header, const char *id, size_t size)
{
    const mc_vcd_variable *const found =
        &header->slots[slot_of(header->slots, header->slot_count, id, size)];
    return found->id ? found : NULL;
}

static bool grow_slots(mc_vcd_header *header, mc_error *error)
{
    const size_t count = header->slot_count ? 2 * header->slot_count : 64;
    mc_vcd_variable *const slots = mc_allocate(count, sizeof *slots, error);
    if (!slots) {
        return false;
    }
    for (size_t i = 0; i < header->slot_count; i++) {
        const mc_vcd_variable *const old = &header->slots[i];
        if (old->id) {
            slots[slot_of(slots, count, old->id, old->id_size)] = *old;
        }
    }
    free(header->slots);
    header->slots = slots;
    header->slot_count = count;
    return true;
}

/* Cuts the first word off `*text`. */
static char *next_word(char **text)
{
    char *const word = *text;
    *text += strcspn(word, " ");
    if (**text) {
        *(*text)++ = '\0';
    }
    return word;
}

static bool read_timescale(parser *p, const char *text, mc_error *error)
{
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"s", 1}, {"ms", 1e-3}, {"us", 1e-6}, {"ns", 1e-9}, {"ps", 1e-12}, {"fs", 1e-15}};
    const size_t digits = strspn(text, "0123456789.");
    const char *const unit = text + digits + strspn(text + digits, " ");
    double number;
    if (mc_parse_number(MC_TEXT("%.*s", (int)digits, text), &number) && number >= 1e-3 &&
        number <= 1e9) {
        for (size_t i = 0; i < MC_COUNT(units); i++) {
            if (strcasecmp(unit, units[i].name) == 0) {
                p->header->tick = number * units[i].seconds;
                return true;
            }
        }
    }
    return MC_ERROR_AT(error, MC_ERROR_CORRUPT, p->offset,
                       "the $timescale '%.40s' is not a time above 0, such as '10 ns'", text);
}

static bool open_scope(parser *p, char *text, mc_error *error)
{
    if (p->depth == MAX_DEPTH) {
        return MC_ERROR_AT(error, MC_ERROR_LIMIT, p->offset, "scopes nested more than %d deep",
                           MAX_DEPTH);
    }
    p->path_sizes[p->depth++] = strlen(p->path);
    next_word(&text);
    if (*text) {
        mc_append(p->path, sizeof p->path, "%s.", text);
    }
    return true;
}

/* A declaration's name and range, such as "data [8:0]". */
typedef struct reference {
    const char *name;
    int name_size;
    bool indexed;
    long first, step; /* the indices of its bits */
} reference;

static reference parse_reference(const char *text, uint32_t bits)
{
    reference result = {text, (int)strlen(text), bits > 1, (long)bits - 1, -1};
    const char *const bracket = strrchr(text, '[');
    if (!bracket || !mc_ends_with(text, "]")) {
        return result;
    }
    char *end;
    const long first = strtol(bracket + 1, &end, 10);
    if (end == bracket + 1 || first < INT32_MIN || first > INT32_MAX) {
        return result;
    }
    result.indexed = bits > 1 || *end != ':';
    result.first = first;
    result.step = *end == ':' && strtol(end + 1, NULL, 10) > first ? 1 : -1;
    result.name_size = (int)(bracket - text) - (bracket > text && bracket[-1] == ' ');
    return result;
}

static void name_bit(const parser *p, const reference *named, uint32_t bit, char *name, size_t size)
{
    mc_format(name, size, "%s%.*s", p->path, named->name_size, named->name);
    if (named->indexed) {
        mc_append(name, size, "[%ld]", named->first + named->step * (long)bit);
    }
}

/* Of several names for one signal, the first is kept unless a setting asks for another. */
static bool name_channels(parser *p, const mc_vcd_variable *variable, const reference *named,
                          mc_error *error)
{
    for (uint32_t bit = 0; bit < variable->bits; bit++) {
        char name[2 * SECTION_SIZE];
        name_bit(p, named, bit, name, sizeof name);
        const char **const kept = &p->header->names[variable->first_channel + bit];
        if (!*kept || (mc_channel_is_asked_for(p->context, name) &&
                       !mc_channel_is_asked_for(p->context, *kept))) {
            *kept = mc_arena_text(p->header->arena, name, strlen(name), error);
        }
    }
    return !mc_failed(error);
}

static bool has_room(const parser *p, const reference *named, uint32_t bits)
{
    const unsigned wanted = p->header->channels + bits;
    if (wanted <= MC_CAPTURE_MAX_CHANNELS - ASKED_FOR_RESERVE) {
        return true;
    }
    for (uint32_t bit = 0; bit < bits && wanted <= MC_CAPTURE_MAX_CHANNELS; bit++) {
        char name[2 * SECTION_SIZE];
        name_bit(p, named, bit, name, sizeof name);
        if (mc_channel_is_asked_for(p->context, name)) {
            return true;
        }
    }
    return false;
}

static bool holds_levels(const char *type, int64_t width)
{
    static const char *const others[] = {"real",    "realtime", "shortreal", "real_parameter",
                                         "integer", "int",      "parameter", "string"};
    for (size_t i = 0; i < MC_COUNT(others); i++) {
        if (strcmp(type, others[i]) == 0) {
            return false;
        }
    }
    return width <= MAX_BUS_BITS;
}

static bool declare(parser *p, char *text, mc_error *error)
{
    mc_vcd_header *const header = p->header;
    const char *const type = next_word(&text);
    const char *const width_text = next_word(&text);
    const char *const id = next_word(&text);
    const size_t id_size = strlen(id);
    int64_t width;
    if (!mc_parse_integer(width_text, &width) || width < 0 || !*text || id_size > MAX_ID_BYTES) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, p->offset,
                           "a $var needs a type, a width, a short id and a name");
    }
    if (header->variable_count == MAX_VARIABLES) {
        return MC_ERROR_AT(error, MC_ERROR_LIMIT, p->offset, "more than %d variables",
                           MAX_VARIABLES);
    }
    if (2 * header->variable_count >= header->slot_count && !grow_slots(header, error)) {
        return false;
    }
    const uint32_t bits = holds_levels(type, width) ? (uint32_t)width : 0;
    const reference named = parse_reference(text, bits);
    mc_vcd_variable *const variable =
        &header->slots[slot_of(header->slots, header->slot_count, id, id_size)];
    if (!variable->id) {
        *variable = (mc_vcd_variable){.id = mc_arena_text(header->arena, id, id_size, error),
                                      .id_size = (uint32_t)id_size,
                                      .event = strcmp(type, "event") == 0};
        header->variable_count++;
    }
    if (variable->bits == 0 && has_room(p, &named, bits)) {
        variable->first_channel = header->channels;
        variable->bits = bits;
        header->channels += bits;
    }
    return name_channels(p, variable, &named, error);
}

static bool read_section(parser *p, const char *keyword, char *text, mc_error *error)
{
    if (strcmp(keyword, "$timescale") == 0) {
        return read_timescale(p, text, error);
    }
    if (strcmp(keyword, "$scope") == 0) {
        return open_scope(p, text, error);
    }
    if (strcmp(keyword, "$var") == 0) {
        return declare(p, text, error);
    }
    if (strcmp(keyword, "$upscope") == 0 && p->depth > 0) {
        p->path[p->path_sizes[--p->depth]] = '\0';
    }
    if (strcmp(keyword, "$comment") == 0 && mc_starts_with(text, "Acquisition")) {
        const char *const at = strstr(text, " at ");
        p->header->rate = at ? mc_parse_rate(at + strlen(" at ")) : 0;
    }
    return true;
}

bool mc_vcd_read_header(mc_vcd_scanner *scanner, const mc_context *context, mc_vcd_header *header,
                        mc_error *error)
{
    header->arena = mc_arena_create(error);
    if (!header->arena || !grow_slots(header, error)) {
        return false;
    }
    parser p = {.context = context, .header = header};
    mc_vcd_token token;
    while (mc_vcd_next(scanner, &token, error)) {
        if (token.text[0] != '$') {
            continue; /* sigrok-cli leaves lines of its own between sections */
        }
        char keyword[32];
        char text[SECTION_SIZE];
        mc_format(keyword, sizeof keyword, "%.*s", (int)token.size, token.text);
        p.offset = token.offset;
        if (!mc_vcd_section(scanner, text, sizeof text, error) ||
            !read_section(&p, keyword, text, error)) {
            return false;
        }
        if (strcmp(keyword, "$enddefinitions") == 0) {
            return true;
        }
    }
    return MC_ERROR_AT(error, MC_ERROR_CUT, scanner->offset + scanner->used,
                       "the file ends before $enddefinitions");
}

void mc_vcd_header_free(mc_vcd_header *header)
{
    free(header->slots);
    mc_arena_free(header->arena);
}
