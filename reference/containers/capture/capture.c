/* Settings, channel names and rates of captures. */
#include "reference/containers/capture/capture.h"

#include "reference/containers/capture/csv/units.h"

#include <string.h>
#include <strings.h>

#define MIN_RATE 1.0
#define MAX_RATE 1e15

const mc_setting_form mc_capture_settings[] = {
    {"channel", MC_SETTING_TEXT, 0, 0, NULL,
     "a capture's data channel, by name or by place from 0; for several, a list with commas"},
    {"index-channel", MC_SETTING_TEXT, 0, 0, NULL, "a capture's index channel, or none"},
    {"logic", MC_SETTING_CHOICE, 0, 0, "auto|levels|high-pulses|low-pulses",
     "how a logic channel shows a flux transition"},
    {"waveform", MC_SETTING_CHOICE, 0, 0, "auto|peaks|differentiated|squared",
     "what a sampled channel holds: a head's voltage, its derivative, or a logic signal"},
    {"sample-rate", MC_SETTING_NUMBER, MIN_RATE, MAX_RATE, NULL,
     "samples a second, for a capture that does not say"},
    {"time-unit", MC_SETTING_CHOICE, 0, 0, "s|ms|us|ns|ps|samples",
     "the unit of the times in a CSV capture that does not say"},
    {0}};

/* A channel may be typed as the heading of a CSV file has it, such as "CH1 [mV]". */
static bool is_with_unit(const char *name, const char *typed, size_t size)
{
    char label[MC_TEXT_SIZE];
    mc_format(label, sizeof label, "%.*s", (int)size, typed);
    return mc_csv_split_label(label, false).quantity == MC_CSV_VOLTS && *label &&
           strcasecmp(label, name) == 0;
}

bool mc_channel_is(const char *name, const char *typed, size_t size)
{
    const size_t length = strlen(name);
    if (size == 0 || size > length) {
        return size > 0 && is_with_unit(name, typed, size);
    }
    const char *const tail = name + length - size;
    return strncasecmp(tail, typed, size) == 0 && (tail == name || tail[-1] == '.');
}

bool mc_channel_list_next(const char **list, const char **name, size_t *size)
{
    *name = *list + strspn(*list, ", ");
    *size = strcspn(*name, ",");
    *list = *name + *size;
    while (*size > 0 && (*name)[*size - 1] == ' ') {
        --*size;
    }
    return *size > 0;
}

static bool is_listed(const char *list, const char *name)
{
    const char *typed;
    size_t size;
    while (mc_channel_list_next(&list, &typed, &size)) {
        if (mc_channel_is(name, typed, size)) {
            return true;
        }
    }
    return false;
}

bool mc_channel_is_asked_for(const mc_context *context, const char *name)
{
    return is_listed(mc_setting_text(context, "channel", ""), name) ||
           is_listed(mc_setting_text(context, "index-channel", ""), name);
}

double mc_plausible_rate(double rate)
{
    return rate >= MIN_RATE && rate <= MAX_RATE ? rate : 0;
}

double mc_parse_rate(const char *text)
{
    text += strspn(text, " \t");
    const size_t digits = strspn(text, "0123456789.eE+");
    double rate;
    if (!mc_parse_number(MC_TEXT("%.*s", (int)digits, text), &rate)) {
        return 0;
    }
    const char *const unit = text + digits + strspn(text + digits, " \t");
    if (*unit == 'k' || *unit == 'K') {
        rate *= 1e3;
    } else if (*unit == 'M' || *unit == 'm') {
        rate *= 1e6;
    } else if (*unit == 'G' || *unit == 'g') {
        rate *= 1e9;
    } else if (*unit != '\0' && *unit != 'H' && *unit != 'h' && *unit != 'S') {
        return 0;
    }
    return mc_plausible_rate(rate);
}

bool mc_capture_rate(const mc_context *context, double stated, const char *lack, double *rate,
                     mc_error *error)
{
    *rate = mc_setting_number(context, "sample-rate", stated);
    return *rate > 0 || MC_ERROR(error, MC_ERROR_USAGE,
                                 "%s; give the sample rate with --set sample-rate=HERTZ", lack);
}
