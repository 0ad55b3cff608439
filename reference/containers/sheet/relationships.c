#include "reference/containers/sheet/relationships.h"

#include "reference/base/io/files.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* Each costs a search of the archive's names. A workbook has one for each worksheet, and a few. */
enum { MAX_RELATIONSHIPS = 4096 };

/* Appends one step of a path, with %20 and the like decoded. */
static void append_step(char path[MC_TEXT_SIZE], const char *step, size_t length)
{
    mc_append(path, MC_TEXT_SIZE, "%s", *path ? "/" : "");
    for (size_t i = 0; i < length; i++) {
        char letter = step[i];
        if (letter == '%' && i + 2 < length && isxdigit((unsigned char)step[i + 1]) &&
            isxdigit((unsigned char)step[i + 2])) {
            letter = (char)strtol(MC_TEXT("%.2s", step + i + 1), NULL, 16);
            i += 2;
        }
        mc_append(path, MC_TEXT_SIZE, "%c", letter);
    }
}

static void drop_step(char path[MC_TEXT_SIZE])
{
    char *const slash = strrchr(path, '/');
    *(slash ? slash : path) = '\0';
}

/* `target` is relative to the folder of `source`, unless it starts with a slash. The letter case
 * of a part's name does not count. */
static const char *find_part(const mc_file_set *package, const char *source, const char *target)
{
    char path[MC_TEXT_SIZE];
    mc_format(path, sizeof path, "%s", *target == '/' ? "" : source);
    drop_step(path);
    while (*target != '\0') {
        const size_t length = strcspn(target, "/\\");
        if (length == 2 && mc_starts_with(target, "..")) {
            drop_step(path);
        } else if (length > 1 || (length == 1 && *target != '.')) {
            append_step(path, target, length);
        }
        target += length + (target[length] != '\0');
    }
    for (size_t i = 0; i < mc_file_set_count(package); i++) {
        if (strcasecmp(mc_file_set_name(package, i), path) == 0) {
            return mc_file_set_name(package, i);
        }
    }
    return NULL;
}

bool mc_visit_relationships(mc_file_set *package, const char *source,
                            void (*visit)(void *state, const mc_relationship *relationship),
                            void *state, mc_error *error)
{
    const char *const name = MC_TEXT("_rels/%s.rels", *source ? mc_base_name(source) : "");
    const char *const found = find_part(package, source, name);
    mc_xml_part list = {0};
    size_t count = 0;
    mc_xml_open(&list, package, found ? found : name, error);
    while (mc_xml_next(&list, error)) {
        if (!mc_xml_starts(&list, "Relationship")) {
            continue;
        }
        if (++count > MAX_RELATIONSHIPS) {
            mc_error_store(error, MC_ERROR_LIMIT, "%s has over %d relationships, the limit",
                           list.name, MAX_RELATIONSHIPS);
            break;
        }
        const mc_relationship relationship = {
            MC_ATTRIBUTE(&list, "Id"), mc_base_name(MC_ATTRIBUTE(&list, "Type")),
            find_part(package, source, MC_ATTRIBUTE(&list, "Target"))};
        visit(state, &relationship);
    }
    mc_xml_close(&list);
    return !mc_failed(error);
}
