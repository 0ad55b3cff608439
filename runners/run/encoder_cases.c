/* The data that an encoder is given, as specs of conforming recordings. */
#include "runners/run/encoder_cases.h"

#include "vectors/maker.h"

/* Derived: at least twice the bytes of any format's group or frame, so that every remainder occurs.
 */
enum { LENGTHS_IN_A_ROW = 64 };

static const mc_encoder_case tape_cases[] = {
    {"one-record", "One record of 80 bytes.", "payload: [80, mark, mark]"},
    {"zeros", "Records of zeros.", "payload: [{size: 2048, fill: 0, count: 2}, mark, mark]"},
    {"ones", "Records of ones.", "payload: [{size: 2048, fill: 255, count: 2}, mark, mark]"},
    {"patterns", "Every byte value, and alternating bits.",
     "payload: [{size: 2048, fill: count}, {size: 999, hex: AA55}, {size: 999, fill: 0xAA}, mark], "
     "quick: true"},
    {"mark-first", "A mark before any data.", "payload: [mark, 80, mark, mark]"},
    {"marks-in-a-row", "Data goes on after two and three marks.",
     "payload: [80, mark, mark, 81, mark, mark, mark, 82, mark, mark], quick: true"},
    {"no-closing-mark", "The data ends with a record.", "payload: [80, mark, 512]"},
    {"many-records", "More records than a byte can count.",
     "payload: [{size: 20, count: 300}, mark, mark], quick: true"},
    {0},
};

static void add_lengths(mc_buffer *text, const char *name, size_t first, mc_error *error)
{
    mc_buffer_print(text, error, "  - {name: %s, about: Every length from %zu to %zu., payload: [",
                    name, first, first + LENGTHS_IN_A_ROW - 1);
    for (size_t i = 0; i < LENGTHS_IN_A_ROW; i++) {
        /* The marks keep a format that packs records from putting them all in one block. */
        mc_buffer_print(text, error, "%zu, mark, ", first + i);
    }
    mc_buffer_print(text, error, "mark], quick: true}\n");
}

static bool add_topic(mc_suite *suite, const mc_codec *codec, bool common, mc_error *error)
{
    mc_buffer text = {0};
    mc_buffer_print(&text, error, "format: 1\nstandard: %s\ndefaults: {container: %s}\nvectors:\n",
                    codec->id, codec->format);
    const size_t empty = text.size;
    const mc_encoder_case *item = common ? tape_cases : mc_encoder_cases_of(codec->id);
    for (; item && item->name; item++) {
        mc_buffer_print(&text, error, "  - {name: %s, about: \"%s\", %s}\n", item->name,
                        item->about, item->keys);
    }
    if (common) {
        add_lengths(&text, "shortest", codec->min_record_size > 0 ? codec->min_record_size : 1,
                    error);
    }
    if (!mc_failed(error) && text.size > empty) {
        mc_suite_add_text(suite, common ? "payloads of every tape" : "payloads of the standard",
                          text.data, text.size, codec->id, error);
    }
    mc_buffer_free(&text);
    return !mc_failed(error);
}

bool mc_suite_add_encoder_cases(mc_suite *suite, const mc_codec *codec, mc_error *error)
{
    return (codec->data != MC_STREAM_RECORDS || add_topic(suite, codec, true, error)) &&
           add_topic(suite, codec, false, error);
}
