# ISO/IEC 14251: recordings that differ from a value which we only assume. None fails.
format: 1
standard: iso14251
defaults:
  container: cells.zst
  excerpt: true
  payload: [80, 1000, mark, 33]
vectors:
  - name: other-crc
    about: Every CRC has another polynomial and start value.
    layout: {crc-polynomial: 0x1021, crc-start: 0xFFFF, eod: true}
    passes: [iso14251:12.3:ecc, iso14251:11.2:length]
    plain: stops
    tier: alternative
  - name: other-crc-set
    about: The CRC has another polynomial and start value, and the user gives them.
    set: {crc-polynomial: 0x1021, crc-start: 0xFFFF}
    passes: [iso14251:11.2:crc, iso14251:11.4.2:crc, iso14251:12.2.4.2:crc]
    tier: alternative
  - name: other-crc-dead-tracks
    about: The CRC is another, and two tracks are dead.
    layout: {crc-polynomial: 0x8005}
    edits: [{edit: overwrite, tracks: [2, 16]}]
    passes: [iso14251:12.3:correctable]
    tier: alternative
  - name: other-order
    about: The tracks enter the ECC in the order of their numbers.
    layout: {ecc-order: track}
    passes: [iso14251:12.2.4.2:crc]
    plain: stops
    tier: alternative
  - name: other-order-set
    about: The tracks enter the ECC in the order of their numbers, and the user says so.
    set: {ecc-order: track}
    passes: [iso14251:12.3:ecc]
    tier: alternative
  - name: other-order-dead-tracks
    about: The ECC has the other order, and four tracks are dead.
    layout: {ecc-order: track}
    edits: [{edit: overwrite, tracks: [2, 3, 9, 12]}]
    passes: [iso14251:12.3:correctable]
    tier: alternative
  - name: other-crc-and-order
    about: Both the CRC and the order of the ECC are others.
    layout: {crc-polynomial: 0x8005, ecc-order: track}
    passes: [iso14251:12.3:correctable]
    plain: stops
    tier: alternative
  - name: tone-111110
    about: Tone is 111110 repeated.
    edits: [{edit: mark, tone: "111110"}]
    warns: [iso14251:13.1:tone-bits]
    passes: [iso14251:13.1:tone, iso14251:13.9.1:merge, iso14251:12.5.1:length]
    tier: alternative
  - name: tone-111000
    about: Tone is 111000 repeated.
    edits: [{edit: mark, tone: "111000"}]
    warns: [iso14251:13.1:tone-bits]
    passes: [iso14251:13.1:tone, iso14251:13.9.1:merge, iso14251:12.5.1:length]
    tier: alternative
  - name: packet-position-zero
    about: A packet's Physical Position Indicator is 0.
    edits: [{edit: field, block: 2, field: packet-id, byte: 2, xor: 0x01}]
    warns: [iso14251:11.2:position]
    tier: required
  - name: block-position-zero
    about: A block's Physical Position Indicator is 0.
    edits: [{edit: field, block: 2, field: block-id, byte: 1, xor: 0x01}]
    warns: [iso14251:12.1.3:position]
    tier: required
  - name: eod-position-zero
    about: The Physical Position Indicator of the End of Data Block is 0.
    layout: {eod: true}
    edits:
      - {edit: field, block: 4, field: eod, byte: 2, xor: 0x01}
      - {edit: field, block: 4, field: eod, byte: 15, xor: 0x01}
    warns: [iso14251:13.10:position]
    tier: required
  - name: packet-position-high
    about: A packet's Physical Position Indicator is 96.
    edits: [{edit: field, block: 2, field: packet-id, byte: 2, xor: 0x61}]
    warns: [iso14251:11.2:position]
    tier: required
  - name: block-position-high
    about: A block's Physical Position Indicator is 96.
    edits: [{edit: field, block: 2, field: block-id, byte: 1, xor: 0x61}]
    warns: [iso14251:12.1.3:position]
    tier: required
  - name: eod-position-high
    about: The Physical Position Indicator of the End of Data Block is 96.
    layout: {eod: true}
    edits:
      - {edit: field, block: 4, field: eod, byte: 2, xor: 0x61}
      - {edit: field, block: 4, field: eod, byte: 15, xor: 0x61}
    warns: [iso14251:13.10:position]
    tier: required
  - name: count-reserved
    about: A record has the count (3FFFF0).
    payload: [80]
    layout: {first-count: 0x3FFFF0}
    warns: [iso14251:12.1.3:count-range]
    tier: required
  - name: count-past-22-bits
    about: A record's count needs 23 bits.
    payload: [80]
    layout: {first-count: 0x400000}
    warns: [iso14251:12.1.3:count-range]
    tier: may-refuse
  - name: density-id-missing
    about: The recording starts with the ID Separator.
    excerpt: false
    layout: {datum: false, data: 1.33}
    edits: [{edit: mark, kind: density-id, mm: 0}]
    warns: [iso14251:13.2:density-id]
    tier: may-refuse
  - name: density-id-like-gap
    about: The recording starts with a gap, and then the ID Separator has tone.
    excerpt: false
    layout: {datum: false, data: 1.33}
    edits:
      - {edit: mark, kind: density-id, zones: BCE, mm: 2}
      - {edit: mark, kind: separator, zones: BF}
    warns: [iso14251:13.2:density-id, iso14251:13.4:pattern]
    tier: may-refuse
  - name: separator-tone
    about: The ID Separator has tone in two zones.
    excerpt: false
    layout: {datum: false, data: 1.33}
    edits: [{edit: mark, kind: separator, zones: BF}]
    warns: [iso14251:13.4:pattern]
    passes: [iso14251:13.4:separator]
    tier: alternative
  - name: separator-all-tone
    about: The ID Separator has tone in every zone.
    excerpt: false
    layout: {datum: false, data: 1.33}
    edits: [{edit: mark, kind: separator, zones: ABCDEF}]
    warns: [iso14251:13.4:pattern]
    passes: [iso14251:13.4:separator]
    tier: alternative
  - name: gap-short
    about: A gap is 1.58 mm long.
    edits: [{edit: mark, kind: gap, number: 2, mm: 1.58}]
    warns: [iso14251:13.5:length]
    tier: required
  - name: gap-long
    about: A gap is 3.02 mm long.
    edits: [{edit: mark, kind: gap, number: 2, mm: 3.02}]
    warns: [iso14251:13.5:length]
    tier: required
  # 13.8 calls a gap of 0.50 mm less than the full length.
  - name: gap-half
    about: A gap is 0.4 mm long.
    edits: [{edit: mark, kind: gap, number: 2, mm: 0.4}]
    warns: [iso14251:13.5:length]
    tier: may-refuse
  - name: tape-mark-short
    about: A Tape Mark is 0.68 mm long.
    edits: [{edit: mark, kind: tape-mark, mm: 0.68}]
    warns: [iso14251:13.7:length]
    tier: required
  - name: tape-mark-long
    about: A Tape Mark is 1.32 mm long.
    edits: [{edit: mark, kind: tape-mark, mm: 1.32}]
    warns: [iso14251:13.7:length]
    tier: required
  - name: erase-gap-short
    about: An Erase Gap is 7.38 mm long.
    layout: {erase-after: 1}
    edits: [{edit: mark, kind: erase-gap, mm: 7.38}]
    warns: [iso14251:13.6.1:length]
    tier: required
  - name: erase-gap-very-short
    about: An Erase Gap is 2 mm long.
    layout: {erase-after: 1}
    edits: [{edit: mark, kind: erase-gap, mm: 2}]
    warns: [iso14251:13.6.1:length]
    tier: required
  - name: erase-gap-long
    about: An Erase Gap is 200.1 mm long.
    layout: {erase-after: 1}
    edits: [{edit: mark, kind: erase-gap, mm: 200.1}]
    warns: [iso14251:13.6.2:length]
    tier: required
  - name: erase-gap-very-long
    about: An Erase Gap is 300 mm long.
    layout: {erase-after: 1}
    edits: [{edit: mark, kind: erase-gap, mm: 300}]
    warns: [iso14251:13.6.2:length]
    tier: required
  - name: wrap-zones-abd
    about: The Wrap Marks have tone in zones A, B, D.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: wrap-mark, zones: ABD}]
    warns: [iso14251:13.8:pattern]
    passes: [iso14251:13.8:sequence, iso14251:13.8:mark-4, iso14251:13.9.5:merge]
    tier: alternative
  # 13.9 has a mark differ from the gap in six of its nine tracks with tone, and this has three.
  - name: wrap-zones-cde
    about: The Wrap Marks have tone in zones C, D, E.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: wrap-mark, zones: CDE}]
    warns: [iso14251:13.8:pattern]
    passes: [iso14251:13.8:sequence, iso14251:13.8:mark-4, iso14251:13.9.5:merge]
    tier: may-refuse
  - name: blank-in-gap
    about: The middle of a gap is blank.
    excerpt: false
    layout: {datum: false, data: 1.33}
    edits: [{edit: overwrite, from: 34.7, to: 35.6}]
    warns: [iso14251:13.5:no-blank]
    tier: recommended
  - name: blank-long
    about: A gap has 20 mm of blank tape in it.
    excerpt: false
    layout: {datum: false, data: 1.33}
    edits:
      - {edit: mark, kind: gap, number: 2, mm: 22}
      - {edit: overwrite, from: 35.4, to: 55.4}
    warns: [iso14251:13.5:no-blank]
    tier: may-refuse
  - name: noise-in-gap
    about: The middle of a gap is noise, and the counts show that it hides nothing.
    edits: [{edit: overwrite, from: 2.9, to: 3.7, with: noise}]
    warns: [iso14251:13.5:no-blank]
    tier: recommended
  - name: residue-after-eod
    about: A block of an older recording follows the End of Data Block.
    layout: {eod-after: 3}
    data: lost
    edits:
      - {edit: field, block: 4, field: packet-id, byte: 5, xor: 0x01}
      - {edit: field, block: 4, field: block-id, byte: 3, xor: 0x01}
    condition: suspect
    warns: [image:data:suspect]
    passes: [iso14251:13.10:last]
  - name: other-crc-four-dead
    about: The CRC is another, and four dead tracks leave the ECC nothing to confirm the data with.
    layout: {crc-polynomial: 0x8005}
    data: lost
    edits: [{edit: damage, block: 2, index: 9, frames: 9, tracks: [1, 2, 3, 4]}]
    warns: [iso14251:12.3:correctable]
  - name: image-count-reserved
    about: An image has so many records that the last would get the count (3FFFF0).
    container: aws.zst
    payload: [{size: 1, fill: 0, count: 4194289}]
    warns: [iso14251:12.1.3:count-range]
    tier: required
