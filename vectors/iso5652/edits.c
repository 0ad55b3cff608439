/* ISO 5652: reads the values that several edits take. */
#include "vectors/iso5652/edits.h"

#include <math.h>

size_t mc_iso5652_edit_group(const mc_iso5652_edited_tape *tape, const mc_yaml *edit,
                             mc_error *error)
{
    const size_t data_groups = tape->encoder.data_groups;
    const char *const name = mc_yaml_text(edit, "group", "", error);
    if (strcmp(name, "residual") == 0 || strcmp(name, "crc") == 0) {
        return data_groups + (name[0] == 'c' ? 1 : 0);
    }
    return (size_t)mc_yaml_integer(edit, "group", 1, 1, (int64_t)data_groups + 2, error) - 1;
}

int64_t mc_iso5652_edit_length(const mc_yaml *map, const char *key, int64_t otherwise_nm,
                               double min_mm, mc_error *error)
{
    const double max_mm = 10000;
    return (int64_t)rint(
        1e6 * mc_yaml_number(map, key, (double)otherwise_nm / 1e6, min_mm, max_mm, error));
}

uint32_t mc_iso5652_edit_row_pm(const mc_yaml *map, mc_error *error)
{
    const double percent = mc_yaml_number(map, "row-percent", 0, -50, 400, error);
    return (uint32_t)rint(MC_ISO5652_ROW_PM * (100 + percent) / 100);
}
