/* compile_catalogue OUT.c: checks the YAML files of validator/catalogue, and writes them as a
 * constant mc_catalogue. Parsing them would take most of the time of a run on a small image. */
#include "reference/base/embedded.h"
#include "reference/base/hash.h"
#include "reference/codec.h"
#include "validator/catalogue.h"

#include <stdio.h>
#include <string.h>

extern const mc_embedded mc_catalogue_files[];

enum { MAX_FILES = 256, MAX_RULES = MC_CATALOGUE_SLOTS / 2, NAME_SIZE = 40 };

typedef struct entry {
    const mc_yaml *node;
    const char *file, *id;
    char standard[NAME_SIZE], clause[NAME_SIZE];
    size_t rank;  /* of its standard */
    size_t order; /* in the files */
} entry;

typedef struct compiler {
    mc_yaml_document *documents[MAX_FILES];
    entry entries[MAX_RULES];
    size_t count;
    mc_sink *sink;
    mc_error error;
} compiler;

#define PRINT(self, ...) mc_sink_print((self)->sink, &(self)->error, __VA_ARGS__)

/* Standards stand as in their table, and the rules on files and labels after them. */
static size_t rank_of(const char *standard)
{
    size_t rank = 0;
    while (mc_codec_at(rank) && strcmp(mc_codec_at(rank)->id, standard) != 0) {
        rank++;
    }
    return rank;
}

static bool add_entry(compiler *self, const char *file, const mc_yaml *node)
{
    const char *const id =
        mc_yaml_as_text(mc_yaml_require(node, "id", &self->error), "", &self->error);
    const char *const first = strchr(id, ':');
    const char *const second = first ? strchr(first + 1, ':') : NULL;
    if (!second || second[1] == '\0' || strchr(id, ' ') || second - id >= NAME_SIZE) {
        return MC_YAML_ERROR(node, &self->error, "'%s' is not standard:clause:name", id);
    }
    if (self->count == MAX_RULES) {
        return MC_YAML_ERROR(node, &self->error, "more than %d rules", MAX_RULES);
    }
    entry *const added = &self->entries[self->count];
    *added = (entry){node, file, id, .order = self->count++};
    mc_format(added->standard, NAME_SIZE, "%.*s", (int)(first - id), id);
    mc_format(added->clause, NAME_SIZE, "%.*s", (int)(second - first - 1), first + 1);
    added->rank = rank_of(added->standard);
    return true;
}

static bool read_files(compiler *self)
{
    for (size_t i = 0; i < MAX_FILES && mc_catalogue_files[i].name && !mc_failed(&self->error);
         i++) {
        const mc_embedded *const file = &mc_catalogue_files[i];
        self->documents[i] = mc_yaml_parse(file->text, file->size, &self->error);
        const mc_yaml *const rules = mc_yaml_list(
            self->documents[i] ? mc_yaml_root(self->documents[i]) : NULL, "rules", &self->error);
        for (size_t k = 0; k < rules->count && add_entry(self, file->name, rules->items[k]);) {
            k++;
        }
        mc_error_prefix(&self->error, file->name);
    }
    return !mc_failed(&self->error);
}

static int compare_entries(const void *first, const void *second)
{
    const entry *const a = first;
    const entry *const b = second;
    int order = (a->rank > b->rank) - (a->rank < b->rank);
    order = order != 0 ? order : strcmp(a->standard, b->standard);
    order = order != 0 ? order : strverscmp(a->clause, b->clause);
    return order != 0 ? order : (a->order > b->order) - (a->order < b->order);
}

/* As a member of a structure. A NULL text is left out. */
static void print_text(compiler *self, const char *member, const char *text)
{
    if (!text) {
        return;
    }
    PRINT(self, ".%s = \"", member);
    for (const unsigned char *at = (const unsigned char *)text; *at != '\0'; at++) {
        const bool plain = *at >= ' ' && *at <= '~' && !strchr("\"\\?", *at);
        PRINT(self, plain ? "%c" : "\\%03o", *at);
    }
    PRINT(self, "\", ");
}

/* NOLINTNEXTLINE(misc-no-recursion): the parser bounds the depth */
static void print_node(compiler *self, const mc_yaml *node)
{
    const mc_yaml *const *const lists[] = {node->items, node->keys};
    PRINT(self, "&(const mc_yaml){.kind = %d, .count = %zu, ", (int)node->kind, node->count);
    print_text(self, "text", node->text);
    for (size_t list = 0; list < 1U + (node->kind == MC_YAML_MAP) && node->count > 0; list++) {
        PRINT(self, ".%s = (const mc_yaml *const[]){", list == 0 ? "items" : "keys");
        for (size_t i = 0; i < node->count; i++) {
            print_node(self, lists[list][i]);
        }
        PRINT(self, "}, ");
    }
    PRINT(self, "}, ");
}

static void print_tree(compiler *self, const char *member, const mc_yaml *node)
{
    if (node) {
        PRINT(self, ".%s = ", member);
        print_node(self, node);
    }
}

static void print_bound(compiler *self, const char *member, const mc_yaml *limits,
                        const char *inclusive, const char *exclusive)
{
    const mc_yaml *const closed = mc_yaml_get(limits, inclusive);
    const mc_yaml *const limit = closed ? closed : mc_yaml_get(limits, exclusive);
    double value = 0;
    if (limit && mc_limit_parse(limit->text, &value)) {
        PRINT(self, ".%s = {.value = %a, .exclusive = %d, ", member, value, !closed);
        print_text(self, "text", limit->text);
        PRINT(self, "}, ");
    }
}

static void print_limits(compiler *self, const mc_yaml *limits)
{
    for (size_t i = 0; limits && i < limits->count; i++) {
        double value;
        if (limits->kind != MC_YAML_MAP || !mc_limit_parse(limits->items[i]->text, &value)) {
            mc_yaml_store_error(limits->items[i], &self->error, "a limit must be a named number");
        }
    }
    print_tree(self, "limits", limits);
    print_bound(self, "lower", limits, "min", "above");
    print_bound(self, "upper", limits, "max", "below");
}

static unsigned evidence_of(const mc_yaml *node, mc_error *error)
{
    const mc_yaml *const list = mc_yaml_list(node, "evidence", error);
    unsigned evidence = 0;
    for (size_t i = 0; i < list->count; i++) {
        evidence |= 1U << mc_yaml_as_choice(list->items[i], 0,
                                            "records cells flux signal measurements", error);
    }
    if (evidence == 0) {
        mc_yaml_store_error(node, error, "a rule must list its evidence");
    }
    return evidence;
}

static void print_rule(compiler *self, const entry *rule)
{
    const mc_yaml *const node = rule->node;
    mc_error *const error = &self->error;
    mc_yaml_keys(node,
                 "id summary note level basis evidence limits unit symbol quantity limit-lost "
                 "value costs-data applies",
                 error);
    const char *const summary = mc_yaml_as_text(mc_yaml_require(node, "summary", error), "", error);
    PRINT(self, "{");
    print_text(self, "id", rule->id);
    print_text(self, "standard", rule->standard);
    print_text(self, "clause", rule->clause);
    print_text(self, "summary", summary);
    print_text(self, "note", mc_yaml_text(node, "note", NULL, error));
    print_text(self, "unit", mc_yaml_text(node, "unit", "", error));
    print_text(self, "symbol", mc_yaml_text(node, "symbol", "", error));
    print_text(self, "quantity", mc_yaml_text(node, "quantity", summary, error));
    PRINT(self, ".level = %d, ", mc_yaml_choice(node, "level", MC_SHALL, "shall should", error));
    PRINT(self, ".basis = %d, ",
          mc_yaml_choice(node, "basis", MC_BASIS_TEXT, "text derived sibling assumed", error));
    PRINT(self, ".value = %d, ",
          mc_yaml_choice(node, "value", MC_VALUE_ANY, "any size share count", error));
    PRINT(self, ".limit_lost = %d, ", mc_yaml_bool(node, "limit-lost", false, error));
    PRINT(self, ".costs_data = %d, ", mc_yaml_bool(node, "costs-data", false, error));
    PRINT(self, ".evidence = %u, ", evidence_of(node, error));
    print_limits(self, mc_yaml_get(node, "limits"));
    print_tree(self, "applies", mc_yaml_get(node, "applies"));
    PRINT(self, "},\n");
    mc_error_prefix(error, rule->file);
}

/* As mc_catalogue_find() searches them. */
static void print_slots(compiler *self)
{
    const entry *slots[MC_CATALOGUE_SLOTS] = {0};
    PRINT(self, "static const uint16_t slots[MC_CATALOGUE_SLOTS] = {\n");
    for (const entry *rule = self->entries; rule < self->entries + self->count; rule++) {
        size_t slot = mc_hash_text(rule->id) % MC_CATALOGUE_SLOTS;
        for (; slots[slot]; slot = (slot + 1) % MC_CATALOGUE_SLOTS) {
            if (strcmp(slots[slot]->id, rule->id) == 0) {
                mc_error_store(&self->error, MC_ERROR_USAGE, "the catalogue has %s twice",
                               rule->id);
            }
        }
        slots[slot] = rule;
        PRINT(self, "[%zu] = %td,\n", slot, rule - self->entries + 1);
    }
    PRINT(self, "};\n");
}

static mc_digest digest_of_files(void)
{
    struct sha256_ctx hash;
    sha256_init(&hash);
    for (const mc_embedded *file = mc_catalogue_files; file->name; file++) {
        sha256_update(&hash, file->size, (const uint8_t *)file->text);
    }
    return mc_sha256_end(&hash);
}

static bool print_catalogue(compiler *self)
{
    qsort(self->entries, self->count, sizeof(entry), compare_entries);
    PRINT(self, "#include \"validator/catalogue.h\"\nstatic const mc_rule rules[] = {\n");
    for (size_t i = 0; i < self->count && !mc_failed(&self->error); i++) {
        print_rule(self, &self->entries[i]);
    }
    PRINT(self, "};\n");
    print_slots(self);
    PRINT(self, "const mc_catalogue mc_built_in_catalogue = {rules, %zu, slots, \"%s\"};\n",
          self->count, digest_of_files().text);
    return !mc_failed(&self->error);
}

int main(int argc, char **argv)
{
    static compiler self;
    self.sink = argc == 2 ? mc_sink_create(argv[1], &self.error) : NULL;
    const bool done = self.sink && read_files(&self) && print_catalogue(&self) &&
                      mc_sink_commit(self.sink, &self.error);
    if (!done) {
        fprintf(stderr, "compile_catalogue OUT.c: %s\n", self.error.message);
    }
    mc_sink_close(self.sink);
    for (size_t i = 0; i < MAX_FILES; i++) {
        mc_yaml_free(self.documents[i]);
    }
    return !done;
}
