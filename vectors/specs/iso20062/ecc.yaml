# ISO/IEC 20062. The segment ECC, the flush, and damage that they do or do not make good (11.2.6,
# 11.2.7).
format: 1
standard: iso20062
defaults: {container: cells.zst, excerpt: true, payload: [80, 100000, 300], layout: {tracks: 12}}
vectors:
  - name: ecc-sound
    about: A full segment and a flushed one, undamaged.
    passes: [iso20062:11.2.6:recoverable, iso20062:11.2.6.1:row-ecc, iso20062:11.2.6.2:column-ecc,
      iso20062:11.2.6.3:diagonal-ecc, iso20062:11.2.6.4:special-ecc, iso20062:11.3.3:data]
  - name: dropout-one
    about: One packet is blank.
    edits: [{edit: dropout, track: 0, slot: 5}]
    passes: [iso20062:11.2.6:recoverable, iso20062:11.2.6.1:row-ecc, iso20062:11.2.6.2:column-ecc,
      iso20062:11.2.6.3:diagonal-ecc, iso20062:11.2.6.4:special-ecc, iso20062:11.3.3:data,
      iso20062:11.3.4:crc, iso20062:11.3.5:ecc, iso20062:11.5:sync, iso20062:11.5:code-words,
      iso20062:12.1:packets]
    tier: required
  - name: dropout-two-rows
    about: Both tracks lose 32 packets in a row, which only columns and diagonals can correct.
    edits: [{edit: dropout, track: 0, tracks: 2, slot: 34, slots: 32}]
    passes: [iso20062:11.2.6:recoverable, iso20062:11.2.3:recorded]
    tier: required
    quick: true
  - name: dropout-three-rows
    about: One track loses so much that rows, columns and diagonals must take turns.
    edits: [{edit: dropout, track: 0, slot: 0, slots: 60}]
    passes: [iso20062:11.2.6:recoverable]
    tier: required
  - name: dropout-noise
    about: Noise covers twenty packets, starting and ending within one.
    edits: [{edit: dropout, track: 1, slot: 100, cell: 333, cells: 20000, noise: true}]
    passes: [iso20062:11.2.6:recoverable]
    tier: required
  # The ECC is enough here only if the packets that have lost their sync are found too.
  - name: dropout-scattered
    about: Every twelfth packet of every track is lost, the centre and the SPM's among them.
    edits: [{edit: dropout, slot: 1, slots: 33, step: 12}]
    passes: [iso20062:11.2.6:recoverable]
    tier: recommended
  - name: dropout-scattered-syncs-kept
    about: Every twelfth packet of every track is lost, but not the sync that starts the next.
    edits: [{edit: dropout, slot: 1, slots: 33, step: 12, cells: 1008}]
    passes: [iso20062:11.2.6:recoverable]
    tier: required
  - name: dropout-track-start
    about: A dropout takes the start of a track and its first packets.
    edits: [{edit: dropout, track: 2, tracks: 2, cells: 12000}]
    passes: [iso20062:11.2.6:recoverable]
    tier: required
  - name: dropout-track-end
    about: A dropout takes the last packets of a track and its end.
    edits: [{edit: dropout, track: 0, tracks: 2, cell: 390000}]
    passes: [iso20062:11.2.6:recoverable]
    tier: required
  - name: dropout-outer-packets
    about: The first and the last packet are blank between whole tones.
    edits: [{edit: dropout, track: 0, tracks: 2, slot: 0, slots: 2, step: 386}]
    passes: [iso20062:11.2.6:recoverable]
    tier: required
  - name: dropout-one-word
    about: One word is blank, and the packet's own ECC corrects it.
    edits: [{edit: dropout, track: 0, slot: 9, cell: 140, cells: 14}]
    passes: [iso20062:11.3.4:crc, iso20062:11.3.5:ecc]
    tier: required
  - name: dropout-in-ecc-byte
    about: A blank in the P and Q of a packet is damage, not a wrong ECC.
    edits: [{edit: dropout, track: 0, slot: 9, cell: 982, cells: 20}]
    passes: [iso20062:11.3.5:ecc]
    tier: required
  - name: byte-changed
    about: A byte changes after the CRC and ECC are added, and the ECC corrects it.
    edits: [{edit: packet, track: 0, slot: 9, byte: 20, xor: 0x55, after: ecc}]
    passes: [iso20062:11.3.4:crc, iso20062:11.3.5:ecc]
    tier: required
  - name: bytes-changed-in-19-packets
    about: Only their own ECC can correct these, as each row, column and diagonal has none, or 3 to 5.
    payload: [20000]
    layout: {tracks: 4}
    edits:
      - {edit: packet, track: 0, slot: 0, byte: 5, xor: 0x13, after: ecc}
      - {edit: packet, track: 0, slot: 1, byte: 8, xor: 0x38, after: ecc}
      - {edit: packet, track: 0, slot: 2, byte: 11, xor: 0x5D, after: ecc}
      - {edit: packet, track: 0, slot: 34, byte: 14, xor: 0x82, after: ecc}
      - {edit: packet, track: 0, slot: 35, byte: 17, xor: 0xA7, after: ecc}
      - {edit: packet, track: 0, slot: 36, byte: 20, xor: 0xCC, after: ecc}
      - {edit: packet, track: 0, slot: 37, byte: 23, xor: 0xF1, after: ecc}
      - {edit: packet, track: 0, slot: 68, byte: 26, xor: 0x16, after: ecc}
      - {edit: packet, track: 0, slot: 69, byte: 29, xor: 0x3B, after: ecc}
      - {edit: packet, track: 0, slot: 70, byte: 32, xor: 0x60, after: ecc}
      - {edit: packet, track: 0, slot: 71, byte: 35, xor: 0x85, after: ecc}
      - {edit: packet, track: 0, slot: 72, byte: 38, xor: 0xAA, after: ecc}
      - {edit: packet, track: 0, slot: 103, byte: 41, xor: 0xCF, after: ecc}
      - {edit: packet, track: 0, slot: 104, byte: 44, xor: 0xF4, after: ecc}
      - {edit: packet, track: 0, slot: 105, byte: 47, xor: 0x19, after: ecc}
      - {edit: packet, track: 0, slot: 106, byte: 50, xor: 0x3E, after: ecc}
      - {edit: packet, track: 0, slot: 138, byte: 53, xor: 0x63, after: ecc}
      - {edit: packet, track: 0, slot: 139, byte: 56, xor: 0x88, after: ecc}
      - {edit: packet, track: 0, slot: 140, byte: 59, xor: 0xAD, after: ecc}
    passes: [iso20062:11.2.6:recoverable]
    condition: corrected
    tier: required
    quick: true
  - name: dropout-with-its-ecc
    about: A packet is lost with the P and Q of its row, column and diagonal. The special ECC helps.
    payload: [3000]
    layout: {tracks: 4}
    edits:
      - {edit: dropout, track: 0, slot: 0, slots: 2, step: 16, cells: 1008}
      - {edit: dropout, track: 1, slot: 16, cells: 1008}
      - {edit: dropout, track: 0, slot: 56, slots: 4, step: 16, cells: 1008}
    passes: [iso20062:11.2.6:recoverable]
    condition: corrected
    tier: required
    quick: true
  - name: dropout-square
    about: Three rows lose the same three columns. Diagonals give six packets, and then rows the rest.
    payload: [20000]
    layout: {tracks: 4}
    edits:
      - {edit: dropout, track: 0, slot: 0, slots: 3, cells: 1008}
      - {edit: dropout, track: 0, slot: 34, slots: 3, cells: 1008}
      - {edit: dropout, track: 0, slot: 68, slots: 3, cells: 1008}
    passes: [iso20062:11.2.6:recoverable]
    condition: corrected
    tier: required
    quick: true
  - name: words-changed-in-2-packets
    about: Two packets keep their LPAs but have more wrong bytes than their own ECC corrects.
    payload: [3000]
    layout: {tracks: 4}
    edits:
      - {edit: dropout, track: 0, slot: 3, cell: 140, cells: 56}
      - {edit: packet, track: 1, slot: 20, byte: 30, xor: 0x41, after: ecc}
      - {edit: packet, track: 1, slot: 20, byte: 31, xor: 0x07, after: ecc}
    passes: [iso20062:11.2.6:recoverable]
    condition: corrected
    tier: required
    quick: true
  - name: key-lost
    about: The Key Overhead Packet of a flushed segment is lost, and the SPM tells what is unused.
    payload: [80, 300, 1000]
    edits: [{edit: dropout, track: 1, slot: 42}]
    passes: [iso20062:11.2.6:recoverable, iso20062:11.2.7:recorded]
    plain: stops
    tier: required
  - name: key-lost-with-row-ecc
    about: The key is lost with the ECC of its row.
    payload: [80, 300, 1000]
    edits: [{edit: dropout, track: 0, tracks: 2, slot: 40, slots: 4}]
    passes: [iso20062:11.2.6:recoverable]
    plain: stops
    tier: required
  - name: key-lost-no-spm
    about: The key is lost, and the excerpt ends before the SPM.
    payload: [80, 300, 1000]
    layout: {tracks: 2}
    edits: [{edit: dropout, track: 1, slot: 42}]
    passes: [iso20062:11.2.6:recoverable]
    plain: stops
    tier: may-refuse
  - name: beyond-repair
    about: Both tracks lose 150 packets in a row.
    edits: [{edit: dropout, track: 0, tracks: 2, slot: 20, slots: 150}]
    fails: [iso20062:11.2.6:recoverable]
  - name: track-lost
    about: A whole data track is blank.
    edits: [{edit: dropout, track: 1}]
    fails: [iso20062:11.2.6:recoverable]
  - name: segment-lost
    about: A segment in the middle of an LBS is gone altogether.
    payload: [{size: 1000, count: 300}]
    layout: {tracks: 22}
    edits: [{edit: dropout, track: 2, tracks: 6}]
    fails: [iso20062:11.2.6:recoverable]
  - name: last-segment-lost
    about: The only segment before a Flush SPM is noise.
    payload: [80]
    edits: [{edit: dropout, track: 0, tracks: 2, noise: true}]
    fails: [iso20062:11.2.6:recoverable]
  - name: data-and-spm-lost
    about: Data is lost with its whole SPM, and only the Flush bit of the OWG1 tells of it.
    payload: [mark, 80]
    layout: {tracks: 60}
    edits: [{edit: dropout, track: 48, tracks: 6}]
    fails: [iso20062:11.2.6:recoverable]
  - name: all-between-owg1s-lost
    about: A trailer, the last data and its SPM are lost, so that one OWG1 follows another.
    payload: [80, 90]
    layout: {tracks: 60, host: [{after: 1, do: splice}]}
    edits: [{edit: dropout, track: 46, tracks: 8}]
    fails: [iso20062:11.2.6:recoverable]
  - name: start-lost
    about: A short segment loses all its data and its key at the very start of the excerpt.
    payload: [80, 300, 1000]
    edits: [{edit: dropout, track: 0, tracks: 2, slot: 0, slots: 100}]
    fails: [iso20062:11.2.6:recoverable]
  - name: first-track-lost
    about: The first track of the excerpt is blank.
    edits: [{edit: dropout, track: 0}]
    fails: [iso20062:11.2.6:recoverable]
  - name: last-track-lost
    about: The last track of the excerpt is blank.
    layout: {tracks: 6}
    edits: [{edit: dropout, track: 5}]
    fails: [iso20062:11.2.6:recoverable]
  - name: row-p
    about: A row P packet is wrong.
    edits: [{edit: place, segment: 1, place: 1024, xor: 1}]
    fails: [iso20062:11.2.6.1:row-ecc]
  - name: row-p-q-exchanged
    about: P and Q of a row change places.
    edits: [{edit: place, segment: 1, place: 1030, exchange: 1062}]
    fails: [iso20062:11.2.6.1:row-ecc]
  - name: row-unused
    about: The Q packet of an unused row is not zero.
    edits: [{edit: place, segment: 2, place: 1085, xor: 0x80}]
    fails: [iso20062:11.2.6.1:row-ecc]
  - name: row-wrong-and-needed
    about: A row's P is wrong and two of its packets are lost, so the columns must correct them.
    edits:
      - {edit: place, segment: 1, place: 1024, xor: 1}
      - {edit: dropout, track: 0, slot: 3, slots: 2}
    fails: [iso20062:11.2.6.1:row-ecc]
  - name: column-p
    about: A column P packet is wrong.
    edits: [{edit: place, segment: 1, place: 1088, xor: 1}]
    fails: [iso20062:11.2.6.2:column-ecc]
  - name: column-q
    about: A column Q packet of the flushed segment is wrong.
    edits: [{edit: place, segment: 2, place: 1151, xor: 0xFF}]
    fails: [iso20062:11.2.6.2:column-ecc]
  - name: diagonal-p
    about: A diagonal P packet is wrong.
    edits: [{edit: place, segment: 1, place: 1152, xor: 2}]
    fails: [iso20062:11.2.6.3:diagonal-ecc]
  - name: diagonals-exchanged
    about: Two diagonals change their Q packets.
    edits: [{edit: place, segment: 1, place: 1185, exchange: 1215}]
    fails: [iso20062:11.2.6.3:diagonal-ecc]
  - name: special-first
    about: The first special packet is wrong.
    edits: [{edit: place, segment: 1, place: 1216, xor: 1}]
    fails: [iso20062:11.2.6.4:special-ecc]
  - name: special-mixed
    about: S and P/Q are exchanged in one segment only.
    edits: [{edit: place, segment: 2, place: 1217, exchange: 1218}]
    fails: [iso20062:11.2.6.4:special-ecc]
  - name: special-exchanged
    about: S and P/Q are exchanged throughout, which is a rival reading.
    edits: [{edit: place, place: 1217, exchange: 1218}]
    warns: [iso20062:11.2.6.4:special-ecc]
    tier: alternative
  - name: segment-ecc-eighth
    about: The segment ECC multiplies by x^8, which is a rival reading, and corrects a dropout.
    edits: [{edit: segment, eighth: true}, {edit: dropout, track: 0, slot: 5, slots: 9}]
    warns: [iso20062:11.2.6.1:row-ecc]
    tier: alternative
  - name: segment-ecc-mixed
    about: Only the second segment's ECC multiplies by x^8.
    edits: [{edit: segment, segment: 2, eighth: true}]
    fails: [iso20062:11.2.6.1:row-ecc]
  - name: data-altered
    about: A data packet is changed after the segment's ECC is worked out.
    edits: [{edit: place, segment: 1, place: 70, xor: 1}]
    fails: [iso20062:11.3.3:data]
    quick: true
  - name: data-altered-flushed
    about: A packet of the flushed segment is changed on its way to the track.
    edits: [{edit: packet, track: 4, slot: 0, byte: 10, xor: 0x80}]
    fails: [iso20062:11.3.3:data]
  - name: no-diagonals
    about: A full segment is recorded without its diagonal ECC.
    edits: [{edit: order, segment: 1, place: 1152, places: 64}]
    fails: [iso20062:11.2.3:recorded]
  - name: no-specials
    about: A full segment is recorded without its special ECC.
    edits: [{edit: order, segment: 1, place: 1216, places: 4}]
    fails: [iso20062:11.2.3:recorded]
  - name: ecc-32-absent
    about: A full segment lacks 32 column ECC packets, though no whole group.
    edits: [{edit: order, segment: 1, place: 1100, places: 32}]
    fails: [iso20062:11.2.3:recorded]
  - name: ecc-31-absent
    about: A full segment lacks 31 column ECC packets.
    edits: [{edit: order, segment: 1, place: 1100, places: 31}]
    fails: [iso20062:11.2.3:recorded]
  - name: packet-absent
    about: A data packet is absent with no damaged slot to show for it.
    edits: [{edit: order, segment: 1, place: 500}]
    fails: [iso20062:11.2.3:recorded]
  - name: flush-no-columns
    about: A flushed segment is recorded without its column ECC.
    edits: [{edit: order, segment: 2, place: 1088, places: 64}]
    fails: [iso20062:11.2.7:recorded]
  - name: flush-records-unused
    about: The unused packets of a flushed segment are recorded.
    edits: [{edit: order, segment: 2, do: add, place: 547, places: 476}]
    fails: [iso20062:11.2.7:recorded]
  - name: flush-unmarked
    about: The segment before the SPM is not marked as flushed.
    payload: [80]
    edits:
      - {edit: overhead, field: key, byte: 1, xor: 1}
      - {edit: overhead, field: boundary, byte: 6, xor: 2}
    fails: [iso20062:11.2.7:flush]
  - name: flush-without-spm
    about: A segment is flushed in the middle of the data.
    payload: [80, 90]
    edits: [{edit: set, set: 1, flush: true}]
    fails: [iso20062:11.2.7:flush]
  - name: excerpt-from-middle
    about: The excerpt starts within a segment and an LBS.
    payload: [{size: 1000, count: 200}]
    layout: {skip-pairs: 1, tracks: 16}
    data: lost
    passes: [iso20062:11.2.6:recoverable]
  - name: excerpt-to-middle
    about: The excerpt ends within a segment, after the first track of a pair.
    payload: [{size: 1000, count: 200}]
    layout: {tracks: 5}
    data: lost
    passes: [iso20062:11.2.6:recoverable]
