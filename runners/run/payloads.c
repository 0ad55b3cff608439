/* The data that an encoder is given, as specs of conforming recordings. */
#include "runners/run/payloads.h"

#include <string.h>

/* More record lengths in a row than any format's group or frame has bytes, twice over. */
enum { LENGTHS_IN_A_ROW = 64 };

typedef struct payload {
    const char *standard; /* NULL for every tape */
    const char *name;
    const char *about;
    const char *keys; /* of the spec */
} payload;

static const payload payloads[] = {
    {NULL, "one-record", "One record of 80 bytes.", "payload: [80, mark, mark]"},
    {NULL, "zeros", "Records of zeros.", "payload: [{size: 2048, fill: 0, count: 2}, mark, mark]"},
    {NULL, "ones", "Records of ones.", "payload: [{size: 2048, fill: 255, count: 2}, mark, mark]"},
    {NULL, "patterns", "Every byte value, and alternating bits.",
     "payload: [{size: 2048, fill: count}, {size: 999, hex: AA55}, {size: 999, fill: 0xAA}, mark]"},
    {NULL, "mark-first", "A mark before any data.", "payload: [mark, 80, mark, mark]"},
    {NULL, "marks-in-a-row", "Data goes on after two and three marks.",
     "payload: [80, mark, mark, 81, mark, mark, mark, 82, mark, mark]"},
    {NULL, "no-closing-mark", "The data ends with a record.", "payload: [80, mark, 512]"},
    {NULL, "many-records", "More records than a byte can count.",
     "payload: [{size: 20, count: 300}, mark, mark]"},

    {"iso5652", "longest", "Blocks of the greatest length.", "payload: [8191, 8192, mark, mark]"},
    {"iso5652", "resync", "Blocks just short of and past the first and second RESYNC burst.",
     "payload: [1105, 1106, 1112, 1113, 2212, 2218, 2219, mark, mark]"},
    {"iso4057", "longest", "Blocks of the greatest length.", "payload: [2047, 2048, mark, mark]"},
    {"iso4057", "like-control-blocks", "Data that looks like a preamble or a control block.",
     "payload: [{size: 6, fill: 0}, {size: 6, hex: '000180'}, {size: 64, hex: '0080'}, mark, "
     "mark]"},
    {"iso14251", "longest", "Records of the greatest length.",
     "payload: [262143, mark, 262144, mark, mark]"},
    {"iso14251", "resync", "Blocks whose resync falls after each kind of frame, or on the EDM.",
     "payload: [894, mark, 926, mark, 2878, mark, 3902, mark, 4894, mark, mark]"},
    {"iso14251", "full-blocks", "More records than one block has packets.",
     "payload: [{size: 1, count: 2049}, mark, mark]"},
    {"iso20062", "longest", "Blocks of the greatest length.",
     "payload: [262143, 262144, mark, mark]"},
    {"iso20062", "full-set", "More blocks of one length than a logical block set holds.",
     "payload: [{size: 4, count: 8192}, mark, mark]"},

    {"iso7065", "sectors-256", "Sectors of 256 bytes.", "layout: {sector-size: 256}"},
    {"iso7065", "sectors-512", "Sectors of 512 bytes.", "layout: {sector-size: 512}"},
    {"iso7065", "sectors-1024", "Sectors of 1024 bytes.", "layout: {sector-size: 1024}"},
    {"iso7065", "zeros", "Sectors of zeros.", "payload: [{size: 1021696, fill: 0}]"},
    {"iso7065", "ones", "Sectors of ones.", "payload: [{size: 1021696, fill: 255}]"},
    {"iso7065", "like-marks", "Data that looks like marks, or like orders to a controller.",
     "payload: [{size: 1021696, hex: '0000A1A1A1FE0000A1A1A1FBC2C2C2FCF5F6F7F8'}]"},
    {"iso7065", "peak-shift", "The pattern that shifts peaks most.",
     "payload: [{size: 1021696, hex: 6DB6DB}]"},
    {"iso7065", "deleted-blocks", "Deleted blocks in FM and in MFM.",
     "edits: [{edit: delete, cylinder: 0, side: 0, sector: 26}, "
     "{edit: delete, cylinder: 74, side: 1, sector: 1}]"},
    {"iso7065", "bad-cylinders", "Two bad cylinders, so that the spare ones are in use.",
     "layout: {bad-cylinders: [1, 40]}"},
};

static void add_lengths(mc_buffer *text, const char *name, size_t first, mc_error *error)
{
    mc_buffer_print(text, error, "  - {name: %s, about: Every length from %zu to %zu., payload: [",
                    name, first, first + LENGTHS_IN_A_ROW - 1);
    for (size_t i = 0; i < LENGTHS_IN_A_ROW; i++) {
        /* The marks keep a format that packs records from putting them all in one block. */
        mc_buffer_print(text, error, "%zu, mark, ", first + i);
    }
    mc_buffer_print(text, error, "mark]}\n");
}

static bool add_topic(mc_suite *suite, const mc_codec *codec, bool common, mc_error *error)
{
    mc_buffer text = {0};
    mc_buffer_print(&text, error, "format: 1\nstandard: %s\ndefaults: {container: %s}\nvectors:\n",
                    codec->id, codec->format);
    const size_t empty = text.size;
    for (size_t i = 0; i < MC_COUNT(payloads); i++) {
        const payload *const item = &payloads[i];
        if (!item->standard ? common : !common && strcmp(item->standard, codec->id) == 0) {
            mc_buffer_print(&text, error, "  - {name: %s, about: \"%s\", %s}\n", item->name,
                            item->about, item->keys);
        }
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

bool mc_suite_add_payloads(mc_suite *suite, const mc_codec *codec, mc_error *error)
{
    return (codec->data != MC_STREAM_RECORDS || add_topic(suite, codec, true, error)) &&
           add_topic(suite, codec, false, error);
}
