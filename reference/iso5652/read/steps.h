/* ISO 5652: what the parts of reading cost, in the steps of containers/work_limit.h. Each was tuned
 * on a file that asks for that part again and again. The rows of a flawless block count for
 * nothing, since the limit on unpacking bounds their cost. */
#ifndef MC_ISO5652_READ_STEPS_H
#define MC_ISO5652_READ_STEPS_H

enum {
    MC_ISO5652_STEPS_FLAWLESS_BLOCK = 400,
    MC_ISO5652_STEPS_PIECE = 1500, /* any other; each of its rows is one step more */
    MC_ISO5652_STEPS_NO_DATA = 10, /* a sub-group that the framer has to vote on */
    MC_ISO5652_STEPS_CODES = 2500, /* a look for codes in every phase of every track */
    MC_ISO5652_STEPS_RESYNC = 300,
    MC_ISO5652_STEPS_GROUP = 3,        /* each time that a search corrects or translates it */
    MC_ISO5652_STEPS_LAST_GROUPS = 250 /* each time that a search compares them */
};

#endif
