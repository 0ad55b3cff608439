# Clause 5: the layout of track 00, side 0.
format: 1
standard: iso7065
defaults: {container: hfe.zst, excerpt: true, layout: {cylinders: [0], sides: [0]}}
vectors:
  - name: fm-nominal
    about: One track with every field as it is formatted.
    set: {state: formatted}
    passes: [iso7065:4.1.1:mode, iso7065:4.1.1:clocks, iso7065:4.4.1:density,
      iso7065:4.13:generator, iso7065:5.1:length, iso7065:5.1:mark, iso7065:5.1:fill,
      iso7065:5.2.1:mark, iso7065:5.2.2.1:cylinder, iso7065:5.2.2.1:side, iso7065:5.2.2.2:order,
      iso7065:5.2.2.2:first, iso7065:5.2.2.3:fourth-byte, iso7065:5.2.2.4:edc, iso7065:5.3:length,
      iso7065:5.3:fill, iso7065:5.4:block, iso7065:5.4.1:mark, iso7065:5.4.2:size,
      iso7065:5.4.3:edc, iso7065:5.5:length, iso7065:5.5:fill, iso7065:5.6:fill]
    quick: true

  # The mode of recording.
  - name: fm-in-mfm
    about: The track is 26 x 128 in MFM.
    edits: [{edit: format, cylinder: 0, side: 0, size: 128, mode: mfm}]
    fails: [iso7065:4.1.1:mode]
  - name: fm-in-mfm-listed
    about: The same, in a sector image.
    container: imd
    edits: [{edit: format, cylinder: 0, side: 0, size: 128, mode: mfm}]
    fails: [iso7065:4.1.1:mode]
  - name: fm-like-the-rest
    about: The track is formatted like all the others.
    edits: [{edit: format, cylinder: 0, side: 0, size: 256}]
    fails: [iso7065:4.1.1:mode, iso7065:4.11:capacity, iso7065:5.2.2.3:fourth-byte]
  - name: fm-clock-missing-in-data
    about: A data byte lacks a clock, in one sector only.
    edits: [{edit: flip, cylinder: 0, side: 0, sector: 3, at: 40, window: 4}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: fm-clock-missing-in-data-throughout
    about: A data byte lacks a clock, in every sector.
    edits: [{edit: flip, cylinder: 0, side: 0, at: 40, window: 4}]
    fails: [iso7065:4.1.1:clocks]
  - name: fm-clock-missing-in-edc
    about: The last bit of an EDC lacks its clock, in one sector only.
    edits: [{edit: flip, cylinder: 0, side: 0, sector: 26, at: 129, window: 14}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: fm-clock-missing-in-edc-throughout
    about: The last bit of an EDC lacks its clock, in every sector.
    edits: [{edit: flip, cylinder: 0, side: 0, at: 129, window: 14}]
    fails: [iso7065:4.1.1:clocks]
  - name: fm-clock-missing-in-address
    about: A cylinder address lacks a clock, in one sector only.
    edits: [{edit: flip, cylinder: 0, side: 0, sector: 1, of: identifier, window: 6}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: fm-clock-missing-in-address-throughout
    about: A cylinder address lacks a clock, in every sector.
    edits: [{edit: flip, cylinder: 0, side: 0, of: identifier, window: 6}]
    fails: [iso7065:4.1.1:clocks]
  - name: fm-clock-missing-in-gap
    about: A gap lacks a clock, as at a splice.
    edits: [{edit: flip, cylinder: 0, side: 0, sector: 3, at: 135}]
    passes: [iso7065:4.1.1:clocks]
  - name: fm-no-edc-right
    about: Every EDC is inverted.
    edits:
      - {edit: edc, of: identifier, xor: 0xFFFF}
      - {edit: edc, of: data, xor: 0xFFFF}
    fails: [iso7065:4.13:generator]

  # The index gap.
  - name: fm-index-gap-longest
    about: The index gap is 1 byte longer than nominal before its mark.
    edits: [{edit: gap, cylinder: 0, side: 0, of: before-index-mark, bytes: 41}]
    passes: [iso7065:5.1:length]
  - name: fm-index-gap-shortest
    about: The index gap is 1 byte shorter than nominal before its mark.
    edits: [{edit: gap, cylinder: 0, side: 0, of: before-index-mark, bytes: 39}]
    passes: [iso7065:5.1:length]
  - name: fm-index-gap-doubtful
    about: The index gap seems 2.25 bytes longer than nominal, as an early pulse would make it.
    container: scp.zst
    layout: {drive: {index-early-us: 72}}
    warns: [iso7065:5.1:length]
    tier: recommended
  - name: fm-index-gap-beyond-doubt
    about: The index gap seems 2.75 bytes longer than nominal, with no splice to explain it.
    container: scp.zst
    layout: {drive: {index-early-us: 88}}
    fails: [iso7065:5.1:length]
  - name: fm-index-gap-long
    about: The index gap is 2 bytes longer than nominal before its mark.
    edits: [{edit: gap, cylinder: 0, side: 0, of: before-index-mark, bytes: 42}]
    fails: [iso7065:5.1:length]
  - name: fm-index-gap-short
    about: The index gap is 3 bytes shorter than nominal before its mark.
    edits: [{edit: gap, cylinder: 0, side: 0, of: before-index-mark, bytes: 37}]
    fails: [iso7065:5.1:length]
  - name: fm-index-gap-long-after-mark
    about: A byte too many follows the index mark.
    edits: [{edit: gap, cylinder: 0, side: 0, of: after-index-mark, bytes: 27}]
    fails: [iso7065:5.1:length]
  - name: fm-index-gap-short-after-mark
    about: A byte too few follows the index mark.
    container: dmk.zst
    edits: [{edit: gap, cylinder: 0, side: 0, of: after-index-mark, bytes: 25}]
    fails: [iso7065:5.1:length]
  - name: fm-index-mark-absent
    about: Gap bytes take the place of the index mark.
    edits: [{edit: remove, cylinder: 0, side: 0, of: index}]
    fails: [iso7065:5.1:mark]
  - name: fm-index-mark-few-zeros
    about: The index mark has a zero too few.
    edits: [{edit: mark, cylinder: 0, side: 0, of: index, zeros: 5}]
    fails: [iso7065:5.1:mark]
  - name: fm-index-mark-many-zeros
    about: The index mark has a zero too many.
    edits: [{edit: mark, cylinder: 0, side: 0, of: index, zeros: 7}]
    fails: [iso7065:5.1:mark]
  - name: fm-index-mark-clocked
    about: The index mark has all its clocks.
    edits: [{edit: mark, cylinder: 0, side: 0, of: index, missing: 0}]
    fails: [iso7065:5.1:mark]
  - name: fm-index-gap-ill-defined
    about: The first 20 bytes of the index gap are overwritten.
    edits: [{edit: bytes, cylinder: 0, side: 0, of: index, at: -47, count: 20}]
    passes: [iso7065:5.1:fill]
  - name: fm-index-gap-long-and-ill-defined
    about: The index gap is a byte longer, and only the last 20 bytes before its mark are left.
    edits:
      - {edit: gap, cylinder: 0, side: 0, of: before-index-mark, bytes: 41}
      - {edit: bytes, cylinder: 0, side: 0, of: index, at: -48, count: 21}
    passes: [iso7065:5.1:fill]
  - name: fm-index-gap-ill-defined-too-far
    about: The first 21 bytes of the index gap are overwritten.
    edits: [{edit: bytes, cylinder: 0, side: 0, of: index, at: -47, count: 21}]
    fails: [iso7065:5.1:fill]
  - name: fm-index-gap-wrong-fill
    about: The bytes after the index mark are not (FF).
    edits: [{edit: gap, cylinder: 0, side: 0, of: after-index-mark, fill: 0x4E}]
    fails: [iso7065:5.1:fill]
  - name: fm-index-gap-zero-fill
    about: The bytes before the index mark are zeros.
    edits: [{edit: gap, cylinder: 0, side: 0, of: before-index-mark, fill: 0}]
    fails: [iso7065:5.1:fill]
  - name: fm-index-gap-one-wrong-byte
    about: One byte after the index mark is wrong.
    edits: [{edit: bytes, cylinder: 0, side: 0, of: index, at: 10}]
    fails: [iso7065:5.1:fill]

  # The identifier.
  - name: fm-identifier-few-zeros
    about: An identifier has a zero too few.
    edits: [{edit: mark, cylinder: 0, side: 0, sector: 5, of: identifier, zeros: 5}]
    fails: [iso7065:5.2.1:mark]
  - name: fm-identifier-many-zeros
    about: An identifier has a zero too many.
    edits: [{edit: mark, cylinder: 0, side: 0, sector: 5, of: identifier, zeros: 7}]
    fails: [iso7065:5.2.1:mark]
  - name: fm-first-identifier-many-zeros
    about: The identifier after the index gap has a zero too many.
    edits: [{edit: mark, cylinder: 0, side: 0, sector: 1, of: identifier, zeros: 7}]
    fails: [iso7065:5.2.1:mark]
  - name: fm-identifiers-half-zeros
    about: Every identifier has half its zeros.
    edits: [{edit: mark, cylinder: 0, side: 0, of: identifier, zeros: 3}]
    fails: [iso7065:5.2.1:mark]
  - name: fm-identifier-zeros-spoilt
    about: The first zeros of an identifier are other bytes.
    edits: [{edit: bytes, cylinder: 0, side: 0, sector: 1, of: identifier, at: -7, count: 2}]
    fails: [iso7065:5.2.1:mark]
  - name: fm-identifier-wrong-byte
    about: The mark of an identifier ends in (FF).
    edits: [{edit: mark, cylinder: 0, side: 0, sector: 9, of: identifier, byte: 0xFF}]
    fails: [iso7065:5.2.1:mark]
  - name: fm-cylinder-wrong-once
    about: One sector has the next cylinder's address.
    edits: [{edit: address, cylinder: 0, side: 0, sector: 7, c: 1}]
    fails: [iso7065:5.2.2.1:cylinder]
  - name: fm-cylinder-wrong-throughout
    about: The whole track has the address 40.
    edits: [{edit: address, cylinder: 0, side: 0, c: 40}]
    fails: [iso7065:5.2.2.1:cylinder]
  - name: fm-cylinder-high-bit
    about: The last sector has the top bit of its address set.
    container: imd
    edits: [{edit: address, cylinder: 0, side: 0, sector: 26, c: 128}]
    fails: [iso7065:5.2.2.1:cylinder]
  - name: fm-side-wrong-once
    about: One sector claims side 1.
    edits: [{edit: address, cylinder: 0, side: 0, sector: 7, h: 1}]
    fails: [iso7065:5.2.2.1:side]
  - name: fm-side-wrong-throughout
    about: The whole track claims side 1.
    container: imd
    edits: [{edit: address, cylinder: 0, side: 0, h: 1}]
    fails: [iso7065:5.2.2.1:side]
  - name: fm-side-out-of-range
    about: The first sector claims side 2.
    edits: [{edit: address, cylinder: 0, side: 0, sector: 1, h: 2}]
    fails: [iso7065:5.2.2.1:side]
  - name: fm-interleaved
    about: The sectors are interleaved by two.
    edits: [{edit: order, cylinder: 0, side: 0, interleave: 2}]
    fails: [iso7065:5.2.2.2:order]
  - name: fm-swapped
    about: Sectors 25 and 26 have changed places.
    container: imd
    edits:
      - {edit: address, cylinder: 0, side: 0, sector: 25, s: 26}
      - {edit: address, cylinder: 0, side: 0, sector: 26, s: 25}
    fails: [iso7065:5.2.2.2:order]
  - name: fm-number-twice
    about: Sector 7 is numbered 6.
    edits: [{edit: address, cylinder: 0, side: 0, sector: 7, s: 6}]
    fails: [iso7065:5.2.2.2:order]
    warns: [image:data:suspect]
  - name: fm-number-out-of-range
    about: The last sector is numbered 27.
    edits: [{edit: address, cylinder: 0, side: 0, sector: 26, s: 27}]
    fails: [iso7065:5.2.2.2:order]
  - name: fm-starts-with-last
    about: The order is natural, but starts with sector 26.
    edits: [{edit: order, cylinder: 0, side: 0, skew: 1}]
    fails: [iso7065:5.2.2.2:first]
  - name: fm-starts-with-second
    about: The order is natural, but starts with sector 2.
    container: dmk.zst
    edits: [{edit: order, cylinder: 0, side: 0, skew: 25}]
    fails: [iso7065:5.2.2.2:first]
  - name: fm-starts-in-the-middle
    about: The order is natural, but starts with sector 14.
    container: scp.zst
    edits: [{edit: order, cylinder: 0, side: 0, skew: 13}]
    fails: [iso7065:5.2.2.2:first]
  - name: fm-length-byte-wrong-once
    about: One length byte is 1 too high; its block is as the others.
    edits: [{edit: address, cylinder: 0, side: 0, sector: 4, sl: 1}]
    fails: [iso7065:5.2.2.3:fourth-byte]
  - name: fm-length-byte-out-of-range
    about: The last sector has the length byte (80).
    edits: [{edit: address, cylinder: 0, side: 0, sector: 26, sl: 0x80}]
    fails: [iso7065:5.2.2.3:fourth-byte]
  - name: fm-length-byte-wrong-throughout
    about: Every length byte is 1.
    edits: [{edit: address, cylinder: 0, side: 0, sl: 1}]
    fails: [iso7065:5.2.2.3:fourth-byte]
  - name: fm-identifier-edc-low-bit
    about: The last bit of an identifier's EDC is wrong.
    edits: [{edit: edc, cylinder: 0, side: 0, sector: 1, of: identifier}]
    fails: [iso7065:5.2.2.4:edc]
  - name: fm-identifier-edc-high-bit
    about: The first bit of an identifier's EDC is wrong.
    container: scp.zst
    layout: {turns: 2}
    edits: [{edit: edc, cylinder: 0, side: 0, sector: 26, of: identifier, xor: 0x8000}]
    fails: [iso7065:5.2.2.4:edc]
  - name: fm-identifier-damaged
    about: A cylinder address has changed under its EDC.
    container: dmk.zst
    edits: [{edit: bytes, cylinder: 0, side: 0, sector: 12, of: identifier, value: 0x55}]
    fails: [iso7065:5.2.2.4:edc]

  # The identifier gap.
  - name: fm-identifier-gap-long
    about: Every identifier gap is a byte too long.
    edits: [{edit: gap, cylinder: 0, side: 0, of: identifier, bytes: 12}]
    fails: [iso7065:5.3:length]
  - name: fm-identifier-gap-short
    about: One identifier gap is a byte too short.
    edits: [{edit: gap, cylinder: 0, side: 0, sector: 2, of: identifier, bytes: 10}]
    fails: [iso7065:5.3:length]
  - name: fm-identifier-gap-doubled
    about: The last identifier gap is twice as long.
    container: dmk.zst
    edits: [{edit: gap, cylinder: 0, side: 0, sector: 26, of: identifier, bytes: 22}]
    fails: [iso7065:5.3:length]
  - name: fm-identifier-gap-byte-long-rewritten
    about: The identifier gaps are a byte too long, and rewriting has scattered the data marks.
    container: scp.zst
    edits:
      - {edit: gap, cylinder: 0, side: 0, of: identifier, bytes: 12}
      - {edit: rewrite, cylinder: 0, side: 0, sector: [2, 3, 5], shift: -12.6, percent: 1}
      - {edit: rewrite, cylinder: 0, side: 0, sector: [4, 8], shift: 20.3}
    fails: [iso7065:5.3:length]
  - name: fm-rewritten-latest
    about: Blocks were rewritten 31 windows late.
    edits: [{edit: rewrite, cylinder: 0, side: 0, shift: 31}]
    passes: [iso7065:5.3:length, iso7065:5.4.1:mark, iso7065:5.5:length]
  - name: fm-rewritten-earliest
    about: Blocks were rewritten 31 windows early.
    edits: [{edit: rewrite, cylinder: 0, side: 0, shift: -31}]
    passes: [iso7065:5.3:length, iso7065:5.4.1:mark, iso7065:5.5:length]
  - name: fm-rewritten-a-byte-late
    about: Blocks were rewritten exactly a byte late.
    edits: [{edit: rewrite, cylinder: 0, side: 0, shift: 16}]
    passes: [iso7065:5.3:length, iso7065:5.4.1:mark, iso7065:5.5:length]
  - name: fm-rewritten-too-late
    about: A block was rewritten 33 windows late.
    edits: [{edit: rewrite, cylinder: 0, side: 0, sector: 8, shift: 33}]
    fails: [iso7065:5.3:length]
  - name: fm-rewritten-too-early
    about: A block was rewritten 33 windows early.
    edits: [{edit: rewrite, cylinder: 0, side: 0, sector: 8, shift: -33}]
    fails: [iso7065:5.3:length]
  - name: fm-identifier-gap-overwritten
    about: On a disk in use, identifier gaps hold other bytes.
    edits: [{edit: bytes, cylinder: 0, side: 0, of: identifier, at: 6, count: 11}]
    passes: [iso7065:5.3:length]
  - name: fm-new-identifier-gap-wrong-fill
    about: On a new disk, identifier gaps are not (FF).
    set: {state: formatted}
    edits: [{edit: gap, cylinder: 0, side: 0, of: identifier, fill: 0x4E}]
    fails: [iso7065:5.3:fill]
  - name: fm-new-identifier-gap-first-byte
    about: On a new disk, an identifier gap starts with another byte.
    set: {state: formatted}
    edits: [{edit: bytes, cylinder: 0, side: 0, sector: 2, of: identifier, at: 6}]
    fails: [iso7065:5.3:fill]
  - name: fm-new-identifier-gap-last-byte
    about: On a new disk, an identifier gap ends with another byte.
    set: {state: formatted}
    edits: [{edit: bytes, cylinder: 0, side: 0, sector: 2, of: identifier, at: 16}]
    fails: [iso7065:5.3:fill]

  # The data block.
  - name: fm-block-absent
    about: Gap bytes take the place of a data block.
    edits: [{edit: remove, cylinder: 0, side: 0, sector: 5, of: data}]
    fails: [iso7065:5.4:block]
  - name: fm-block-absent-bytes
    about: A track of decoded bytes has no data block after its first identifier.
    container: dmk
    edits: [{edit: remove, cylinder: 0, side: 0, sector: 1, of: data}]
    fails: [iso7065:5.4:block]
  - name: fm-block-absent-listed
    about: A sector image has no data for the last sector.
    container: imd
    edits: [{edit: remove, cylinder: 0, side: 0, sector: 26, of: data}]
    fails: [iso7065:5.4:block]
  - name: fm-data-mark-clocked
    about: A data mark has all its clocks.
    edits: [{edit: mark, cylinder: 0, side: 0, sector: 1, missing: 0}]
    fails: [iso7065:5.4.1:mark]
  - name: fm-identifier-mark-clocked
    about: The mark of an identifier has all its clocks.
    edits: [{edit: mark, cylinder: 0, side: 0, sector: 7, of: identifier, missing: 0}]
    fails: [iso7065:5.2.1:mark]
  - name: fm-identifier-marks-clocked
    about: The marks of all identifiers have all their clocks, in flux.
    container: scp.zst
    edits: [{edit: mark, cylinder: 0, side: 0, of: identifier, missing: 0}]
    fails: [iso7065:5.2.1:mark]
  - name: fm-data-mark-few-zeros
    about: A data mark has a zero too few.
    edits: [{edit: mark, cylinder: 0, side: 0, sector: 5, zeros: 5}]
    fails: [iso7065:5.4.1:mark]
  - name: fm-data-mark-many-zeros
    about: Every data mark has two zeros too many.
    edits: [{edit: mark, cylinder: 0, side: 0, zeros: 8}]
    fails: [iso7065:5.4.1:mark]
  - name: fm-data-mark-wrong-byte
    about: A data mark ends in (FA).
    edits: [{edit: mark, cylinder: 0, side: 0, sector: 5, byte: 0xFA}]
    fails: [iso7065:5.4.1:mark]
  - name: fm-data-mark-spliced
    about: A splice has spoilt all but 2 zeros of a data mark.
    edits: [{edit: bytes, cylinder: 0, side: 0, sector: 5, at: -7, count: 4}]
    passes: [iso7065:5.4.1:mark]
    tier: recommended
  - name: fm-data-mark-spliced-too-far
    about: A splice has spoilt all but 1 of a data mark's zeros.
    edits: [{edit: bytes, cylinder: 0, side: 0, sector: 5, at: -7, count: 5}]
    fails: [iso7065:5.4.1:mark]
  - name: fm-new-deleted-mark
    about: A new disk has a deleted block.
    set: {state: formatted}
    edits: [{edit: delete, cylinder: 0, side: 0, sector: 5}]
    fails: [iso7065:5.4.1:mark]
  - name: fm-data-field-long
    about: The last data field is twice as long as its identifier says.
    edits: [{edit: data, cylinder: 0, side: 0, sector: 26, size: 256}]
    fails: [iso7065:5.4.2:size]
  - name: fm-data-field-long-early
    about: The first data field is twice as long as its identifier says.
    container: dmk.zst
    edits: [{edit: data, cylinder: 0, side: 0, sector: 1, size: 256}]
    fails: [iso7065:5.4.2:size]
  - name: fm-data-field-long-in-flux
    about: A data field in flux has 256 bytes.
    container: scp.zst
    edits: [{edit: data, cylinder: 0, side: 0, sector: 13, size: 256}]
    fails: [iso7065:5.4.2:size]
  - name: fm-data-field-byte-short
    about: A data field is a byte short.
    edits: [{edit: data, cylinder: 0, side: 0, sector: 13, size: 127}]
    fails: [iso7065:5.4.2:size]
  - name: fm-data-fields-byte-long
    about: Every data field is a byte too long.
    container: dmk.zst
    edits: [{edit: data, cylinder: 0, side: 0, size: 129}]
    fails: [iso7065:5.4.2:size]
  - name: fm-data-field-100-in-flux
    about: The last data field has 100 bytes.
    container: scp.zst
    edits: [{edit: data, cylinder: 0, side: 0, sector: 26, size: 100}]
    fails: [iso7065:5.4.2:size]
  - name: fm-data-edc-low-bit
    about: The last bit of a block's EDC is wrong.
    edits: [{edit: edc, cylinder: 0, side: 0, sector: 1}]
    fails: [iso7065:5.4.3:edc]
  - name: fm-data-edc-flagged
    about: A sector image flags the last block as bad.
    container: imd
    edits: [{edit: edc, cylinder: 0, side: 0, sector: 26}]
    fails: [iso7065:5.4.3:edc]
  - name: fm-data-damaged
    about: Bytes of a block have changed under its EDC.
    container: dmk.zst
    edits: [{edit: bytes, cylinder: 0, side: 0, sector: 12, at: 50, count: 3}]
    fails: [iso7065:5.4.3:edc]
  - name: fm-data-dropout
    about: Part of a block is noise in every turn.
    container: scp.zst
    layout: {turns: 3}
    edits: [{edit: noise, cylinder: 0, side: 0, sector: 12, at: 50, count: 20}]
    fails: [iso7065:5.4.3:edc]

  # The data block gap and the track gap.
  - name: fm-data-gap-long
    about: Every data block gap is a byte too long.
    edits: [{edit: gap, cylinder: 0, side: 0, of: data, bytes: 28}]
    fails: [iso7065:5.5:length]
  - name: fm-data-gap-short
    about: One data block gap is a byte too short.
    edits: [{edit: gap, cylinder: 0, side: 0, sector: 25, of: data, bytes: 26}]
    fails: [iso7065:5.5:length]
  - name: fm-data-gap-halved
    about: Every data block gap has half its length.
    container: dmk.zst
    edits: [{edit: gap, cylinder: 0, side: 0, of: data, bytes: 13}]
    fails: [iso7065:5.5:length]
  - name: fm-data-gap-short-in-flux
    about: One data block gap is a byte too short, in noisy flux.
    container: scp.zst
    layout: {turns: 2, drive: {jitter-ns: 20, wow: 1}}
    edits: [{edit: gap, cylinder: 0, side: 0, sector: 9, of: data, bytes: 26}]
    fails: [iso7065:5.5:length]
  - name: fm-data-gap-short-rewritten
    about: The gaps are 4 bytes short, and a slower drive has rewritten the blocks.
    container: scp.zst
    edits:
      - {edit: gap, cylinder: 0, side: 0, of: data, bytes: 23}
      - {edit: rewrite, cylinder: 0, side: 0, shift: 5.3, percent: 2}
    fails: [iso7065:5.5:length]
  - name: fm-data-gap-short-overwritten
    about: The gaps are 4 bytes short, and hold other bytes.
    edits:
      - {edit: gap, cylinder: 0, side: 0, of: data, bytes: 23}
      - {edit: bytes, cylinder: 0, side: 0, at: 130, count: 9}
    fails: [iso7065:5.5:length]
  - name: fm-data-gap-short-on-a-grid
    about: The gaps are 4 bytes short, and two spliced blocks leave the speed open.
    edits:
      - {edit: gap, cylinder: 0, side: 0, of: data, bytes: 23}
      - {edit: rewrite, cylinder: 0, side: 0, sector: [3, 4], shift: 5}
    warns: [iso7065:5.5:length]
    tier: recommended
  - name: fm-data-gap-byte-short-on-a-grid
    about: One gap is a byte short, and the identifiers keep their phase across three splices.
    edits:
      - {edit: gap, cylinder: 0, side: 0, sector: 9, of: data, bytes: 26}
      - {edit: rewrite, cylinder: 0, side: 0, sector: [3, 4, 9], shift: 5}
    fails: [iso7065:5.5:length]
  - name: fm-data-gap-byte-long-overwritten
    about: One gap is a byte too long, and holds other bytes.
    edits:
      - {edit: gap, cylinder: 0, side: 0, sector: 9, of: data, bytes: 28}
      - {edit: bytes, cylinder: 0, side: 0, at: 130, count: 9}
    fails: [iso7065:5.5:length]
  - name: fm-data-gap-byte-long-rewritten
    about: The gaps are a byte too long, and a faster drive has rewritten the blocks a byte late.
    container: scp.zst
    layout: {drive: {jitter-ns: 20, peak-shift-ns: 30}}
    edits:
      - {edit: gap, cylinder: 0, side: 0, of: data, bytes: 28}
      - {edit: rewrite, cylinder: 0, side: 0, sector: [2, 3, 5], shift: 14.6, percent: -1.3}
      - {edit: rewrite, cylinder: 0, side: 0, sector: [4, 8], shift: -3.3, percent: -2}
    fails: [iso7065:5.5:length]
  - name: fm-data-gap-byte-short-once-rewritten
    about: One gap is a byte short, and a slower drive has rewritten the blocks.
    container: scp.zst
    layout: {drive: {wow: 0.5}}
    edits:
      - {edit: gap, cylinder: 0, side: 0, sector: 9, of: data, bytes: 26}
      - {edit: rewrite, cylinder: 0, side: 0, shift: 3.3, percent: 1.7}
    fails: [iso7065:5.5:length]
  - name: fm-splice-miscounted-most
    about: A converter has counted 31 windows too many at a splice.
    edits: [{edit: slip, cylinder: 0, side: 0, sector: 9, at: 132, windows: 31}]
    passes: [iso7065:5.5:length]
  - name: fm-splice-miscounted-too-far
    about: A converter has counted 33 windows too many at a splice.
    edits: [{edit: slip, cylinder: 0, side: 0, sector: 9, at: 132, windows: 33}]
    warns: [iso7065:5.5:length]
    tier: recommended
  - name: fm-data-gap-overwritten
    about: On a disk in use, data block gaps hold other bytes.
    edits: [{edit: bytes, cylinder: 0, side: 0, at: 130, count: 27}]
    passes: [iso7065:5.5:length, iso7065:5.6:fill]
  - name: fm-new-data-gap-wrong-fill
    about: On a new disk, data block gaps are not (FF).
    set: {state: formatted}
    edits: [{edit: gap, cylinder: 0, side: 0, of: data, fill: 0x4E}]
    fails: [iso7065:5.5:fill]
  - name: fm-new-data-gap-first-byte
    about: On a new disk, a data block gap starts with another byte.
    set: {state: formatted}
    edits: [{edit: bytes, cylinder: 0, side: 0, sector: 2, at: 130}]
    fails: [iso7065:5.5:fill]
  - name: fm-new-data-gap-last-byte
    about: On a new disk, a data block gap ends with another byte.
    set: {state: formatted}
    edits: [{edit: bytes, cylinder: 0, side: 0, sector: 2, at: 156}]
    fails: [iso7065:5.5:fill]
  - name: fm-new-last-data-gap
    about: On a new disk, the last data block gap ends with another byte.
    set: {state: formatted}
    edits: [{edit: bytes, cylinder: 0, side: 0, sector: 26, at: 156}]
    fails: [iso7065:5.5:fill]
  - name: fm-track-gap-wrong-fill
    about: The track gap is not (FF).
    edits: [{edit: gap, cylinder: 0, side: 0, of: track, fill: 0x4E}]
    warns: [iso7065:5.6:fill]
    tier: recommended
  - name: fm-new-track-gap-zero-fill
    about: On a new disk, the track gap is zeros.
    set: {state: formatted}
    edits: [{edit: gap, cylinder: 0, side: 0, of: track, fill: 0}]
    fails: [iso7065:5.6:fill]
  - name: fm-track-gap-some-wrong
    about: Ten bytes of the track gap are wrong.
    edits: [{edit: bytes, cylinder: 0, side: 0, sector: 26, at: 278, count: 10}]
    warns: [iso7065:5.6:fill]
    tier: recommended
  - name: fm-track-gap-first-free-byte
    about: In a long turn, the track gap is overwritten after 227 bytes.
    edits:
      - {edit: turn, cylinder: 0, side: 0, bytes: 5218}
      - {edit: bytes, cylinder: 0, side: 0, sector: 26, at: 384, count: 20, value: 0x55}
    passes: [iso7065:5.6:fill]
  - name: fm-track-gap-last-bound-byte
    about: In a long turn, byte 227 of the track gap is wrong.
    edits:
      - {edit: turn, cylinder: 0, side: 0, bytes: 5218}
      - {edit: bytes, cylinder: 0, side: 0, sector: 26, at: 383, value: 0x54}
    warns: [iso7065:5.6:fill]
    tier: recommended
  - name: fm-track-gap-spliced
    about: The last 20 bytes of the track gap are overwritten.
    edits: [{edit: bytes, cylinder: 0, side: 0, sector: 26, at: 384, count: 20}]
    passes: [iso7065:5.6:fill]
