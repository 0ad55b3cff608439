/* From an input's account to its result: the condition, the losses, and their part in the verdict.
 */
#include "validator/engine/state.h"

#include "reference/base/io/sha256.h"

static void copy_losses(mc_judge *judge, const mc_account *account)
{
    mc_result *const result = judge->result;
    mc_loss *const losses = mc_arena_copy(result->arena, account->kept, account->kept_count,
                                          sizeof *losses, &judge->fault);
    for (size_t i = 0; losses && i < account->kept_count; i++) {
        losses[i].where = mc_judge_keep(judge, losses[i].where);
        losses[i].what = mc_judge_keep(judge, losses[i].what);
    }
    result->losses = losses;
    result->loss_count = losses ? account->kept_count : 0;
    result->losses_omitted = account->losses + account->signs - result->loss_count;
}

/* Each sign is told to its own rule by whoever hears the notice. */
static void judge_signs(mc_judge *judge, const mc_account *account)
{
    mc_check *const check = mc_check_of(judge, "image:data:suspect");
    if (account->signs == 0 && account->losses == 0) {
        mc_pass(check);
    } else {
        mc_not_applicable(check, "the condition names what is lost or suspect");
    }
}

void mc_judge_account(mc_judge *judge, mc_account *account, const mc_error *trouble)
{
    mc_result *const result = judge->result;
    mc_attribute_departures(judge);
    account->corrected |= judge->damaged;
    result->condition = mc_account_close(account, trouble);
    result->content = account->content;
    copy_losses(judge, account);
    if (account->hashing && result->condition != MC_CONDITION_UNREADABLE) {
        result->data_sha256 = mc_judge_keep(judge, mc_sha256_end(&account->hash).text);
    }
    if (result->condition != MC_CONDITION_UNREADABLE) {
        judge_signs(judge, account);
    }
}
