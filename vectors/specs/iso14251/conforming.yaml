# ISO/IEC 14251: recordings that use the freedom which the standard leaves.
format: 1
standard: iso14251
defaults:
  container: cells.zst
  excerpt: true
  payload: [80, 1000, mark, 33]
vectors:
  - name: whole-cst
    about: A whole CST tape with both Half-Wraps, a VOLID Mark and an Erase Gap.
    excerpt: false
    layout: {data: 4.55, volid: "1011", erase-after: 1, turn-after: 2}
    passes: [iso14251:9.3.1:long-term,
      iso14251:9.7:skew, iso14251:11.2:identifier, iso14251:11.2:half-wrap, iso14251:11.2:position,
      iso14251:11.2:count, iso14251:11.2:length, iso14251:11.2:last-packet, iso14251:11.2:flags,
      iso14251:11.2:reserved, iso14251:11.2:crc, iso14251:11.3:record-size, iso14251:11.2:algorithm,
      iso14251:11.4.2:length, iso14251:11.4.2:pad, iso14251:11.4.2:crc, iso14251:12.1:packets,
      iso14251:12.1:size, iso14251:12.1.2:packet-count, iso14251:12.1.2:subtotals,
      iso14251:12.1.3:half-wrap, iso14251:12.1.3:position, iso14251:12.1.3:format,
      iso14251:12.1.3:count, iso14251:12.1.3:count-range, iso14251:12.2.1:prefix,
      iso14251:12.2.3:residual-1, iso14251:12.2.4:residual-2, iso14251:12.2.4.1:ones,
      iso14251:12.2.4.1:pad-count, iso14251:12.2.4.2:crc, iso14251:12.2.5:suffix, iso14251:12.3:ecc,
      iso14251:12.3:correctable, iso14251:12.4:patterns, iso14251:12.5.1:length,
      iso14251:12.5.1:pattern, iso14251:12.5.2:bdm, iso14251:12.5.3:place, iso14251:12.5.3:pattern,
      iso14251:12.5.4:edm, iso14251:12.5.5:length, iso14251:12.5.5:pattern, iso14251:9:method,
      iso14251:13.1:tone, iso14251:13.1:tone-bits, iso14251:13.5:gap, iso14251:13.5:pattern,
      iso14251:13.5:length, iso14251:13.7:pattern, iso14251:13.7:length, iso14251:13.9.1:merge,
      iso14251:13.9.2:merge, iso14251:13.2:density-id, iso14251:13.4:separator,
      iso14251:13.4:pattern, iso14251:13.5:no-blank, iso14251:13.10:length,
      iso14251:13.10:fixed-bytes, iso14251:13.10:half-wrap, iso14251:13.10:position,
      iso14251:13.10:count, iso14251:13.10:crc, iso14251:13.10:last, iso14251:12.5:wrap-order,
      iso14251:13.8:sequence, iso14251:13.8:pattern, iso14251:13.8:mark-1, iso14251:13.8:mark-2,
      iso14251:13.8:mark-3, iso14251:13.8:mark-4, iso14251:13.8:adjacent, iso14251:13.8:outer-gap,
      iso14251:13.9.5:merge, iso14251:13.9.6:merge, iso14251:13.6:pattern, iso14251:13.9.3:merge,
      iso14251:13.9.4:merge, iso14251:13.9.7:merge, iso14251:13.9.8:merge, iso14251:13.6.1:length,
      iso14251:13.11:bot-cst, iso14251:13.11:data-start-cst, iso14251:13.11:data-end-cst]
  # 2.3 lets a reader say that it cannot restore a processed record, so it may refuse those.
  - name: whole-eccst
    about: A whole ECCST tape of processed records, several to a block.
    excerpt: false
    set: {type: ECCST}
    layout: {data: 8.8, volid: "01", algorithm: 255, packets: 4, erase-after: 3, turn-after: 3}
    payload: [72, 1000, mark, 72, mark]
    passes: [iso14251:9.3.1:long-term,
      iso14251:9.7:skew, iso14251:11.2:identifier, iso14251:11.2:half-wrap, iso14251:11.2:position,
      iso14251:11.2:count, iso14251:11.2:length, iso14251:11.2:last-packet, iso14251:11.2:flags,
      iso14251:11.2:reserved, iso14251:11.2:crc, iso14251:11.3:record-size, iso14251:11.4.1:length,
      iso14251:11.4.1:record-crc, iso14251:11.4.1:pad, iso14251:11.4.1:crc, iso14251:12.1:packets,
      iso14251:12.1:size, iso14251:12.1.2:packet-count, iso14251:12.1.2:subtotals,
      iso14251:12.1.3:half-wrap, iso14251:12.1.3:position, iso14251:12.1.3:format,
      iso14251:12.1.3:count, iso14251:12.1.3:count-range, iso14251:12.2.1:prefix,
      iso14251:12.2.3:residual-1, iso14251:12.2.4:residual-2, iso14251:12.2.4.1:ones,
      iso14251:12.2.4.1:pad-count, iso14251:12.2.4.2:crc, iso14251:12.2.5:suffix, iso14251:12.3:ecc,
      iso14251:12.3:correctable, iso14251:12.4:patterns, iso14251:12.5.1:length,
      iso14251:12.5.1:pattern, iso14251:12.5.2:bdm, iso14251:12.5.3:place, iso14251:12.5.3:pattern,
      iso14251:12.5.4:edm, iso14251:12.5.5:length, iso14251:12.5.5:pattern, iso14251:9:method,
      iso14251:13.1:tone, iso14251:13.1:tone-bits, iso14251:13.5:gap, iso14251:13.5:pattern,
      iso14251:13.5:length, iso14251:13.7:pattern, iso14251:13.7:length, iso14251:13.9.1:merge,
      iso14251:13.9.2:merge, iso14251:13.2:density-id, iso14251:13.4:separator,
      iso14251:13.4:pattern, iso14251:13.5:no-blank, iso14251:13.10:length,
      iso14251:13.10:fixed-bytes, iso14251:13.10:half-wrap, iso14251:13.10:position,
      iso14251:13.10:count, iso14251:13.10:crc, iso14251:13.10:last, iso14251:12.5:wrap-order,
      iso14251:13.8:sequence, iso14251:13.8:pattern, iso14251:13.8:mark-1, iso14251:13.8:mark-2,
      iso14251:13.8:mark-3, iso14251:13.8:mark-4, iso14251:13.8:adjacent, iso14251:13.8:outer-gap,
      iso14251:13.9.5:merge, iso14251:13.9.6:merge, iso14251:13.6:pattern, iso14251:13.9.3:merge,
      iso14251:13.9.4:merge, iso14251:13.9.7:merge, iso14251:13.9.8:merge, iso14251:13.11:bot-eccst,
      iso14251:13.11:data-start-eccst, iso14251:13.11:data-end-eccst]
    tier: may-refuse
  - name: no-eod
    about: The End of Data Block is left out.
    layout: {datum: false, data: 1.33, eod: false}
    excerpt: false
    passes: [iso14251:13.2:density-id, iso14251:13.4:separator, iso14251:13.4:pattern,
      iso14251:13.5:no-blank, iso14251:11.2:algorithm, iso14251:11.4.2:length, iso14251:11.4.2:pad,
      iso14251:11.4.2:crc]
  - name: no-last-gap
    about: The recording stops with the Postamble of the End of Data Block.
    excerpt: false
    layout: {datum: false, data: 1.33}
    edits: [{edit: mark, kind: gap, number: 6, mm: 0}]
    passes: [iso14251:13.10:length, iso14251:13.10:fixed-bytes, iso14251:13.10:half-wrap,
      iso14251:13.10:position, iso14251:13.10:count, iso14251:13.10:crc, iso14251:13.10:last,
      iso14251:12.5.5:length]
  - name: only-marks
    about: The tape holds two Tape Marks and nothing else.
    payload: [mark, mark]
    excerpt: false
    layout: {datum: false, data: 1.33}
    passes: [iso14251:13.7:pattern, iso14251:13.10:count]
  - name: eod-first
    about: The End of Data Block is all that the tape holds.
    payload: []
    excerpt: false
    layout: {datum: false, data: 1.33}
    passes: [iso14251:13.10:count, iso14251:13.4:separator]
  - name: excerpt-second-wrap
    about: An excerpt lies in Half-Wrap 2, with the last counts that drives use.
    layout: {half-wrap: 2, first-count: 4194284, data: 100}
    passes: [iso14251:11.2:identifier, iso14251:11.2:half-wrap, iso14251:11.2:position,
      iso14251:11.2:count, iso14251:11.2:length, iso14251:11.2:last-packet, iso14251:11.2:flags,
      iso14251:11.2:reserved, iso14251:11.2:crc, iso14251:11.3:record-size, iso14251:12.1:packets,
      iso14251:12.1:size, iso14251:12.1.2:packet-count, iso14251:12.1.2:subtotals,
      iso14251:12.1.3:half-wrap, iso14251:12.1.3:position, iso14251:12.1.3:format,
      iso14251:12.1.3:count, iso14251:12.1.3:count-range]
  - name: several-packets
    about: Blocks hold up to three packets, and a Tape Mark ends one early.
    payload: [80, 30, 31, 200, 1, mark, mark, 33, 62]
    layout: {packets: 3}
    passes: [iso14251:11.2:last-packet, iso14251:12.1.2:packet-count, iso14251:12.1.3:count]
    quick: true
  - name: trailer-sizes
    about: Trailers have the least and the greatest size.
    payload: [30, 31, 1, 62, 63]
    passes: [iso14251:11.2:algorithm, iso14251:11.4.2:length, iso14251:11.4.2:pad,
      iso14251:11.4.2:crc]
  - name: trailer-sizes-processed
    about: Trailers of processed records have the least and the greatest size.
    payload: [22, 23, 1]
    layout: {algorithm: 0}
    passes: [iso14251:11.4.1:length, iso14251:11.4.1:record-crc, iso14251:11.4.1:pad,
      iso14251:11.4.1:crc]
    tier: may-refuse
  - name: residuals
    about: Each number of Pad bytes occurs in the Residual Frames.
    payload: [16, 48, 80, 112, 144, 176, 208]
    passes: [iso14251:12.2.1:prefix, iso14251:12.2.3:residual-1, iso14251:12.2.4:residual-2,
      iso14251:12.2.4.1:ones, iso14251:12.2.4.1:pad-count, iso14251:12.2.4.2:crc,
      iso14251:12.2.5:suffix, iso14251:12.3:ecc, iso14251:12.3:correctable, iso14251:12.4:patterns]
  - name: resync-places
    about: A resync follows the last data frame, each Residual Frame and the first Suffix frame, and
      gives way to the EDM.
    payload: [926, 3902, 4894, 894, 2878]
    passes: [iso14251:12.5.1:length, iso14251:12.5.1:pattern, iso14251:12.5.2:bdm,
      iso14251:12.5.3:place, iso14251:12.5.3:pattern, iso14251:12.5.4:edm, iso14251:12.5.5:length,
      iso14251:12.5.5:pattern]
    quick: true
  - name: longest-record
    about: A record has 262 144 bytes.
    payload: [262144]
    passes: [iso14251:11.3:record-size]
    quick: true
  - name: longest-block
    about: The packets of a block come to 461 824 bytes.
    payload: [262142, 199614]
    layout: {packets: 2, block-size: 461824}
    passes: [iso14251:12.1:size]
  - name: most-packets
    about: A block has 2 048 packets.
    payload: [{size: 5, count: 2049}]
    layout: {packets: 2048}
    passes: [iso14251:12.1:packets, iso14251:12.1.2:packet-count]
  - name: data-like-control
    about: Records hold what looks like an amble, a Prefix or a Packet ID.
    payload: [{size: 3000, fill: 0xFF}, {size: 3000, fill: 0}, {size: 500, fill: 0x6D}, {size: 640,
      hex: "400100000000000000221D800000000000000000000000000000000000003958"}]
    passes: [iso14251:12.5.1:length, iso14251:12.5.1:pattern, iso14251:12.5.2:bdm,
      iso14251:12.5.3:place, iso14251:12.5.3:pattern, iso14251:12.5.4:edm, iso14251:12.5.5:length,
      iso14251:12.5.5:pattern]
  - name: ambles-least
    about: The ambles have 9 frames.
    edits: [{edit: lengths, preamble: 9, postamble: 9}]
    passes: [iso14251:12.5.1:length, iso14251:12.5.5:length]
  - name: ambles-greatest
    about: The ambles have 13 frames.
    edits: [{edit: lengths, preamble: 13, postamble: 13}]
    passes: [iso14251:12.5.1:length, iso14251:12.5.5:length]
  - name: free-bits
    about: The free bits of each Residual byte and of the End of Data Block are ONEs.
    excerpt: false
    layout: {datum: false, data: 1.33}
    edits:
      - {edit: field, field: residual-byte, xor: 0xC0}
      - {edit: field, field: eod, byte: 4, xor: 0xC0}
    passes: [iso14251:13.10:length, iso14251:13.10:fixed-bytes, iso14251:13.10:half-wrap,
      iso14251:13.10:position, iso14251:13.10:count, iso14251:13.10:crc, iso14251:13.10:last,
      iso14251:12.2.4.1:ones]
  - name: position-greatest
    about: The Physical Position Indicator is 95.
    excerpt: true
    layout: {data: 335, eot: 400, eod: true}
    passes: [iso14251:11.2:position, iso14251:12.1.3:position, iso14251:13.10:position]
  - name: tone-phase
    about: Tone starts in the middle of its period.
    layout: {erase-after: 1, turn-after: 2}
    edits: [{edit: mark, tone: "000100"}]
    passes: [iso14251:9:method, iso14251:13.1:tone, iso14251:13.1:tone-bits, iso14251:13.5:gap,
      iso14251:13.5:pattern, iso14251:13.5:length, iso14251:13.7:pattern, iso14251:13.7:length,
      iso14251:13.9.1:merge, iso14251:13.9.2:merge, iso14251:13.6:pattern, iso14251:13.9.3:merge,
      iso14251:13.9.4:merge, iso14251:12.5:wrap-order, iso14251:13.8:sequence,
      iso14251:13.8:pattern, iso14251:13.8:mark-1, iso14251:13.8:mark-2, iso14251:13.8:mark-3,
      iso14251:13.8:mark-4, iso14251:13.8:adjacent, iso14251:13.8:outer-gap, iso14251:13.9.5:merge,
      iso14251:13.9.6:merge]
  - name: tone-phase-varies
    about: The tone of each kind of mark has a phase of its own, and no length is a whole number of
      periods.
    edits:
      - {edit: mark, kind: gap, mm: 2.001, tone: "000001"}
      - {edit: mark, kind: tape-mark, mm: 1.003, tone: "010000"}
    passes: [iso14251:9:method, iso14251:13.1:tone, iso14251:13.1:tone-bits, iso14251:13.5:gap,
      iso14251:13.5:pattern, iso14251:13.5:length, iso14251:13.7:pattern, iso14251:13.7:length,
      iso14251:13.9.1:merge, iso14251:13.9.2:merge]
  - name: short-runs
    about: The file is cut into runs of 37 windows.
    edits: [{edit: runs, windows: 37}]
    passes: [iso14251:12.5.1:length, iso14251:12.5.1:pattern, iso14251:12.5.2:bdm,
      iso14251:12.5.3:place, iso14251:12.5.3:pattern, iso14251:12.5.4:edm, iso14251:12.5.5:length,
      iso14251:12.5.5:pattern]
  - name: other-density-id
    about: The Density ID has the pattern of an Erase Gap.
    excerpt: false
    layout: {datum: false, data: 1.33}
    edits: [{edit: mark, kind: density-id, zones: ADE}]
    passes: [iso14251:13.2:density-id, iso14251:13.4:separator, iso14251:13.4:pattern,
      iso14251:13.5:no-blank]
    tier: alternative
  - name: density-id-all-ones
    about: The Density ID is all ONEs, so that the ID Separator cannot be told from it.
    excerpt: false
    layout: {datum: false, data: 1.33}
    edits: [{edit: mark, kind: density-id, zones: none}]
    passes: [iso14251:13.2:density-id, iso14251:11.2:count]
    tier: alternative
  - name: density-id-all-zeros
    about: The Density ID is all ZEROs on every track.
    excerpt: false
    layout: {datum: false, data: 1.33}
    edits: [{edit: mark, kind: density-id, zones: ABCDEF, tone: "0"}]
    passes: [iso14251:13.2:density-id, iso14251:13.4:separator, iso14251:13.4:pattern,
      iso14251:13.5:no-blank]
    tier: alternative
  - name: volid-unit-0.1
    about: The bits of the VOLID Mark are 0.1 mm long.
    layout: {datum: false, data: 1.33, volid: "000"}
    excerpt: false
    edits:
      - {edit: mark, kind: volid, mm: 0.1}
      - {edit: mark, kind: gap, number: 1, mm: 0.4}
      - {edit: mark, kind: gap, number: 2, mm: 0.4}
      - {edit: mark, kind: gap, number: 3, mm: 0.4}
      - {edit: skew, windows: 30}
    passes: [iso14251:13.4:separator]
    tier: alternative
  - name: volid-unit-0.15
    about: The bits of the VOLID Mark are 0.15 mm long.
    layout: {datum: false, data: 1.33, volid: "000"}
    excerpt: false
    edits:
      - {edit: mark, kind: volid, mm: 0.15}
      - {edit: mark, kind: gap, number: 1, mm: 0.6}
      - {edit: mark, kind: gap, number: 2, mm: 0.6}
      - {edit: mark, kind: gap, number: 3, mm: 0.6}
      - {edit: skew, windows: 30}
    passes: [iso14251:13.4:separator]
    tier: alternative
  - name: volid-unit-0.2
    about: The bits of the VOLID Mark are 0.2 mm long.
    layout: {datum: false, data: 1.33, volid: "000"}
    excerpt: false
    edits:
      - {edit: mark, kind: volid, mm: 0.2}
      - {edit: mark, kind: gap, number: 1, mm: 0.8}
      - {edit: mark, kind: gap, number: 2, mm: 0.8}
      - {edit: mark, kind: gap, number: 3, mm: 0.8}
      - {edit: skew, windows: 30}
    passes: [iso14251:13.4:separator]
    tier: alternative
  - name: volid-unit-0.3
    about: The bits of the VOLID Mark are 0.3 mm long.
    layout: {datum: false, data: 1.33, volid: "000"}
    excerpt: false
    edits:
      - {edit: mark, kind: volid, mm: 0.3}
      - {edit: mark, kind: gap, number: 1, mm: 1.2}
      - {edit: mark, kind: gap, number: 2, mm: 1.2}
      - {edit: mark, kind: gap, number: 3, mm: 1.2}
      - {edit: skew, windows: 30}
    passes: [iso14251:13.4:separator]
    tier: alternative
  - name: volid-unit-2
    about: The bits of the VOLID Mark are 2 mm long.
    layout: {datum: false, data: 1.33, volid: "000"}
    excerpt: false
    edits:
      - {edit: mark, kind: volid, mm: 2}
      - {edit: mark, kind: gap, number: 1, mm: 8.0}
      - {edit: mark, kind: gap, number: 2, mm: 8.0}
      - {edit: mark, kind: gap, number: 3, mm: 8.0}
      - {edit: skew, windows: 30}
    passes: [iso14251:13.4:separator]
    tier: alternative
  - name: volid-long
    about: The VOLID Mark has 48 bits.
    layout: {datum: false, data: 1.33, volid: "110100101110110100101110110100101110110100101110"}
    excerpt: false
    passes: [iso14251:13.9.7:merge, iso14251:13.9.8:merge]
  - name: lengths-least
    about: Gaps and marks are as short as we assume that they may be.
    layout: {erase-after: 1}
    edits:
      - {edit: mark, kind: gap, mm: 1.6}
      - {edit: mark, kind: tape-mark, mm: 0.7}
      - {edit: mark, kind: erase-gap, mm: 7.4}
    passes: [iso14251:13.5:length, iso14251:13.6.1:length, iso14251:13.7:length]
  - name: lengths-greatest
    about: Gaps and marks are as long as we assume that they may be.
    layout: {erase-after: 1}
    edits:
      - {edit: mark, kind: gap, mm: 3.0}
      - {edit: mark, kind: tape-mark, mm: 1.3}
      - {edit: mark, kind: erase-gap, mm: 8.2}
    passes: [iso14251:13.5:length, iso14251:13.6.1:length, iso14251:13.7:length]
  - name: erase-gap-extended-least
    about: An Erase Gap is extended to 8.3 mm.
    layout: {erase-after: 1}
    edits: [{edit: mark, kind: erase-gap, mm: 8.3}]
    passes: [iso14251:13.6.2:length]
  - name: erase-gap-extended-greatest
    about: An Erase Gap is extended to 200 mm.
    layout: {erase-after: 1}
    edits: [{edit: mark, kind: erase-gap, mm: 200}]
    passes: [iso14251:13.6.2:length]
  - name: image-longest-record
    about: A tape image has a record of 262 144 bytes.
    container: aws
    payload: [1, 262144, mark]
    passes: [iso14251:11.3:record-size, iso14251:12.1.3:count-range]
