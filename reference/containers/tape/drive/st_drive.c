/* The st driver keeps the sense data to itself. What happened is told from what read() returns,
 * together with the driver's status before and after it. */
#include "reference/containers/tape/drive/st.h"

#ifdef MC_WITH_ST
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

static mc_drive_reply reply_of_errno(mc_drive_event event, int cause)
{
    mc_error words = {0};
    mc_error_store_errno(&words, cause, "the driver reports");
    return mc_drive_reply_of(event, words.message);
}

static mc_drive_reply failed_read(int cause, const struct mtget *status)
{
    return reply_of_errno(GMT_EOD(status->mt_gstat)               ? MC_DRIVE_END_OF_DATA
                          : cause == ENOMEM                       ? MC_DRIVE_INCOMPLETE
                          : cause == EINVAL || cause == EOVERFLOW ? MC_DRIVE_REFUSED
                          : cause == EIO                          ? MC_DRIVE_UNCLEAR
                                                                  : MC_DRIVE_FAILED,
                          cause);
}

/* A medium error in a block that is shorter than the read gives 0 bytes too, as a mark does. */
static mc_drive_reply empty_read(const struct mtget *before, const struct mtget *after)
{
    return GMT_EOD(after->mt_gstat) ? (mc_drive_reply){MC_DRIVE_END_OF_DATA}
           : GMT_EOT(after->mt_gstat)
               ? mc_drive_reply_of(MC_DRIVE_END_OF_MEDIUM, "end of the medium")
           : after->mt_fileno != before->mt_fileno || after->mt_fileno < 0
               ? (mc_drive_reply){MC_DRIVE_MARK}
               : mc_drive_reply_of(MC_DRIVE_UNREADABLE, "medium error");
}

static mc_drive_reply read_block(mc_drive *drive, size_t most)
{
    const mc_st *const device = drive->port.state;
    struct mtget before;
    struct mtget after;
    if (!mc_st_status(device, &before)) {
        return reply_of_errno(MC_DRIVE_FAILED, errno);
    }
    const ssize_t size = read(device->descriptor, drive->buffer, most);
    const int cause = errno;
    if (!mc_st_status(device, &after)) {
        return reply_of_errno(MC_DRIVE_FAILED, errno);
    }
    /* Where a drive gives no residue at the end of data, as tgt does, the driver returns a whole
     * buffer that is not on the tape. */
    const bool phantom = size == (ssize_t)most &&
                         (GMT_EOD(after.mt_gstat) || (GMT_EOT(after.mt_gstat) && !drive->fixed));
    mc_drive_reply reply = size < 0    ? failed_read(cause, &after)
                           : size == 0 ? empty_read(&before, &after)
                           : phantom   ? (mc_drive_reply){MC_DRIVE_END_OF_DATA}
                                       : (mc_drive_reply){MC_DRIVE_DONE, (size_t)size};
    reply.recovered = (after.mt_erreg >> MT_ST_SOFTERR_SHIFT & MT_ST_SOFTERR_MASK) != 0;
    return reply;
}

/* Past the early warning, the driver refuses every other write with ENOSPC. */
static mc_drive_reply write_block(mc_drive *drive, size_t size)
{
    const mc_st *const device = drive->port.state;
    ssize_t written = write(device->descriptor, drive->buffer, size);
    const bool warned = written < 0 && errno == ENOSPC;
    written = warned ? write(device->descriptor, drive->buffer, size) : written;
    if (written == (ssize_t)size) {
        return (mc_drive_reply){MC_DRIVE_DONE, .early_warning = warned};
    }
    return written >= 0 || errno == ENOSPC ? reply_of_errno(MC_DRIVE_END_OF_MEDIUM, ENOSPC)
                                           : reply_of_errno(MC_DRIVE_FAILED, errno);
}

/* A count of 0 also keeps the driver from adding a mark of its own when it rewinds. */
static mc_drive_reply write_marks(mc_drive *drive, unsigned count)
{
    return mc_st_do(drive->port.state, MTWEOF, (int)count)
               ? (mc_drive_reply){MC_DRIVE_DONE}
               : reply_of_errno(errno == ENOSPC ? MC_DRIVE_END_OF_MEDIUM : MC_DRIVE_FAILED, errno);
}

static mc_drive_reply space(mc_drive *drive, bool forward)
{
    const mc_st *const device = drive->port.state;
    struct mtget before;
    struct mtget after;
    if (mc_st_status(device, &before) && mc_st_do(device, forward ? MTFSR : MTBSR, 1)) {
        return (mc_drive_reply){MC_DRIVE_DONE};
    }
    const int cause = errno;
    return reply_of_errno(!mc_st_status(device, &after)        ? MC_DRIVE_FAILED
                          : GMT_EOD(after.mt_gstat)            ? MC_DRIVE_END_OF_DATA
                          : after.mt_fileno > before.mt_fileno ? MC_DRIVE_MARK
                                                               : MC_DRIVE_UNCLEAR,
                          cause);
}

static void read_name(mc_drive *drive, const mc_st *device)
{
    static const char *const fields[] = {"vendor", "model", "rev"};
    struct stat status;
    for (size_t i = 0; i < MC_COUNT(fields) && fstat(device->descriptor, &status) == 0; i++) {
        const int file = open(MC_TEXT("/sys/dev/char/%u:%u/device/%s", major(status.st_rdev),
                                      minor(status.st_rdev), fields[i]),
                              O_RDONLY | O_CLOEXEC);
        if (file >= 0) {
            char text[MC_DRIVE_NAME_SIZE];
            const ssize_t size = read(file, text, sizeof text);
            mc_drive_add_to_name(drive, text, size > 0 ? (size_t)size : 0);
            close(file);
        }
    }
}

static bool within_limits(const mc_st *device, size_t size)
{
    return mc_st_do(device, MTSETBLK, (int)size) || errno != EINVAL;
}

/* The last size on the way from `inside` to `outside` that is within the limits. */
static size_t find_limit(const mc_st *device, size_t inside, size_t outside)
{
    for (size_t middle; (middle = (inside + outside) / 2) != inside && middle != outside;) {
        *(within_limits(device, middle) ? &inside : &outside) = middle;
    }
    return inside;
}

/* The driver has asked the drive for its limits, and shows them only by refusing to set a block
 * size outside them. */
static bool find_limits(mc_drive *drive, const mc_st *device, mc_error *error)
{
    enum { USUAL_SIZE = 1024 };
    if (within_limits(device, USUAL_SIZE)) {
        drive->min_block = find_limit(device, USUAL_SIZE, 0);
        drive->max_block = find_limit(device, USUAL_SIZE, MC_DRIVE_MAX_BLOCK + 1);
    }
    struct mtget status;
    return (mc_st_status(device, &status) && mc_st_block_size(&status) == 0) ||
           mc_st_do(device, MTSETBLK, 0) ||
           MC_ERROR_ERRNO(error, errno, "cannot set the drive to blocks of any size");
}

mc_drive *mc_st_drive_open(mc_port port, mc_error *error)
{
    static const mc_drive_calls calls = {read_block, write_block, write_marks, space};
    mc_drive *const drive = mc_drive_create(&calls, port, error);
    if (!drive) {
        return NULL;
    }
    const mc_st *const device = port.state;
    struct mtget status;
    if (!mc_st_status(device, &status)) {
        mc_error_store_errno(error, errno, "the drive gives no status");
    } else if (mc_st_block_size(&status) > 0) {
        drive->fixed = true;
        drive->min_block = drive->max_block = (size_t)mc_st_block_size(&status);
    } else {
        find_limits(drive, device, error);
    }
    if (mc_failed(error)) {
        mc_drive_close(drive);
        return NULL;
    }
    drive->density = (uint8_t)(status.mt_dsreg >> MT_ST_DENSITY_SHIFT);
    drive->write_protected = GMT_WR_PROT(status.mt_gstat);
    drive->limitation = "without root's right to send SCSI commands, the driver hides the cause "
                        "of an error and what the drive did read of the block";
    read_name(drive, device);
    return drive;
}
#endif
