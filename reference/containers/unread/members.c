#include "reference/containers/unread/members.h"

bool mc_passed_over_add(mc_passed_over *members, const char *name, const mc_error *why,
                        mc_error *error)
{
    const uint8_t kind = (uint8_t)why->file_kind;
    return mc_buffer_append(&members->kinds, &kind, 1, error) &&
           mc_names_add(&members->reasons, why->message, error) &&
           mc_names_add(&members->names, name, error);
}

mc_error mc_passed_over_why(const mc_passed_over *members, size_t index)
{
    mc_error why = {0};
    mc_error_store_unknown(&why, (mc_file_kind)members->kinds.data[index], "%s",
                           members->reasons.items[index]);
    return why;
}

void mc_passed_over_free(mc_passed_over *members)
{
    mc_names_free(&members->names);
    mc_names_free(&members->reasons);
    mc_buffer_free(&members->kinds);
    *members = (mc_passed_over){0};
}
