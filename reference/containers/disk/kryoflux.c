/* KryoFlux: a stream file for each track, whose name, PREFIXcc.s.raw, tells which track it is.
 * A cylinder below 10 may have one digit. A folder or archive of them is one disk. One stream by
 * itself is an excerpt. */
#include "reference/base/io/compression.h"
#include "reference/containers/disk/kryoflux_stream.h"
#include "reference/containers/input.h"
#include "reference/containers/state.h"

#include <ctype.h>
#include <strings.h>

enum { TAIL = sizeof "0.0.raw" - 1, ENTRIES = 100 * MC_SIDES };

typedef struct part {
    size_t prefix; /* its length */
    unsigned cylinder, side;
} part;

typedef struct reader {
    mc_input *input;
    size_t members[ENTRIES]; /* for each track, 1 more than its place in the file set; or 0 */
    unsigned next;
} reader;

static bool parse_name(const char *name, part *found)
{
    size_t length = strlen(name);
    size_t stem = length;
    if (mc_compression_of_name(name, &stem) != MC_COMPRESSION_NONE) {
        length = stem;
    }
    /* An archive made on a Mac has a shadow of each file. */
    if (length < TAIL || mc_starts_with(name, "._") || strstr(name, "/._")) {
        return false;
    }
    const char *const tail = name + length - TAIL;
    if (!isdigit((unsigned char)tail[0]) || tail[1] != '.' || (tail[2] != '0' && tail[2] != '1') ||
        strncasecmp(tail + 3, ".raw", 4) != 0) {
        return false;
    }
    *found = (part){length - TAIL, (unsigned)(tail[0] - '0'), (unsigned)(tail[2] - '0')};
    if (tail > name && isdigit((unsigned char)tail[-1])) {
        found->prefix--;
        found->cylinder += 10 * (unsigned)(tail[-1] - '0');
    }
    return true;
}

static size_t part_stem(const char *name)
{
    part found = {0};
    parse_name(name, &found);
    return found.prefix;
}

static bool is_part(const char *name)
{
    part found;
    return parse_name(name, &found);
}

static bool is_image(const char *name)
{
    const char *const dot = strrchr(name, '.');
    size_t stem = 0;
    return mc_compression_of_name(name, &stem) != MC_COMPRESSION_NONE ||
           (dot && mc_container_named(dot + 1));
}

/* Logs and pictures may lie beside the streams, but no other recording. */
static bool claims(mc_file_set *file_set)
{
    const char *first = NULL;
    size_t prefix = 0;
    size_t parts = 0;
    size_t images = 0;
    for (size_t i = 0; i < mc_file_set_count(file_set); i++) {
        const char *const name = mc_file_set_name(file_set, i);
        part found;
        if (!parse_name(name, &found)) {
            images += is_image(name) && !strstr(name, "/._");
            continue;
        }
        if (parts++ == 0) {
            first = name;
            prefix = found.prefix;
        } else if (found.prefix != prefix || strncmp(name, first, prefix) != 0) {
            return false;
        }
    }
    return parts > 0 && images == 0;
}

static int probe(mc_source *source, const char *name)
{
    (void)name;
    return mc_kryoflux_recognise(source) ? MC_BID_STRUCTURE + 10 : MC_BID_NONE;
}

/* A broken stream spoils only its own track, of which the first part is still judged. */
static bool read_stream(const reader *self, mc_source *source, const char *name, mc_track *track,
                        mc_error *fault)
{
    if (source) {
        mc_kryoflux_read(source, &track->flux, &self->input->caption, fault);
    }
    if (mc_failed(fault) && fault->kind != MC_ERROR_MEMORY) {
        mc_notice(self->input->context, MC_NOTICE_CORRUPT, name, "%s", fault->message);
        track->flux.partial = track->flux.index_count < 2;
        return true;
    }
    return !mc_failed(fault);
}

static bool next_member(void *state, mc_track *track, mc_error *error)
{
    reader *const self = state;
    while (self->next < ENTRIES && self->members[self->next] == 0) {
        self->next++;
    }
    if (self->next == ENTRIES) {
        return false;
    }
    mc_file_set *const file_set = self->input->file_set;
    const size_t member = self->members[self->next] - 1;
    mc_track_begin(track, MC_TRACK_FLUX, self->next / MC_SIDES, self->next % MC_SIDES);
    self->next++;
    mc_error fault = {0};
    mc_source *source = mc_file_set_member(file_set, member, &fault);
    source = source ? mc_input_unwrap(source, &fault) : NULL;
    const bool read = read_stream(self, source, mc_file_set_name(file_set, member), track, &fault);
    mc_source_close(source);
    if (!read) {
        mc_error_copy(error, &fault);
    }
    return read;
}

static bool next_alone(void *state, mc_track *track, mc_error *error)
{
    reader *const self = state;
    if (self->next++ > 0) {
        return false;
    }
    part found = {0};
    const bool named = self->input->name && parse_name(self->input->name, &found);
    mc_track_begin(track, MC_TRACK_FLUX, found.cylinder, found.side);
    track->unplaced = !named;
    mc_error fault = {0};
    if (!read_stream(self, self->input->source, NULL, track, &fault)) {
        mc_error_copy(error, &fault);
        return false;
    }
    return true;
}

static bool open_kryoflux(mc_input *input, mc_error *error)
{
    reader *const self = mc_input_state(input, sizeof *self, error);
    if (!self) {
        return false;
    }
    self->input = input;
    if (input->source) {
        input->excerpt = true;
        input->tracks = (mc_track_reader){self, next_alone};
        return true;
    }
    for (size_t i = 0; i < mc_file_set_count(input->file_set); i++) {
        const char *const name = mc_file_set_name(input->file_set, i);
        part found;
        if (parse_name(name, &found)) {
            self->members[found.cylinder * MC_SIDES + found.side] = i + 1;
        }
    }
    input->tracks = (mc_track_reader){self, next_member};
    return true;
}

const mc_container mc_kryoflux_container = {
    .id = "kryoflux",
    .title = "KryoFlux streams",
    .extensions = "",
    .stream = MC_STREAM_TRACKS,
    .evidence = MC_EVIDENCE_FLUX,
    .probe = probe,
    .is_part = is_part,
    .part_stem = part_stem,
    .claims = claims,
    .open = open_kryoflux,
};
