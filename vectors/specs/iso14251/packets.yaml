# ISO/IEC 14251: faults in packets (11), in the Data Part (12.1) and in the End of Data Block (13.10).
format: 1
standard: iso14251
defaults:
  container: cells.zst
  excerpt: true
  payload: [80, 1000, mark, 33]
vectors:
  - name: id-lead-zero
    about: Byte 1 of a Packet ID is (00).
    edits: [{edit: field, block: 2, field: packet-id, byte: 1, xor: 0x40}]
    fails: [iso14251:11.2:identifier]
  - name: id-lead-eod
    about: Byte 1 of a Packet ID is that of an End of Data Block.
    payload: [80, 10, 200, 31, mark, 33]
    layout: {packets: 3}
    edits: [{edit: field, block: 1, packet: 2, field: packet-id, byte: 1, xor: 0x80}]
    fails: [iso14251:11.2:identifier]
  - name: id-wrap-byte-1
    about: Byte 1 of a Packet ID names Half-Wrap 2 in Half-Wrap 1.
    edits: [{edit: field, block: 2, field: packet-id, byte: 1, xor: 0x01}]
    fails: [iso14251:11.2:half-wrap]
  - name: id-wrap-byte-2
    about: Byte 2 of a Packet ID names Half-Wrap 1 in Half-Wrap 2.
    layout: {half-wrap: 2}
    edits: [{edit: field, block: 2, field: packet-id, byte: 2, xor: 0x80}]
    fails: [iso14251:11.2:half-wrap]
  - name: id-count-skips
    about: One packet has the wrong count, and so has its Block ID.
    edits:
      - {edit: field, block: 2, field: packet-id, byte: 6, xor: 0x04}
      - {edit: field, block: 2, field: block-id, byte: 4, xor: 0x04}
    fails: [iso14251:11.2:count]
    warns: [image:data:suspect]
  - name: id-count-alone
    about: The first packet of a block has the wrong count, and its Block ID the right one.
    edits: [{edit: field, block: 2, field: packet-id, byte: 3, xor: 0x01}]
    fails: [iso14251:11.2:count]
    warns: [image:data:suspect]
  - name: id-count-within-block
    about: The second packet of a block repeats the count of the first.
    payload: [80, 10, 200, 31, mark, 33]
    layout: {packets: 3}
    edits: [{edit: field, block: 1, packet: 2, field: packet-id, byte: 6, xor: 0x01}]
    fails: [iso14251:11.2:count]
  - name: id-count-from-one
    about: The counts of a whole tape start at 1.
    layout: {datum: false, data: 1.33, first-count: 1}
    excerpt: false
    fails: [iso14251:11.2:count]
  - name: id-count-ignores-mark
    about: A Tape Mark is not counted.
    edits:
      - {edit: field, block: 3, field: packet-id, byte: 6, xor: 0x01}
      - {edit: field, block: 3, field: block-id, byte: 4, xor: 0x01}
    fails: [iso14251:11.2:count]
    warns: [image:data:suspect]
  - name: id-length-one-off
    about: Bytes 7 to 10 are one too many.
    edits: [{edit: field, block: 2, field: packet-id, byte: 10, xor: 0x0F}]
    fails: [iso14251:11.2:length]
  - name: length-takes-in-next-id
    about: Byte 11 is 32 too high, so the trailer would end in the CRC of the next Packet ID.
    layout: {packets: 3}
    payload: [80, 200, 50]
    edits: [{edit: field, block: 1, field: packet-id, packet: 1, byte: 11, xor: 0x20}]
    fails: [iso14251:11.2:length]
  - name: id-length-without-id
    about: Bytes 7 to 10 leave out the Packet ID.
    payload: [80, 10, 200, 31, mark, 33]
    layout: {packets: 3}
    edits: [{edit: field, block: 1, packet: 1, field: packet-id, byte: 10, xor: 0x20}]
    fails: [iso14251:11.2:length]
  - name: id-length-huge
    about: Bytes 7 to 10 claim four gigabytes.
    edits: [{edit: field, block: 2, field: packet-id, byte: 7, xor: 0xFF}]
    fails: [iso14251:11.2:length]
  - name: id-trailer-size
    about: Byte 11 is wrong.
    payload: [80, 10, 200, 31, mark, 33]
    layout: {packets: 3}
    edits: [{edit: field, block: 1, packet: 2, field: packet-id, byte: 11, xor: 0x02}]
    fails: [iso14251:11.2:length]
  - name: id-last-missing
    about: The last packet of a block is not flagged.
    edits: [{edit: field, block: 2, field: packet-id, byte: 12, xor: 0x80}]
    fails: [iso14251:11.2:last-packet]
  - name: id-last-early
    about: The first of three packets is flagged as the last.
    payload: [80, 10, 200, 31, mark, 33]
    layout: {packets: 3}
    edits: [{edit: field, block: 1, packet: 1, field: packet-id, byte: 12, xor: 0x80}]
    fails: [iso14251:11.2:last-packet]
  - name: id-flag-bit-3
    about: Bit 3 of byte 12 is ONE.
    edits: [{edit: field, block: 2, field: packet-id, byte: 12, xor: 0x20}]
    fails: [iso14251:11.2:flags]
  - name: id-flag-bit-8
    about: Bit 8 of byte 12 is ONE.
    edits: [{edit: field, block: 2, field: packet-id, byte: 12, xor: 0x01}]
    fails: [iso14251:11.2:flags]
  - name: id-algorithm-1
    about: An unprocessed record names algorithm 1.
    edits: [{edit: field, block: 2, field: packet-id, byte: 13, xor: 0x01}]
    fails: [iso14251:11.2:algorithm]
  - name: id-algorithm-255
    about: An unprocessed record names algorithm 255.
    edits: [{edit: field, block: 2, field: packet-id, byte: 13, xor: 0xFF}]
    fails: [iso14251:11.2:algorithm]
  - name: id-reserved-14
    about: Byte 14 of a Packet ID is not 0.
    edits: [{edit: field, block: 2, field: packet-id, byte: 14, xor: 0x01}]
    fails: [iso14251:11.2:reserved]
  - name: id-reserved-30
    about: Byte 30 of a Packet ID is not 0.
    edits: [{edit: field, block: 2, field: packet-id, byte: 30, xor: 0x01}]
    fails: [iso14251:11.2:reserved]
  - name: id-crc-first
    about: The CRC of the first Packet ID is wrong.
    edits: [{edit: field, block: 1, field: id-crc, byte: 1, xor: 0x80}]
    fails: [iso14251:11.2:crc]
  - name: id-crc-everywhere
    about: The CRC of each Packet ID is not inverted.
    edits:
      - {edit: field, field: id-crc, byte: 1, xor: 0xFF}
      - {edit: field, field: id-crc, byte: 2, xor: 0xFF}
    fails: [iso14251:11.2:crc]
  - name: record-too-long
    about: A record has 262 145 bytes.
    payload: [262145]
    fails: [iso14251:11.3:record-size]
  - name: record-too-long-processed
    about: A record had 262 146 bytes before it was processed.
    payload: [131073]
    layout: {algorithm: 3}
    fails: [iso14251:11.3:record-size]
  - name: image-record-too-long
    about: A tape image has a record of 262 145 bytes.
    container: tap
    payload: [80, 262145]
    fails: [iso14251:11.3:record-size]
  - name: trailer-too-long
    about: The trailer of an unprocessed record has 32 Pad bytes.
    payload: [30]
    edits: [{edit: trailer-size, bytes: 34}]
    fails: [iso14251:11.4.2:length]
  - name: trailer-unpadded
    about: The trailer of an unprocessed record has no Pad bytes, and its packet is no multiple of
      32.
    edits: [{edit: trailer-size, block: 2, bytes: 2}]
    fails: [iso14251:11.4.2:length]
  - name: trailer-pad-first
    about: The first Pad byte in the trailer of an unprocessed record is not 0.
    edits: [{edit: field, block: 2, field: trailer, byte: 1, xor: 0x10}]
    fails: [iso14251:11.4.2:pad]
  - name: trailer-pad-last
    about: The last Pad byte in the trailer of an unprocessed record is not 0.
    edits: [{edit: field, block: 2, field: trailer, byte: 22, xor: 0x10}]
    fails: [iso14251:11.4.2:pad]
  - name: trailer-crc-1
    about: Byte 1 of the CRC that ends the trailer of an unprocessed record is wrong.
    edits: [{edit: field, block: 1, field: trailer-crc, byte: 1, xor: 0x01}]
    fails: [iso14251:11.4.2:crc]
  - name: trailer-crc-2
    about: Byte 2 of the CRC that ends the trailer of an unprocessed record is wrong.
    edits: [{edit: field, block: 2, field: trailer-crc, byte: 2, xor: 0x01}]
    fails: [iso14251:11.4.2:crc]
  - name: processed-trailer-too-long
    about: The trailer of a processed record has 32 Pad bytes.
    payload: [22]
    layout: {algorithm: 3}
    edits: [{edit: trailer-size, bytes: 42}]
    fails: [iso14251:11.4.1:length]
  - name: processed-trailer-unpadded
    about: The trailer of a processed record has no Pad bytes, and its packet is no multiple of 32.
    layout: {algorithm: 3}
    edits: [{edit: trailer-size, block: 2, bytes: 10}]
    fails: [iso14251:11.4.1:length]
  - name: processed-trailer-pad-first
    about: The first Pad byte in the trailer of a processed record is not 0.
    layout: {algorithm: 3}
    edits: [{edit: field, block: 2, field: trailer, byte: 9, xor: 0x10}]
    fails: [iso14251:11.4.1:pad]
  - name: processed-trailer-pad-last
    about: The last Pad byte in the trailer of a processed record is not 0.
    layout: {algorithm: 3}
    edits: [{edit: field, block: 2, field: trailer, byte: 22, xor: 0x10}]
    fails: [iso14251:11.4.1:pad]
  - name: processed-trailer-crc-1
    about: Byte 1 of the CRC that ends the trailer of a processed record is wrong.
    layout: {algorithm: 3}
    edits: [{edit: field, block: 1, field: trailer-crc, byte: 1, xor: 0x01}]
    fails: [iso14251:11.4.1:crc]
  - name: processed-trailer-crc-2
    about: Byte 2 of the CRC that ends the trailer of a processed record is wrong.
    layout: {algorithm: 3}
    edits: [{edit: field, block: 2, field: trailer-crc, byte: 2, xor: 0x01}]
    fails: [iso14251:11.4.1:crc]
  - name: processed-record-crc-1
    about: Byte 7 of the trailer of a processed record is wrong.
    layout: {algorithm: 3}
    edits: [{edit: field, block: 2, field: record-crc, byte: 1, xor: 0x04}]
    fails: [iso14251:11.4.1:record-crc]
  - name: processed-record-crc-2
    about: Byte 8 of the trailer of a processed record is wrong.
    layout: {algorithm: 3}
    edits: [{edit: field, block: 2, field: record-crc, byte: 2, xor: 0x04}]
    fails: [iso14251:11.4.1:record-crc]
  - name: packets-too-many
    about: A block has 2 049 packets.
    payload: [{size: 5, count: 2049}]
    layout: {packets: 2049, block-size: 200000}
    fails: [iso14251:12.1:packets]
  - name: packets-none
    about: A block has a Count field and a Block ID, and no packet.
    edits: [{edit: no-packets, block: 3}]
    fails: [iso14251:12.1:packets]
  - name: block-too-long
    about: The packets of a block come to 461 856 bytes.
    payload: [262142, 199615]
    layout: {packets: 2, block-size: 500000}
    fails: [iso14251:12.1:size]
  - name: block-far-too-long
    about: The packets of a block come to 1.3 MB.
    payload: [{size: 262144, count: 5, fill: 0}, 80]
    layout: {packets: 5, block-size: 1400000}
    fails: [iso14251:12.1:size]
  - name: count-field-zero
    about: The Count field counts no packet.
    edits: [{edit: field, block: 2, field: count-field, byte: 2, xor: 0x01}]
    fails: [iso14251:12.1.2:packet-count]
  - name: count-field-high
    about: The high byte of the number of packets is wrong.
    payload: [80, 10, 200, 31, mark, 33]
    layout: {packets: 3}
    edits: [{edit: field, block: 1, field: count-field, byte: 1, xor: 0x01}]
    fails: [iso14251:12.1.2:packet-count]
  - name: subtotals-one-off
    about: The sum of the sub-totals is one off.
    edits: [{edit: field, block: 2, field: count-field, byte: 6, xor: 0x01}]
    fails: [iso14251:12.1.2:subtotals]
  - name: subtotals-after-processing
    about: The sub-total is of the size after processing.
    layout: {algorithm: 3}
    edits: [{edit: field, block: 2, field: count-field, byte: 6, xor: 0x1F}]
    fails: [iso14251:12.1.2:subtotals]
  - name: block-id-wrap-1
    about: A Block ID names Half-Wrap 2 in Half-Wrap 1.
    edits: [{edit: field, block: 2, field: block-id, byte: 1, xor: 0x80}]
    fails: [iso14251:12.1.3:half-wrap]
  - name: block-id-wrap-2
    about: A Block ID names Half-Wrap 1 in Half-Wrap 2.
    layout: {half-wrap: 2}
    edits: [{edit: field, block: 2, field: block-id, byte: 1, xor: 0x80}]
    fails: [iso14251:12.1.3:half-wrap]
  - name: block-id-bit-9
    about: Bit 9 of a Block ID is wrong.
    edits: [{edit: field, block: 2, field: block-id, byte: 2, xor: 0x80}]
    fails: [iso14251:12.1.3:format]
  - name: block-id-bit-10
    about: Bit 10 of a Block ID is wrong.
    edits: [{edit: field, block: 2, field: block-id, byte: 2, xor: 0x40}]
    fails: [iso14251:12.1.3:format]
  - name: block-id-last-packet
    about: A Block ID has the count of the last packet.
    payload: [80, 10, 200, 31, mark, 33]
    layout: {packets: 3}
    edits: [{edit: field, block: 1, field: block-id, byte: 4, xor: 0x02}]
    fails: [iso14251:12.1.3:count]
  - name: block-id-count-high
    about: The highest bit of the count in a Block ID is wrong.
    edits: [{edit: field, block: 2, field: block-id, byte: 2, xor: 0x20}]
    fails: [iso14251:12.1.3:count]
  - name: eod-longer-1
    about: The End of Data Block has 14 more Pad bytes.
    layout: {eod: true}
    edits: [{edit: pad-frames, block: 4, frames: 1}]
    fails: [iso14251:13.10:length]
  - name: eod-longer-3
    about: The End of Data Block has 42 more Pad bytes.
    layout: {eod: true}
    edits: [{edit: pad-frames, block: 4, frames: 3}]
    fails: [iso14251:13.10:length]
  - name: eod-byte-1
    about: Byte 1 of the End of Data Block is wrong.
    layout: {eod: true}
    edits: [{edit: field, block: 4, field: eod, byte: 1, xor: 0x10}]
    fails: [iso14251:13.10:fixed-bytes]
  - name: eod-byte-3
    about: Byte 3 of the End of Data Block is wrong.
    layout: {eod: true}
    edits: [{edit: field, block: 4, field: eod, byte: 3, xor: 0x10}]
    fails: [iso14251:13.10:fixed-bytes]
  - name: eod-byte-7
    about: Byte 7 of the End of Data Block is wrong.
    layout: {eod: true}
    edits: [{edit: field, block: 4, field: eod, byte: 7, xor: 0x10}]
    fails: [iso14251:13.10:fixed-bytes]
  - name: eod-byte-14
    about: Byte 14 of the End of Data Block is wrong.
    layout: {eod: true}
    edits: [{edit: field, block: 4, field: eod, byte: 14, xor: 0x10}]
    fails: [iso14251:13.10:fixed-bytes]
  - name: eod-byte-17
    about: Byte 17 of the End of Data Block is wrong.
    layout: {eod: true}
    edits: [{edit: field, block: 4, field: eod, byte: 17, xor: 0x10}]
    fails: [iso14251:13.10:fixed-bytes]
  - name: eod-byte-18
    about: Byte 18 of the End of Data Block is wrong.
    layout: {eod: true}
    edits: [{edit: field, block: 4, field: eod, byte: 18, xor: 0x10}]
    fails: [iso14251:13.10:fixed-bytes]
  - name: eod-byte-19
    about: Byte 19 of the End of Data Block is not 0.
    layout: {eod: true}
    edits: [{edit: field, block: 4, field: pad, byte: 1, xor: 0x01}]
    fails: [iso14251:13.10:fixed-bytes]
  - name: eod-byte-26
    about: Byte 26 of the End of Data Block is wrong.
    layout: {eod: true}
    edits: [{edit: field, block: 4, field: residual-byte, byte: 1, xor: 0x01}]
    fails: [iso14251:13.10:fixed-bytes]
  - name: eod-wrap
    about: The End of Data Block names the other Half-Wrap.
    layout: {eod: true}
    edits:
      - {edit: field, block: 4, field: eod, byte: 2, xor: 0x80}
      - {edit: field, block: 4, field: eod, byte: 15, xor: 0x80}
    fails: [iso14251:13.10:half-wrap]
  - name: eod-byte-15
    about: Byte 15 of the End of Data Block differs from byte 2.
    layout: {eod: true}
    edits: [{edit: field, block: 4, field: eod, byte: 15, xor: 0x02}]
    fails: [iso14251:13.10:half-wrap]
  - name: eod-count-low
    about: The count of the End of Data Block is that of the last record.
    layout: {eod: true}
    edits: [{edit: field, block: 4, field: eod, byte: 6, xor: 0x07}]
    fails: [iso14251:13.10:count]
    warns: [image:data:suspect]
  - name: eod-count-high
    about: The highest bit of the count of the End of Data Block is wrong.
    layout: {eod: true}
    edits: [{edit: field, block: 4, field: eod, byte: 4, xor: 0x20}]
    fails: [iso14251:13.10:count]
    warns: [image:data:suspect]
  - name: eod-crc-1
    about: Byte 27 of the End of Data Block is wrong.
    layout: {eod: true}
    edits: [{edit: field, block: 4, field: block-crc, byte: 1, xor: 0x01}]
    fails: [iso14251:13.10:crc]
  - name: eod-crc-2
    about: Byte 28 of the End of Data Block is wrong.
    layout: {eod: true}
    edits: [{edit: field, block: 4, field: block-crc, byte: 2, xor: 0x01}]
    fails: [iso14251:13.10:crc]
  # 13.10 does not say whether a reader goes on after the End of Data Block. One that stops there is
  # not wrong, so the next two are not tried unasked.
  - name: block-after-eod
    about: A block follows the End of Data Block, and goes on with its count.
    layout: {eod-after: 3}
    fails: [iso14251:13.10:last]
    tier: alternative
  - name: mark-after-eod
    about: A Tape Mark follows the End of Data Block.
    layout: {eod-after: 2}
    fails: [iso14251:13.10:last]
    tier: alternative
  - name: id-processed-flag-clear
    about: A processed packet is flagged as unprocessed.
    layout: {algorithm: 3}
    edits: [{edit: field, block: 2, field: packet-id, byte: 12, xor: 0x40}]
    fails: [iso14251:11.2:algorithm]
  - name: id-processed-flag-set
    about: An unprocessed packet is flagged as processed, so its trailer lacks the fields of one.
    edits: [{edit: field, block: 1, field: packet-id, byte: 12, xor: 0x40}]
    fails: [iso14251:11.4.1:record-crc]
  - name: trailer-one-byte
    about: A Packet ID gives the record one byte more, which leaves the trailer one.
    payload: [30]
    edits:
      - {edit: field, field: packet-id, byte: 10, xor: 0x03}
      - {edit: field, field: packet-id, byte: 11, xor: 0x03}
    fails: [iso14251:11.4.2:length]
  - name: processed-trailer-nine-bytes
    about: A Packet ID gives the processed record one byte more, which leaves the trailer nine.
    payload: [22]
    layout: {algorithm: 3}
    edits:
      - {edit: field, field: packet-id, byte: 10, xor: 0x03}
      - {edit: field, field: packet-id, byte: 11, xor: 0x03}
    fails: [iso14251:11.4.1:length]
  - name: count-field-missing
    about: Blocks of every length of Residual Frame have no Count field.
    payload: [1, 33, 65, 97, 129, 161, 193]
    edits: [{edit: leave-out, field: count-field}]
    fails: [iso14251:12.1.2:packet-count]
  - name: block-id-missing
    about: Blocks of every length of Residual Frame have no Block ID.
    payload: [1, 33, 65, 97, 129, 161, 193]
    edits: [{edit: leave-out, field: block-id}]
    fails: [iso14251:12.1.3:format]
  - name: eod-twice
    about: An End of Data Block follows another.
    layout: {eod-after: 4, eod: true}
    fails: [iso14251:13.10:last]
