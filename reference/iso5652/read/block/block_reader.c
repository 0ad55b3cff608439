/* ISO 5652: takes a block through the stages that decoder.h lists. */
#include "reference/iso5652/read/block/block_reader.h"

#include "reference/iso5652/diagnose/block_status.h"
#include "reference/iso5652/diagnose/damage.h"
#include "reference/iso5652/diagnose/writer_faults.h"

static bool collect(mc_buffer *bytes, const mc_iso5652_corrector *corrector, bool corrected,
                    mc_error *error)
{
    bytes->size = 0;
    if (!mc_buffer_reserve(bytes, (corrector->count + 1) * MC_ISO5652_GROUP_DATA, error)) {
        return false;
    }
    const mc_iso5652_line_tables *const tables = corrector->tables;
    const mc_iso5652_read_group *group = corrector->groups;
    bytes->size = corrector->count * MC_ISO5652_GROUP_DATA;
    /* The next group overwrites each ECC character. */
    for (uint8_t *out = bytes->data, *const end = out + bytes->size; out < end;
         out += MC_ISO5652_GROUP_DATA, group++) {
        mc_put_le(out, 8,
                  mc_iso5652_bytes_by_table(tables, corrected ? &group->corrected : &group->read));
    }
    return true;
}

static unsigned skew_of(const mc_iso5652_alignment *alignment, const mc_iso5652_block *block)
{
    const unsigned doubtful = block->control_error_tracks | block->intervals[0].error_tracks;
    int64_t earliest = INT64_MAX;
    int64_t latest = INT64_MIN;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        if (!mc_iso5652_has(doubtful, lane)) {
            earliest = mc_iso5652_earlier(earliest, alignment->at.row[lane]);
            latest = mc_iso5652_later(latest, alignment->at.row[lane]);
        }
    }
    return latest > earliest ? (unsigned)(latest - earliest) : 0;
}

bool mc_iso5652_read_block(mc_iso5652_block_reader *reader, const mc_burst *view,
                           const mc_iso5652_alignment *alignment, int64_t from, int64_t to,
                           mc_error *error)
{
    mc_iso5652_block *const block = &reader->block;
    mc_iso5652_framer *const framer = &reader->framer;
    *block = (mc_iso5652_block){0};
    if (!mc_iso5652_find_groups(framer, view, alignment, from, to, block, error) ||
        !mc_iso5652_translate_as_written(reader, error)) {
        return false;
    }
    mc_iso5652_decide_status(reader);
    mc_iso5652_attribute_errors(reader);
    block->skew_rows = skew_of(alignment, block);
    const bool damaged = block->damaged_groups > 0 || block->status != MC_ISO5652_READ;
    if (!collect(&reader->data, &reader->corrector, true, error) ||
        (damaged && !collect(&reader->as_read, &reader->corrector, false, error))) {
        return false;
    }
    block->data = reader->data.data;
    block->as_read = damaged ? reader->as_read.data : block->data;
    return true;
}

void mc_iso5652_describe_fragment(mc_iso5652_block_reader *reader, int64_t from, int64_t to)
{
    reader->block = (mc_iso5652_block){.status = MC_ISO5652_UNREADABLE, .lacks_preamble = true};
    reader->framer.start = from;
    reader->framer.end = reader->framer.past = to;
}

void mc_iso5652_block_reader_free(mc_iso5652_block_reader *reader)
{
    mc_iso5652_framer_free(&reader->framer);
    free(reader->corrector.groups);
    free(reader->corrector.tables);
    mc_buffer_free(&reader->data);
    mc_buffer_free(&reader->as_read);
}
