/* The tolerant decoder of IBM-style disks. It reads all that it can, of the profile's format or
 * another, and describes what it met. A track enters at its own level:
 *
 *     capture/edge_tracks           logic edges or voltages to one track of flux
 *     format/clock_restorer         a track of bytes to windows, and so to flux
 *     turns                         index pulses to turns, and times to angles
 *     diagnose/clock_search         flux to windows, by the PLL of signal/cells; it drives
 *       field_decoder                 windows to marks, fields and gaps
 *       rx02                          the blocks of double density of DEC RX02
 *       diagnose/block_size           the true size of a block that does not verify
 *       diagnose/marginal_intervals   a last try at each field that does not verify
 *     sector_assembly               the fields of all turns to one list of sectors
 *     disk                          the lists of all tracks; a sector image enters here
 *     diagnose/survey               which tracks belong to the disk, and by
 *       diagnose/expected_sectors     which sectors each ought to have
 *     disk_account                  what was read, corrected and lost
 *     disk_writer                   the sectors to an output
 *
 * track_decoder runs the stages of one track, and leaves an mc_floppy_decoded_track. An observer
 * may measure that with distances, timing_meter, diagnose/pitch_meter and diagnose/timing_noise. */
#ifndef MC_FLOPPY_READ_DECODER_H
#define MC_FLOPPY_READ_DECODER_H

#include "reference/containers/container.h"
#include "reference/floppy/read/disk.h"

/* Sees each decoded track. `prepare` runs for several tracks at once, each with `workspace_size`
 * bytes that start as zeros and are used again. `take` follows with the same workspace, for
 * one track at a time and in the input's order. `prepare` may be NULL. */
typedef struct mc_floppy_observer {
    void *state;
    size_t workspace_size;
    void (*prepare)(const void *state, void *workspace, const mc_floppy_decoded_track *decoded);
    void (*take)(void *state, const void *workspace, const mc_floppy_decoded_track *decoded);
} mc_floppy_observer;

/* Reads an input of tracks or logic edges into `disk`, which after an error holds all that came
 * before it. `observer` may be NULL. */
bool mc_floppy_decode(mc_input *input, const mc_floppy_observer *observer, mc_floppy_disk *disk,
                      mc_error *error);

#endif
