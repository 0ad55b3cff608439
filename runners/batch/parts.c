#include "runners/batch/parts.h"

#include "reference/base/io/files.h"

#include <string.h>

mc_part_set mc_part_set_of(const char *name)
{
    const size_t folders = (size_t)(mc_base_name(name) - name);
    const mc_container *container;
    for (size_t i = 0; (container = mc_container_at(i)); i++) {
        if (container->is_part && container->is_part(name)) {
            return (mc_part_set){container, name,
                                 container->part_stem ? container->part_stem(name) : folders};
        }
    }
    return (mc_part_set){0};
}

bool mc_part_set_has(const mc_part_set *set, const char *name)
{
    if (!set->container || strncmp(name, set->stem, set->stem_length) != 0) {
        return false;
    }
    const mc_part_set other = mc_part_set_of(name);
    return other.container == set->container && other.stem_length == set->stem_length;
}

static bool keep_part(const void *set, const char *name)
{
    return mc_part_set_has(set, name);
}

mc_file_set *mc_part_set_select(const mc_part_set *set, mc_file_set *whole, mc_error *error)
{
    mc_file_set *const parts =
        set->container ? mc_file_set_select(whole, keep_part, set, error) : NULL;
    if (parts && (mc_file_set_count(parts) < 2 || !set->container->claims(parts))) {
        mc_file_set_close(parts);
        return NULL;
    }
    return parts;
}
