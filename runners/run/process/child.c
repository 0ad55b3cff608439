/* Starts a child in a process group of its own, collects what it prints, and ends the group. */
#include "runners/run/process/child.h"

#include "reference/base/bytes.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { MAX_WAIT_MS = 32, MAX_LAST_READS = 64 };

static const int interrupts[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};

/* Far above any case's output, but a child that writes for ever does not fill the disk. */
static const rlim_t max_file_bytes = (rlim_t)4 << 30;

void mc_interrupts_hold(sigset_t *before)
{
    sigset_t held;
    sigemptyset(&held);
    for (size_t i = 0; i < MC_COUNT(interrupts); i++) {
        /* A signal that is held counts even if it is ignored, which would defeat nohup. */
        struct sigaction action;
        sigaction(interrupts[i], NULL, &action);
        if (action.sa_handler != SIG_IGN || interrupts[i] == SIGINT) {
            sigaddset(&held, interrupts[i]);
        }
    }
    pthread_sigmask(SIG_BLOCK, &held, before);
}

bool mc_interrupt_is_pending(void)
{
    sigset_t waiting;
    sigpending(&waiting);
    for (size_t i = 0; i < MC_COUNT(interrupts); i++) {
        if (sigismember(&waiting, interrupts[i]) == 1) {
            return true;
        }
    }
    return false;
}

void mc_interrupts_release(const sigset_t *before)
{
    pthread_sigmask(SIG_SETMASK, before, NULL);
}

/* Returns 0 or an error number. */
static int spawn(const mc_child_request *request, char *const *words, int log, pid_t *id)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t none;
    sigset_t all;
    sigemptyset(&none);
    sigfillset(&all);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK |
                                              POSIX_SPAWN_SETSIGDEF);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setsigdefault(&attributes, &all);
    posix_spawn_file_actions_init(&actions);
    const bool prepared =
        posix_spawn_file_actions_adddup2(&actions, log, STDERR_FILENO) == 0 &&
        (!request->output
             ? posix_spawn_file_actions_adddup2(&actions, log, STDOUT_FILENO)
             : posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, request->output,
                                                O_WRONLY | O_CREAT | O_TRUNC, 0666)) == 0 &&
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0) == 0 &&
        posix_spawn_file_actions_addchdir_np(&actions, request->folder) == 0;
    const int failure =
        prepared ? posix_spawn(id, words[0], &actions, &attributes, words, environ) : ENOMEM;
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return failure;
}

static bool start(const mc_child_request *request, int log, pid_t *id, mc_error *error)
{
    char **const words = mc_allocate(request->words->count + 1, sizeof(char *), error);
    if (!words) {
        return false;
    }
    memcpy(words, request->words->items, request->words->count * sizeof(char *));
    const int failure = spawn(request, words, log, id);
    free(words);
    if (failure != 0) {
        return MC_ERROR(error, MC_ERROR_USAGE, "cannot start %s: %s%s", request->words->items[0],
                        strerror(failure),
                        failure == ENOEXEC || failure == ENOENT ? " (see its #! line)" : "");
    }
    struct rlimit limit;
    if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur > max_file_bytes) {
        limit.rlim_cur = max_file_bytes;
        prlimit(*id, RLIMIT_FSIZE, &limit, NULL);
    }
    return true;
}

/* Keeps the end of the log, where a program says why it gave up. False once the pipe is shut. */
static bool read_log(int log, mc_buffer *whole, mc_child *child)
{
    char part[MC_CHILD_LOG_BYTES];
    const ssize_t count = read(log, part, sizeof part);
    if (count <= 0) {
        return count < 0 && errno == EINTR;
    }
    const size_t kept = mc_min_size(child->log_size, sizeof child->log - (size_t)count);
    memmove(child->log, child->log + child->log_size - kept, kept);
    memcpy(child->log + kept, part, (size_t)count);
    child->log_size = kept + (size_t)count;
    if (whole && whole->size == child->printed && whole->size < MC_CHILD_WHOLE_LOG_BYTES) {
        mc_buffer_append(whole, part, (size_t)count, &(mc_error){0});
    }
    child->printed += (uint64_t)count;
    return true;
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

/* Leaves the child unreaped, so that its number cannot pass to another process group. */
static bool has_ended(pid_t id)
{
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)id, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid == id;
}

static mc_child_end watch(pid_t id, struct pollfd *log, const mc_child_request *request,
                          mc_child *child)
{
    const double deadline = now() + request->seconds;
    int wait_ms = 1;
    while (!has_ended(id)) {
        if (mc_interrupt_is_pending()) {
            return MC_CHILD_INTERRUPTED;
        }
        if (now() > deadline) {
            return MC_CHILD_TIMED_OUT;
        }
        if (poll(log, 1, wait_ms) <= 0) {
            wait_ms = wait_ms < MAX_WAIT_MS ? 2 * wait_ms : wait_ms;
        } else if (!read_log(log->fd, request->whole_log, child)) {
            log->fd = -1; /* from here on, poll() only sleeps */
            wait_ms = 1;
        }
    }
    return MC_CHILD_EXITED;
}

bool mc_child_run(const mc_child_request *request, mc_child *child, mc_error *error)
{
    int ends[2];
    pid_t id = 0;
    child->log_size = child->printed = 0;
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return MC_ERROR_ERRNO(error, errno, "cannot make a pipe");
    }
    const double start_time = now();
    const bool started = start(request, ends[1], &id, error);
    close(ends[1]);
    if (started) {
        struct pollfd log = {.fd = ends[0], .events = POLLIN};
        int status = 0;
        child->end = watch(id, &log, request, child);
        child->seconds = now() - start_time;
        kill(-id, SIGKILL);
        kill(id, SIGKILL); /* in case it has left its group */
        if (waitpid(id, &status, 0) != id) {
            mc_error_store_errno(error, errno, "cannot learn how the command ended");
        }
        for (int i = 0; i < MAX_LAST_READS && poll(&log, 1, 0) > 0; i++) {
            log.fd = read_log(log.fd, request->whole_log, child) ? log.fd : -1;
        }
        if (child->end == MC_CHILD_EXITED && WIFSIGNALED(status)) {
            child->end = MC_CHILD_KILLED;
        }
        child->code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
    }
    close(ends[0]);
    return !mc_failed(error);
}
