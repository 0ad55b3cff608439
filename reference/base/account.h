/* The account of one input: what was read, corrected and lost, and the condition that it comes to.
 *
 * Containers and decoders feed it through their context, by notices and by the records that they
 * hand on. `validate`, `decode` and the library all answer from it, so they cannot disagree. */
#ifndef MC_BASE_ACCOUNT_H
#define MC_BASE_ACCOUNT_H

#include "reference/base/arena.h"

#include <nettle/sha2.h>

/* In rising order of gravity. */
typedef enum mc_condition {
    MC_CONDITION_NONE, /* of what is no recording, such as a sheet */
    MC_CONDITION_SOUND,
    MC_CONDITION_CORRECTED,
    MC_CONDITION_SUSPECT,
    MC_CONDITION_DAMAGED,
    MC_CONDITION_UNREADABLE,
    MC_CONDITION_COUNT
} mc_condition;

/* NULL for MC_CONDITION_NONE. */
const char *mc_condition_name(mc_condition condition);

static inline bool mc_data_is_lost(mc_condition condition)
{
    return condition >= MC_CONDITION_DAMAGED;
}

typedef struct mc_content {
    uint64_t records, marks, bad, corrected, bytes;
    uint64_t lost; /* records that cannot be had right: bad, without data, or missing */
} mc_content;

typedef struct mc_loss {
    const char *where; /* may be "" */
    const char *what;
    uint64_t records; /* its share of mc_content's `lost`; 0 where that cannot be told */
    bool suspected;   /* only a sign: nothing is provably lost */
} mc_loss;

static inline const char *mc_loss_kind_name(const mc_loss *loss)
{
    return loss->suspected ? "suspect" : "lost";
}

/* "WHERE: WHAT". Returns `text`. */
const char *mc_loss_text(const mc_loss *loss, char *text, size_t size);

/* Signs have room of their own, so that neither kind crowds out the other. */
enum { MC_LOSSES_KEPT = 200, MC_SIGNS_KEPT = 24 };

/* Starts as {0}. */
typedef struct mc_account {
    mc_content content;
    uint64_t losses, signs; /* entered, of which the first are kept */
    mc_loss kept[MC_LOSSES_KEPT + MC_SIGNS_KEPT];
    size_t kept_count;
    bool corrected;      /* something other than a record needed correcting */
    bool declared_empty; /* the medium is meant to hold no records */
    bool hashing;
    struct sha256_ctx hash;
    mc_arena *texts;
} mc_account;

/* Makes it keep the SHA-256 of the data. Call this first. */
void mc_account_start_hash(mc_account *account);

/* The next bytes of the user data, in the order of a .bin file. `account` may be NULL. */
void mc_account_data(mc_account *account, const uint8_t *data, size_t size);

/* Copies the texts. Containers and decoders call mc_notice() instead. */
void mc_account_enter(mc_account *account, mc_loss loss);

/* Ends the account. `trouble` is what stopped the reading, if anything did, and is entered as a
 * loss; so is a recording that gave no record and no mark. */
mc_condition mc_account_close(mc_account *account, const mc_error *trouble);

/* The first loss, or for want of one the first sign; else NULL. */
const mc_loss *mc_gravest_loss(const mc_loss *losses, size_t count);
void mc_account_free(mc_account *account);

#endif
