# Clause 6: the layout of every track but 00, side 0.
format: 1
standard: iso7065
defaults: {container: hfe.zst, excerpt: true, layout: {cylinders: [1], sides: [0]}}
vectors:
  - name: mfm-nominal
    about: One track with every field as it is formatted.
    set: {state: formatted}
    passes: [iso7065:4.1.2:mode, iso7065:4.1.2:clocks, iso7065:4.4.1:density,
      iso7065:4.13:generator, iso7065:6.1:length, iso7065:6.1:mark, iso7065:6.1:fill,
      iso7065:6.2.1:mark, iso7065:6.2.2.1:cylinder, iso7065:6.2.2.1:side, iso7065:6.2.2.2:order,
      iso7065:6.2.2.2:first, iso7065:6.2.2.3:length, iso7065:6.2.2.4:edc, iso7065:6.3:length,
      iso7065:6.3:fill, iso7065:6.4:block, iso7065:6.4.1:mark, iso7065:6.4.2:size,
      iso7065:6.4.3:edc, iso7065:6.5:length, iso7065:6.5:fill, iso7065:6.6:fill]
    quick: true

  # The mode of recording.
  - name: mfm-in-fm
    about: The track is 13 x 256 in FM.
    edits: [{edit: format, cylinder: 1, side: 0, size: 256, mode: fm, sectors: 13}]
    fails: [iso7065:4.1.2:mode, iso7065:4.8:sectors, iso7065:4.11:capacity]
  - name: mfm-in-fm-listed
    about: A sector image calls the track FM.
    container: imd
    edits: [{edit: format, cylinder: 1, side: 0, size: 256, mode: fm}]
    fails: [iso7065:4.1.2:mode]
  - name: mfm-second-track-in-fm
    about: Track 00, side 1 is formatted like side 0.
    layout: {cylinders: [0], sides: [0, 1]}
    edits: [{edit: format, cylinder: 0, side: 1, size: 128}]
    fails: [iso7065:4.1.2:mode, iso7065:4.11:capacity, iso7065:6.2.2.3:length]
  - name: mfm-clock-missing-in-data
    about: A run of ZEROs lacks a clock, in one sector only.
    edits:
      - {edit: data, cylinder: 1, side: 0, sector: 3, fill: 0}
      - {edit: flip, cylinder: 1, side: 0, sector: 3, at: 40, window: 4}
    condition: corrected
    plain: stops
    tier: recommended
  - name: mfm-clock-missing-in-data-throughout
    about: A run of ZEROs lacks a clock, in every sector.
    edits:
      - {edit: data, cylinder: 1, side: 0, fill: 0}
      - {edit: flip, cylinder: 1, side: 0, at: 40, window: 4}
    fails: [iso7065:4.1.2:clocks]
  - name: mfm-clock-among-ones
    about: A run of ONEs has a clock, in one sector only.
    edits:
      - {edit: data, cylinder: 1, side: 0, sector: 26, fill: 0xFF}
      - {edit: flip, cylinder: 1, side: 0, sector: 26, at: 9, window: 8}
    condition: corrected
    plain: stops
    tier: recommended
  - name: mfm-clock-among-ones-throughout
    about: A run of ONEs has a clock, in every sector.
    edits:
      - {edit: data, cylinder: 1, side: 0, fill: 0xFF}
      - {edit: flip, cylinder: 1, side: 0, at: 9, window: 8}
    fails: [iso7065:4.1.2:clocks]
  - name: mfm-clock-missing-in-address
    about: A side number lacks a clock, in one sector only.
    edits: [{edit: flip, cylinder: 1, side: 0, sector: 1, of: identifier, at: 1, window: 6}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: mfm-clock-missing-in-address-throughout
    about: A side number lacks a clock, in every sector.
    edits: [{edit: flip, cylinder: 1, side: 0, of: identifier, at: 1, window: 6}]
    fails: [iso7065:4.1.2:clocks]
  - name: mfm-clock-missing-in-gap
    about: A gap lacks a clock, as at a splice.
    edits: [{edit: flip, cylinder: 1, side: 0, sector: 3, at: 270, window: 6}]
    passes: [iso7065:4.1.2:clocks]
  - name: mfm-no-edc-right
    about: Every EDC is inverted.
    edits:
      - {edit: edc, of: identifier, xor: 0xFFFF}
      - {edit: edc, of: data, xor: 0xFFFF}
    fails: [iso7065:4.13:generator]

  # The index gap.
  - name: mfm-index-gap-longest
    about: The index gap is 2 bytes longer than nominal before its mark.
    edits: [{edit: gap, cylinder: 1, side: 0, of: before-index-mark, bytes: 82}]
    passes: [iso7065:6.1:length]
  - name: mfm-index-gap-shortest
    about: The index gap is 2 bytes shorter than nominal before its mark.
    edits: [{edit: gap, cylinder: 1, side: 0, of: before-index-mark, bytes: 78}]
    passes: [iso7065:6.1:length]
  - name: mfm-index-gap-doubtful
    about: The index gap seems 3.75 bytes longer than nominal, as an early pulse would make it.
    container: scp.zst
    layout: {drive: {index-early-us: 60}}
    warns: [iso7065:6.1:length]
    tier: recommended
  - name: mfm-index-gap-beyond-doubt
    about: The index gap seems 4.75 bytes longer than nominal, with no splice to explain it.
    container: scp.zst
    layout: {drive: {index-early-us: 76}}
    fails: [iso7065:6.1:length]
  - name: mfm-index-gap-long
    about: The index gap is 3 bytes longer than nominal before its mark.
    edits: [{edit: gap, cylinder: 1, side: 0, of: before-index-mark, bytes: 83}]
    fails: [iso7065:6.1:length]
  - name: mfm-index-gap-short
    about: The index gap is 5 bytes shorter than nominal before its mark.
    edits: [{edit: gap, cylinder: 1, side: 0, of: before-index-mark, bytes: 75}]
    fails: [iso7065:6.1:length]
  - name: mfm-index-gap-long-after-mark
    about: A byte too many follows the index mark.
    edits: [{edit: gap, cylinder: 1, side: 0, of: after-index-mark, bytes: 51}]
    fails: [iso7065:6.1:length]
  - name: mfm-index-gap-short-after-mark
    about: A byte too few follows the index mark.
    container: dmk.zst
    edits: [{edit: gap, cylinder: 1, side: 0, of: after-index-mark, bytes: 49}]
    fails: [iso7065:6.1:length]
  - name: mfm-index-mark-absent
    about: Gap bytes take the place of the index mark.
    edits: [{edit: remove, cylinder: 1, side: 0, of: index}]
    fails: [iso7065:6.1:mark]
  - name: mfm-index-mark-absent-without-index
    about: There is no index mark, in a capture that does not show the index.
    container: scp.zst
    layout: {turns: 2, drive: {cued: false, index-early-us: 61000}}
    edits: [{edit: remove, cylinder: 1, side: 0, of: index}]
    fails: [iso7065:6.1:mark]
  - name: mfm-index-mark-few-zeros
    about: The index mark has a zero too few.
    edits: [{edit: mark, cylinder: 1, side: 0, of: index, zeros: 11}]
    fails: [iso7065:6.1:mark]
  - name: mfm-index-mark-many-zeros
    about: The index mark has a zero too many.
    edits: [{edit: mark, cylinder: 1, side: 0, of: index, zeros: 13}]
    fails: [iso7065:6.1:mark]
  - name: mfm-index-mark-clocked
    about: The index mark has all its clocks.
    edits: [{edit: mark, cylinder: 1, side: 0, of: index, missing: 0}]
    fails: [iso7065:6.1:mark]
  - name: mfm-index-mark-wrong-byte
    about: The index mark ends in (FD).
    edits: [{edit: mark, cylinder: 1, side: 0, of: index, byte: 0xFD}]
    fails: [iso7065:6.1:mark]
  - name: mfm-index-gap-ill-defined
    about: The first 40 bytes of the index gap are overwritten.
    edits: [{edit: bytes, cylinder: 1, side: 0, of: index, at: -96, count: 40}]
    passes: [iso7065:6.1:fill]
  - name: mfm-index-gap-long-and-ill-defined
    about: The index gap is a byte longer, and only the last 40 bytes before its mark are left.
    edits:
      - {edit: gap, cylinder: 1, side: 0, of: before-index-mark, bytes: 81}
      - {edit: bytes, cylinder: 1, side: 0, of: index, at: -97, count: 41}
    passes: [iso7065:6.1:fill]
  - name: mfm-index-gap-ill-defined-too-far
    about: The first 41 bytes of the index gap are overwritten.
    edits: [{edit: bytes, cylinder: 1, side: 0, of: index, at: -96, count: 41}]
    fails: [iso7065:6.1:fill]
  - name: mfm-index-gap-wrong-fill
    about: The bytes after the index mark are not (4E).
    edits: [{edit: gap, cylinder: 1, side: 0, of: after-index-mark, fill: 0xFF}]
    fails: [iso7065:6.1:fill]
  - name: mfm-index-gap-zero-fill
    about: The bytes before the index mark are zeros.
    edits: [{edit: gap, cylinder: 1, side: 0, of: before-index-mark, fill: 0}]
    fails: [iso7065:6.1:fill]
  - name: mfm-index-gap-one-wrong-byte
    about: One byte after the index mark is wrong.
    edits: [{edit: bytes, cylinder: 1, side: 0, of: index, at: 10}]
    fails: [iso7065:6.1:fill]

  # The identifier.
  - name: mfm-identifier-few-zeros
    about: An identifier has a zero too few.
    edits: [{edit: mark, cylinder: 1, side: 0, sector: 5, of: identifier, zeros: 11}]
    fails: [iso7065:6.2.1:mark]
  - name: mfm-identifier-many-zeros
    about: An identifier has a zero too many.
    edits: [{edit: mark, cylinder: 1, side: 0, sector: 5, of: identifier, zeros: 13}]
    fails: [iso7065:6.2.1:mark]
  - name: mfm-first-identifier-many-zeros
    about: The identifier after the index gap has a zero too many.
    edits: [{edit: mark, cylinder: 1, side: 0, sector: 1, of: identifier, zeros: 13}]
    fails: [iso7065:6.2.1:mark]
  - name: mfm-identifiers-half-zeros
    about: Every identifier has half its zeros.
    edits: [{edit: mark, cylinder: 1, side: 0, of: identifier, zeros: 6}]
    fails: [iso7065:6.2.1:mark]
  - name: mfm-identifier-zeros-spoilt
    about: The first zeros of an identifier are other bytes.
    edits: [{edit: bytes, cylinder: 1, side: 0, sector: 1, of: identifier, at: -16, count: 2}]
    fails: [iso7065:6.2.1:mark]
  - name: mfm-identifier-wrong-byte
    about: The mark of an identifier ends in (FF).
    edits: [{edit: mark, cylinder: 1, side: 0, sector: 9, of: identifier, byte: 0xFF}]
    fails: [iso7065:6.2.1:mark]
  - name: mfm-identifier-two-syncs
    about: An identifier has two (A1)*.
    edits: [{edit: mark, cylinder: 1, side: 0, sector: 9, of: identifier, syncs: 2}]
    fails: [iso7065:6.2.1:mark]
  - name: mfm-identifier-four-syncs
    about: An identifier has four (A1)*.
    edits: [{edit: mark, cylinder: 1, side: 0, sector: 9, of: identifier, syncs: 4}]
    fails: [iso7065:6.2.1:mark]
  - name: mfm-identifier-sync-clocked
    about: The second (A1) of an identifier has all its clocks, in one sector only.
    edits: [{edit: flip, cylinder: 1, side: 0, sector: 9, of: identifier, at: -3, window: 10}]
    condition: corrected
    plain: stops
    tier: may-refuse
  - name: mfm-identifier-sync-clocked-throughout
    about: The second (A1) of an identifier has all its clocks, in every sector.
    edits: [{edit: flip, cylinder: 1, side: 0, of: identifier, at: -3, window: 10}]
    fails: [iso7065:6.2.1:mark]
  - name: mfm-cylinder-wrong-once
    about: One sector has the next cylinder's address.
    edits: [{edit: address, cylinder: 1, side: 0, sector: 7, c: 2}]
    fails: [iso7065:6.2.2.1:cylinder]
  - name: mfm-cylinder-wrong-throughout
    about: The whole track has the address 40.
    edits: [{edit: address, cylinder: 1, side: 0, c: 40}]
    fails: [iso7065:6.2.2.1:cylinder]
  - name: mfm-cylinder-high-bit
    about: The last sector has the top bit of its address set.
    container: imd
    edits: [{edit: address, cylinder: 1, side: 0, sector: 26, c: 129}]
    fails: [iso7065:6.2.2.1:cylinder]
  - name: mfm-side-wrong-once
    about: One sector claims side 1.
    edits: [{edit: address, cylinder: 1, side: 0, sector: 7, h: 1}]
    fails: [iso7065:6.2.2.1:side]
  - name: mfm-side-wrong-throughout
    about: The whole track claims side 1.
    container: imd
    edits: [{edit: address, cylinder: 1, side: 0, h: 1}]
    fails: [iso7065:6.2.2.1:side]
  - name: mfm-side-out-of-range
    about: The first sector claims side 2.
    edits: [{edit: address, cylinder: 1, side: 0, sector: 1, h: 2}]
    fails: [iso7065:6.2.2.1:side]
  - name: mfm-interleaved
    about: The sectors are interleaved by two.
    edits: [{edit: order, cylinder: 1, side: 0, interleave: 2}]
    fails: [iso7065:6.2.2.2:order]
  - name: mfm-swapped
    about: Sectors 25 and 26 have changed places.
    container: imd
    edits:
      - {edit: address, cylinder: 1, side: 0, sector: 25, s: 26}
      - {edit: address, cylinder: 1, side: 0, sector: 26, s: 25}
    fails: [iso7065:6.2.2.2:order]
  - name: mfm-number-twice
    about: Sector 7 is numbered 6.
    edits: [{edit: address, cylinder: 1, side: 0, sector: 7, s: 6}]
    fails: [iso7065:6.2.2.2:order]
    warns: [image:data:suspect]
  - name: mfm-number-out-of-range
    about: The last sector is numbered 27.
    edits: [{edit: address, cylinder: 1, side: 0, sector: 26, s: 27}]
    fails: [iso7065:6.2.2.2:order]
  - name: mfm-starts-with-last
    about: The order is natural, but starts with sector 26.
    edits: [{edit: order, cylinder: 1, side: 0, skew: 1}]
    fails: [iso7065:6.2.2.2:first]
  - name: mfm-starts-with-second
    about: The order is natural, but starts with sector 2.
    container: dmk.zst
    edits: [{edit: order, cylinder: 1, side: 0, skew: 25}]
    fails: [iso7065:6.2.2.2:first]
  - name: mfm-starts-in-the-middle
    about: The order is natural, but starts with sector 14.
    container: scp.zst
    edits: [{edit: order, cylinder: 1, side: 0, skew: 13}]
    fails: [iso7065:6.2.2.2:first]
  - name: mfm-length-byte-wrong-once
    about: One length byte is 1 too high; its block is as the others.
    edits: [{edit: address, cylinder: 1, side: 0, sector: 4, sl: 2}]
    fails: [iso7065:6.2.2.3:length]
  - name: mfm-length-byte-out-of-range
    about: The last sector has the length byte (80).
    edits: [{edit: address, cylinder: 1, side: 0, sector: 26, sl: 0x80}]
    fails: [iso7065:6.2.2.3:length]
  - name: mfm-length-byte-wrong-throughout
    about: Every length byte is 0.
    edits: [{edit: address, cylinder: 1, side: 0, sl: 0}]
    fails: [iso7065:6.2.2.3:length]
  - name: mfm-identifier-edc-low-bit
    about: The last bit of an identifier's EDC is wrong.
    edits: [{edit: edc, cylinder: 1, side: 0, sector: 1, of: identifier}]
    fails: [iso7065:6.2.2.4:edc]
  - name: mfm-identifier-edc-high-bit
    about: The first bit of an identifier's EDC is wrong.
    container: scp.zst
    layout: {turns: 2}
    edits: [{edit: edc, cylinder: 1, side: 0, sector: 26, of: identifier, xor: 0x8000}]
    fails: [iso7065:6.2.2.4:edc]
  - name: mfm-identifier-damaged
    about: A cylinder address has changed under its EDC.
    container: dmk.zst
    edits: [{edit: bytes, cylinder: 1, side: 0, sector: 12, of: identifier, value: 0x55}]
    fails: [iso7065:6.2.2.4:edc]

  # The identifier gap.
  - name: mfm-identifier-gap-long
    about: Every identifier gap is a byte too long.
    edits: [{edit: gap, cylinder: 1, side: 0, of: identifier, bytes: 23}]
    fails: [iso7065:6.3:length]
  - name: mfm-identifier-gap-short
    about: One identifier gap is a byte too short.
    edits: [{edit: gap, cylinder: 1, side: 0, sector: 2, of: identifier, bytes: 21}]
    fails: [iso7065:6.3:length]
  - name: mfm-identifier-gap-doubled
    about: The last identifier gap is twice as long.
    container: dmk.zst
    edits: [{edit: gap, cylinder: 1, side: 0, sector: 26, of: identifier, bytes: 44}]
    fails: [iso7065:6.3:length]
  - name: mfm-identifier-gap-byte-long-rewritten
    about: The identifier gaps are a byte too long, and rewriting has scattered the data marks.
    container: scp.zst
    edits:
      - {edit: gap, cylinder: 1, side: 0, of: identifier, bytes: 23}
      - {edit: rewrite, cylinder: 1, side: 0, sector: [2, 3, 5], shift: -12.6, percent: 1}
      - {edit: rewrite, cylinder: 1, side: 0, sector: [4, 8], shift: 20.3}
    fails: [iso7065:6.3:length]
  - name: mfm-rewritten-latest
    about: Blocks were rewritten 31 windows late.
    edits: [{edit: rewrite, cylinder: 1, side: 0, shift: 31}]
    passes: [iso7065:6.3:length, iso7065:6.4.1:mark, iso7065:6.5:length]
    quick: true
  - name: mfm-rewritten-earliest
    about: Blocks were rewritten 31 windows early.
    edits: [{edit: rewrite, cylinder: 1, side: 0, shift: -31}]
    passes: [iso7065:6.3:length, iso7065:6.4.1:mark, iso7065:6.5:length]
  - name: mfm-rewritten-a-byte-late
    about: Blocks were rewritten exactly a byte late.
    edits: [{edit: rewrite, cylinder: 1, side: 0, shift: 16}]
    passes: [iso7065:6.3:length, iso7065:6.4.1:mark, iso7065:6.5:length]
  - name: mfm-rewritten-too-late
    about: A block was rewritten 33 windows late.
    edits: [{edit: rewrite, cylinder: 1, side: 0, sector: 8, shift: 33}]
    fails: [iso7065:6.3:length]
  - name: mfm-rewritten-too-early
    about: A block was rewritten 33 windows early.
    edits: [{edit: rewrite, cylinder: 1, side: 0, sector: 8, shift: -33}]
    fails: [iso7065:6.3:length]
  - name: mfm-identifier-gap-overwritten
    about: On a disk in use, identifier gaps hold other bytes.
    edits: [{edit: bytes, cylinder: 1, side: 0, of: identifier, at: 6, count: 22}]
    passes: [iso7065:6.3:length]
  - name: mfm-new-identifier-gap-wrong-fill
    about: On a new disk, identifier gaps are not (4E).
    set: {state: formatted}
    edits: [{edit: gap, cylinder: 1, side: 0, of: identifier, fill: 0xFF}]
    fails: [iso7065:6.3:fill]
  - name: mfm-new-identifier-gap-first-byte
    about: On a new disk, an identifier gap starts with another byte.
    set: {state: formatted}
    edits: [{edit: bytes, cylinder: 1, side: 0, sector: 2, of: identifier, at: 6}]
    fails: [iso7065:6.3:fill]
  - name: mfm-new-identifier-gap-last-byte
    about: On a new disk, an identifier gap ends with another byte.
    set: {state: formatted}
    edits: [{edit: bytes, cylinder: 1, side: 0, sector: 2, of: identifier, at: 27}]
    fails: [iso7065:6.3:fill]

  # The data block.
  - name: mfm-block-absent
    about: Gap bytes take the place of a data block.
    edits: [{edit: remove, cylinder: 1, side: 0, sector: 5, of: data}]
    fails: [iso7065:6.4:block]
  - name: mfm-block-absent-bytes
    about: A track of decoded bytes has no data block after its first identifier.
    container: dmk
    edits: [{edit: remove, cylinder: 1, side: 0, sector: 1, of: data}]
    fails: [iso7065:6.4:block]
  - name: mfm-block-absent-listed
    about: A sector image has no data for the last sector.
    container: imd
    edits: [{edit: remove, cylinder: 1, side: 0, sector: 26, of: data}]
    fails: [iso7065:6.4:block]
  - name: mfm-data-mark-clocked
    about: A data mark has all its clocks.
    edits: [{edit: mark, cylinder: 1, side: 0, sector: 1, missing: 0}]
    fails: [iso7065:6.4.1:mark]
  - name: mfm-identifier-mark-clocked
    about: The mark of an identifier has all its clocks.
    edits: [{edit: mark, cylinder: 1, side: 0, sector: 7, of: identifier, missing: 0}]
    fails: [iso7065:6.2.1:mark]
  - name: mfm-identifier-marks-clocked
    about: The marks of all identifiers have all their clocks, in flux.
    container: scp.zst
    edits: [{edit: mark, cylinder: 1, side: 0, of: identifier, missing: 0}]
    fails: [iso7065:6.2.1:mark]
  - name: mfm-block-ends-early
    about: A damaged block is short, so the size in its identifier reaches into the next mark.
    edits:
      - {edit: data, cylinder: 1, side: 0, sector: 5, size: 128}
      - {edit: gap, cylinder: 1, side: 0, sector: 5, of: data, bytes: 124}
      - {edit: edc, cylinder: 1, side: 0, sector: 5}
    fails: [iso7065:6.4.3:edc]
  - name: mfm-data-mark-few-zeros
    about: A data mark has a zero too few.
    edits: [{edit: mark, cylinder: 1, side: 0, sector: 5, zeros: 11}]
    fails: [iso7065:6.4.1:mark]
  - name: mfm-data-mark-many-zeros
    about: Every data mark has two zeros too many.
    edits: [{edit: mark, cylinder: 1, side: 0, zeros: 14}]
    fails: [iso7065:6.4.1:mark]
  - name: mfm-data-mark-wrong-byte
    about: A data mark ends in (FA).
    edits: [{edit: mark, cylinder: 1, side: 0, sector: 5, byte: 0xFA}]
    fails: [iso7065:6.4.1:mark]
  - name: mfm-data-mark-spliced
    about: A splice has spoilt all but 4 zeros of a data mark.
    edits: [{edit: bytes, cylinder: 1, side: 0, sector: 5, at: -16, count: 8}]
    passes: [iso7065:6.4.1:mark]
    tier: recommended
  - name: mfm-data-mark-spliced-too-far
    about: A splice has spoilt all but 3 of a data mark's zeros.
    edits: [{edit: bytes, cylinder: 1, side: 0, sector: 5, at: -16, count: 9}]
    fails: [iso7065:6.4.1:mark]
  - name: mfm-new-deleted-mark
    about: A new disk has a deleted block.
    set: {state: formatted}
    edits: [{edit: delete, cylinder: 1, side: 0, sector: 5}]
    fails: [iso7065:6.4.1:mark]
  - name: mfm-data-mark-two-syncs
    about: A data mark has two (A1)*.
    edits: [{edit: mark, cylinder: 1, side: 0, sector: 5, syncs: 2}]
    fails: [iso7065:6.4.1:mark]
  - name: mfm-data-overwritten
    about: Two data bytes are other than the EDC was made of, and obey the code.
    edits: [{edit: bytes, cylinder: 1, side: 0, sector: 5, at: 100, count: 2, value: 0x5A}]
    fails: [iso7065:6.4.3:edc]
    quick: true
  - name: mfm-data-field-long
    about: The last data field is twice as long as its identifier says.
    edits: [{edit: data, cylinder: 1, side: 0, sector: 26, size: 512}]
    fails: [iso7065:6.4.2:size]
  - name: mfm-data-field-long-early
    about: The first data field is twice as long as its identifier says.
    container: dmk.zst
    edits: [{edit: data, cylinder: 1, side: 0, sector: 1, size: 512}]
    fails: [iso7065:6.4.2:size]
  - name: mfm-data-field-short
    about: A data field has 128 bytes.
    edits: [{edit: data, cylinder: 1, side: 0, sector: 13, size: 128}]
    fails: [iso7065:6.4.2:size]
  - name: mfm-data-field-byte-short
    about: A data field is a byte short.
    edits: [{edit: data, cylinder: 1, side: 0, sector: 13, size: 255}]
    fails: [iso7065:6.4.2:size]
  - name: mfm-data-fields-byte-long
    about: Every data field is a byte too long.
    container: dmk.zst
    edits: [{edit: data, cylinder: 1, side: 0, size: 257}]
    fails: [iso7065:6.4.2:size]
  - name: mfm-data-field-100-in-flux
    about: The last data field has 100 bytes.
    container: scp.zst
    edits: [{edit: data, cylinder: 1, side: 0, sector: 26, size: 100}]
    fails: [iso7065:6.4.2:size]
  - name: mfm-data-edc-low-bit
    about: The last bit of a block's EDC is wrong.
    edits: [{edit: edc, cylinder: 1, side: 0, sector: 1}]
    fails: [iso7065:6.4.3:edc]
  - name: mfm-data-edc-flagged
    about: A sector image flags the last block as bad.
    container: imd
    edits: [{edit: edc, cylinder: 1, side: 0, sector: 26}]
    fails: [iso7065:6.4.3:edc]
  - name: mfm-data-damaged
    about: Bytes of a block have changed under its EDC.
    container: dmk.zst
    edits: [{edit: bytes, cylinder: 1, side: 0, sector: 12, at: 50, count: 3}]
    fails: [iso7065:6.4.3:edc]
  - name: mfm-data-dropout
    about: Part of a block is noise in every turn.
    container: scp.zst
    layout: {turns: 3}
    edits: [{edit: noise, cylinder: 1, side: 0, sector: 12, at: 50, count: 20}]
    fails: [iso7065:6.4.3:edc]

  # The data block gap and the track gap.
  - name: mfm-data-gap-long
    about: Every data block gap is a byte too long.
    edits: [{edit: gap, cylinder: 1, side: 0, of: data, bytes: 55}]
    fails: [iso7065:6.5:length]
  - name: mfm-data-gap-short
    about: One data block gap is a byte too short.
    edits: [{edit: gap, cylinder: 1, side: 0, sector: 25, of: data, bytes: 53}]
    fails: [iso7065:6.5:length]
  - name: mfm-data-gap-halved
    about: Every data block gap has half its length.
    container: dmk.zst
    edits: [{edit: gap, cylinder: 1, side: 0, of: data, bytes: 27}]
    fails: [iso7065:6.5:length]
  - name: mfm-data-gap-short-in-flux
    about: One data block gap is a byte too short, in noisy flux.
    container: scp.zst
    layout: {turns: 2, drive: {jitter-ns: 20, wow: 1}}
    edits: [{edit: gap, cylinder: 1, side: 0, sector: 9, of: data, bytes: 53}]
    fails: [iso7065:6.5:length]
  - name: mfm-data-gap-short-rewritten
    about: The gaps are 4 bytes short, and a slower drive has rewritten the blocks.
    container: scp.zst
    edits:
      - {edit: gap, cylinder: 1, side: 0, of: data, bytes: 50}
      - {edit: rewrite, cylinder: 1, side: 0, shift: 5.3, percent: 2}
    fails: [iso7065:6.5:length]
  - name: mfm-data-gap-short-overwritten
    about: The gaps are 4 bytes short, and hold other bytes.
    edits:
      - {edit: gap, cylinder: 1, side: 0, of: data, bytes: 50}
      - {edit: bytes, cylinder: 1, side: 0, at: 258, count: 9}
    fails: [iso7065:6.5:length]
  - name: mfm-data-gap-short-on-a-grid
    about: The gaps are 4 bytes short, and two spliced blocks leave the speed open.
    edits:
      - {edit: gap, cylinder: 1, side: 0, of: data, bytes: 50}
      - {edit: rewrite, cylinder: 1, side: 0, sector: [3, 4], shift: 5}
    warns: [iso7065:6.5:length]
    tier: recommended
  - name: mfm-data-gap-byte-short-on-a-grid
    about: One gap is a byte short, and the identifiers keep their phase across three splices.
    edits:
      - {edit: gap, cylinder: 1, side: 0, sector: 9, of: data, bytes: 53}
      - {edit: rewrite, cylinder: 1, side: 0, sector: [3, 4, 9], shift: 5}
    fails: [iso7065:6.5:length]
  - name: mfm-data-gap-byte-long-overwritten
    about: One gap is a byte too long, and holds other bytes.
    edits:
      - {edit: gap, cylinder: 1, side: 0, sector: 9, of: data, bytes: 55}
      - {edit: bytes, cylinder: 1, side: 0, at: 258, count: 9}
    fails: [iso7065:6.5:length]
  - name: mfm-data-gap-byte-long-rewritten
    about: The gaps are a byte too long, and a faster drive has rewritten the blocks a byte late.
    container: scp.zst
    layout: {drive: {jitter-ns: 20, peak-shift-ns: 30}}
    edits:
      - {edit: gap, cylinder: 1, side: 0, of: data, bytes: 55}
      - {edit: rewrite, cylinder: 1, side: 0, sector: [2, 3, 5], shift: 14.6, percent: -1.3}
      - {edit: rewrite, cylinder: 1, side: 0, sector: [4, 8], shift: -3.3, percent: -2}
    fails: [iso7065:6.5:length]
  - name: mfm-data-gap-byte-short-once-rewritten
    about: One gap is a byte short, and a slower drive has rewritten the blocks.
    container: scp.zst
    layout: {drive: {wow: 0.5}}
    edits:
      - {edit: gap, cylinder: 1, side: 0, sector: 9, of: data, bytes: 53}
      - {edit: rewrite, cylinder: 1, side: 0, shift: 3.3, percent: 1.7}
    fails: [iso7065:6.5:length]
  - name: mfm-splice-miscounted-most
    about: A converter has counted 40 windows too many at a splice.
    edits: [{edit: slip, cylinder: 1, side: 0, sector: 9, at: 260, windows: 40}]
    passes: [iso7065:6.5:length]
  - name: mfm-splice-miscounted-too-far
    about: A converter has counted 41 windows too many at a splice.
    edits: [{edit: slip, cylinder: 1, side: 0, sector: 9, at: 260, windows: 41}]
    warns: [iso7065:6.5:length]
    tier: recommended
  - name: mfm-data-gap-long-512
    about: With sectors of 512 bytes, the gaps are a byte too long.
    layout: {sector-size: 512}
    edits: [{edit: gap, cylinder: 1, side: 0, of: data, bytes: 85}]
    fails: [iso7065:6.5:length]
  - name: mfm-data-gap-long-1024
    about: With sectors of 1024 bytes, the gaps are a byte too long.
    layout: {sector-size: 1024}
    edits: [{edit: gap, cylinder: 1, side: 0, of: data, bytes: 117}]
    fails: [iso7065:6.5:length]
  - name: mfm-data-gap-byte-long-rewritten-1024
    about: One gap among eight rewritten blocks is a byte too long.
    container: scp.zst
    layout: {sector-size: 1024}
    edits:
      - {edit: gap, cylinder: 1, side: 0, sector: 2, of: data, bytes: 117}
      - {edit: rewrite, cylinder: 1, side: 0, shift: 3.3, percent: 1.7}
    fails: [iso7065:6.5:length]
  - name: mfm-data-gap-overwritten
    about: On a disk in use, data block gaps hold other bytes.
    edits: [{edit: bytes, cylinder: 1, side: 0, at: 258, count: 54}]
    passes: [iso7065:6.5:length, iso7065:6.6:fill]
  - name: mfm-new-data-gap-wrong-fill
    about: On a new disk, data block gaps are not (4E).
    set: {state: formatted}
    edits: [{edit: gap, cylinder: 1, side: 0, of: data, fill: 0xFF}]
    fails: [iso7065:6.5:fill]
  - name: mfm-new-data-gap-first-byte
    about: On a new disk, a data block gap starts with another byte.
    set: {state: formatted}
    edits: [{edit: bytes, cylinder: 1, side: 0, sector: 2, at: 258}]
    fails: [iso7065:6.5:fill]
  - name: mfm-new-data-gap-last-byte
    about: On a new disk, a data block gap ends with another byte.
    set: {state: formatted}
    edits: [{edit: bytes, cylinder: 1, side: 0, sector: 2, at: 311}]
    fails: [iso7065:6.5:fill]
  - name: mfm-new-last-data-gap
    about: On a new disk, the last data block gap ends with another byte.
    set: {state: formatted}
    edits: [{edit: bytes, cylinder: 1, side: 0, sector: 26, at: 311}]
    fails: [iso7065:6.5:fill]
  - name: mfm-track-gap-wrong-fill
    about: The track gap is not (4E).
    edits: [{edit: gap, cylinder: 1, side: 0, of: track, fill: 0xFF}]
    warns: [iso7065:6.6:fill]
    tier: required
  - name: mfm-new-track-gap-zero-fill
    about: On a new disk, the track gap is zeros.
    set: {state: formatted}
    edits: [{edit: gap, cylinder: 1, side: 0, of: track, fill: 0}]
    warns: [iso7065:6.6:fill]
    tier: required
  - name: mfm-track-gap-some-wrong
    about: Ten bytes of the track gap are wrong.
    edits: [{edit: bytes, cylinder: 1, side: 0, sector: 26, at: 406, count: 10}]
    warns: [iso7065:6.6:fill]
    tier: required
  - name: mfm-track-gap-first-free-byte-256
    about: In a long turn, the track gap is overwritten after 558 bytes.
    edits:
      - {edit: turn, cylinder: 1, side: 0, bytes: 10436}
      - {edit: bytes, cylinder: 1, side: 0, sector: 26, at: 870, count: 40, value: 0xFF}
    passes: [iso7065:6.6:fill]
  - name: mfm-track-gap-last-bound-byte-256
    about: In a long turn, byte 558 of the track gap is wrong.
    edits:
      - {edit: turn, cylinder: 1, side: 0, bytes: 10436}
      - {edit: bytes, cylinder: 1, side: 0, sector: 26, at: 869, value: 0xFF}
    warns: [iso7065:6.6:fill]
    tier: required
  - name: mfm-track-gap-first-free-byte-512
    about: In a long turn, the track gap is overwritten after 360 bytes.
    layout: {sector-size: 512}
    edits:
      - {edit: turn, cylinder: 1, side: 0, bytes: 10436}
      - {edit: bytes, cylinder: 1, side: 0, sector: 15, at: 958, count: 40, value: 0xFF}
    passes: [iso7065:6.6:fill]
    quick: true
  - name: mfm-track-gap-last-bound-byte-512
    about: In a long turn, byte 360 of the track gap is wrong.
    layout: {sector-size: 512}
    edits:
      - {edit: turn, cylinder: 1, side: 0, bytes: 10436}
      - {edit: bytes, cylinder: 1, side: 0, sector: 15, at: 957, value: 0xFF}
    warns: [iso7065:6.6:fill]
    tier: required
  - name: mfm-track-gap-first-free-byte-1024
    about: In a long turn, the track gap is overwritten after 614 bytes.
    layout: {sector-size: 1024}
    edits:
      - {edit: turn, cylinder: 1, side: 0, bytes: 10436}
      - {edit: bytes, cylinder: 1, side: 0, sector: 8, at: 1756, count: 40, value: 0xFF}
    passes: [iso7065:6.6:fill]
    quick: true
  - name: mfm-track-gap-last-bound-byte-1024
    about: In a long turn, byte 614 of the track gap is wrong.
    layout: {sector-size: 1024}
    edits:
      - {edit: turn, cylinder: 1, side: 0, bytes: 10436}
      - {edit: bytes, cylinder: 1, side: 0, sector: 8, at: 1755, value: 0xFF}
    warns: [iso7065:6.6:fill]
    tier: required
  - name: mfm-track-gap-spliced
    about: The last 40 bytes of the track gap are overwritten.
    edits: [{edit: bytes, cylinder: 1, side: 0, sector: 26, at: 870, count: 40}]
    passes: [iso7065:6.6:fill]

  # One fault, where a second finding might follow from it.
  - name: mfm-length-byte-wrong-on-one-of-two
    about: One of two tracks of 26 x 256 has the length byte for 512.
    layout: {sides: [0, 1]}
    edits: [{edit: address, cylinder: 1, side: 1, sl: 2}]
    fails: [iso7065:6.2.2.3:length]
  - name: mfm-identifier-gap-long-rewritten
    about: The identifier gaps are 4 bytes long, and the blocks were rewritten late.
    container: scp.zst
    edits:
      - {edit: gap, cylinder: 1, side: 0, of: identifier, bytes: 26}
      - {edit: rewrite, cylinder: 1, side: 0, shift: 19.5}
    fails: [iso7065:6.3:length]
