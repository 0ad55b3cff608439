#include "reference/containers/tape/drive/device.h"

#include "reference/base/bytes.h"
#include "reference/base/io/files.h"
#include "reference/containers/tape/drive/scsi_drive.h"
#include "reference/containers/tape/drive/st.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#ifdef MC_WITH_ST
#include <scsi/sg.h>

/* The driver's own limit. A drive may try a bad block again for minutes. */
enum { TIMEOUT_MS = 900 * 1000 };

static const int interrupts[] = {SIGINT, SIGTERM, SIGHUP};

/* A signal that is ignored would stay pending if it were held, as SIGHUP under nohup. */
static void hold_signals(mc_st *device)
{
    sigset_t blocked;
    pthread_sigmask(SIG_BLOCK, NULL, &blocked);
    sigemptyset(&device->held);
    for (size_t i = 0; i < MC_COUNT(interrupts); i++) {
        struct sigaction action;
        if (sigaction(interrupts[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN &&
            !sigismember(&blocked, interrupts[i])) {
            sigaddset(&device->held, interrupts[i]);
        }
    }
    pthread_sigmask(SIG_BLOCK, &device->held, NULL);
}

static bool interrupted(void *state)
{
    const mc_st *const device = state;
    sigset_t pending;
    sigpending(&pending);
    for (size_t i = 0; i < MC_COUNT(interrupts); i++) {
        if (sigismember(&pending, interrupts[i]) && sigismember(&device->held, interrupts[i])) {
            return true;
        }
    }
    return false;
}

/* Returns errno, or 0. */
static int pass_through(const mc_st *device, mc_scsi_command *command)
{
    enum { LONG_COMMANDS = 0x20, DRIVER_ERRORS = 0x07 };
    sg_io_hdr_t request = {.interface_id = 'S',
                           .dxfer_direction = command->size == 0 ? SG_DXFER_NONE
                                              : command->outward ? SG_DXFER_TO_DEV
                                                                 : SG_DXFER_FROM_DEV,
                           .cmd_len = command->cdb[0] < LONG_COMMANDS ? 6 : 10,
                           .mx_sb_len = sizeof command->sense,
                           .dxfer_len = (unsigned)command->size,
                           .dxferp = command->data,
                           .cmdp = command->cdb,
                           .sbp = command->sense,
                           .timeout = TIMEOUT_MS};
    if (ioctl(device->descriptor, SG_IO, &request) != 0) {
        return errno;
    }
    /* The kernel adds a status of its own to some of the drive's, such as a medium error. */
    const bool lost = request.status == MC_SCSI_GOOD &&
                      (request.host_status != 0 || (request.driver_status & DRIVER_ERRORS));
    command->status = lost                    ? MC_SCSI_NO_ANSWER
                      : request.sb_len_wr > 0 ? MC_SCSI_CHECK_CONDITION
                                              : (mc_scsi_status)request.status;
    command->sense_size = request.sb_len_wr;
    command->residue = request.resid > 0 ? mc_min_size((size_t)request.resid, command->size) : 0;
    return 0;
}

static void send_command(void *state, mc_scsi_command *command)
{
    const int cause = pass_through(state, command);
    if (cause != 0) {
        const bool too_long = cause == EINVAL || cause == ENOMEM || cause == EIO;
        command->status = too_long && command->size > 0 ? MC_SCSI_NOT_SENT : MC_SCSI_NO_ANSWER;
    }
}

static bool rewind_tape(void *state, mc_error *error)
{
    return mc_st_do(state, MTREW, 1) || MC_ERROR_ERRNO(error, errno, "the drive cannot rewind");
}

/* A signal that was held back takes effect here. */
static void close_device(void *state)
{
    mc_st *const device = state;
    if (device->block_size_before > 0) {
        mc_st_do(device, MTSETBLK, device->block_size_before);
    }
    close(device->descriptor);
    pthread_sigmask(SIG_UNBLOCK, &device->held, NULL);
    free(device);
}

static void refuse_opening(int cause, mc_error *error)
{
    const char *const text =
        cause == EBUSY       ? "the drive is busy: another program has it open"
        : cause == EACCES    ? "permission denied; a drive is usually open to the group 'tape'"
        : cause == ENOMEDIUM ? "there is no tape in the drive"
        : cause == ENXIO || cause == ENODEV
            ? "there is no such drive, or the system has set it offline"
        : cause == EIO ? "the drive does not answer, or another host has reserved it"
                       : NULL;
    if (text) {
        mc_error_store(error, MC_ERROR_IO, "%s", text);
    } else {
        mc_error_store_errno(error, cause, "cannot open");
    }
}

static bool prepare(mc_st *device, mc_error *error)
{
    struct mtget status;
    /* After a reset of the bus, the driver answers nothing until it has rewound. */
    if (!mc_st_status(device, &status) &&
        !(errno == EIO && mc_st_do(device, MTREW, 1) && mc_st_status(device, &status))) {
        refuse_opening(errno, error);
        return false;
    }
    if (GMT_DR_OPEN(status.mt_gstat)) {
        return MC_ERROR(error, MC_ERROR_IO, "there is no tape in the drive");
    }
    if (!GMT_ONLINE(status.mt_gstat)) {
        return MC_ERROR(error, MC_ERROR_IO,
                        "the drive is offline, or is still loading or rewinding its tape");
    }
    /* A drive that refuses this has blocks of one size. */
    if (mc_st_block_size(&status) > 0 && mc_st_do(device, MTSETBLK, 0)) {
        device->block_size_before = mc_st_block_size(&status);
    }
    return true;
}

static mc_drive *open_device(const char *path, bool writable, mc_error *error)
{
    mc_st *const device = mc_allocate(1, sizeof *device, error);
    if (!device) {
        return NULL;
    }
    /* Without O_NONBLOCK the driver waits two minutes for a tape, and then does not say why. */
    device->descriptor = open(path, (writable ? O_RDWR : O_RDONLY) | O_NONBLOCK | O_CLOEXEC);
    if (device->descriptor < 0) {
        refuse_opening(errno, error);
        free(device);
        return NULL;
    }
    hold_signals(device);
    if (!prepare(device, error)) {
        close_device(device);
        return NULL;
    }
    /* SCSI commands need CAP_SYS_RAWIO. A command of zeros is TEST UNIT READY. */
    const mc_port port = {device, send_command, rewind_tape, interrupted, close_device};
    return pass_through(device, &(mc_scsi_command){0}) == 0 ? mc_scsi_drive_open(port, error)
                                                            : mc_st_drive_open(port, error);
}
#else
static mc_drive *open_device(const char *path, bool writable, mc_error *error)
{
    (void)path;
    (void)writable;
    mc_error_store(error, MC_ERROR_UNSUPPORTED,
                   "this magcheck was built without Linux's headers for tape drives");
    return NULL;
}
#endif

mc_drive *mc_drive_open(const char *path, bool writable, mc_error *error)
{
    if (mc_is_tape_device(path)) {
        return open_device(path, writable, error);
    }
    if (access(path, F_OK) != 0) {
        mc_error_store_errno(error, errno, "cannot open");
    } else {
        mc_error_store(
            error, MC_ERROR_UNSUPPORTED,
            "this %sis not a tape drive; Linux names those /dev/nst0, /dev/nst1 and so on",
            mc_is_character_device(path) ? "device " : "");
    }
    return NULL;
}
