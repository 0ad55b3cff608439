/* ISO/IEC 14251, 12.2: how the bytes of a readable block lie in its frames. */
#include "reference/base/words.h"
#include "validator/iso14251/checks.h"

enum { RESIDUAL_ROOM = MC_ISO14251_FRAME_BYTES - MC_ISO14251_RESIDUAL_TAIL };

/* `beside` is the mark next to these frames, whose fault would leave their number in doubt. */
static void check_pad_frames(mc_iso14251_checks *checks, mc_check *check, size_t count,
                             const mc_iso14251_data_mark *beside)
{
    const size_t required = (size_t)mc_limit_integer(check, "frames");
    if (count == required || beside->sync_frames >= MC_ISO14251_MARK_FRAMES) {
        MC_EXPECT(check, count == required, WHERE(checks),
                  MC_TEXT("%zu frame%s", count, mc_plural(count)), MC_TEXT("%zu", required));
    }
}

static void check_pad_bytes(mc_iso14251_checks *checks, mc_check *check, const uint8_t *pads,
                            size_t count)
{
    const size_t set = mc_first_byte_with(pads, count, 0xFF);
    MC_EXPECT(check, set == count, WHERE(checks),
              MC_TEXT("(%02X) in Pad byte %zu", pads[set], set + 1), "(00)");
}

static void check_residual(mc_iso14251_checks *checks, const mc_iso14251_content *content)
{
    const size_t pads = content->body_size - MC_ISO14251_RESIDUAL_TAIL - content->data_size;
    const size_t due = mc_iso14251_residual_pads(content->data_size);
    const size_t in_first = due > RESIDUAL_ROOM ? due - RESIDUAL_ROOM : 0;
    const uint8_t *const pad = content->body + content->data_size;
    const unsigned stated = content->residual_byte & MC_ISO14251_RESIDUAL_COUNT;
    if (pads != due) {
        mc_fail(mc_check_of(checks->judge, "iso14251:12.2.3:residual-1"), WHERE(checks),
                MC_TEXT("%zu bytes between the Block ID and the Residual byte", pads),
                MC_TEXT("%zu", due));
    } else {
        if (in_first > 0) {
            check_pad_bytes(checks, mc_check_of(checks->judge, "iso14251:12.2.3:residual-1"), pad,
                            in_first);
            checks->long_residuals++;
        }
        check_pad_bytes(checks, mc_check_of(checks->judge, "iso14251:12.2.4:residual-2"),
                        pad + in_first, pads - in_first);
        MC_EXPECT(mc_check_of(checks->judge, "iso14251:12.2.4.1:pad-count"), stated == pads,
                  WHERE(checks), MC_TEXT("%u", stated), MC_TEXT("%zu", pads));
    }
    MC_EXPECT(mc_check_of(checks->judge, "iso14251:12.2.4.1:ones"),
              (content->residual_byte & MC_ISO14251_RESIDUAL_ONES) == MC_ISO14251_RESIDUAL_ONES,
              WHERE(checks), MC_TEXT("a Residual byte of (%02X)", content->residual_byte),
              "ONEs in bits 3 and 4");
    mc_iso14251_check_crc(checks, mc_check_of(checks->judge, "iso14251:12.2.4.2:crc"), content->crc,
                          0);
}

static void check_allocation(mc_iso14251_checks *checks, const mc_iso14251_content *content)
{
    if (content->opens) {
        MC_EXPECT(mc_check_of(checks->judge, "iso14251:12.2.2:allocation"),
                  content->order == MC_ISO14251_DATA_ORDER, WHERE(checks),
                  "the bytes of each frame on tracks 1, 2, 3 and so on",
                  "seven on the odd tracks, then seven on the even");
    }
}

void mc_iso14251_check_frames(mc_iso14251_checks *checks)
{
    const mc_iso14251_block *const block = checks->element->block;
    const mc_iso14251_content *const content = &block->content;
    const mc_iso14251_framing *const framing = &block->raw.framing;
    check_allocation(checks, content);
    check_pad_frames(checks, mc_check_of(checks->judge, "iso14251:12.2.1:prefix"), content->prefix,
                     &framing->bdm);
    check_pad_frames(checks, mc_check_of(checks->judge, "iso14251:12.2.5:suffix"), content->suffix,
                     &framing->edm);
    if (!content->is_eod) {
        check_residual(checks, content);
    }
}
