# ISO/IEC 20062. Track Packets, their order and their rewrites (11.3, 12.2).
format: 1
standard: iso20062
defaults: {container: cells.zst, excerpt: true, payload: [80, 100000, 300], layout: {tracks: 12}}
vectors:
  - name: packets-sound
    about: Data tracks and the start of a splice.
    passes: [iso20062:11.3.1:vpa, iso20062:11.3.2:address, iso20062:11.3.2:rewrite-flag,
      iso20062:11.3.4:crc, iso20062:11.3.5:ecc, iso20062:12.2:control-types,
      iso20062:12.2:pre-spm-skip, iso20062:12.2.1:order]
  - name: rewrites
    about: Packets are lost and written again, the last of them in the Flush SPM.
    edits:
      - {edit: slot, do: rewrite, track: 0, tracks: 2, slot: 20, slots: 150}
      - {edit: dropout, track: 0, tracks: 2, slot: 20, slots: 150}
      - {edit: slot, do: rewrite, track: 4, slot: 0, slots: 190}
      - {edit: dropout, track: 4, slot: 0, slots: 190}
    passes: [iso20062:11.3.1:vpa, iso20062:11.3.2:address, iso20062:11.3.2:rewrite-flag,
      iso20062:11.3.4:crc, iso20062:11.3.5:ecc, iso20062:12.2:control-types,
      iso20062:12.2:pre-spm-skip, iso20062:12.2.1:order, iso20062:11.2.6:recoverable,
      iso20062:12.2.2:rewrite-place, iso20062:12.3:gap-content]
    tier: required
    quick: true
  - name: rewrites-of-sound
    about: Packets that can be read are written again, twice over.
    edits:
      - {edit: slot, do: rewrite, track: 0, slot: 3, slots: 4}
      - {edit: slot, do: rewrite, track: 2, slot: 194}
    passes: [iso20062:12.2.2:rewrite-content, iso20062:12.2.2:rewrite-place,
      iso20062:11.3.2:rewrite-flag]
  - name: rewrites-from-edge
    about: A whole pair is written again from the leading edge.
    layout: {tracks: 14}
    edits: [{edit: slot, do: rewrite, track: 0, tracks: 2}]
    passes: [iso20062:12.2.2:rewrite-content, iso20062:12.2.2:rewrite-place]
  - name: rewrites-lengthen-spm
    about: Rewrites of rewrites make the Flush SPM three pairs long.
    payload: [80]
    edits:
      - {edit: slot, do: rewrite, track: 0, slot: 0}
      - {edit: slot, do: rewrite, track: 2, slot: 194}
      - {edit: slot, do: rewrite, track: 4, slot: 194}
    passes: [iso20062:12.3:spm-length, iso20062:11.4:gap-flag]
  - name: rewrite-differs
    about: A rewritten packet holds other data.
    edits:
      - {edit: slot, do: rewrite, track: 0, slot: 3}
      - {edit: packet, track: 2, slot: 194, byte: 4, xor: 1}
    fails: [iso20062:12.2.2:rewrite-content]
  - name: rewrite-of-ecc-differs
    about: A rewritten ECC packet in the Flush SPM holds other data.
    payload: [80]
    edits:
      - {edit: slot, do: rewrite, track: 0, slot: 50}
      - {edit: packet, track: 2, slot: 194, byte: 67, xor: 1}
    fails: [iso20062:12.2.2:rewrite-content]
  - name: rewrite-early
    about: A rewrite stands before the midpoint, among new data.
    edits:
      - {edit: slot, do: rewrite, track: 0, slot: 3}
      - {edit: slot, do: swap, track: 2, slot: 192, with: 194}
    fails: [iso20062:12.2.2:rewrite-place]
  - name: rewrites-half-a-pair
    about: Rewrites fill just half a pair, so one may stand before the midpoint.
    layout: {tracks: 14}
    edits:
      - {edit: slot, do: rewrite, track: 0}
      - {edit: slot, do: swap, track: 2, slot: 192, with: 194}
    passes: [iso20062:12.2.2:rewrite-place]
  - name: rewrite-at-centre
    about: A rewrite changes places with the Normal Control Packet, and so is not early.
    edits:
      - {edit: slot, do: rewrite, track: 0, slot: 3}
      - {edit: slot, do: swap, track: 2, slot: 193, with: 194}
    fails: [iso20062:12.1:centre]
  - name: rewrite-unflagged
    about: A rewritten packet has R clear.
    edits:
      - {edit: slot, do: rewrite, track: 0, slot: 3}
      - {edit: packet, track: 2, slot: 194, byte: 3, xor: 1}
    fails: [iso20062:11.3.2:rewrite-flag]
  - name: repeat-unflagged
    about: A packet stands again in a spare slot, with R clear.
    payload: [80]
    edits: [{edit: slot, do: copy, track: 0, slot: 300, with: 0}]
    fails: [iso20062:11.3.2:rewrite-flag]
  - name: residue
    about: Sound packets of an older recording stand in for ten of this one.
    edits: [{edit: slot, do: residue, track: 1, slot: 30, slots: 10}]
    passes: [iso20062:11.3.1:vpa, iso20062:11.2.6:recoverable]
    tier: required
    quick: true
  - name: residue-majority
    about: Most of a track is left from an older recording.
    payload: [80]
    edits: [{edit: slot, do: residue, track: 0, slot: 110, slots: 277}]
    passes: [iso20062:11.3.1:vpa]
    tier: recommended
  - name: residue-track
    about: A whole track of the SPM is left from an older recording.
    payload: [80]
    edits: [{edit: slot, do: residue, track: 3}]
    passes: [iso20062:11.3.1:vpa, iso20062:12.3:spm-length]
    tier: required
  - name: vpa-newer-packet
    about: One packet is under the next VPA.
    edits: [{edit: packet, track: 1, slot: 7, byte: 1, xor: 1}]
    fails: [iso20062:11.3.1:vpa]
  - name: vpa-rises
    about: The VPA rises within a splice.
    edits: [{edit: gap, in: flush-spm, vpa: 1}]
    fails: [iso20062:11.3.1:vpa]
  - name: vpa-rises-after-blank
    about: The VPA rises after one blank track, which is too little to hide an append.
    payload: [80]
    edits: [{edit: gap, in: owg1, vpa: 1}, {edit: dropout, in: flush-spm, track: 3}]
    fails: [iso20062:11.3.1:vpa]
  - name: vpa-zero
    about: The recording is under VPA 0.
    layout: {first-vpa: 65535}
    fails: [iso20062:11.3.1:vpa]
  - name: vpa-highest
    about: The recording is under VPA 65535.
    layout: {first-vpa: 65534}
    passes: [iso20062:11.3.1:vpa]
  - name: lpa-control-bit-0
    about: Bit 0 of a control packet's LPA is set.
    edits: [{edit: packet, track: 7, slot: 9, byte: 3, xor: 1}]
    fails: [iso20062:11.3.2:address]
  - name: lpa-control-centre
    about: Bit 6 of the Normal Control Packet's LPA is set.
    edits: [{edit: packet, track: 0, slot: 193, byte: 3, xor: 0x40}]
    fails: [iso20062:11.3.2:address]
  - name: lpa-segment-6
    about: An ECC packet has segment number 6.
    edits: [{edit: packet, track: 0, slot: 16, byte: 2, xor: 0x0E}]
    fails: [iso20062:11.3.2:address]
  - name: lpa-buffer
    about: A data packet has another buffer number than its segment.
    edits: [{edit: packet, track: 0, slot: 5, byte: 2, xor: 0x40}]
    fails: [iso20062:11.3.2:address]
  - name: cycle-wraps
    about: The buffer and segment numbers come round from 23 to 0.
    edits: [{edit: segment, segment: 1, gsa: 22}]
    passes: [iso20062:11.3.2:address, iso20062:11.3.2:segment-numbers]
  - name: cycle-jumps
    about: A segment number is passed over.
    payload: [65472, 80]
    edits: [{edit: segment, segment: 2, gsa: 1}]
    warns: [iso20062:11.3.2:segment-numbers]
    tier: alternative
  - name: packet-crc
    about: A data packet's CRC is wrong, and its ECC is right for that.
    edits: [{edit: packet, track: 0, slot: 5, byte: 71, xor: 1, after: crc}]
    fails: [iso20062:11.3.4:crc]
  - name: packet-crc-control
    about: The CRC of a Normal Control Packet is wrong.
    edits: [{edit: packet, track: 1, slot: 193, byte: 68, xor: 0x80, after: crc}]
    fails: [iso20062:11.3.4:crc]
  - name: packet-crc-stale
    about: A data byte was changed between the CRC and the ECC.
    edits: [{edit: packet, track: 0, slot: 5, byte: 30, xor: 0x18, after: crc}]
    fails: [iso20062:11.3.4:crc]
  - name: packet-crc-all
    about: Every packet's CRC is wrong.
    edits: [{edit: packet, byte: 69, xor: 0xFF, after: crc}]
    fails: [iso20062:11.3.4:crc]
  - name: packet-p
    about: P of a data packet is wrong.
    edits: [{edit: packet, track: 0, slot: 5, byte: 72, xor: 1, after: ecc}]
    fails: [iso20062:11.3.5:ecc]
  - name: packet-q-last
    about: Q of the last packet in a track is wrong.
    edits: [{edit: packet, track: 7, slot: 386, byte: 73, xor: 0x40, after: ecc}]
    fails: [iso20062:11.3.5:ecc]
  - name: packet-q-beside-damage
    about: Q is wrong just before a dropout, which may be what changed it.
    edits:
      - {edit: packet, track: 0, slot: 5, byte: 73, xor: 1, after: ecc}
      - {edit: dropout, track: 0, slot: 6}
    passes: [iso20062:11.3.5:ecc]
    condition: corrected
    tier: required
  - name: packet-ecc-all
    about: Every packet's ECC is wrong.
    edits: [{edit: packet, byte: 73, xor: 0xFF, after: ecc}]
    fails: [iso20062:11.3.5:ecc]
  - name: packet-ecc-mixed
    about: One packet's ECC multiplies by x^8.
    edits: [{edit: packet, track: 0, slot: 5, eighth: true}]
    fails: [iso20062:11.3.5:ecc]
  - name: ecc-eighth
    about: Both ECCs multiply by x^8 throughout, which is one rival reading.
    edits:
      - {edit: packet, eighth: true}
      - {edit: segment, eighth: true}
      - {edit: dropout, track: 0, slot: 9, cell: 140, cells: 14}
    warns: [iso20062:11.3.5:ecc]
    tier: alternative
  - name: order-columns
    about: Two packets of a row change places.
    edits: [{edit: slot, do: swap, track: 0, slot: 3, with: 4}]
    fails: [iso20062:12.2.1:order]
  - name: order-rows
    about: Two rows change places.
    edits: [{edit: order, segment: 1, do: swap, place: 64, with: 96, places: 32}]
    fails: [iso20062:12.2.1:order]
  - name: order-segments
    about: A segment's first packet is written before the last of the one before.
    edits: [{edit: slot, do: swap, track: 2, slot: 224, with: 225}]
    warns: [iso20062:12.2.1:order]
    tier: required
  - name: order-ecc-early
    about: A column ECC packet is written among the rows.
    edits: [{edit: order, segment: 1, do: swap, place: 1025, with: 1100}]
    fails: [iso20062:12.2.1:order]
  - name: order-after-row-31
    about: The diagonal ECC is written before the column ECC.
    edits: [{edit: order, do: swap, place: 1088, with: 1152, places: 64}]
    passes: [iso20062:12.2.1:order]
  - name: order-q-first
    about: Each row's Q is written before its P.
    edits: [{edit: order, do: swap, place: 1024, with: 1056, places: 32}]
    passes: [iso20062:12.2.1:order]
  - name: segment-empty
    about: Segment empty and undefined packets stand in spare slots.
    payload: [80]
    edits:
      - {edit: slot, track: 0, slot: 150, slots: 20}
      - {edit: slot, track: 1, slot: 300, type: undefined}
    passes: [iso20062:12.2:control-types, iso20062:12.2:pre-spm-skip]
  - name: owg1-in-data
    about: A data track holds an OWG1 packet.
    payload: [80]
    edits: [{edit: slot, track: 0, slot: 300, type: owg1}]
    fails: [iso20062:12.2:control-types]
  # A decoder that believes these packets gives a mark, so this is not tried unasked.
  - name: mark-in-data
    about: A data track holds File mark packets.
    payload: [80]
    edits: [{edit: slot, track: 1, slot: 300, slots: 9, type: file-mark}]
    fails: [iso20062:12.2:control-types]
    tier: alternative
  - name: skip-before-segment
    about: A Pre SPM skip packet stands in the middle of the data, in the slot of a rewrite.
    edits:
      - {edit: slot, do: rewrite, track: 0, slot: 3}
      - {edit: slot, track: 2, slot: 194, type: pre-spm-skip}
    fails: [iso20062:12.2:pre-spm-skip]
  - name: skip-before-joint
    about: Pre SPM skip packets stand before a track joint.
    layout: {tracks: 20, host: [{after: 2, do: joint}]}
    edits: [{edit: slot, track: 2, slot: 380, type: pre-spm-skip}]
    fails: [iso20062:12.2:pre-spm-skip]
