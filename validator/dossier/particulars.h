/* A dossier's key `report`: the particulars of its test report. */
#ifndef MC_DOSSIER_PARTICULARS_H
#define MC_DOSSIER_PARTICULARS_H

#include "validator/test_report.h"

/* `node` may be NULL. The report and its texts are kept in `result`. An error names line and
 * column. */
mc_test_report *mc_particulars_read(const mc_yaml *node, const char *standard, mc_result *result,
                                    mc_error *error);

/* Only looks for that error. */
bool mc_particulars_check(const mc_yaml *node, const char *standard, mc_error *error);

#endif
