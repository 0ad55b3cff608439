#include "reference/containers/container.h"

#include <ctype.h>
#include <string.h>

const char *mc_evidence_name(mc_evidence evidence)
{
    static const char *const names[MC_EVIDENCE_COUNT] = {"records", "cells", "flux", "signal",
                                                         "measurements"};
    return names[evidence];
}

const mc_container *mc_container_named(const char *name)
{
    char word[32] = "";
    for (size_t i = 0; name[i] != '\0' && i + 1 < sizeof word; i++) {
        word[i] = (char)tolower((unsigned char)name[i]);
    }
    const mc_container *by_extension = NULL;
    const mc_container *container;
    for (size_t i = 0; (container = mc_container_at(i)); i++) {
        if (strcmp(container->id, word) == 0) {
            return container;
        }
        if (container->extensions && mc_word_index(container->extensions, ' ', word) >= 0 &&
            (!by_extension || container->create)) {
            by_extension = container;
        }
    }
    return by_extension;
}
