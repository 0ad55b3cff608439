/* Edits of the packets of an ISO/IEC 20062 track, before and after their CRC and ECC are added. */
#include "vectors/iso20062/edits.h"

#include "reference/iso20062/read/track_packet_reader.h"

typedef enum moment { BEFORE_CRC, AFTER_CRC, AFTER_ECC } moment;

enum { AT_PACKET_NUMBER = 10, AT_TYPE = 15, TYPE_MASK = 0x1F };

static mc_iso20062_address address_of(const mc_iso20062_track_packet *track_packet)
{
    return mc_iso20062_address_of(mc_be16(track_packet->bytes + MC_ISO20062_AT_LPA));
}

/* A control packet that is moved takes the number of its new slot. */
static void put_packet(mc_iso20062_track_plan *plan, unsigned slot,
                       mc_iso20062_track_packet track_packet)
{
    if (address_of(&track_packet).kind == MC_ISO20062_ADDRESS_CONTROL) {
        uint8_t *const number = track_packet.bytes + MC_ISO20062_AT_DATA + AT_PACKET_NUMBER;
        mc_put_le(number, 2, (mc_le16(number) & 0xFC00U) | slot);
    }
    plan->packets[slot] = track_packet;
}

static mc_iso20062_track_packet retyped(mc_iso20062_track_packet track_packet, unsigned type)
{
    mc_iso20062_address address = address_of(&track_packet);
    uint8_t *const field = track_packet.bytes + MC_ISO20062_AT_DATA + AT_TYPE;
    address.type = (uint8_t)type;
    const mc_iso20062_lpa lpa = mc_iso20062_lpa_for(&address);
    mc_put_be(track_packet.bytes + MC_ISO20062_AT_LPA, 2, mc_iso20062_pack_lpa(&lpa));
    *field = (uint8_t)((*field & ~(unsigned)TYPE_MASK) | type);
    return track_packet;
}

static void edit_slot(mc_iso20062_editor *editor, const mc_edit *edit, mc_iso20062_track_plan *plan,
                      unsigned slot, unsigned with)
{
    enum { CONTROL, SWAP, COPY, REPEAT, REWRITE, RESIDUE };
    mc_iso20062_track_packet track_packet = plan->packets[slot];
    switch (mc_iso20062_choice(editor, edit, "do", CONTROL,
                               "control swap copy repeat rewrite residue")) {
    case CONTROL:
        track_packet =
            retyped(plan->packets[MC_ISO20062_CENTRE_SLOT],
                    (unsigned)mc_iso20062_choice(editor, edit, "type", MC_ISO20062_SEGMENT_EMPTY,
                                                 MC_ISO20062_TYPE_NAMES));
        break;
    case SWAP:
        track_packet = plan->packets[with];
        put_packet(plan, with, plan->packets[slot]);
        break;
    case COPY:
        track_packet = plan->packets[with];
        break;
    case REPEAT:
        track_packet = plan->packets[with];
        track_packet.bytes[MC_ISO20062_AT_LPA + 1] |= MC_ISO20062_LPA_REWRITTEN;
        break;
    case REWRITE:
        plan->rewrite[slot] = true;
        break;
    default:
        mc_put_be(track_packet.bytes + MC_ISO20062_AT_VPA, 2,
                  mc_be16(track_packet.bytes + MC_ISO20062_AT_VPA) - 1U);
        mc_random_fill(&editor->random, track_packet.bytes + MC_ISO20062_AT_DATA,
                       MC_ISO20062_PACKET_BYTES);
    }
    put_packet(plan, slot, track_packet);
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
                put_packet(plan, plan->count, plan->packets[plan->count - 1]);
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
            uint8_t *const field = plan->packets[slot].bytes + MC_ISO20062_AT_DATA + byte;
            if (address_of(&plan->packets[slot]).kind == MC_ISO20062_ADDRESS_CONTROL) {
                mc_put_le(field, 2, (uint16_t)((mc_le16(field) ^ mask) + change));
                edit->hit = true;
            }
        }
    }
}

/* The checks that come after the moment of the edit are worked out again. */
static void edit_bytes(mc_iso20062_editor *editor, mc_iso20062_track_plan *plan)
{
    const mc_iso20062_codes *const codes = &editor->track_encoder->codes;
    MC_ISO20062_EACH_EDIT(edit, editor, MC_ISO20062_EDIT_PACKET)
    {
        const mc_iso20062_slots slots = mc_iso20062_slots_of(editor, edit, plan->count);
        const size_t byte = (size_t)mc_iso20062_number(editor, edit, "byte", 0, 0,
                                                       MC_ISO20062_TRACK_PACKET_BYTES - 1);
        const uint8_t mask = (uint8_t)mc_iso20062_number(editor, edit, "xor", 0, 0, UINT8_MAX);
        const int when = mc_iso20062_choice(editor, edit, "after", BEFORE_CRC, "nothing crc ecc");
        const mc_iso20062_ecc_power power = mc_iso20062_flag(editor, edit, "eighth", false)
                                                ? MC_ISO20062_TIMES_X8
                                                : MC_ISO20062_TIMES_X2;
        for (unsigned slot = slots.first; slot < slots.end; slot += slots.step) {
            mc_iso20062_track_packet *const track_packet = &plan->packets[slot];
            track_packet->bytes[byte] ^= mask;
            if (when < AFTER_CRC) {
                mc_iso20062_add_crc(codes, track_packet);
            }
            if (when < AFTER_ECC) {
                mc_iso20062_add_ecc_folded(codes, power, track_packet);
            }
            edit->hit = true;
        }
    }
}

void mc_iso20062_edit_packets(mc_iso20062_editor *editor, mc_iso20062_track_plan *plan)
{
    edit_slots(editor, plan);
    edit_controls(editor, plan);
    mc_iso20062_add_packet_checks(editor->track_encoder, plan);
    edit_bytes(editor, plan);
}
