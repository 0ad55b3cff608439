/* The known answers of ISO/IEC 20062, from the host's data to the cells. */
#include "vectors/iso20062/known_answers.h"

#define TIMES_X2                                                                                   \
    "The annex multiplies the information polynomial by x^8. We take x^2, which alone makes the "  \
    "data, P and Q a code word. Alpha is (02). "
#define FIELD_CRC "x^7 of a field's CRC is bit 7 of its byte. "
#define KEY_CRC "The CRC of the main key field covers bytes 60 to 62, though 11.2.4.1.4 says seven."
#define STATE                                                                                      \
    "The parameters give what precedes: the DSV, the last level, and the run of cells at that "    \
    "level. "
#define WORDS                                                                                      \
    "Table G.1 gives levels, and a cell is ONE where the level changes. Step 1 B holds every run " \
    "across the junction to 2 to 7 cells. Thirteen patterns that our copy misprints are restored " \
    "from their complements."
#define SYSTEM_RECORD(table)                                                                       \
    "There is no input. Each parameter is a field, named by its first byte position in " table     \
    ", which counts from 1. The output is the record. Bytes of no such field are (00)."

static const char high_first[] = "A number of several bytes stands high byte first, by 5.1.";

const mc_answer_stage mc_iso20062_known_answers[] = {
    {"aldc", "11.2.1", "assumed",
     "The input is the data of an LBS, and the output its stored bytes. A literal is ZERO and the "
     "byte. A copy is ONE, a length code and an address of 9 bits; byte i of the data lies at "
     "address i mod 512. The codes of lengths from 2, 4, 8, 16 and 32 on are 0, 10, 110, 1110 and "
     "1111, with the excess in 1, 2, 3, 4 and 8 bits. Thirteen ONEs end the stream, and ZEROs fill "
     "its last byte.",
     "We have not seen ISO/IEC 15200, and follow two implementations of it. The history has 512 "
     "bytes and starts empty. Any stream that expands to the data is right; these take the longest "
     "match, up to 271 bytes, that starts at most 511 bytes back, and of those the oldest.",
     mc_iso20062_answer_aldc},
    {"overhead-crc", "annex D", "derived",
     "The input is the bytes of a field before its CRC, and the output the CRC.",
     FIELD_CRC "The annex gives the order of bits for the input alone.",
     mc_iso20062_answer_overhead_crc},
    {"segment-crc", "annex E", "text",
     "The input is the packets of a segment that hold LBS data. The output is bytes 56 to 59 of "
     "its Key Overhead Packet.",
     NULL, mc_iso20062_answer_segment_crc},
    {"boundary-field", "11.2.4.1.1", "derived",
     "There is no input. The parameters are the fields of figure 35. The output is the 8 bytes of "
     "the field.",
     FIELD_CRC "An LSZ of 0 stands for 262144 bytes.", mc_iso20062_answer_boundary},
    {"key-fields", "11.2.4.1", "derived",
     "There is no input. The parameters are the fields of figures 36 and 37, and the segment CRC. "
     "The output is bytes 48 to 63 of the Key Overhead Packet.",
     FIELD_CRC KEY_CRC, mc_iso20062_answer_key},
    {"overhead", "11.2.4", "assumed",
     "Uncompressed LBSs are written from LBA 1 on, with INIT 1 and PART 0, and then flushed. The "
     "first has one block of first_bytes, and is absent if that is 0. After it come as many LBSs "
     "as sets gives, each of blocks x block_bytes. The data of each LBS is the input, repeated as "
     "far as it takes. The output is the Segment Overhead Packets of each segment in turn, in "
     "rising order of column.",
     FIELD_CRC KEY_CRC
     " An LBS has a field in the segment where it starts and in that where it ends, each with its "
     "LSZ and NLB. Where it does not end, its end is 0. COL and IPK together are 254 less the "
     "number of fields. Where no LBS starts, the LBA is that of the next. Fill and unused fields "
     "are zeros. Skip is set whenever just one packet is unused. A segment that has 247 fields and "
     "room for more data is flushed.",
     mc_iso20062_answer_overhead},
    {"line-ecc", "annex C", "derived",
     "The input is the 32 packets of a row, column or diagonal, the highest order first. The "
     "output is its P packet and its Q packet.",
     TIMES_X2 "P is the coefficient of x.", mc_iso20062_answer_line_ecc},
    {"segment-ecc", "11.2.6", "assumed",
     "The input is the data packets of a segment, and then its overhead packets, whose number the "
     "parameter gives. The output is the 196 ECC packets: for the rows, the columns and the "
     "diagonals in turn, 32 of P and then 32 of Q; then the special ones for S and P/Q of 00, 01, "
     "10 and 11.",
     TIMES_X2 "Unused packets count as zeros. S is ZERO for the special ECC over the column P "
              "packets, and ONE for that over the column Q packets.",
     mc_iso20062_answer_segment_ecc},
    {"lpa", "11.3.2", "text",
     "There is no input. The kind is 0 for a data packet, 1 to 4 for row, column, diagonal and "
     "special ECC, and 5 for a control packet. Parameters that it lacks are 0, and q is P/Q. The "
     "output is the LPA, high byte first.",
     "The drawing of the control packet's LPA has a ONE too many. We follow the prose.",
     mc_iso20062_answer_lpa},
    {"packet-order", "12.2.1", "assumed",
     "There is no input. The parameters give a segment's GSA, and how many data and overhead "
     "packets it has. The output is the LPAs of its recorded packets, in the order in which they "
     "go to the two tracks in turn.",
     "The segment number is the GSA mod 6, and the buffer number the quotient mod 4. A row's P "
     "precedes its Q. After row 31 come column P 0 to 31, column Q, diagonal P, diagonal Q, and "
     "the special ECC for S and P/Q of 00, 01, 10 and 11. Any order is right there.",
     mc_iso20062_answer_order},
    {"control-packet", "11.4", "text",
     "There is no input. The parameters are the fields of table 3. The output is bytes 0 to 31 of "
     "the packet data; the rest are undefined.",
     "Each of the three fields of bytes 12 and 13 has five bits.", mc_iso20062_answer_control},
    {"packet-crc", "annex F", "text",
     "The input is bytes 0 to 67 of a Track Packet, and the output bytes 68 to 71.", NULL,
     mc_iso20062_answer_packet_crc},
    {"packet-ecc", "annex B", "derived",
     "The input is bytes 0 to 71 of a Track Packet, and the output P and Q.",
     TIMES_X2 "P is the coefficient of x.", mc_iso20062_answer_packet_ecc},
    {"track-packet", "11.3", "derived",
     "The input is the packet data, and the parameters are the VPA and the LPA. The output is the "
     "72 bytes that are recorded.",
     TIMES_X2 "The VPA and the LPA stand high byte first, by 5.1.",
     mc_iso20062_answer_track_packet},
    {"vpa", "11.3.1", "derived",
     "This is a stage of reading. The input is the 72 recorded bytes of a Track Packet. The output "
     "is the one VPA under which its P and Q are right.",
     TIMES_X2 "The VPA stands high byte first, by 5.1.", mc_iso20062_answer_vpa},
    {"code-words", "annex G", "derived",
     STATE "Every byte of the input is coded from that same state. The output has the 14 cells of "
           "each. There is a case for each state that a track can reach.",
     WORDS, mc_iso20062_answer_code_words},
    {"modulation", "annex G", "derived",
     STATE "The bytes of the input are coded in turn. The output is their cells, and the state is "
           "what precedes the next word.",
     WORDS, mc_iso20062_answer_modulation},
    {"track", "12.1", "assumed",
     "The input is the 72 recorded bytes of each of a few Track Packets, which stand for the 387. "
     "The parameter is 1 for negative azimuth. The output is the cells of the track: tone, a sync, "
     "each packet with a sync after it, and tone.",
     WORDS " A Channel byte is 14 cells. A sync is X000100000001000, one ZERO shorter than it is "
           "printed, and leaves the DSV as it is. The first cell of a sync or a tone is ZERO after "
           "a run of 1, and otherwise ONE. The first tone starts with ONE, and ends at level 0 "
           "with a DSV of 0. The clean-up byte is tone.",
     mc_iso20062_answer_track},
    {"thr", "15.3", "derived", SYSTEM_RECORD("table 4"), high_first, mc_iso20062_answer_thr},
    {"tdr", "15.5", "derived",
     SYSTEM_RECORD("table 5") " The copy of the THR has the fields of table 4, two positions on.",
     high_first, mc_iso20062_answer_tdr},
    {0},
};
