/* The folders in which cases run. */
#include "runners/run/process/scratch.h"

#include <errno.h>
#include <ftw.h>
#include <stdio.h>
#include <sys/stat.h>

enum { OPEN_FOLDERS = 16, MAX_ROUNDS = 8 };

char *mc_scratch_create(const char *parent, const char *stem, mc_error *error)
{
    char *const whole = realpath(parent, NULL);
    if (!whole) {
        mc_error_store_errno(error, errno, MC_TEXT("cannot use the folder %s", parent));
        return NULL;
    }
    char *const path = mc_path_join(whole, MC_TEXT("%.200s.XXXXXX", stem), error);
    free(whole);
    if (path && !mkdtemp(path)) {
        mc_error_store_errno(error, errno, MC_TEXT("cannot make a folder in %s", parent));
        free(path);
        return NULL;
    }
    return path;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status;
    (void)walk;
    if (remove(path) != 0 && (kind == FTW_DP || kind == FTW_DNR)) {
        chmod(path, S_IRWXU); /* the next round can then empty it */
    }
    return 0;
}

void mc_scratch_remove(const char *path)
{
    struct stat status;
    for (int round = 0; round < MAX_ROUNDS && lstat(path, &status) == 0; round++) {
        nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
    }
}
