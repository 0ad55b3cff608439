# ISO/IEC 14251: faults in frames and their codes (12.2 to 12.4), and in the recorded block (12.5).
format: 1
standard: iso14251
defaults:
  container: cells.zst
  excerpt: true
  payload: [80, 1000, mark, 33]
vectors:
  - name: prefix-byte
    about: A byte of the Prefix is not 0, and the ECC agrees with it.
    edits: [{edit: frame, block: 2, frame: 1, tracks: [3], xor: 0x55, before-ecc: true}]
    fails: [iso14251:12.2.1:prefix]
  - name: prefix-ecc-track
    about: A byte of the Prefix on an ECC track is not 0.
    edits: [{edit: frame, block: 2, frame: 2, tracks: [17], xor: 1}]
    fails: [iso14251:12.2.1:prefix]
  - name: prefix-all-tracks
    about: A frame of the Prefix is (55) on every track.
    edits: [{edit: frame, block: 2, frame: 2, xor: 0x55}]
    fails: [iso14251:12.2.1:prefix]
  - name: prefix-frames-0
    about: The Prefix has 0 frames.
    edits: [{edit: lengths, block: 2, prefix: 0}]
    fails: [iso14251:12.2.1:prefix]
  - name: prefix-frames-1
    about: The Prefix has 1 frame.
    edits: [{edit: lengths, block: 2, prefix: 1}]
    fails: [iso14251:12.2.1:prefix]
  - name: prefix-frames-3
    about: The Prefix has 3 frames.
    edits: [{edit: lengths, block: 2, prefix: 3}]
    fails: [iso14251:12.2.1:prefix]
  - name: suffix-byte
    about: A byte of the Suffix is not 0, and the ECC agrees with it.
    edits: [{edit: frame, block: 2, frame: -1, tracks: [3], xor: 0x55, before-ecc: true}]
    fails: [iso14251:12.2.5:suffix]
  - name: suffix-ecc-track
    about: A byte of the Suffix on an ECC track is not 0.
    edits: [{edit: frame, block: 2, frame: -2, tracks: [17], xor: 1}]
    fails: [iso14251:12.2.5:suffix]
  - name: suffix-all-tracks
    about: A frame of the Suffix is (55) on every track.
    edits: [{edit: frame, block: 2, frame: -2, xor: 0x55}]
    fails: [iso14251:12.2.5:suffix]
  - name: suffix-frames-0
    about: The Suffix has 0 frames.
    edits: [{edit: lengths, block: 2, suffix: 0}]
    fails: [iso14251:12.2.5:suffix]
  - name: suffix-frames-1
    about: The Suffix has 1 frame.
    edits: [{edit: lengths, block: 2, suffix: 1}]
    fails: [iso14251:12.2.5:suffix]
  - name: suffix-frames-3
    about: The Suffix has 3 frames.
    edits: [{edit: lengths, block: 2, suffix: 3}]
    fails: [iso14251:12.2.5:suffix]
  - name: residual-1-pad-1
    about: Pad byte 1 of Residual Frame 1 is not 0.
    edits: [{edit: field, block: 1, field: pad, byte: 1, xor: 0x01}]
    fails: [iso14251:12.2.3:residual-1]
  - name: residual-1-pad-2
    about: Pad byte 2 of Residual Frame 1 is not 0.
    edits: [{edit: field, block: 1, field: pad, byte: 2, xor: 0x01}]
    fails: [iso14251:12.2.3:residual-1]
  - name: residual-1-needless
    about: A block has a Residual Frame 1, though fewer than 12 bytes were left.
    edits: [{edit: pad-frames, block: 3}]
    fails: [iso14251:12.2.3:residual-1]
  - name: residual-2-pad-after-1
    about: The first Pad byte of a Residual Frame 2 that follows a Residual Frame 1 is not 0.
    edits: [{edit: field, block: 1, field: pad, byte: 3, xor: 0x01}]
    fails: [iso14251:12.2.4:residual-2]
  - name: residual-2-pad-last
    about: The last Pad byte of Residual Frame 2 is not 0.
    edits: [{edit: field, block: 3, field: pad, byte: 3, xor: 0x80}]
    fails: [iso14251:12.2.4:residual-2]
  - name: residual-bit-3
    about: Bit 3 of the Residual byte is ZERO.
    edits: [{edit: field, block: 2, field: residual-byte, byte: 1, xor: 0x20}]
    fails: [iso14251:12.2.4.1:ones]
  - name: residual-bit-4
    about: Bit 4 of the Residual byte is ZERO.
    edits: [{edit: field, block: 2, field: residual-byte, byte: 1, xor: 0x10}]
    fails: [iso14251:12.2.4.1:ones]
  - name: residual-count-one-frame
    about: The Residual byte counts the Pad bytes of Residual Frame 2 alone.
    edits: [{edit: field, block: 1, field: residual-byte, byte: 1, xor: 0x06}]
    fails: [iso14251:12.2.4.1:pad-count]
  - name: residual-count-one-off
    about: The Residual byte is one off.
    edits: [{edit: field, block: 3, field: residual-byte, byte: 1, xor: 0x01}]
    fails: [iso14251:12.2.4.1:pad-count]
  - name: block-crc-first
    about: The CRC of the first block is wrong.
    edits: [{edit: field, block: 1, field: block-crc, byte: 1, xor: 0x80}]
    fails: [iso14251:12.2.4.2:crc]
  - name: block-crc-everywhere
    about: The CRC of every block is wrong.
    edits: [{edit: field, field: block-crc, byte: 2, xor: 1}]
    fails: [iso14251:12.2.4.2:crc]
  - name: block-crc-dead-track
    about: The CRC of a block is wrong, on a tape with a dead track.
    edits:
      - {edit: field, block: 2, field: block-crc, byte: 2, xor: 0x01}
      - {edit: overwrite, tracks: [5]}
    fails: [iso14251:12.2.4.2:crc]
  - name: ecc-track-15
    about: The ECC byte on track 15 is wrong in one frame.
    edits: [{edit: frame, block: 2, frame: 60, tracks: [15], xor: 0x21}]
    fails: [iso14251:12.3:ecc]
  - name: ecc-track-16
    about: The ECC byte on track 16 is wrong in one frame.
    edits: [{edit: frame, block: 2, frame: 64, tracks: [16], xor: 0x21}]
    fails: [iso14251:12.3:ecc]
  - name: ecc-track-17
    about: The ECC byte on track 17 is wrong in one frame.
    edits: [{edit: frame, block: 2, frame: 68, tracks: [17], xor: 0x21}]
    fails: [iso14251:12.3:ecc]
  - name: ecc-track-18
    about: The ECC byte on track 18 is wrong in one frame.
    edits: [{edit: frame, block: 2, frame: 72, tracks: [18], xor: 0x21}]
    fails: [iso14251:12.3:ecc]
  - name: ecc-two-bytes
    about: Two ECC bytes of a frame are wrong.
    edits: [{edit: frame, block: 2, frame: 3, tracks: [15, 18], xor: 1}]
    fails: [iso14251:12.3:ecc]
  - name: ecc-all-bytes
    about: All four ECC bytes of the first data frame are wrong.
    edits: [{edit: frame, block: 1, frame: 3, tracks: [15, 16, 17, 18], xor: 0xFF}]
    fails: [iso14251:12.3:ecc]
  - name: ecc-of-other-data
    about: The ECC bytes of a frame are those of data that differs in one byte.
    edits:
      - {edit: frame, block: 2, frame: 9, tracks: [17], xor: 0x0F}
      - {edit: frame, block: 2, frame: 9, tracks: [15], xor: 0x36}
      - {edit: frame, block: 2, frame: 9, tracks: [16], xor: 0x78}
      - {edit: frame, block: 2, frame: 9, tracks: [18], xor: 0x40}
    fails: [iso14251:12.3:ecc]
    quick: true
  - name: ecc-residual-frame
    about: An ECC byte of the End of Data Block is wrong.
    layout: {eod: true}
    edits: [{edit: frame, block: 4, frame: -3, tracks: [16], xor: 8}]
    fails: [iso14251:12.3:ecc]
  - name: ecc-dead-track
    about: An ECC byte is wrong, on a tape with a dead track.
    edits:
      - {edit: frame, block: 2, frame: 9, tracks: [16], xor: 8}
      - {edit: overwrite, tracks: [5]}
    fails: [iso14251:12.3:ecc]
  - name: ecc-wrong-in-prefix-too
    about: ECC byte 3 is wrong in the Prefix, as it is in a Data Frame.
    edits:
      - {edit: frame, block: 2, frame: 1, tracks: [16], xor: 1}
      - {edit: frame, block: 2, frame: 5, tracks: [16], xor: 1}
    fails: [iso14251:12.3:ecc]
  - name: pattern-zeros
    about: A byte is recorded as 000000000.
    edits: [{edit: pattern, block: 2, index: 4, tracks: [1], bits: "000000000"}]
    fails: [iso14251:12.4:patterns]
  - name: pattern-sync
    about: An ECC byte is recorded as 100010001.
    edits: [{edit: pattern, block: 2, index: 4, tracks: [17], bits: "100010001"}]
    fails: [iso14251:12.4:patterns]
  - name: pattern-four-zeros
    about: A byte is recorded as 110000111.
    edits: [{edit: pattern, block: 2, index: 4, tracks: [8], bits: "110000111"}]
    fails: [iso14251:12.4:patterns]
  - name: pattern-table-fault
    about: On one track, byte (00) is recorded with one bit wrong, again and again.
    payload: [80, {size: 500, fill: 0}]
    edits: [{edit: pattern, block: 2, index: 10, frames: 5, tracks: [4], bits: "011000011"}]
    fails: [iso14251:12.4:patterns]
  - name: pattern-whole-frame
    about: A frame is recorded as 000000000 on every track.
    edits: [{edit: pattern, block: 2, index: 9, bits: "000000000"}]
    fails: [iso14251:12.4:patterns]
  - name: pattern-one-bit
    about: One pattern is a single bit from the right one, and not in the table.
    edits: [{edit: pattern, block: 2, index: 4, tracks: [4], bits: "011000011"}]
    warns: [iso14251:12.4:patterns]
    tier: required
  - name: preamble-all-wrong
    about: Every frame of a Preamble is 101010101.
    edits: [{edit: pattern, block: 2, part: preamble, frames: 11, bits: "101010101"}]
    fails: [iso14251:12.5.1:pattern]
  - name: preamble-all-pad
    about: Every frame of a Preamble holds Pad bytes.
    edits: [{edit: pattern, block: 2, part: preamble, frames: 11, bits: "011001011"}]
    fails: [iso14251:12.5.1:pattern]
  - name: preamble-wrong-beside-gap
    about: The frame of a Preamble that touches the gap is 101010101.
    edits: [{edit: pattern, block: 2, part: preamble, index: 1, bits: "101010101"}]
    fails: [iso14251:12.5.1:pattern]
  - name: postamble-all-wrong
    about: Every frame of a Postamble is 101010101.
    edits: [{edit: pattern, block: 2, part: postamble, frames: 11, bits: "101010101"}]
    fails: [iso14251:12.5.5:pattern]
  - name: postamble-all-pad
    about: Every frame of a Postamble holds Pad bytes.
    edits: [{edit: pattern, block: 2, part: postamble, frames: 11, bits: "011001011"}]
    fails: [iso14251:12.5.5:pattern]
  - name: postamble-wrong-beside-gap
    about: The frame of a Postamble that touches the gap is 101010101.
    edits: [{edit: pattern, block: 2, part: postamble, index: 11, bits: "101010101"}]
    fails: [iso14251:12.5.5:pattern]
  - name: bdm-late-on-one-track
    about: One track has ONEs in place of the first frame of the BDM.
    edits: [{edit: pattern, block: 2, part: bdm, tracks: [5], bits: "111111111"}]
    fails: [iso14251:12.5.2:bdm]
  - name: bdm-short-on-one-track
    about: One track has a Pad byte in place of the second frame of the BDM.
    edits: [{edit: pattern, block: 2, part: bdm, index: 2, tracks: [1], bits: "011001011"}]
    fails: [iso14251:12.5.2:bdm]
  - name: preamble-0
    about: A Preamble has 0 frames.
    edits: [{edit: lengths, block: 2, preamble: 0}]
    fails: [iso14251:12.5.1:length]
  - name: preamble-8
    about: A Preamble has 8 frames.
    edits: [{edit: lengths, block: 2, preamble: 8}]
    fails: [iso14251:12.5.1:length]
  - name: preamble-14
    about: A Preamble has 14 frames.
    edits: [{edit: lengths, block: 2, preamble: 14}]
    fails: [iso14251:12.5.1:length]
  - name: preamble-40
    about: A Preamble has 40 frames.
    edits: [{edit: lengths, block: 2, preamble: 40}]
    fails: [iso14251:12.5.1:length]
  - name: preamble-zero-one-track
    about: A Preamble has a ZERO on track 1.
    edits: [{edit: pattern, block: 2, part: preamble, index: 5, tracks: [1], xor: "000010000"}]
    fails: [iso14251:12.5.1:pattern]
  - name: preamble-frame-wrong
    about: A frame of a Preamble has another pattern on every track.
    edits: [{edit: pattern, block: 2, part: preamble, index: 7, bits: "110101011"}]
    fails: [iso14251:12.5.1:pattern]
  - name: preamble-inner-frame-wrong
    about: The frame of a Preamble next to the data mark has a ZERO on every track.
    edits: [{edit: pattern, block: 2, part: preamble, index: 11, bits: "111101111"}]
    fails: [iso14251:12.5.1:pattern]
  - name: postamble-0
    about: A Postamble has 0 frames.
    edits: [{edit: lengths, block: 2, postamble: 0}]
    fails: [iso14251:12.5.5:length]
  - name: postamble-8
    about: A Postamble has 8 frames.
    edits: [{edit: lengths, block: 2, postamble: 8}]
    fails: [iso14251:12.5.5:length]
  - name: postamble-14
    about: A Postamble has 14 frames.
    edits: [{edit: lengths, block: 2, postamble: 14}]
    fails: [iso14251:12.5.5:length]
  - name: postamble-40
    about: A Postamble has 40 frames.
    edits: [{edit: lengths, block: 2, postamble: 40}]
    fails: [iso14251:12.5.5:length]
  - name: postamble-zero-one-track
    about: A Postamble has a ZERO on track 1.
    edits: [{edit: pattern, block: 2, part: postamble, index: 5, tracks: [1], xor: "000010000"}]
    fails: [iso14251:12.5.5:pattern]
  - name: postamble-frame-wrong
    about: A frame of a Postamble has another pattern on every track.
    edits: [{edit: pattern, block: 2, part: postamble, index: 7, bits: "110101011"}]
    fails: [iso14251:12.5.5:pattern]
  - name: postamble-inner-frame-wrong
    about: The frame of a Postamble next to the data mark has a ZERO on every track.
    edits: [{edit: pattern, block: 2, part: postamble, index: 1, bits: "111101111"}]
    fails: [iso14251:12.5.5:pattern]
  - name: bdm-one-frame
    about: The BDM has one frame.
    edits: [{edit: remove, block: 2, part: bdm}]
    fails: [iso14251:12.5.2:bdm]
  - name: bdm-three-frames
    about: The BDM has three frames.
    edits: [{edit: insert, block: 2, part: bdm}]
    fails: [iso14251:12.5.2:bdm]
  - name: bdm-missing
    about: The BDM is left out.
    edits: [{edit: remove, block: 2, part: bdm, frames: 2}]
    fails: [iso14251:12.5.2:bdm]
  - name: bdm-frame-1-one-track
    about: Frame 1 of the BDM is wrong on track 7.
    edits: [{edit: pattern, block: 2, part: bdm, index: 1, tracks: [7], bits: "100010011"}]
    fails: [iso14251:12.5.2:bdm]
  - name: bdm-frame-1-wrong
    about: Frame 1 of the BDM is 100110001 on every track.
    edits: [{edit: pattern, block: 2, part: bdm, index: 1, bits: "100110001"}]
    fails: [iso14251:12.5.2:bdm]
  - name: bdm-frame-1-pad
    about: Frame 1 of the BDM is 011001011 on every track.
    edits: [{edit: pattern, block: 2, part: bdm, index: 1, bits: "011001011"}]
    fails: [iso14251:12.5.2:bdm]
  - name: bdm-frame-1-ones
    about: Frame 1 of the BDM is 111111111 on every track.
    edits: [{edit: pattern, block: 2, part: bdm, index: 1, bits: "111111111"}]
    fails: [iso14251:12.5.2:bdm]
  - name: bdm-frame-2-one-track
    about: Frame 2 of the BDM is wrong on track 14.
    edits: [{edit: pattern, block: 2, part: bdm, index: 2, tracks: [14], bits: "100010011"}]
    fails: [iso14251:12.5.2:bdm]
  - name: bdm-frame-2-wrong
    about: Frame 2 of the BDM is 100110001 on every track.
    edits: [{edit: pattern, block: 2, part: bdm, index: 2, bits: "100110001"}]
    fails: [iso14251:12.5.2:bdm]
  - name: bdm-frame-2-pad
    about: Frame 2 of the BDM is 011001011 on every track.
    edits: [{edit: pattern, block: 2, part: bdm, index: 2, bits: "011001011"}]
    fails: [iso14251:12.5.2:bdm]
  - name: bdm-frame-2-ones
    about: Frame 2 of the BDM is 111111111 on every track.
    edits: [{edit: pattern, block: 2, part: bdm, index: 2, bits: "111111111"}]
    fails: [iso14251:12.5.2:bdm]
  - name: bdm-both-wrong
    about: Both frames of the BDM have another pattern.
    edits: [{edit: pattern, block: 2, part: bdm, frames: 2, bits: "101010101"}]
    fails: [iso14251:12.5.2:bdm]
  - name: edm-one-frame
    about: The EDM has one frame.
    edits: [{edit: remove, block: 2, part: edm}]
    fails: [iso14251:12.5.4:edm]
  - name: edm-three-frames
    about: The EDM has three frames.
    edits: [{edit: insert, block: 2, part: edm}]
    fails: [iso14251:12.5.4:edm]
  - name: edm-missing
    about: The EDM is left out.
    edits: [{edit: remove, block: 2, part: edm, frames: 2}]
    fails: [iso14251:12.5.4:edm]
  - name: edm-frame-1-one-track
    about: Frame 1 of the EDM is wrong on track 7.
    edits: [{edit: pattern, block: 2, part: edm, index: 1, tracks: [7], bits: "100010011"}]
    fails: [iso14251:12.5.4:edm]
  - name: edm-frame-1-wrong
    about: Frame 1 of the EDM is 100110001 on every track.
    edits: [{edit: pattern, block: 2, part: edm, index: 1, bits: "100110001"}]
    fails: [iso14251:12.5.4:edm]
  - name: edm-frame-1-pad
    about: Frame 1 of the EDM is 011001011 on every track.
    edits: [{edit: pattern, block: 2, part: edm, index: 1, bits: "011001011"}]
    fails: [iso14251:12.5.4:edm]
  - name: edm-frame-1-ones
    about: Frame 1 of the EDM is 111111111 on every track.
    edits: [{edit: pattern, block: 2, part: edm, index: 1, bits: "111111111"}]
    fails: [iso14251:12.5.4:edm]
  - name: edm-frame-2-one-track
    about: Frame 2 of the EDM is wrong on track 14.
    edits: [{edit: pattern, block: 2, part: edm, index: 2, tracks: [14], bits: "100010011"}]
    fails: [iso14251:12.5.4:edm]
  - name: edm-frame-2-wrong
    about: Frame 2 of the EDM is 100110001 on every track.
    edits: [{edit: pattern, block: 2, part: edm, index: 2, bits: "100110001"}]
    fails: [iso14251:12.5.4:edm]
  - name: edm-frame-2-pad
    about: Frame 2 of the EDM is 011001011 on every track.
    edits: [{edit: pattern, block: 2, part: edm, index: 2, bits: "011001011"}]
    fails: [iso14251:12.5.4:edm]
  - name: edm-frame-2-ones
    about: Frame 2 of the EDM is 111111111 on every track.
    edits: [{edit: pattern, block: 2, part: edm, index: 2, bits: "111111111"}]
    fails: [iso14251:12.5.4:edm]
  - name: edm-both-wrong
    about: Both frames of the EDM have another pattern.
    edits: [{edit: pattern, block: 2, part: edm, frames: 2, bits: "101010101"}]
    fails: [iso14251:12.5.4:edm]
  - name: resync-missing-only
    about: The only resync of a block is left out.
    edits: [{edit: remove, block: 2, part: resync}]
    fails: [iso14251:12.5.3:place]
  - name: resync-missing-second
    about: The second of three resyncs is left out.
    payload: [80, 3500, mark]
    edits: [{edit: remove, block: 2, part: resync, index: 2}]
    fails: [iso14251:12.5.3:place]
  - name: resync-missing-in-suffix
    about: The resync between the Suffix frames is left out.
    payload: [894]
    edits: [{edit: remove, part: resync}]
    warns: [iso14251:12.5.3:place]
    tier: alternative
  - name: resync-early
    about: A resync comes one frame early.
    payload: [80, 3500, mark]
    edits:
      - {edit: remove, block: 2, part: resync}
      - {edit: insert, block: 2, index: 71}
    fails: [iso14251:12.5.3:place]
  - name: resync-late
    about: A resync comes after 71 frames of data, where the Prefix should have counted.
    edits:
      - {edit: remove, block: 2, part: resync}
      - {edit: insert, block: 2, index: 73}
    fails: [iso14251:12.5.3:place]
  - name: resync-extra
    about: A resync stands within a cluster.
    edits: [{edit: insert, block: 1, index: 7}]
    fails: [iso14251:12.5.3:place]
  - name: resync-doubled
    about: A resync is recorded twice.
    edits: [{edit: insert, block: 2, part: resync}]
    fails: [iso14251:12.5.3:place]
  - name: resync-before-edm
    about: A resync is recorded just before the EDM.
    payload: [2878]
    edits: [{edit: insert, part: edm}]
    fails: [iso14251:12.5.3:place]
  - name: resync-one-track
    about: A resync is wrong on one track.
    edits: [{edit: pattern, block: 2, part: resync, tracks: [11], bits: "100010011"}]
    fails: [iso14251:12.5.3:pattern]
  - name: resync-ones
    about: A resync is 111111111 on every track.
    payload: [80, 3500, mark]
    edits: [{edit: pattern, block: 2, part: resync, bits: "111111111"}]
    fails: [iso14251:12.5.3:pattern]
  - name: resync-pad
    about: A resync is 011001011 on every track.
    payload: [80, 3500, mark]
    edits: [{edit: pattern, block: 2, part: resync, bits: "011001011"}]
    fails: [iso14251:12.5.3:pattern]
  - name: resync-illegal
    about: A resync is 100000001 on every track.
    payload: [80, 3500, mark]
    edits: [{edit: pattern, block: 2, part: resync, bits: "100000001"}]
    fails: [iso14251:12.5.3:pattern]
  - name: allocation-one-block
    about: The bytes of one block lie on tracks 1, 2, 3 and so on.
    edits: [{edit: track-order, block: 2, of: bytes}]
    fails: [iso14251:12.2.2:allocation]
  - name: allocation-with-ecc
    about: The bytes of one block lie on tracks 1, 2, 3 and so on, and enter the ECC so.
    edits:
      - {edit: track-order, block: 2, of: bytes}
      - {edit: track-order, block: 2, of: ecc}
    fails: [iso14251:12.2.2:allocation]
  - name: allocation-everywhere
    about: The bytes of every block lie on tracks 1, 2, 3 and so on.
    layout: {eod: true, ecc-order: track}
    edits: [{edit: track-order, of: bytes}]
    fails: [iso14251:12.2.2:allocation]
  - name: ecc-order-one-block
    about: The tracks of one block enter the ECC in another order than those of the rest.
    edits: [{edit: track-order, block: 2, of: ecc}]
    fails: [iso14251:12.3:ecc]
    passes: [iso14251:12.2.2:allocation]
