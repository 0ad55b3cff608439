/* Tests for the formats in foreign.c that a signature does not settle. Each only peeks. */
#ifndef MC_CONTAINERS_FOREIGN_STRUCTURES_H
#define MC_CONTAINERS_FOREIGN_STRUCTURES_H

#include "reference/base/io/source.h"

bool mc_is_p7b(mc_source *source);
bool mc_is_anex86(mc_source *source);
bool mc_is_disk_copy(mc_source *source);
bool mc_is_msa(mc_source *source);
bool mc_is_atr(mc_source *source);

/* These tell Microsoft's compound files apart. */
bool mc_has_workbook_stream(mc_source *source);
bool mc_has_encrypted_package(mc_source *source);

bool mc_is_annex_pointer(mc_source *source);
bool mc_is_web_page(mc_source *source);
bool mc_is_server_error(mc_source *source);
bool mc_is_plain_text(mc_source *source);

#endif
