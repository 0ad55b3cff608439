#include "runners/fixity/bag.h"

#include <inttypes.h>
#include <limits.h>
#include <string.h>
#include <strings.h>

enum { MAX_FETCHES = 1000000, MAX_QUOTED = 160 };

static const char decimal_digits[] = "0123456789";

typedef struct reader {
    mc_ledger *ledger;
    mc_list *list;
    mc_bag *bag;
    const char *manifests[MC_ALGORITHM_COUNT]; /* the paths of those of the payload, or NULL */
    mc_error *error;
} reader;

static void miss(const reader *self, mc_fixity_rule rule, const char *where, const char *found,
                 const char *required)
{
    mc_misses_add(&self->list->misses[rule], (mc_finding){where, found, required},
                  self->ledger->arena, self->error);
}

static void miss_line(const reader *self, const char *name, const mc_lines *lines,
                      const char *required)
{
    miss(self, MC_FIXITY_BAG_FORM, MC_TEXT("%s, line %" PRIu64, name, lines->number),
         MC_TEXT("'%.*s'", MAX_QUOTED, lines->text), required);
}

static const char *keep(const reader *self, const char *text, size_t size)
{
    const char *const kept = mc_arena_text(self->ledger->arena, text, size, self->error);
    return kept ? kept : "";
}

/* False where there is no such file, or none that may be opened. */
static bool reach_tag_file(const reader *self, const char *name, mc_tree_file *id)
{
    const mc_reach reach = mc_tree_reach(&self->ledger->tree, self->list->folder, name, id);
    if (reach != MC_REACH_FILE && reach != MC_REACH_ABSENT) {
        miss(self, MC_FIXITY_NAME, name, "no plain file within the bag", "one");
    }
    return reach == MC_REACH_FILE;
}

static void read_tag_file(reader *self, const char *name, mc_line_visitor *visit)
{
    char path[PATH_MAX];
    mc_tree_file id;
    if (reach_tag_file(self, name, &id)) {
        mc_list_each_line(self->ledger, self->list,
                          mc_format(path, sizeof path, "%s%s", self->list->folder, name), id, visit,
                          self, self->error);
    }
}

/* What follows "LABEL:" and its blanks, or NULL. */
static const char *value_of(const char *line, const char *label)
{
    if (strncasecmp(line, label, strlen(label)) != 0) {
        return NULL;
    }
    line += strlen(label);
    line += strspn(line, " \t");
    return *line == ':' ? line + 1 + strspn(line + 1, " \t") : NULL;
}

/* "NUMBER.NUMBER", as a version and an oxum are written. */
static bool parse_pair(const char *text, uint64_t *first, uint64_t *second)
{
    const char *const dot = text + strspn(text, decimal_digits);
    const size_t count = dot > text && *dot == '.' ? strspn(dot + 1, decimal_digits) : 0;
    if (count == 0 || dot[1 + count + strspn(dot + 1 + count, " \t")] != '\0') {
        return false;
    }
    *first = strtoull(text, NULL, 10);
    *second = strtoull(dot + 1, NULL, 10);
    return true;
}

static void read_declaration_line(void *state, const mc_lines *lines)
{
    const reader *const self = state;
    const char *const version = value_of(lines->text, "BagIt-Version");
    const char *const encoding = value_of(lines->text, "Tag-File-Character-Encoding");
    uint64_t major;
    uint64_t minor;
    if (version && !*self->bag->version && parse_pair(version, &major, &minor)) {
        self->bag->version = keep(self, version, strcspn(version, " \t"));
        self->bag->strict = major >= 1;
    } else if (encoding && !*self->bag->encoding) {
        self->bag->encoding = keep(self, encoding, strcspn(encoding, " \t"));
    }
    if (self->bag->strict && (version || encoding) &&
        lines->text[strcspn(lines->text, " \t:")] != ':') {
        miss_line(self, "bagit.txt", lines, "no blank before the colon");
    }
}

static void read_declaration(reader *self)
{
    const mc_ledger_file *const file = self->list->file;
    uint8_t head[3];
    if (mc_tree_head(&self->ledger->tree, file->path, file->id, head, sizeof head) == sizeof head &&
        memcmp(head, "\xEF\xBB\xBF", sizeof head) == 0) {
        miss(self, MC_FIXITY_BAG_FORM, "bagit.txt", "a byte-order mark", "none");
    }
    mc_list_each_line(self->ledger, self->list, file->path, file->id, read_declaration_line, self,
                      self->error);
    if (!*self->bag->version) {
        miss(self, MC_FIXITY_BAG_FORM, "bagit.txt", "no version", "'BagIt-Version: M.N'");
    }
    if (!*self->bag->encoding) {
        miss(self, MC_FIXITY_BAG_FORM, "bagit.txt", "no encoding",
             "'Tag-File-Character-Encoding: NAME'");
    }
}

static void read_info_line(void *state, const mc_lines *lines)
{
    const reader *const self = state;
    mc_bag *const bag = self->bag;
    const char *const oxum = value_of(lines->text, "Payload-Oxum");
    uint64_t bytes;
    uint64_t files;
    if (oxum && parse_pair(oxum, &bytes, &files) &&
        (!bag->has_oxum || (bytes == bag->oxum_bytes && files == bag->oxum_files))) {
        bag->has_oxum = true;
        bag->oxum_bytes = bytes;
        bag->oxum_files = files;
    } else if (oxum) {
        miss_line(self, "bag-info.txt", lines, "one 'Payload-Oxum: BYTES.FILES'");
    }
}

/* "ADDRESS LENGTH NAME". */
static void read_fetch_line(void *state, const mc_lines *lines)
{
    const reader *const self = state;
    mc_bag *const bag = self->bag;
    const size_t address = strcspn(lines->text, " \t");
    const char *name = lines->text + address;
    name += strspn(name, " \t");
    name += strcspn(name, " \t");
    name += strspn(name, " \t");
    name += mc_starts_with(name, "./") ? 2 : 0;
    mc_tree_file id;
    if (lines->text[strspn(lines->text, " \t")] == '\0') {
        return;
    }
    const mc_reach reach = mc_tree_reach(&self->ledger->tree, self->list->folder, name, &id);
    if (!mc_starts_with(name, "data/") || reach == MC_REACH_OUTSIDE) {
        miss_line(self, "fetch.txt", lines, "an address, a length and a name within data/");
        return;
    }
    mc_fetch *const fetches = bag->fetch_count < MAX_FETCHES
                                  ? mc_grow(bag->fetches, &bag->fetch_capacity,
                                            bag->fetch_count + 1, sizeof *fetches, self->error)
                                  : NULL;
    if (fetches) {
        bag->fetches = fetches;
        fetches[bag->fetch_count++] =
            (mc_fetch){keep(self, name, strlen(name)), keep(self, lines->text, address)};
    }
}

static void read_manifest(reader *self, const char *path)
{
    const char *const name = mc_base_name(path);
    const bool payload = mc_starts_with(name, "manifest-");
    mc_tree_file id;
    if (!(payload || mc_starts_with(name, "tagmanifest-")) || !mc_ends_with(name, ".txt") ||
        !reach_tag_file(self, name, &id)) {
        return;
    }
    mc_ledger_file *const file = mc_ledger_enter(self->ledger, path, id, self->error);
    if (!file) {
        return;
    }
    file->manifest = true;
    const char *const word = strchr(name, '-') + 1;
    const mc_algorithm algorithm = mc_algorithm_of_name(word, strlen(word) - strlen(".txt"));
    if (algorithm == MC_ALGORITHM_COUNT) {
        miss(self, MC_FIXITY_UNDERSTOOD, name, "a manifest that was not checked",
             "one of " MC_KNOWN_HASHES);
        return;
    }
    path = keep(self, path, strlen(path));
    self->manifests[algorithm] = payload ? path : self->manifests[algorithm];
    mc_list_read(self->ledger, self->list, path, id, algorithm, self->error);
}

static size_t count_claims(const mc_ledger_file *file, const char *manifest)
{
    size_t count = 0;
    for (const mc_claim *claim = file ? file->claims : NULL; claim; claim = claim->next_of_file) {
        count += claim->list == manifest;
    }
    return count;
}

/* From 1.0 on, each manifest names each file. Before that, one manifest is enough. */
static void check_listed(const reader *self, const char *name, mc_ledger_file *file)
{
    const char *lacking = NULL;
    bool listed = false;
    for (size_t i = 0; i < MC_ALGORITHM_COUNT; i++) {
        const size_t count = self->manifests[i] ? count_claims(file, self->manifests[i]) : 0;
        lacking = self->manifests[i] && count == 0 ? self->manifests[i] : lacking;
        listed = listed || count > 0;
    }
    if (lacking && (!listed || self->bag->strict)) {
        miss(self, MC_FIXITY_BAG_LISTED, name, MC_TEXT("no line in %s", mc_base_name(lacking)),
             "one");
        if (file) {
            file->left_out_of = lacking;
        }
    }
}

static void read_payload(const reader *self)
{
    char folder[PATH_MAX];
    mc_names paths = {0};
    mc_error trouble = {0};
    mc_tree_file id;
    const mc_tree *const tree = &self->ledger->tree;
    mc_format(folder, sizeof folder, "%sdata/", self->list->folder);
    if (mc_tree_reach(tree, self->list->folder, "data", &id) == MC_REACH_OUTSIDE) {
        miss(self, MC_FIXITY_NAME, "data/", "a link that leads outside the bag", "a folder");
    } else if (!mc_tree_list(tree, folder, true, &paths, &trouble)) {
        miss(self, MC_FIXITY_BAG_FORM, "data/", trouble.message, "a folder that can be listed");
    }
    self->bag->payload = (mc_ledger_file **)mc_arena_allocate(
        self->ledger->arena, paths.count, sizeof(mc_ledger_file *), self->error);
    for (size_t i = 0; i < paths.count && !mc_failed(self->error); i++) {
        const char *const name = paths.items[i] + strlen(self->list->folder);
        mc_ledger_file *const file =
            mc_tree_reach(tree, self->list->folder, name, &id) == MC_REACH_FILE
                ? mc_ledger_enter(self->ledger, paths.items[i], id, self->error)
                : NULL;
        if (file) {
            self->bag->payload[self->bag->payload_count++] = file;
        }
        check_listed(self, name, file);
    }
    mc_names_free(&paths);
}

static void read_manifests(reader *self)
{
    mc_names paths = {0};
    mc_error trouble = {0};
    if (!mc_tree_list(&self->ledger->tree, self->list->folder, false, &paths, &trouble)) {
        miss(self, MC_FIXITY_BAG_FORM, "", trouble.message, "a folder that can be listed");
    }
    for (size_t i = 0; i < paths.count && !mc_failed(self->error); i++) {
        read_manifest(self, paths.items[i]);
    }
    mc_names_free(&paths);
    bool any = false;
    for (size_t i = 0; i < MC_ALGORITHM_COUNT; i++) {
        any = any || self->manifests[i];
    }
    if (!any) {
        miss(self, MC_FIXITY_BAG_FORM, "", "no payload manifest of " MC_KNOWN_HASHES, "one");
    }
}

bool mc_bag_read(mc_ledger *ledger, mc_list *list, mc_error *error)
{
    list->bag = mc_arena_copy(ledger->arena, &(mc_bag){.version = "", .encoding = ""}, 1,
                              sizeof(mc_bag), error);
    if (!list->bag) {
        return false;
    }
    reader self = {ledger, list, list->bag, .error = error};
    read_declaration(&self);
    read_tag_file(&self, "bag-info.txt", read_info_line);
    read_tag_file(&self, "fetch.txt", read_fetch_line);
    if (list->bag->fetches) {
        qsort(list->bag->fetches, list->bag->fetch_count, sizeof(mc_fetch), mc_fetch_compare);
    }
    read_manifests(&self);
    read_payload(&self);
    return !mc_failed(error);
}
