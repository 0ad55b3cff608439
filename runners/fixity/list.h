/* One checksum list or bag: its claims, and the faults that show before any file is hashed. */
#ifndef MC_RUNNERS_FIXITY_LIST_H
#define MC_RUNNERS_FIXITY_LIST_H

#include "runners/fixity/ledger.h"
#include "runners/fixity/syntax.h"

typedef enum mc_fixity_rule {
    MC_FIXITY_MATCH,
    MC_FIXITY_PRESENT,
    MC_FIXITY_NAME,
    MC_FIXITY_LINE,
    MC_FIXITY_UNDERSTOOD,
    MC_FIXITY_BAG_LISTED, /* from here on, of bags only */
    MC_FIXITY_BAG_OXUM,
    MC_FIXITY_BAG_FORM,
    MC_FIXITY_RULE_COUNT
} mc_fixity_rule;

/* The misses of one rule. All are counted, and kept as far as there is room. Starts as {0}. */
typedef struct mc_misses {
    uint64_t count;
    mc_finding *kept; /* for free(); the texts are in an arena */
    size_t kept_count, capacity, bytes;
} mc_misses;

void mc_misses_add(mc_misses *misses, mc_finding finding, mc_arena *arena, mc_error *error);

/* A line of fetch.txt. */
typedef struct mc_fetch {
    const char *name;
    const char *address;
} mc_fetch;

typedef struct mc_bag {
    const char *version;
    const char *encoding; /* of the tag files */
    bool strict;          /* of version 1.0 or later */
    bool has_oxum;
    uint64_t oxum_bytes, oxum_files;
    mc_ledger_file **payload; /* the plain files */
    size_t payload_count;
    mc_fetch *fetches; /* for free(); in the order of names */
    size_t fetch_count, fetch_capacity;
} mc_bag;

typedef struct mc_list {
    const char *path;
    mc_ledger_file *file;
    const char *folder;
    mc_bag *bag; /* NULL for a plain list */
    mc_claim *first, *last;
    uint64_t entries;
    unsigned algorithms; /* a bit for each that is used */
    mc_misses misses[MC_FIXITY_RULE_COUNT];
} mc_list;

/* These fail only where the audit cannot go on. What is wrong with a list is among its misses. */
mc_list *mc_list_create(mc_ledger *ledger, const char *path, mc_tree_file id, mc_error *error);
void mc_list_free(mc_list *list);

typedef void mc_line_visitor(void *state, const mc_lines *lines);

/* Hands on each line of a text that belongs to the list. */
void mc_list_each_line(mc_ledger *ledger, mc_list *list, const char *path, mc_tree_file id,
                       mc_line_visitor *visit, void *state, mc_error *error);

/* Enters the claims of the list's own file, or those of a bag's manifest, which has an `algorithm`.
 * They keep `path`. */
bool mc_list_read(mc_ledger *ledger, mc_list *list, const char *path, mc_tree_file id,
                  mc_algorithm algorithm, mc_error *error);

enum { MC_MAX_PLACE = MC_MAX_LIST_LINE + MC_TEXT_SIZE };

/* "NAME (line 3)", or in a bag "NAME (manifest-md5.txt, line 3)". `name` may be "". */
void mc_list_place(const mc_list *list, const char *path, uint64_t line, const char *name,
                   char place[MC_MAX_PLACE]);

int mc_fetch_compare(const void *first, const void *second);

#endif
