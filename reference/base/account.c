#include "reference/base/account.h"

#include <string.h>

const char *mc_condition_name(mc_condition condition)
{
    static const char *const names[MC_CONDITION_COUNT] = {NULL,      "sound",   "corrected",
                                                          "suspect", "damaged", "unreadable"};
    return names[condition];
}

const char *mc_loss_text(const mc_loss *loss, char *text, size_t size)
{
    return mc_format(text, size, "%s%s%s", loss->where, *loss->where ? ": " : "", loss->what);
}

void mc_account_start_hash(mc_account *account)
{
    account->hashing = true;
    sha256_init(&account->hash);
}

void mc_account_data(mc_account *account, const uint8_t *data, size_t size)
{
    if (account && account->hashing && size > 0) {
        sha256_update(&account->hash, size, data);
    }
}

/* Without memory a loss still counts, though its text is gone. */
static const char *keep(mc_account *account, const char *text)
{
    mc_error error = {0};
    account->texts = account->texts ? account->texts : mc_arena_create(&error);
    const char *const kept =
        account->texts && text ? mc_arena_text(account->texts, text, strlen(text), &error) : NULL;
    return kept ? kept : "";
}

void mc_account_enter(mc_account *account, mc_loss loss)
{
    account->content.lost += loss.records;
    if (loss.suspected ? ++account->signs <= MC_SIGNS_KEPT : ++account->losses <= MC_LOSSES_KEPT) {
        loss.where = keep(account, loss.where);
        loss.what = keep(account, loss.what);
        account->kept[account->kept_count++] = loss;
    }
}

mc_condition mc_account_close(mc_account *account, const mc_error *trouble)
{
    const mc_content *const content = &account->content;
    if (mc_failed(trouble)) {
        mc_account_enter(account, (mc_loss){.what = trouble->message});
    }
    const bool read_any = content->records > content->bad || content->bytes > 0 ||
                          content->marks > 0 || (account->declared_empty && account->losses == 0);
    if (!read_any && account->losses == 0) {
        mc_account_enter(account, (mc_loss){.what = "the medium holds no record and no mark"});
    }
    return !read_any                                      ? MC_CONDITION_UNREADABLE
           : account->losses > 0                          ? MC_CONDITION_DAMAGED
           : account->signs > 0                           ? MC_CONDITION_SUSPECT
           : account->corrected || content->corrected > 0 ? MC_CONDITION_CORRECTED
                                                          : MC_CONDITION_SOUND;
}

const mc_loss *mc_gravest_loss(const mc_loss *losses, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (!losses[i].suspected) {
            return &losses[i];
        }
    }
    return count > 0 ? losses : NULL;
}

void mc_account_free(mc_account *account)
{
    mc_arena_free(account->texts);
    account->texts = NULL;
}
