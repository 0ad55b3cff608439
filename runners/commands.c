#include "runners/command.h"

#define MC_ENTRY(name) extern const mc_command name;
#include "command.inc"
#undef MC_ENTRY
#define MC_ENTRY(name) &(name),
static const mc_command *const commands[] = {
#include "command.inc"
};

const mc_command *mc_command_at(size_t index)
{
    return index < MC_COUNT(commands) ? commands[index] : NULL;
}
