#include "tests/properties/medium.h"

#include "reference/containers/input.h"
#include "reference/containers/output.h"
#include "reference/convert.h"

#include <math.h>
#include <stdio.h>

enum { TICKS_A_WINDOW = 40 };

static const double disk_window = 1e-6;

void mc_give_up(const mc_error *error)
{
    printf("%s\n", error->message);
    exit(2);
}

static mc_piece *add_piece(mc_medium *medium, mc_piece head)
{
    mc_error error = {0};
    medium->pieces =
        mc_grow(medium->pieces, &medium->capacity, medium->count + 1, sizeof head, &error);
    mc_must(&error);
    mc_piece *const piece = &medium->pieces[medium->count++];
    *piece = (mc_piece){head.pass, head.position_nm, head.window_pm};
    return piece;
}

static void read_runs(mc_input *input, mc_medium *medium, mc_error *error)
{
    medium->info = input->runs.info;
    for (mc_run run; input->runs.next(input->runs.state, &run, error);) {
        mc_piece *const piece =
            add_piece(medium, (mc_piece){run.pass, run.position_nm, run.window_pm});
        for (unsigned lane = 0; lane < medium->info.lanes; lane++) {
            mc_bits_append_range(&piece->lane[lane], run.lane[lane], 0, run.windows, error);
        }
        medium->windows += run.windows;
    }
}

static void read_tracks(mc_input *input, mc_medium *medium, mc_error *error)
{
    mc_track track = {0};
    medium->disk = true;
    medium->info.lanes = 1;
    while (input->tracks.next(input->tracks.state, &track, error)) {
        const mc_flux *const flux = &track.flux;
        const double scale = flux->tick / disk_window;
        mc_bits *const bits = add_piece(medium, (mc_piece){2 * track.cylinder + track.side})->lane;
        mc_bits_append_zeros(bits, flux->count > 0 ? (size_t)rint(flux->end * scale) : 0, error);
        mc_must(error);
        for (size_t i = 0; i < flux->count; i++) {
            mc_bit_put(bits->data, (size_t)(flux->times[i] * scale), 1);
        }
        medium->windows += bits->count;
        medium->count -= bits->count == 0;
    }
    mc_track_free(&track);
}

mc_medium mc_medium_read(const mc_buffer *file)
{
    mc_error error = {0};
    mc_medium medium = {0};
    const mc_context context = {0};
    const mc_codec *codec;
    mc_input *const input = mc_input_of_source(mc_source_of_memory(file->data, file->size, &error),
                                               "memory", &context, &error);
    if (input && mc_codec_for_input(input, NULL, &codec, &error)) {
        (input->stream == MC_STREAM_RUNS ? read_runs : read_tracks)(input, &medium, &error);
    }
    mc_input_close(input);
    mc_must(&error);
    return medium;
}

mc_medium mc_medium_copy(const mc_medium *medium)
{
    mc_error error = {0};
    mc_medium copy = {medium->disk, medium->info, .windows = medium->windows};
    for (const mc_piece *from = medium->pieces; from < medium->pieces + medium->count; from++) {
        mc_piece *const piece = add_piece(&copy, *from);
        for (unsigned lane = 0; lane < medium->info.lanes; lane++) {
            mc_bits_append_range(&piece->lane[lane], from->lane[lane].data, 0, from->lane->count,
                                 &error);
        }
    }
    mc_must(&error);
    return copy;
}

static void write_run(const mc_piece *piece, mc_output *output, mc_error *error)
{
    mc_run run = {piece->pass, piece->position_nm, piece->window_pm, (uint32_t)piece->lane->count};
    for (unsigned lane = 0; lane < MC_MAX_LANES; lane++) {
        run.lane[lane] = piece->lane[lane].data;
    }
    output->runs.put(output->runs.state, &run, error);
}

static void write_track(const mc_piece *piece, mc_output *output, mc_error *error)
{
    mc_track track = {0};
    mc_flux *const flux = &track.flux;
    mc_track_begin(&track, MC_TRACK_FLUX, piece->pass / 2, piece->pass % 2);
    mc_flux_reserve(flux, piece->lane->count, error);
    mc_must(error);
    for (size_t i = 0; i < piece->lane->count; i++) {
        flux->times[flux->count] = (uint32_t)(TICKS_A_WINDOW * i + TICKS_A_WINDOW / 2);
        flux->count += mc_bit(piece->lane->data, i);
    }
    flux->tick = disk_window / TICKS_A_WINDOW;
    flux->end = (uint32_t)(TICKS_A_WINDOW * piece->lane->count);
    mc_flux_add_index(flux, 0);
    mc_flux_add_index(flux, flux->end);
    output->tracks.put(output->tracks.state, &track, error);
    mc_track_free(&track);
}

mc_buffer mc_medium_write(const mc_medium *medium, const char *format)
{
    mc_error error = {0};
    mc_buffer file = {0};
    const mc_context context = {0};
    mc_output *const output = mc_output_create(mc_container_named(format),
                                               mc_sink_of_buffer(&file, &error), &context, &error);
    mc_must(&error);
    if (!medium->disk) {
        output->runs.begin(output->runs.state, &medium->info, &error);
    }
    for (size_t i = 0; i < medium->count; i++) {
        (medium->disk ? write_track : write_run)(&medium->pieces[i], output, &error);
    }
    mc_output_finish(output, &error);
    mc_output_close(output);
    mc_must(&error);
    return file;
}

void mc_medium_free(mc_medium *medium)
{
    for (size_t i = 0; i < medium->count; i++) {
        for (unsigned lane = 0; lane < medium->info.lanes; lane++) {
            mc_bits_free(&medium->pieces[i].lane[lane]);
        }
    }
    free(medium->pieces);
    *medium = (mc_medium){0};
}

mc_piece *mc_medium_find(const mc_medium *medium, size_t *window)
{
    mc_piece *piece = medium->pieces;
    for (; piece + 1 < medium->pieces + medium->count && *window >= piece->lane->count; piece++) {
        *window -= piece->lane->count;
    }
    return piece;
}

bool mc_medium_get(const mc_medium *medium, unsigned lane, size_t window)
{
    const mc_bits *const bits = &mc_medium_find(medium, &window)->lane[lane];
    return window < bits->count && mc_bit(bits->data, window);
}

/* With `random`, each window gets a value by chance. */
static size_t apply(mc_medium *medium, mc_patch patch, mc_change change, mc_random *random)
{
    size_t changed = 0;
    size_t window = patch.first;
    mc_piece *piece = mc_medium_find(medium, &window);
    for (size_t done = 0; done < patch.count; done++, window++) {
        if (window >= piece->lane->count) {
            if (medium->disk || ++piece == medium->pieces + medium->count) {
                break;
            }
            window = 0;
        }
        for (unsigned lane = 0; lane < medium->info.lanes; lane++) {
            if (patch.lanes >> lane & 1) {
                const unsigned old = mc_bit(piece->lane[lane].data, window);
                const unsigned value = random                     ? mc_random_below(random, 2)
                                       : change == MC_CHANGE_FLIP ? !old
                                                                  : change == MC_CHANGE_FILL;
                mc_bit_put(piece->lane[lane].data, window, value);
                changed += value != old;
            }
        }
    }
    return changed;
}

size_t mc_medium_change(mc_medium *medium, mc_patch patch, mc_change change)
{
    return apply(medium, patch, change, NULL);
}

void mc_medium_add_noise(mc_medium *medium, mc_patch patch, mc_random *random)
{
    apply(medium, patch, MC_CHANGE_FLIP, random);
}

void mc_medium_slip(mc_medium *medium, mc_patch patch, bool repeat)
{
    mc_error error = {0};
    size_t first = patch.first;
    mc_piece *const piece = mc_medium_find(medium, &first);
    const size_t length = piece->lane->count;
    const size_t count = mc_min_size(patch.count, length - first - (first == 0));
    for (unsigned lane = 0; lane < medium->info.lanes; lane++) {
        mc_bits old = piece->lane[lane];
        mc_bits *const bits = &piece->lane[lane];
        const size_t rest = repeat ? first : first + count;
        *bits = (mc_bits){0};
        mc_bits_append_range(bits, old.data, 0, repeat ? first + count : first, &error);
        mc_bits_append_range(bits, old.data, rest, length - rest, &error);
        mc_bits_free(&old);
    }
    mc_must(&error);
    medium->windows += piece->lane->count - length;
    const bool backward = medium->info.serpentine && piece->pass == 2;
    const int64_t shift_nm =
        (int64_t)(count * piece->window_pm / 1000) * (repeat == backward ? -1 : 1);
    for (mc_piece *later = piece + 1;
         later < medium->pieces + medium->count && later->pass == piece->pass; later++) {
        later->position_nm += shift_nm;
    }
}
