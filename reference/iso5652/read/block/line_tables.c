/* ISO 5652: computes what each line adds to a group. */
#include "reference/iso5652/read/block/line_tables.h"

void mc_iso5652_shift_group(mc_iso5652_registers *registers, const mc_iso5652_group *group)
{
    for (unsigned i = 0; i < MC_ISO5652_GROUP_DATA; i++) {
        registers->auxiliary = mc_iso5652_auxiliary_step(registers->auxiliary, group->at[i]);
        registers->crc = mc_iso5652_crc_step(registers->crc, group->at[i]);
    }
}

static void compute_line(mc_iso5652_line_tables *tables, unsigned lane, unsigned line)
{
    mc_iso5652_lines lines = {{0}};
    lines.track[lane] = (uint8_t)line;
    const mc_iso5652_group group = mc_iso5652_group_of(&lines);
    mc_iso5652_registers registers = {0};
    mc_iso5652_shift_group(&registers, &group);
    uint64_t bytes = 0;
    for (unsigned i = 0; i < MC_ISO5652_GROUP_SIZE; i++) {
        bytes |= (uint64_t)(uint8_t)group.at[i] << (8 * i);
    }
    tables->bytes[lane][line] = bytes;
    tables->registers[lane][line] = registers.auxiliary | registers.crc << 16;
    tables->ecc[lane][line] = mc_iso5652_syndrome_of(&lines).ecc;
}

/* A line with several ONEs adds what its lowest ONE and the rest of it add. */
static void fill_track(mc_iso5652_line_tables *tables, unsigned lane)
{
    for (unsigned line = 0; line < MC_ISO5652_LINE_VALUES; line++) {
        const unsigned rest = line & (line - 1);
        const unsigned lowest = line ^ rest;
        if (rest == 0) {
            compute_line(tables, lane, line);
            continue;
        }
        tables->bytes[lane][line] = tables->bytes[lane][rest] ^ tables->bytes[lane][lowest];
        tables->registers[lane][line] =
            tables->registers[lane][rest] ^ tables->registers[lane][lowest];
        tables->ecc[lane][line] = tables->ecc[lane][rest] ^ tables->ecc[lane][lowest];
    }
}

void mc_iso5652_line_tables_init(mc_iso5652_line_tables *tables)
{
    for (unsigned second = 0; second < MC_ISO5652_TRACKS; second++) {
        fill_track(tables, second);
        for (unsigned first = 0; first < second; first++) {
            for (unsigned error = 0; error < MC_ISO5652_LINE_VALUES; error++) {
                const unsigned ecc = tables->ecc[first][error] ^ tables->ecc[second][error];
                tables->shared_error[first][second][ecc] = (uint8_t)error;
            }
        }
    }
    const mc_iso5652_group zeros = {{0}};
    for (unsigned value = 0; value < MC_ISO5652_REGISTER_VALUES; value++) {
        const unsigned rest = value & (value - 1);
        mc_iso5652_registers registers = {value, value};
        if (rest == 0) {
            mc_iso5652_shift_group(&registers, &zeros);
        } else {
            registers.auxiliary = tables->auxiliary[rest] ^ tables->auxiliary[value ^ rest];
            registers.crc = tables->crc[rest] ^ tables->crc[value ^ rest];
        }
        tables->auxiliary[value] = (uint16_t)registers.auxiliary;
        tables->crc[value] = (uint16_t)registers.crc;
    }
}
