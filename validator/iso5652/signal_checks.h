/* The checks of ISO 5652 clause 5 that need times or voltages. */
#ifndef MC_VALIDATOR_ISO5652_SIGNAL_CHECKS_H
#define MC_VALIDATOR_ISO5652_SIGNAL_CHECKS_H

#include "reference/iso5652/capture/signal_reader.h"
#include "validator/engine/judge.h"

typedef struct mc_iso5652_signal_checks mc_iso5652_signal_checks;

mc_iso5652_signal_checks *mc_iso5652_signal_checks_open(mc_judge *judge, mc_error *error);

/* For mc_iso5652_signal_open(). The checks judge as the runs are read. */
const mc_iso5652_observer *mc_iso5652_signal_checks_observer(mc_iso5652_signal_checks *checks);

/* Call after the last run, also where reading broke off. */
void mc_iso5652_signal_checks_end(mc_iso5652_signal_checks *checks,
                                  const mc_iso5652_capture *capture);
void mc_iso5652_signal_checks_close(mc_iso5652_signal_checks *checks);

#endif
