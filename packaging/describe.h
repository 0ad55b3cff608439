/* Texts that are made from the program's tables, so that they cannot fall behind it. */
#ifndef MC_PACKAGING_DESCRIBE_H
#define MC_PACKAGING_DESCRIBE_H

#include "reference/base/io/sink.h"

/* A failed write shows in `error`. */
void mc_describe_man_page(mc_sink *sink, mc_error *error);
void mc_describe_bash(mc_sink *sink, mc_error *error);
void mc_describe_zsh(mc_sink *sink, mc_error *error);
void mc_describe_commands(mc_sink *sink, mc_error *error);
void mc_describe_coverage(mc_sink *sink, mc_error *error);

#endif
