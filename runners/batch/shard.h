/* One of N parts of a batch, and what ties it to the others. */
#ifndef MC_RUNNERS_BATCH_SHARD_H
#define MC_RUNNERS_BATCH_SHARD_H

#include "runners/batch/batch.h"

/* From "K/N". */
bool mc_shard_parse(const char *text, mc_shard *shard);

/* Fills in the digests of the batch's shard, once its tasks and waivers are known. */
void mc_shard_identify(mc_batch *batch);

#endif
