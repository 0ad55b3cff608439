#include "runners/fixity/list.h"

#include "reference/base/io/text_encoding.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

/* The first limit keeps a list's result within what `merge` reads back. */
enum { MAX_KEPT_BYTES = 200000, MAX_CLAIMS = 4000000, MAX_QUOTED = 160 };

static const char *keep_clean(mc_arena *arena, const char *text, mc_error *error)
{
    char *const clean = mc_text_clean(text, strlen(text), false);
    if (!clean) {
        mc_error_store(error, MC_ERROR_MEMORY, "out of memory");
        return "";
    }
    const char *const kept = mc_arena_text(arena, clean, strlen(clean), error);
    free(clean);
    return kept ? kept : "";
}

void mc_misses_add(mc_misses *misses, mc_finding finding, mc_arena *arena, mc_error *error)
{
    misses->count++;
    mc_finding *const kept =
        misses->bytes < MAX_KEPT_BYTES
            ? mc_grow(misses->kept, &misses->capacity, misses->kept_count + 1, sizeof *kept, error)
            : NULL;
    if (kept) {
        finding = (mc_finding){keep_clean(arena, finding.where, error),
                               keep_clean(arena, finding.found, error),
                               keep_clean(arena, finding.required, error)};
        misses->bytes += strlen(finding.where) + strlen(finding.found) + strlen(finding.required);
        misses->kept = kept;
        kept[misses->kept_count++] = finding;
    }
}

mc_list *mc_list_create(mc_ledger *ledger, const char *path, mc_tree_file id, mc_error *error)
{
    mc_ledger_file *const file = mc_ledger_enter(ledger, path, id, error);
    const char *const folder =
        mc_arena_text(ledger->arena, path, (size_t)(mc_base_name(path) - path), error);
    const char *const kept = mc_arena_text(ledger->arena, path, strlen(path), error);
    mc_list *const list =
        file && folder && kept ? mc_arena_allocate(ledger->arena, 1, sizeof *list, error) : NULL;
    if (list) {
        *list = (mc_list){.path = kept, .file = file, .folder = folder};
    }
    return list;
}

void mc_list_free(mc_list *list)
{
    for (size_t i = 0; i < MC_FIXITY_RULE_COUNT; i++) {
        free(list->misses[i].kept);
    }
    free(list->bag ? list->bag->fetches : NULL);
}

void mc_list_each_line(mc_ledger *ledger, mc_list *list, const char *path, mc_tree_file id,
                       mc_line_visitor *visit, void *state, mc_error *error)
{
    mc_error trouble = {0};
    mc_source *const bytes = mc_tree_open(&ledger->tree, path, id, &trouble);
    mc_lines lines = {.source = bytes ? mc_recode_wide(bytes, &trouble) : NULL};
    while (lines.source && !mc_failed(error) && mc_lines_next(&lines)) {
        visit(state, &lines);
    }
    if (!lines.source || !mc_source_sound(bytes, &trouble) ||
        !mc_source_sound(lines.source, &trouble)) {
        mc_misses_add(&list->misses[MC_FIXITY_LINE],
                      (mc_finding){mc_base_name(path), trouble.message, "a text that can be read"},
                      ledger->arena, error);
    }
    mc_source_close(lines.source);
    mc_source_close(bytes);
}

void mc_list_place(const mc_list *list, const char *path, uint64_t line, const char *name,
                   char place[MC_MAX_PLACE])
{
    mc_format(place, MC_MAX_PLACE, "%s%s%s%sline %" PRIu64 "%s", name, *name ? " (" : "",
              list->bag ? mc_base_name(path) : "", list->bag ? ", " : "", line, *name ? ")" : "");
}

int mc_fetch_compare(const void *first, const void *second)
{
    return strcmp(((const mc_fetch *)first)->name, ((const mc_fetch *)second)->name);
}

typedef struct reader {
    mc_ledger *ledger;
    mc_list *list;
    const char *path;
    mc_algorithm algorithm;
    mc_recoder *recoder; /* or NULL */
    enum { UNSIGNED, IN_ARMOUR_HEAD, SIGNED, IN_SIGNATURE } armour;
    uint64_t line;
    mc_list_entry entry;
    mc_error *error;
} reader;

static void miss(const reader *self, mc_fixity_rule rule, const char *name, const char *found,
                 const char *required)
{
    char where[MC_MAX_PLACE];
    mc_list_place(self->list, self->path, self->line, name, where);
    mc_misses_add(&self->list->misses[rule], (mc_finding){where, found, required},
                  self->ledger->arena, self->error);
}

/* --- From a name to a file --- */

/* RFC 8493, 2.1.3, encodes these three and no other. */
static void decode_percents(char *name)
{
    static const char *const codes[] = {"%0A", "%0D", "%25"};
    char *out = name;
    while (*name != '\0') {
        size_t i = 0;
        while (i < MC_COUNT(codes) && strncasecmp(name, codes[i], 3) != 0) {
            i++;
        }
        *out++ = *(i < MC_COUNT(codes) ? &"\n\r%"[i] : name);
        name += i < MC_COUNT(codes) ? 3 : 1;
    }
    *out = '\0';
}

static void turn_backslashes(char *name)
{
    for (; (name = strchr(name, '\\')); name++) {
        *name = '/';
    }
}

static void trim_end(char *name)
{
    for (size_t end = strlen(name); end > 0 && strchr(" \t", name[end - 1]); end--) {
        name[end - 1] = '\0';
    }
}

static void recode(const reader *self, char *name, size_t room)
{
    char *text = name;
    size_t size = strlen(name);
    if (self->recoder && mc_recode(self->recoder, &text, &size, self->error) && text != name) {
        mc_format(name, room, "%.*s", (int)size, text);
    }
}

/* Tries the name as it stands, and then as other systems spell it. Leaves the last in `name`. */
static mc_reach reach_spelling(const reader *self, char *name, size_t room, mc_tree_file *id)
{
    enum { AS_WRITTEN, RECODED, WITH_SLASHES, TRIMMED, SPELLING_COUNT };
    mc_reach reach = MC_REACH_ABSENT;
    for (int spelling = AS_WRITTEN; spelling < SPELLING_COUNT && reach == MC_REACH_ABSENT;
         spelling++) {
        if (spelling == RECODED) {
            recode(self, name, room);
        } else if (spelling == WITH_SLASHES) {
            turn_backslashes(name);
        } else if (spelling == TRIMMED) {
            trim_end(name);
        }
        reach = mc_tree_reach(&self->ledger->tree, self->list->folder, name, id);
    }
    return reach;
}

/* Bags before 1.0 need not encode a percent sign, and many later ones do not. */
static mc_reach reach_name(const reader *self, char *name, size_t room, mc_tree_file *id)
{
    const bool manifest = self->list->bag || strstr(mc_base_name(self->path), "manifest-");
    const bool decoded_first = self->list->bag && self->list->bag->strict;
    const int turns = manifest && strchr(self->entry.name, '%') ? 2 : 1;
    mc_reach reach = MC_REACH_ABSENT;
    for (int turn = 0; turn < turns && reach == MC_REACH_ABSENT; turn++) {
        mc_format(name, room, "%s", self->entry.name);
        if (decoded_first == (turn == 0)) {
            decode_percents(name);
        }
        reach = reach_spelling(self, name, room, id);
    }
    return reach;
}

static void miss_absent(const reader *self)
{
    const mc_bag *const bag = self->list->bag;
    const mc_fetch *const fetch = bag && bag->fetches
                                      ? bsearch(&(mc_fetch){self->entry.name, NULL}, bag->fetches,
                                                bag->fetch_count, sizeof *fetch, mc_fetch_compare)
                                      : NULL;
    const char *const absent =
        self->ledger->tree.archive ? "no such file, or only a link" : "no such file";
    miss(self, MC_FIXITY_PRESENT, self->entry.name,
         fetch ? MC_TEXT("no such file; fetch.txt places it at %s", fetch->address) : absent,
         "the file");
}

/* --- Lines --- */

static void add_claim(const reader *self, mc_ledger_file *file)
{
    const mc_list_entry *const entry = &self->entry;
    const size_t digits = strlen(entry->digits);
    mc_claim *const claim =
        mc_arena_allocate(self->ledger->arena, 1, sizeof *claim + digits + 1, self->error);
    if (!claim) {
        return;
    }
    *claim =
        (mc_claim){file->claims, NULL, file, self->path, (uint32_t)self->line, entry->algorithm};
    memcpy(claim->digits, entry->digits, digits);
    file->claims = claim;
    *(self->list->last ? &self->list->last->next_of_list : &self->list->first) = claim;
    self->list->last = claim;
    self->ledger->claims++;
}

static void claim_file(const reader *self, const char *name, mc_tree_file id)
{
    char path[2 * MC_MAX_LIST_LINE];
    while (mc_starts_with(name, "./")) {
        name += 2;
    }
    mc_format(path, sizeof path, "%s%s", self->list->folder, name);
    mc_ledger_file *const file = mc_ledger_enter(self->ledger, path, id, self->error);
    if (!file) {
        return;
    }
    /* `md5sum * >MD5SUMS` can list the list, with the checksum of a part of it. */
    if (file == self->list->file && !self->list->bag) {
        self->list->entries--;
        miss(self, MC_FIXITY_UNDERSTOOD, name, "the list itself", "another file");
    } else if (self->ledger->claims >= MAX_CLAIMS) {
        miss(self, MC_FIXITY_LINE, name, "one checksum too many",
             MC_TEXT("at most %d in one audit, the limit", MAX_CLAIMS));
    } else {
        add_claim(self, file);
    }
}

static void read_entry(reader *self)
{
    char name[MC_MAX_LIST_LINE + 1];
    mc_tree_file id;
    self->list->entries++;
    self->list->algorithms |= 1U << self->entry.algorithm;
    switch (reach_name(self, name, sizeof name, &id)) {
    case MC_REACH_FILE:
        claim_file(self, name, id);
        break;
    case MC_REACH_ABSENT:
        miss_absent(self);
        break;
    case MC_REACH_DENIED:
        miss(self, MC_FIXITY_PRESENT, self->entry.name, "a folder that cannot be searched",
             "the file");
        break;
    case MC_REACH_OUTSIDE:
        miss(self, MC_FIXITY_NAME, self->entry.name, "a name that leads outside the list's folder",
             "one within it");
        break;
    case MC_REACH_SPECIAL:
        miss(self, MC_FIXITY_NAME, self->entry.name, "a folder, a device or a pipe",
             "a plain file");
        break;
    }
}

/* A checksum without a name, in "reel.tap.md5", is that of "reel.tap". */
static bool supply_name(reader *self)
{
    char *const name = self->entry.name;
    if (*name != '\0' && strcmp(name, "-") != 0) {
        return true;
    }
    mc_format(name, sizeof self->entry.name, "%s", mc_base_name(self->path));
    name[strlen(name) - (mc_ends_with(name, ".txt") ? 4 : 0)] = '\0';
    char *const dot = strrchr(name, '.');
    if (dot) {
        *dot = '\0';
    }
    return dot && dot > name && !self->list->bag;
}

/* Whether the line belongs to the OpenPGP signature round a list. */
static bool is_armour(reader *self, const char *text)
{
    if (strcmp(text, "-----BEGIN PGP SIGNED MESSAGE-----") == 0) {
        self->armour = IN_ARMOUR_HEAD;
    } else if (self->armour == IN_ARMOUR_HEAD) {
        self->armour = mc_starts_with(text, "Hash:") ? IN_ARMOUR_HEAD : SIGNED;
        return self->armour == IN_ARMOUR_HEAD;
    } else if (self->armour == SIGNED && strcmp(text, "-----BEGIN PGP SIGNATURE-----") == 0) {
        self->armour = IN_SIGNATURE;
    } else if (self->armour == IN_SIGNATURE) {
        self->armour = mc_starts_with(text, "-----END") ? UNSIGNED : IN_SIGNATURE;
    } else {
        return false;
    }
    return true;
}

static void read_line(void *state, const mc_lines *lines)
{
    reader *const self = state;
    const bool bag = self->list->bag != NULL;
    const mc_line_kind kind = mc_parse_list_line(lines, &self->entry);
    self->line = lines->number;
    if (is_armour(self, lines->text) || kind == MC_LINE_COMMENT) {
        return;
    }
    if (kind == MC_LINE_ENTRY && (!bag || self->entry.algorithm == self->algorithm) &&
        supply_name(self)) {
        read_entry(self);
        return;
    }
    /* Notes and logs that start with a checksum go on with anything. */
    const bool harmless =
        !bag && (kind == MC_LINE_PROSE || kind == MC_LINE_OTHER_HASH ||
                 (kind == MC_LINE_OTHER_FORM && mc_list_name_of(self->path) == MC_NAME_OF_NO_LIST));
    miss(self, harmless ? MC_FIXITY_UNDERSTOOD : MC_FIXITY_LINE, "",
         lines->garbled ? "bytes that are no line of text"
                        : MC_TEXT("'%.*s'", MAX_QUOTED, lines->text),
         MC_TEXT("a checksum (%s) and a name",
                 bag ? mc_algorithm_name(self->algorithm) : MC_KNOWN_HASHES));
}

bool mc_list_read(mc_ledger *ledger, mc_list *list, const char *path, mc_tree_file id,
                  mc_algorithm algorithm, mc_error *error)
{
    const char *const encoding = list->bag ? list->bag->encoding : "UTF";
    reader self = {ledger, list, path, algorithm, .error = error};
    self.recoder = mc_recoder_create(strncasecmp(encoding, "UTF", 3) == 0 ? "CP1252" : encoding,
                                     &(mc_error){0});
    mc_list_each_line(ledger, list, path, id, read_line, &self, error);
    mc_recoder_free(self.recoder);
    return !mc_failed(error);
}
