/* Edits of the packets of an ISO/IEC 20062 track, before and after their CRC and ECC are added. */
#include "vectors/iso20062/edits.h"

typedef enum moment { BEFORE_CRC, AFTER_CRC, AFTER_ECC } moment;

enum { AT_PACKET_NUMBER = 10, AT_TYPE = 15, TYPE_MASK = 0x1F };

static mc_iso20062_address address_of(const mc_iso20062_frame *frame)
{
    return mc_iso20062_address_of(mc_be16(frame->bytes + MC_ISO20062_AT_LPA));
}

/* A control packet that is moved takes the number of its new slot. */
static void put_frame(mc_iso20062_track_plan *plan, unsigned slot, mc_iso20062_frame frame)
{
    if (address_of(&frame).kind == MC_ISO20062_ADDRESS_CONTROL) {
        uint8_t *const number = frame.bytes + MC_ISO20062_AT_DATA + AT_PACKET_NUMBER;
        mc_put_le(number, 2, (mc_le16(number) & 0xFC00U) | slot);
    }
    plan->frames[slot] = frame;
}

static mc_iso20062_frame retyped(mc_iso20062_frame frame, unsigned type)
{
    mc_iso20062_address address = address_of(&frame);
    uint8_t *const field = frame.bytes + MC_ISO20062_AT_DATA + AT_TYPE;
    address.type = (uint8_t)type;
    mc_put_be(frame.bytes + MC_ISO20062_AT_LPA, 2, mc_iso20062_lpa_of(&address));
    *field = (uint8_t)((*field & ~(unsigned)TYPE_MASK) | type);
    return frame;
}

static void edit_slot(mc_iso20062_editor *editor, const mc_edit *edit, mc_iso20062_track_plan *plan,
                      unsigned slot, unsigned with)
{
    enum { CONTROL, SWAP, COPY, REPEAT, REWRITE, RESIDUE };
    mc_iso20062_frame frame = plan->frames[slot];
    switch (mc_iso20062_choice(editor, edit, "do", CONTROL,
                               "control swap copy repeat rewrite residue")) {
    case CONTROL:
        frame =
            retyped(plan->frames[MC_ISO20062_CENTRE_SLOT],
                    (unsigned)mc_iso20062_choice(editor, edit, "type", MC_ISO20062_SEGMENT_EMPTY,
                                                 MC_ISO20062_TYPE_NAMES));
        break;
    case SWAP:
        frame = plan->frames[with];
        put_frame(plan, with, plan->frames[slot]);
        break;
    case COPY:
        frame = plan->frames[with];
        break;
    case REPEAT:
        frame = plan->frames[with];
        frame.bytes[MC_ISO20062_AT_LPA + 1] |= MC_ISO20062_LPA_REWRITTEN;
        break;
    case REWRITE:
        plan->rewrite[slot] = true;
        break;
    default:
        mc_put_be(frame.bytes + MC_ISO20062_AT_VPA, 2,
                  mc_be16(frame.bytes + MC_ISO20062_AT_VPA) - 1U);
        mc_random_fill(&editor->random, frame.bytes + MC_ISO20062_AT_DATA,
                       MC_ISO20062_PACKET_BYTES);
    }
    put_frame(plan, slot, frame);
}

static void edit_slots(mc_iso20062_editor *editor, mc_iso20062_track_plan *plan)
{
    MC_ISO20062_EACH_EDIT(edit, editor, MC_ISO20062_EDIT_SLOT)
    {
        const mc_iso20062_slots slots = mc_iso20062_slots_of(editor, edit, MC_ISO20062_SLOTS);
        unsigned with =
            (unsigned)mc_iso20062_number(editor, edit, "with", 0, 0, MC_ISO20062_SLOTS - 1);
        for (unsigned slot = slots.first; slot < slots.end && with < MC_ISO20062_SLOTS;
             slot += slots.step) {
            edit_slot(editor, edit, plan, slot, with);
            with += mc_yaml_get(edit->node, "with") != NULL;
            edit->hit = true;
        }
    }
    MC_ISO20062_EACH_EDIT(edit, editor, MC_ISO20062_EDIT_COUNT)
    {
        if (mc_iso20062_names_track(editor, edit)) {
            const unsigned count =
                (unsigned)(MC_ISO20062_SLOTS +
                           mc_iso20062_number(editor, edit, "add", 0, 1 - MC_ISO20062_SLOTS,
                                              MC_ISO20062_PLAN_ROOM - MC_ISO20062_SLOTS));
            for (; plan->count < count; plan->count++) {
                put_frame(plan, plan->count, plan->frames[plan->count - 1]);
            }
            plan->count = count;
            edit->hit = true;
        }
    }
}

/* `add` takes the byte and the next as one number, low byte first. */
static void edit_controls(mc_iso20062_editor *editor, mc_iso20062_track_plan *plan)
{
    MC_ISO20062_EACH_EDIT(edit, editor, MC_ISO20062_EDIT_CONTROL)
    {
        const mc_iso20062_slots slots = mc_iso20062_slots_of(editor, edit, plan->count);
        const size_t byte =
            (size_t)mc_iso20062_number(editor, edit, "byte", 0, 0, MC_ISO20062_PACKET_BYTES - 2);
        const uint8_t mask = (uint8_t)mc_iso20062_number(editor, edit, "xor", 0, 0, UINT8_MAX);
        const uint16_t change =
            (uint16_t)mc_iso20062_number(editor, edit, "add", 0, -UINT16_MAX, UINT16_MAX);
        for (unsigned slot = slots.first; slot < slots.end; slot += slots.step) {
            uint8_t *const field = plan->frames[slot].bytes + MC_ISO20062_AT_DATA + byte;
            if (address_of(&plan->frames[slot]).kind == MC_ISO20062_ADDRESS_CONTROL) {
                mc_put_le(field, 2, (uint16_t)((mc_le16(field) ^ mask) + change));
                edit->hit = true;
            }
        }
    }
}

/* The checks that come after the moment of the edit are worked out again. */
static void edit_bytes(mc_iso20062_editor *editor, mc_iso20062_track_plan *plan)
{
    const mc_iso20062_codes *const codes = &editor->recorder->codes;
    MC_ISO20062_EACH_EDIT(edit, editor, MC_ISO20062_EDIT_PACKET)
    {
        const mc_iso20062_slots slots = mc_iso20062_slots_of(editor, edit, plan->count);
        const size_t byte =
            (size_t)mc_iso20062_number(editor, edit, "byte", 0, 0, MC_ISO20062_FRAME_BYTES - 1);
        const uint8_t mask = (uint8_t)mc_iso20062_number(editor, edit, "xor", 0, 0, UINT8_MAX);
        const int when = mc_iso20062_choice(editor, edit, "after", BEFORE_CRC, "nothing crc ecc");
        const mc_iso20062_power power = mc_iso20062_flag(editor, edit, "eighth", false)
                                            ? MC_ISO20062_EIGHTH
                                            : MC_ISO20062_SQUARE;
        for (unsigned slot = slots.first; slot < slots.end; slot += slots.step) {
            mc_iso20062_frame *const frame = &plan->frames[slot];
            frame->bytes[byte] ^= mask;
            if (when < AFTER_CRC) {
                mc_iso20062_add_crc(codes, frame);
            }
            if (when < AFTER_ECC) {
                mc_iso20062_add_ecc(codes, power, frame);
            }
            edit->hit = true;
        }
    }
}

void mc_iso20062_edit_packets(mc_iso20062_editor *editor, mc_iso20062_track_plan *plan)
{
    edit_slots(editor, plan);
    edit_controls(editor, plan);
    mc_iso20062_seal_track(editor->recorder, plan);
    edit_bytes(editor, plan);
}
