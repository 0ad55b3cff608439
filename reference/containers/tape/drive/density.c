#include "reference/containers/tape/drive/density.h"

#include "reference/base/text.h"

#include <string.h>

/* The first entry that fits counts. `name` is part of the drive's name, and "" fits any. */
static const struct {
    const char *name;
    mc_density density;
} densities[] = {
    {"", {0x00, MC_DENSITY_UNKNOWN, "the drive's default"}},
    {"", {0x01, MC_DENSITY_OTHER, "9-track, 800 cpi NRZI"}},
    {"", {0x02, MC_DENSITY_OTHER, "9-track, 1600 cpi phase encoding"}},
    {"", {0x03, MC_DENSITY_9_TRACK_GCR, "9-track, 6250 cpi group coding"}},
    {"", {0x04, MC_DENSITY_OTHER, "QIC-11"}},
    {"", {0x05, MC_DENSITY_OTHER, "QIC-24"}},
    {"", {0x06, MC_DENSITY_OTHER, "9-track, 3200 cpi phase encoding"}},
    {"", {0x09, MC_DENSITY_OTHER, "18-track cartridge"}},
    {"", {0x0B, MC_DENSITY_QUARTER_INCH_PE, "quarter-inch cartridge, 1600 bpi phase encoding"}},
    {"", {0x0F, MC_DENSITY_OTHER, "QIC-120"}},
    {"", {0x10, MC_DENSITY_OTHER, "QIC-150"}},
    {"", {0x11, MC_DENSITY_OTHER, "QIC-320 or QIC-525"}},
    {"", {0x13, MC_DENSITY_OTHER, "DDS"}},
    {"", {0x14, MC_DENSITY_OTHER, "8 mm, Exabyte 8200"}},
    {"", {0x15, MC_DENSITY_OTHER, "8 mm, Exabyte 8500"}},
    {"", {0x24, MC_DENSITY_OTHER, "DDS-2"}},
    {"", {0x25, MC_DENSITY_OTHER, "DDS-3"}},
    {"", {0x26, MC_DENSITY_OTHER, "DDS-4"}},
    {"Mammoth", {0x28, MC_DENSITY_OTHER, "8 mm, Mammoth-2"}},
    {"Exabyte", {0x28, MC_DENSITY_OTHER, "8 mm, Mammoth-2"}},
    {"", {0x28, MC_DENSITY_36_TRACK, "36-track cartridge"}},
    {"VXA", {0x80, MC_DENSITY_VXA_1, "8 mm, VXA-1"}},
    {"Ecrix", {0x80, MC_DENSITY_VXA_1, "8 mm, VXA-1"}},
    {"VXA", {0x81, MC_DENSITY_OTHER, "8 mm, VXA-2"}},
};

/* Drives that read none of the methods above, whatever code they give. */
static const struct {
    const char *name, *words;
} families[] = {{"DLT", "DLT"}, {"Ultrium", "LTO"}, {"ULT3580", "LTO"}};

mc_density mc_density_of(uint8_t code, const char *drive_name)
{
    for (size_t i = 0; i < MC_COUNT(families); i++) {
        if (strcasestr(drive_name, families[i].name)) {
            return (mc_density){code, MC_DENSITY_OTHER, families[i].words};
        }
    }
    for (size_t i = 0; i < MC_COUNT(densities); i++) {
        if (densities[i].density.code == code && strcasestr(drive_name, densities[i].name)) {
            return densities[i].density;
        }
    }
    return (mc_density){code, MC_DENSITY_UNKNOWN, "not one that we know"};
}
