# ISO/IEC 14251: a fault in every block, for each stage of the encoder, and the same shapes once
# among many sound blocks, where they are damage.
format: 1
standard: iso14251
defaults:
  container: cells.zst
  excerpt: true
  payload: [{size: 1000, count: 6}, mark, {size: 300, count: 6}]
vectors:
  - name: every-packet-id
    about: A reserved byte of every Packet ID is not 0.
    edits:
      - {edit: field, field: packet-id, byte: 20, xor: 1}
    fails: [iso14251:11.2:reserved]
  - name: every-crc-zero
    about: Every CRC is (0000), which no polynomial gives.
    edits:
      - {edit: field, field: id-crc, byte: 1, value: 0}
      - {edit: field, field: id-crc, byte: 2, value: 0}
      - {edit: field, field: trailer-crc, byte: 1, value: 0}
      - {edit: field, field: trailer-crc, byte: 2, value: 0}
      - {edit: field, field: block-crc, byte: 1, value: 0}
      - {edit: field, field: block-crc, byte: 2, value: 0}
    fails: [iso14251:11.2:crc, iso14251:11.4.2:crc, iso14251:12.2.4.2:crc]
  - name: every-crc-not-as-set
    about: The CRCs have another polynomial than the user states.
    layout: {crc-polynomial: 0x8005}
    set: {crc-polynomial: 0x1021}
    edits:
      - {edit: lengths, preamble: 10}
    fails: [iso14251:11.2:crc, iso14251:11.4.2:crc, iso14251:12.2.4.2:crc]
  - name: every-count-field
    about: Every Count field has one packet too many.
    edits:
      - {edit: field, field: count-field, byte: 2, xor: 3}
    fails: [iso14251:12.1.2:packet-count]
  - name: every-residual-byte
    about: Bit 3 of every Residual byte is ZERO.
    edits:
      - {edit: field, field: residual-byte, xor: 0x20}
    fails: [iso14251:12.2.4.1:ones]
  - name: every-prefix
    about: The Prefix of every block has another byte on two tracks.
    edits:
      - {edit: frame, frame: 1, tracks: [3], xor: 0x11}
      - {edit: frame, frame: 1, tracks: [4], xor: 0x27}
    fails: [iso14251:12.2.1:prefix]
  - name: every-ecc-zero
    about: The ECC bytes of every frame are (00).
    edits:
      - {edit: track, track: 15}
      - {edit: track, track: 16}
      - {edit: track, track: 17}
      - {edit: track, track: 18}
    fails: [iso14251:12.3:ecc]
  - name: every-ecc-in-track-order
    about: ECC 1 to 4 lie on tracks 15, 16, 17 and 18.
    edits:
      - {edit: track, track: 15, with: 17}
      - {edit: track, track: 16, with: 17}
    fails: [iso14251:12.3:ecc]
  - name: every-ecc-not-as-set
    about: The tracks enter the ECC in another order than the user states.
    set: {ecc-order: data}
    edits:
      - {edit: track-order, of: ecc}
    fails: [iso14251:12.3:ecc]
  - name: every-two-tracks-exchanged
    about: Tracks 1 and 3 are exchanged in every frame.
    edits:
      - {edit: track, track: 1, with: 3}
    fails: [iso14251:12.3:ecc]
  - name: every-table-rows-exchanged
    about: (5A) and (5B) have the patterns of each other.
    edits:
      - {edit: table, byte: 0x5A, as: 0x5B, exchange: true}
    fails: [iso14251:12.4:patterns]
  - name: every-table-row-repeated
    about: (EA) always has the pattern of (EB).
    edits:
      - {edit: table, byte: 0xEA, as: 0xEB}
    fails: [iso14251:12.4:patterns]
  - name: every-pad-byte-pattern
    about: (00) always has the pattern of (01).
    edits:
      - {edit: table, byte: 0, as: 1}
    fails: [iso14251:12.4:patterns]
  - name: every-bdm-two-tracks
    about: Every BDM is wrong on two tracks, in different ways.
    edits:
      - {edit: pattern, part: bdm, tracks: [17], xor: "010000000"}
      - {edit: pattern, part: bdm, tracks: [18], xor: "001100000"}
    fails: [iso14251:12.5.2:bdm]
  - name: every-resync-silent
    about: Track 9 has no transitions in any resync.
    payload: [{size: 1000, count: 12}]
    edits:
      - {edit: damage, part: resync, tracks: [9]}
    fails: [iso14251:12.5.3:pattern]
  - name: every-postamble-dropout
    about: Every Postamble lacks the same transitions of one track.
    edits:
      - {edit: damage, part: postamble, index: 4, tracks: [2]}
    fails: [iso14251:12.5.5:pattern]
  - name: every-preamble-long-on-zone
    about: Every Preamble has 11 frames, but 17 in zone C.
    edits:
      - {edit: lengths, preamble: 17}
      - {edit: pattern, part: preamble, index: 1, tracks: [2, 5, 8, 11, 14, 17], bits: "100000100"}
      - {edit: pattern, part: preamble, index: 2, tracks: [2, 5, 8, 11, 14, 17], bits: "000100000"}
      - {edit: pattern, part: preamble, index: 3, tracks: [2, 5, 8, 11, 14, 17], bits: "100000100"}
      - {edit: pattern, part: preamble, index: 4, tracks: [2, 5, 8, 11, 14, 17], bits: "000100000"}
      - {edit: pattern, part: preamble, index: 5, tracks: [2, 5, 8, 11, 14, 17], bits: "100000100"}
      - {edit: pattern, part: preamble, index: 6, tracks: [2, 5, 8, 11, 14, 17], bits: "000100000"}
    fails: [iso14251:12.5.1:length]
  - name: every-cell-inverse-on-track
    about: ONEs and ZEROs are exchanged on track 5.
    edits:
      - {edit: overwrite, tracks: [5], with: inverse}
    fails: [iso14251:9:method]
    warns: [iso14251:13.1:tone-bits]
  - name: every-frame-unclocked
    about: Track 5 has no transitions in the same frame of every block.
    edits:
      - {edit: damage, index: 3, tracks: [5]}
    fails: [iso14251:9:method]
  - name: count-leaps-after-long-mark
    about: After a Tape Mark of 1.4 mm the count leaps by 1024.
    payload: [80, mark, 80]
    edits:
      - {edit: mark, kind: tape-mark, mm: 1.4}
      - {edit: field, block: 2, field: packet-id, byte: 5, xor: 4}
      - {edit: field, block: 2, field: block-id, byte: 3, xor: 4}
    fails: [iso14251:11.2:count]
    warns: [iso14251:13.7:length]
  - name: once-ecc-byte
    about: One ECC byte is misread as another.
    edits:
      - {edit: frame, block: 2, frame: 9, tracks: [16], xor: 0x21}
    condition: corrected
    passes: [iso14251:12.3:ecc]
    tier: required
  - name: once-pattern
    about: One pattern is misread as one that annex C lacks.
    edits:
      - {edit: pattern, block: 2, index: 4, tracks: [8], bits: "110000111"}
    condition: corrected
    passes: [iso14251:12.4:patterns]
    tier: required
  - name: once-bdm
    about: One frame of one BDM is misread on one track.
    edits:
      - {edit: pattern, block: 2, part: bdm, tracks: [7], xor: "000000010"}
    condition: corrected
    passes: [iso14251:12.5.2:bdm]
    plain: stops
    tier: recommended
  - name: once-in-gap
    about: One track of a gap drops out for ten bit cells.
    edits:
      - {edit: overwrite, from: 1, to: 1.01, tracks: [4]}
    condition: corrected
    passes: [iso14251:13.5:pattern]
    plain: stops
    tier: recommended
  - name: dropout-in-residual-frame
    about: Every track drops out in Residual Frame 2. No field of that block is judged.
    edits:
      - {edit: damage, block: 2, index: 79, offset: 4}
    fails: [iso14251:12.3:correctable]
  - name: frame-left-out
    about: A Data Frame of one block is left out.
    edits:
      - {edit: remove, block: 2, index: 30}
    fails: [iso14251:12.3:correctable]
  - name: every-ecc-and-crc-zero
    about: The writer computes neither an ECC nor a CRC.
    edits:
      - {edit: track, track: 15}
      - {edit: track, track: 16}
      - {edit: track, track: 17}
      - {edit: track, track: 18}
      - {edit: field, field: id-crc, byte: 1, value: 0}
      - {edit: field, field: id-crc, byte: 2, value: 0}
      - {edit: field, field: trailer-crc, byte: 1, value: 0}
      - {edit: field, field: trailer-crc, byte: 2, value: 0}
      - {edit: field, field: block-crc, byte: 1, value: 0}
      - {edit: field, field: block-crc, byte: 2, value: 0}
    fails: [iso14251:12.3:ecc]
    warns: [iso14251:12.3:correctable]
  - name: every-table-fault-beyond-ecc
    about: Two rows of annex C are exchanged in a block, one of whose frames is beyond the ECC.
    payload: [9000]
    edits:
      - {edit: table, byte: 0x5A, as: 0x5B, exchange: true}
      - {edit: damage, index: 30, tracks: [1, 2, 3, 4, 5]}
    fails: [iso14251:12.4:patterns, iso14251:12.3:correctable]
  - name: every-block-silent-track
    about: Track 4 is recorded in every gap, and in no block.
    edits: [{edit: damage, part: preamble, frames: 999, tracks: [4]}]
    fails: [iso14251:9:method]
  - name: every-ecc-exchanged-tiny
    about: Tracks 15 and 16 are exchanged in a single block of ten bytes.
    payload: [10]
    edits: [{edit: track, track: 15, with: 16}]
    fails: [iso14251:12.3:ecc]
  - name: every-sync-before-bdm
    about: On three tracks, the last frame of every Preamble has the pattern of the BDM.
    edits: [{edit: pattern, part: preamble, index: 11, tracks: [1, 7, 13], bits: "100010001"}]
    fails: [iso14251:12.5.1:pattern]
