/* One input of a batch: its bytes, their size and hash, and its result. */
#ifndef MC_RUNNERS_BATCH_SUBJECT_H
#define MC_RUNNERS_BATCH_SUBJECT_H

#include "reference/containers/input.h"
#include "runners/batch/examine.h"
#include "runners/batch/parts.h"
#include "runners/fixity/fixity.h"
#include "runners/fixity/outcome.h"

/* One input: a file, a member of a file set, or a selection of its members. */
typedef struct mc_subject {
    const mc_examiner *examiner;
    const char *name;
    mc_file_set *file_set; /* NULL for a file */
    size_t member;         /* of the file set, unless `set` is given */
    const mc_part_set *set;
    const mc_error *trouble; /* instead of any of those */
    bool found;
    const mc_digest *origin; /* of the files on disk that hold it; NULL if they cannot be told */
    unsigned depth;
    uint64_t *members_left; /* of all archives in its file */
    mc_digest digest;
    uint64_t size;                 /* with `digest` */
    const char *prefix;            /* of the paths of its parts: a folder, or an archive and '!' */
    char inner_name[MC_TEXT_SIZE]; /* of the file that was opened, which may lie in an archive */
    mc_passed_over passed_over;    /* the other members, where it is an archive with one image */
    const mc_fixity *fixity;       /* the lists among which it lies; NULL outside an audit */
    mc_standing holder;            /* what lists say of the archive that holds it */
} mc_subject;

/* As they are stored. */
mc_source *mc_subject_bytes(const mc_subject *input, mc_error *error);

/* Whether it is a plain file on disk. */
bool mc_subject_is_file(const mc_subject *input);

/* Whether it is one file or member, and so can be read again from its start. */
bool mc_subject_can_reopen(const mc_subject *input);

/* Whether a checksum list names it, so that it has been hashed; and what the lists say. */
bool mc_subject_is_listed(const mc_subject *input, mc_error *error);
mc_standing mc_subject_standing(const mc_subject *input, mc_error *error);

/* Gives the result the size and hash of the file, or of each part of its set. */
bool mc_subject_measure(mc_subject *input, mc_result *result, mc_error *error);
bool mc_subject_measure_parts(const mc_subject *input, mc_result *result, mc_error *error);

/* An archive whose members are to be judged one by one gives an MC_ERROR_COLLECTION. */
mc_result *mc_subject_judge(mc_subject *input, mc_error *error);

#endif
