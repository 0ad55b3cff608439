/* The conventions under which x^16 + x^15 + x^2 + 1 is commonly used. */
#include "reference/iso4057/diagnose/crc_conventions.h"

#include "reference/base/words.h"

enum { WIDTH = 16, ONES = 0xFFFF };

typedef enum order { LOW_BYTE_FIRST, HIGH_BYTE_FIRST, BITS_REVERSED } order;

static const struct {
    const char *name, *text;
    uint16_t start, final_xor;
    bool reflected, with_preamble;
    order order;
} conventions[MC_ISO4057_CONVENTIONS] = {
    {"arc", "register starting at 0", 0, 0, true, false, LOW_BYTE_FIRST},
    {"modbus", "register starting at FFFF", ONES, 0, true, false, LOW_BYTE_FIRST},
    {"usb", "register starting at FFFF, result inverted", ONES, ONES, true, false, LOW_BYTE_FIRST},
    {"maxim", "register starting at 0, result inverted", 0, ONES, true, false, LOW_BYTE_FIRST},
    {"arc-preamble", "register starting at 0, preamble included", 0, 0, true, true, LOW_BYTE_FIRST},
    {"modbus-preamble", "register starting at FFFF, preamble included", ONES, 0, true, true,
     LOW_BYTE_FIRST},
    {"arc-swapped", "register starting at 0, bytes swapped", 0, 0, true, false, HIGH_BYTE_FIRST},
    {"modbus-swapped", "register starting at FFFF, bytes swapped", ONES, 0, true, false,
     HIGH_BYTE_FIRST},
    {"arc-reversed", "register starting at 0, x^0 term first", 0, 0, true, false, BITS_REVERSED},
    {"modbus-reversed", "register starting at FFFF, x^0 term first", ONES, 0, true, false,
     BITS_REVERSED},
    {"umts", "register starting at 0, bytes entering high bit first", 0, 0, false, false,
     LOW_BYTE_FIRST},
    {"cms", "register starting at FFFF, bytes entering high bit first", ONES, 0, false, false,
     LOW_BYTE_FIRST},
    {"umts-swapped", "register starting at 0, bytes entering high bit first, high byte first", 0, 0,
     false, false, HIGH_BYTE_FIRST},
    {"cms-swapped", "register starting at FFFF, bytes entering high bit first, high byte first",
     ONES, 0, false, false, HIGH_BYTE_FIRST}};

const char *mc_iso4057_convention_name(unsigned convention)
{
    return conventions[convention].name;
}

const char *mc_iso4057_convention_text(unsigned convention)
{
    return conventions[convention].text;
}

static mc_crc_model model_of(unsigned convention)
{
    static const uint8_t preamble[] = {0x00, 0x80};
    mc_crc_model model = {WIDTH, mc_iso4057_crc_model.polynomial, conventions[convention].start, 0,
                          conventions[convention].reflected};
    if (conventions[convention].with_preamble) {
        model.start = mc_crc_plain(&model, preamble, sizeof preamble);
    }
    model.final_xor = conventions[convention].final_xor;
    return model;
}

uint16_t mc_iso4057_crc_by_convention(unsigned convention, const uint8_t *data, size_t size)
{
    const mc_crc_model model = model_of(convention);
    const unsigned value = (unsigned)mc_crc_plain(&model, data, size);
    if (conventions[convention].order == BITS_REVERSED) {
        return (uint16_t)mc_reverse_bits(value, WIDTH);
    }
    return (uint16_t)(conventions[convention].order == HIGH_BYTE_FIRST ? value >> 8 | value << 8
                                                                       : value);
}

unsigned mc_iso4057_conventions_fitting(const uint8_t *data, size_t size, uint16_t recorded)
{
    unsigned fitting = 0;
    for (unsigned convention = 0; convention < MC_ISO4057_CONVENTIONS; convention++) {
        fitting |= (unsigned)(mc_iso4057_crc_by_convention(convention, data, size) == recorded)
                   << convention;
    }
    return fitting;
}
