# ISO/IEC 20062. Logical Block Sets and the Segment Overhead (11.2.1 to 11.2.5).
format: 1
standard: iso20062
defaults: {container: cells.zst, excerpt: true, payload: [80, 300, 1000], layout: {tracks: 16}}
vectors:
  - name: one-segment
    about: Three LBSs in one flushed segment, and the start of its splice.
    passes: [iso20062:11.2.1:blocks, iso20062:11.2.2:block-size, iso20062:11.2.3:alignment,
      iso20062:11.2.4:boundaries, iso20062:11.2.4.1.1:crc, iso20062:11.2.4.1.1:unused-bits,
      iso20062:11.2.4.1.1:end, iso20062:11.2.4.1.1:skip, iso20062:11.2.4.1.1:flush,
      iso20062:11.2.4.1.2:crc, iso20062:11.2.4.1.2:init-count, iso20062:11.2.4.1.2:partition,
      iso20062:11.2.4.1.3:crc, iso20062:11.2.4.1.4:crc, iso20062:11.2.4.1.4:unused-bits,
      iso20062:11.2.4.1.4:flags, iso20062:11.2.4.1.4:last-boundary, iso20062:11.2.7:flush,
      iso20062:11.2.7:recorded]
  - name: two-segments
    about: An LBS starts in a full segment and ends in a flushed one.
    payload: [80, 100000, 300]
    passes: [iso20062:11.2.1:one-mode, iso20062:11.2.2:addresses, iso20062:11.2.3:alignment,
      iso20062:11.2.3:recorded, iso20062:11.2.4:filled, iso20062:11.2.4.1.2:lba,
      iso20062:11.3.2:segment-numbers, iso20062:11.2.4.1.1:crc, iso20062:11.2.4.1.1:unused-bits,
      iso20062:11.2.4.1.1:end, iso20062:11.2.4.1.1:skip, iso20062:11.2.4.1.1:flush,
      iso20062:11.2.4.1.2:crc, iso20062:11.2.4.1.2:init-count, iso20062:11.2.4.1.2:partition,
      iso20062:11.2.4.1.3:crc, iso20062:11.2.4.1.4:crc, iso20062:11.2.4.1.4:unused-bits,
      iso20062:11.2.4.1.4:flags, iso20062:11.2.4.1.4:last-boundary]
  - name: longest-block
    about: A block of the greatest length, whose LSZ is 0, passes through segments with no field.
    payload: [262144]
    layout: {tracks: 24}
    passes: [iso20062:11.2.2:block-size, iso20062:11.2.1:one-mode, iso20062:11.2.4:filled,
      iso20062:11.3.2:segment-numbers]
    quick: true
  - name: shortest-blocks
    about: More blocks of one byte than one LBS holds.
    payload: [{size: 1, count: 8192}]
    passes: [iso20062:11.2.1:blocks, iso20062:11.2.2:block-size]
  - name: ungrouped
    about: Blocks of one length each form an LBS of their own.
    payload: [{size: 64, count: 20}]
    layout: {set-blocks: 1}
    passes: [iso20062:11.2.1:blocks, iso20062:11.2.3:alignment]
  - name: exactly-full
    about: The data ends with the last packet of a segment, which is flushed all the same.
    payload: [65472]
    passes: [iso20062:11.2.7:flush, iso20062:11.2.4.1.1:flush]
  - name: one-byte-over
    about: The last byte of an LBS is alone in a second segment.
    payload: [65473]
    passes: [iso20062:11.2.4.1.1:end]
    quick: true
  - name: six-fields
    about: Six boundary fields fill the Key Overhead Packet.
    payload: [1, 2, 3, 4, 5, 6]
    passes: [iso20062:11.2.4.1.4:last-boundary]
  - name: seven-fields
    about: The seventh boundary field takes a second overhead packet.
    payload: [1, 2, 3, 4, 5, 6, 7]
    passes: [iso20062:11.2.4.1.4:last-boundary]
    quick: true
  - name: most-fields
    about: A segment with 247 fields is flushed without an SPM.
    payload: [{size: 9, count: 300}]
    layout: {set-blocks: 1}
    passes: [iso20062:11.2.4:boundaries, iso20062:11.2.7:flush]
  - name: most-fields-skip
    about: A segment with 247 fields skips its one spare packet, and is not flushed.
    payload: [{size: 9, count: 246}, 47680, 80]
    layout: {set-blocks: 1}
    edits:
      - {edit: overhead, segment: 1, field: key, byte: 1, xor: 1}
      - {edit: overhead, segment: 1, field: boundary, index: 247, byte: 6, xor: 2}
    passes: [iso20062:11.2.5:skip]
  - name: fields-248
    about: A segment has one field too many.
    payload: [{size: 9, count: 248}]
    layout: {set-blocks: 1, boundaries: 248}
    fails: [iso20062:11.2.4:boundaries]
  - name: fields-254
    about: The fields take the whole of row 31.
    payload: [{size: 9, count: 254}]
    layout: {set-blocks: 1, boundaries: 254}
    fails: [iso20062:11.2.4:boundaries]
  - name: skip
    about: The last packet is skipped, since a seventh field would need it too.
    payload: [1, 2, 3, 4, 5, 65088, 80]
    passes: [iso20062:11.2.5:skip, iso20062:11.2.4.1.1:skip, iso20062:11.2.4:filled]
  - name: skip-filled
    about: The fill bytes and the skipped packet are not zero.
    payload: [1, 2, 3, 4, 5, 65088, 80]
    edits: [{edit: segment, fill: 0xA5}]
    passes: [iso20062:11.2.5:skip, iso20062:11.2.4.1.3:crc]
  - name: skip-flushed
    about: A flushed segment with one unused packet has Skip set.
    payload: [65408]
    passes: [iso20062:11.2.5:skip]
  - name: skip-flushed-clear
    about: A flushed segment with one unused packet has Skip clear.
    payload: [65408]
    edits:
      - {edit: overhead, field: key, byte: 1, xor: 0x20}
      - {edit: overhead, field: boundary, byte: 6, xor: 4}
    passes: [iso20062:11.2.5:skip]
  - name: skip-needless
    about: A packet is skipped though the next LBS could have started in it.
    payload: [65408, 80]
    edits:
      - {edit: set, set: 1, flush: true}
      - &key-unflushed {edit: overhead, segment: 1, field: key, byte: 1, xor: 1}
      - &field-unflushed {edit: overhead, segment: 1, field: boundary, byte: 6, xor: 2}
    fails: [iso20062:11.2.5:skip]
  - name: skip-unmarked
    about: A packet is skipped, and neither bit says so.
    payload: [1, 2, 3, 4, 5, 65088, 80]
    edits:
      - {edit: overhead, segment: 1, field: key, byte: 1, xor: 0x20}
      - {edit: overhead, segment: 1, field: boundary, index: 6, byte: 6, xor: 4}
    fails: [iso20062:11.2.5:skip]
  - name: room-left
    about: A segment is closed half empty, and is not flushed.
    payload: [30000, 80]
    edits: [{edit: set, set: 1, flush: true}, *key-unflushed, *field-unflushed]
    fails: [iso20062:11.2.4:filled]
  - name: room-of-two
    about: A segment is closed with two packets to spare.
    payload: [65344, 80]
    edits: [{edit: set, set: 1, flush: true}, *key-unflushed, *field-unflushed]
    fails: [iso20062:11.2.4:filled]
  - name: no-blocks
    about: An LBS has NLB 0.
    edits: [{edit: set, set: 2, blocks: 0}]
    fails: [iso20062:11.2.1:blocks]
  - name: no-blocks-compressed
    about: A compressed LBS has NLB 0.
    layout: {compression: true}
    edits: [{edit: set, set: 3, blocks: 0}]
    fails: [iso20062:11.2.1:blocks]
  - name: unaligned
    about: The last LBS starts in the packet where the one before it ends.
    edits: [{edit: segment, unalign: true}]
    fails: [iso20062:11.2.3:alignment]
  - name: unaligned-short
    about: Two short LBSs share one packet.
    payload: [10, 20]
    edits: [{edit: segment, unalign: true}]
    fails: [iso20062:11.2.3:alignment]
  - name: lba-jumps
    about: The numbering jumps ahead from the second segment on.
    payload: [65472, 65471, 80]
    edits: [{edit: set, set: 2, lba: 5}]
    warns: [iso20062:11.2.2:addresses]
    tier: alternative
  - name: lba-repeats
    about: The second segment uses an LBA again.
    payload: [65472, 80]
    edits: [{edit: set, set: 2, lba: -1}]
    fails: [iso20062:11.2.2:addresses]
  - name: lba-zero
    about: A block has LBA 0.
    edits: [{edit: set, set: 1, lba: -1}]
    fails: [iso20062:11.2.2:addresses]
  - name: lba-for-marks
    about: Each tape mark takes an LBA.
    payload: [80, mark, mark, 90]
    layout: {tracks: 106}
    edits: [{edit: set, set: 2, lba: 2}, {edit: gap, in: mark-spm, lba: 2}]
    passes: [iso20062:11.2.2:addresses, iso20062:11.2.4.1.2:lba]
  - name: lba-field-high
    about: The LBA of the middle segment is one too high.
    payload: [65472, 65471, 80]
    edits: [{edit: overhead, segment: 2, field: attributes, add: 1}]
    fails: [iso20062:11.2.4.1.2:lba]
  - name: lba-field-top-byte
    about: The LBA of the middle segment has a stray top bit.
    payload: [65472, 65471, 80]
    edits: [{edit: overhead, segment: 2, field: attributes, byte: 3, xor: 0x80}]
    fails: [iso20062:11.2.4.1.2:lba]
  - name: lba-field-last
    about: The LBA of the last segment is wrong, and the SPM after it keeps to the numbering.
    payload: [80, 100000, 300]
    edits: [{edit: overhead, segment: 2, field: attributes, add: 1}]
    fails: [iso20062:11.2.4.1.2:lba]
  - name: lba-field-first
    about: The LBA of the first segment is wrong, and the second counts from 1.
    payload: [80, 100000, 300]
    edits: [{edit: overhead, segment: 1, field: attributes, add: 4}]
    fails: [iso20062:11.2.4.1.2:lba]
  - name: lba-field-unused
    about: Where no LBS starts, the LBA is zero and COL and IPK are anything.
    payload: [140000]
    edits:
      - {edit: overhead, segment: 2, field: attributes, xor: 2}
      - {edit: overhead, segment: 2, field: key, byte: 2, xor: 0xF0}
    passes: [iso20062:11.2.4.1.2:crc]
  - name: end-not-repeated
    about: The field at the end of an LBS leaves its size out.
    payload: [66000]
    edits:
      - {edit: overhead, segment: 2, field: boundary, xor: 0xD0}
      - {edit: overhead, segment: 2, field: boundary, byte: 1, xor: 1}
      - {edit: overhead, segment: 2, field: boundary, byte: 2, xor: 5}
    passes: [iso20062:11.2.4.1.1:end]
  - name: mode-changes
    about: An LBS starts uncompressed and ends compressed.
    payload: [80, 100000, 300]
    edits: [{edit: overhead, segment: 2, field: boundary, index: 1, byte: 3, xor: 0x80}]
    fails: [iso20062:11.2.1:one-mode]
  - name: mode-changes-back
    about: An LBS starts compressed and ends uncompressed.
    payload: [80, 100000, 300]
    layout: {compression: true}
    edits: [{edit: overhead, segment: 2, field: boundary, index: 1, byte: 3, xor: 0x80}]
    fails: [iso20062:11.2.1:one-mode]
  - name: boundary-crc
    about: The CRC of a boundary field is wrong.
    edits: [{edit: overhead, field: boundary, index: 2, byte: 7, xor: 1, crc: kept}]
    fails: [iso20062:11.2.4.1.1:crc]
  - name: boundary-crc-stale
    about: A boundary field was changed after its CRC was worked out.
    edits: [{edit: overhead, field: boundary, index: 1, xor: 1, crc: kept}]
    fails: [iso20062:11.2.4.1.1:crc]
  - name: boundary-crc-mirrored
    about: Only the boundary fields have mirrored CRCs.
    edits: [{edit: overhead, field: boundary, crc: mirrored}]
    fails: [iso20062:11.2.4.1.1:crc]
  - name: crcs-mirrored
    about: Every overhead CRC is mirrored, which is a rival reading.
    payload: [80, 100000, 300]
    edits: [{edit: overhead, crc: mirrored}]
    warns: [iso20062:11.2.4.1.1:crc]
    tier: alternative
  - name: boundary-bit-7
    about: The top bit of byte 6 is set.
    edits: [{edit: overhead, field: boundary, index: 1, byte: 6, xor: 0x80}]
    fails: [iso20062:11.2.4.1.1:unused-bits]
  - name: boundary-bit-3
    about: Bit 3 of byte 6 is set.
    edits: [{edit: overhead, field: boundary, index: 3, byte: 6, xor: 8}]
    fails: [iso20062:11.2.4.1.1:unused-bits]
  - name: end-byte
    about: EBYTE is one too high.
    edits: [{edit: overhead, field: boundary, index: 2, byte: 4, add: 1}]
    fails: [iso20062:11.2.4.1.1:end]
  - name: end-column-early
    about: The last LBS ends a packet too early.
    edits: [{edit: overhead, field: boundary, index: 3, byte: 4, xor: 0x80}]
    fails: [iso20062:11.2.4.1.1:end]
  - name: end-row-late
    about: The last LBS ends sixteen rows too late.
    edits: [{edit: overhead, field: boundary, index: 3, byte: 5, xor: 0x80}]
    fails: [iso20062:11.2.4.1.1:end]
  - name: end-not-valid
    about: An LBS with others after it has Valid end clear.
    edits: [{edit: overhead, field: boundary, index: 1, byte: 6, xor: 1}]
    fails: [iso20062:11.2.4.1.1:end]
  - name: size-wrong
    about: LSZ is larger than the LBS that spans two segments.
    payload: [80, 100000, 300]
    edits: [{edit: overhead, segment: 1, field: boundary, index: 2, byte: 1, add: 1}]
    fails: [iso20062:11.2.4.1.1:end]
  - name: size-enormous
    about: A field claims 8191 blocks where there is one.
    edits: [{edit: set, set: 3, blocks: 8191}]
    fails: [iso20062:11.2.4.1.1:end]
  - name: boundary-skip-early
    about: Skip is set in a field that is not the last.
    edits: [{edit: overhead, field: boundary, index: 1, byte: 6, xor: 4}]
    fails: [iso20062:11.2.4.1.1:skip]
  - name: boundary-skip-clear
    about: A packet is skipped, and only the main key says so.
    payload: [1, 2, 3, 4, 5, 65088, 80]
    edits: [{edit: overhead, segment: 1, field: boundary, index: 6, byte: 6, xor: 4}]
    fails: [iso20062:11.2.4.1.1:skip]
  - name: boundary-flush-early
    about: Flush is set in a field that is not the last.
    edits: [{edit: overhead, field: boundary, index: 2, byte: 6, xor: 2}]
    fails: [iso20062:11.2.4.1.1:flush]
  - name: boundary-flush-clear
    about: The segment is flushed, and only the main key says so.
    edits: [{edit: overhead, field: boundary, index: 3, byte: 6, xor: 2}]
    fails: [iso20062:11.2.4.1.1:flush]
  - name: boundary-flush-clear-full
    about: A full segment is flushed before its SPM, and only the main key says so.
    payload: [65472]
    edits: [{edit: overhead, field: boundary, byte: 6, xor: 2}]
    fails: [iso20062:11.2.4.1.1:flush]
  - name: boundary-bits-ignored
    about: Skip, Flush and the end are anything in a field with no valid end.
    payload: [80, 100000, 300]
    edits:
      - {edit: overhead, segment: 1, field: boundary, index: 2, byte: 6, xor: 6}
      - {edit: overhead, segment: 1, field: boundary, index: 2, byte: 5, xor: 0x5A}
    passes: [iso20062:11.2.4.1.1:skip, iso20062:11.2.4.1.1:flush]
  - name: attributes-crc
    about: The CRC of the attributes field is wrong.
    edits: [{edit: overhead, field: attributes, byte: 7, xor: 0x10, crc: kept}]
    fails: [iso20062:11.2.4.1.2:crc]
  - name: attributes-crc-stale
    about: The LBA was changed after its CRC was worked out.
    payload: [80, 100000, 300]
    edits: [{edit: overhead, segment: 2, field: attributes, xor: 0x40, crc: kept}]
    fails: [iso20062:11.2.4.1.2:crc]
  - name: attributes-crc-stale-first
    about: An LBA was changed after its CRC was worked out, and other segments follow.
    payload: [65472, 65471, 80]
    edits: [{edit: overhead, segment: 1, field: attributes, xor: 0x40, crc: kept}]
    fails: [iso20062:11.2.4.1.2:crc]
  - name: attributes-init
    about: INIT is one higher than in the control packets.
    edits: [{edit: overhead, field: attributes, byte: 4, add: 1}]
    fails: [iso20062:11.2.4.1.2:init-count]
  - name: attributes-init-high
    about: INIT has a stray high byte.
    edits: [{edit: overhead, field: attributes, byte: 5, xor: 1}]
    fails: [iso20062:11.2.4.1.2:init-count]
  - name: attributes-partition-1
    about: PART is 1 in partition 0.
    edits: [{edit: overhead, field: attributes, byte: 6, xor: 1}]
    fails: [iso20062:11.2.4.1.2:partition]
  - name: attributes-partition-2
    about: PART is 2.
    edits: [{edit: overhead, field: attributes, byte: 6, xor: 2}]
    fails: [iso20062:11.2.4.1.2:partition]
  - name: partition-2-throughout
    about: PART is 2, and so is the number in every control packet.
    edits: [{edit: overhead, field: attributes, byte: 6, xor: 2}, {edit: control, byte: 3, xor: 2}]
    fails: [iso20062:11.2.4.1.2:partition, iso20062:11.4:partition]
  - name: segment-crc
    about: The segment CRC of a flushed segment is wrong.
    edits: [{edit: overhead, field: segment-crc, byte: 3, xor: 1}]
    fails: [iso20062:11.2.4.1.3:crc]
  - name: segment-crc-full
    about: The segment CRC of a full segment is wrong.
    payload: [80, 100000, 300]
    edits: [{edit: overhead, segment: 1, field: segment-crc, xor: 0x80}]
    fails: [iso20062:11.2.4.1.3:crc]
  - name: key-crc
    about: The CRC of the main key is wrong.
    edits: [{edit: overhead, field: key, byte: 3, xor: 4, crc: kept}]
    fails: [iso20062:11.2.4.1.4:crc]
  - name: key-crc-mixed
    about: The main key CRC covers seven bytes in one segment and three in the other.
    payload: [80, 100000, 300]
    edits: [{edit: overhead, segment: 2, field: key, crc: wide}]
    fails: [iso20062:11.2.4.1.4:crc]
  - name: key-crc-wide
    about: Every main key CRC covers seven bytes, which is a rival reading.
    payload: [80, 100000, 300]
    edits: [{edit: overhead, field: key, crc: wide}]
    warns: [iso20062:11.2.4.1.4:crc]
    tier: alternative
  - name: key-byte-60
    about: Byte 60 is not zero.
    edits: [{edit: overhead, field: key, xor: 1}]
    fails: [iso20062:11.2.4.1.4:unused-bits]
  - name: key-bit-6
    about: Bit 6 of byte 61 is set.
    edits: [{edit: overhead, field: key, byte: 1, xor: 0x40}]
    fails: [iso20062:11.2.4.1.4:unused-bits]
  - name: key-flush
    about: Flush is clear in the main key alone.
    edits: [{edit: overhead, field: key, byte: 1, xor: 1}]
    fails: [iso20062:11.2.4.1.4:flags]
  - name: key-flush-in-set
    about: Flush is set in a segment whose LBS goes on.
    payload: [80, 100000, 300]
    edits: [{edit: overhead, segment: 1, field: key, byte: 1, xor: 1}]
    fails: [iso20062:11.2.4.1.4:flags]
  # A decoder that believes this bit, or those of key-start-alone and key-system, passes over data
  # that no code casts doubt on. So the three are not tried unasked.
  - name: key-first-valid
    about: First valid is set though the first LBS starts here.
    edits: [{edit: overhead, field: key, byte: 1, xor: 2}]
    fails: [iso20062:11.2.4.1.4:flags]
    tier: alternative
  - name: key-first-valid-clear
    about: First valid is clear though an earlier LBS ends here.
    payload: [80, 100000, 300]
    edits: [{edit: overhead, segment: 2, field: key, byte: 1, xor: 2}]
    fails: [iso20062:11.2.4.1.4:flags]
  - name: key-start
    about: LBS start is clear.
    edits: [{edit: overhead, field: key, byte: 1, xor: 4}]
    fails: [iso20062:11.2.4.1.4:flags]
  - name: key-start-alone
    about: LBS start is clear, and with it goes the only sign of a field.
    payload: [70000]
    edits: [{edit: overhead, segment: 1, field: key, byte: 1, xor: 4}]
    fails: [iso20062:11.2.4.1.4:flags]
    tier: alternative
  - name: key-end
    about: LBS end is clear.
    edits: [{edit: overhead, field: key, byte: 1, xor: 8}]
    fails: [iso20062:11.2.4.1.4:flags]
  - name: key-end-in-middle
    about: LBS end is set in a segment that an LBS passes through.
    payload: [140000]
    edits: [{edit: overhead, segment: 2, field: key, byte: 1, xor: 8}]
    fails: [iso20062:11.2.4.1.4:flags]
  - name: key-system
    about: Sys Data is set for user data.
    edits: [{edit: overhead, field: key, byte: 1, xor: 0x10}]
    fails: [iso20062:11.2.4.1.4:flags]
    tier: alternative
  - name: key-skip
    about: Skip is set in the main key alone.
    edits: [{edit: overhead, field: key, byte: 1, xor: 0x20}]
    fails: [iso20062:11.2.4.1.4:flags]
  - name: key-pointer-short
    about: IPK leaves out the last field.
    edits: [{edit: overhead, field: key, byte: 2, add: 1}]
    fails: [iso20062:11.2.4.1.4:last-boundary]
  - name: key-pointer-long
    about: IPK takes in a field that is not there.
    payload: [80, 100000, 300]
    edits: [{edit: overhead, segment: 1, field: key, byte: 2, add: -1}]
    fails: [iso20062:11.2.4.1.4:last-boundary]
  - name: key-pointer-column
    about: COL points at a packet that was not recorded.
    edits: [{edit: overhead, field: key, byte: 2, xor: 0x80}]
    fails: [iso20062:11.2.4.1.4:last-boundary]
