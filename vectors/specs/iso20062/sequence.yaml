# ISO/IEC 20062. Control packets, order and rewrites against what is recorded (11.3.2, 11.4, 12).
format: 1
standard: iso20062
defaults: {container: cells.zst, excerpt: true, payload: [80, 100000, 300], layout: {tracks: 12}}
vectors:
  - name: held-sound
    about: The LBA, GSA and Tape count of control packets fit the data and the tape.
    layout: {tracks: 24}
    passes: [iso20062:11.4:lba, iso20062:11.4:gsa, iso20062:11.4:spm-type,
      iso20062:11.4:splice-lba, iso20062:11.4:tape-distance]
  - name: held-lba-zero
    about: The data tracks give LBA 0.
    payload: [100000]
    edits: [{edit: control, in: data, byte: 4, xor: 1}]
    fails: [iso20062:11.4:lba]
  - name: held-lba-inside
    about: The data tracks give the LBA of the last block of their LBS.
    payload: [{size: 1000, count: 100}]
    edits: [{edit: control, in: data, byte: 4, add: 99}]
    fails: [iso20062:11.4:lba]
  - name: held-lba-behind
    about: The last data tracks give the LBA of an LBS that ended two pairs before.
    edits: [{edit: control, track: 4, tracks: 2, byte: 4, add: -2}]
    payload: [65472, 65471, 30000]
    layout: {tracks: 14}
    fails: [iso20062:11.4:lba]
  - name: held-lba-ahead
    about: The first tracks give the LBA of the last LBS, which the drive has already taken in.
    edits: [{edit: control, track: 0, tracks: 2, byte: 4, add: 1}]
    passes: [iso20062:11.4:lba]
  - name: held-lba-beyond
    about: A data track gives an LBA that the partition never reaches.
    layout: {tracks: 56, form: tape, from: {in: owg2}}
    edits: [{edit: control, track: 2, byte: 4, add: 50}]
    fails: [iso20062:11.4:lba]
  - name: held-spm-lba-last
    about: The only SPM gives the LBA of the last block before it.
    edits: [{edit: gap, lba: -1}]
    fails: [iso20062:11.4:splice-lba]
  - name: held-spm-lba-high
    about: The only SPM gives too high an LBA, and no block follows to refute it.
    edits: [{edit: gap, lba: 5}]
    warns: [iso20062:11.4:splice-lba]
    tier: may-refuse
  - name: held-spm-lba-one-packet
    about: One packet of an SPM gives another LBA than the rest.
    edits: [{edit: control, track: 7, slot: 30, byte: 4, add: 1}]
    fails: [iso20062:11.4:splice-lba]
  - name: held-gsa-flushed
    about: The Flush SPM gives the GSA of the flushed segment.
    edits: [{edit: control, in: flush-spm, byte: 0, add: -1}]
    fails: [iso20062:11.4:gsa]
  - name: held-gsa-leaps
    about: The Flush SPM gives a GSA far beyond its two segments.
    edits: [{edit: control, in: flush-spm, byte: 0, add: 1000}]
    fails: [iso20062:11.4:gsa]
  - name: held-gsa-ahead
    about: The data tracks give the GSA of the segment that is being filled.
    edits: [{edit: control, in: data, byte: 0, add: 1}]
    passes: [iso20062:11.4:gsa]
  - name: held-count-by-two
    about: The Tape count rises by 2 from one track to the next.
    edits: [{edit: control, track: 5, tracks: 7, byte: 18, add: 2}]
    fails: [iso20062:11.4:tape-distance]
  - name: held-count-fast
    about: The Tape count rises with every pair.
    edits:
      - {edit: control, track: 2, tracks: 10, byte: 18, add: 1}
      - {edit: control, track: 4, tracks: 8, byte: 18, add: 1}
      - {edit: control, track: 6, tracks: 6, byte: 18, add: 1}
    fails: [iso20062:11.4:tape-distance]
  - name: held-count-stuck
    about: The Tape count stands still for 104 tracks.
    payload: []
    layout: {form: tape, tracks: 104}
    edits:
      - {edit: control, track: 28, tracks: 76, byte: 18, add: -1}
      - {edit: control, track: 56, tracks: 48, byte: 18, add: -1}
      - {edit: control, track: 84, tracks: 20, byte: 18, add: -1}
    fails: [iso20062:11.4:tape-distance]
  - name: held-count-at-append
    about: The Tape count is 2 lower from the append on.
    payload: [80, 90]
    layout: {tracks: 50, host: [{after: 1, do: append}]}
    edits: [{edit: control, track: 26, tracks: 24, byte: 18, add: -2}]
    passes: [iso20062:11.4:tape-count]
  - name: held-count-restarts
    about: The Tape count is 500 lower from the append on.
    payload: [80, 90]
    layout: {tracks: 50, host: [{after: 1, do: append}]}
    edits: [{edit: control, track: 26, tracks: 24, byte: 18, add: -500}]
    fails: [iso20062:11.4:tape-count]
  - name: held-no-segment
    about: A Flush SPM follows a splice with no segment between.
    payload: [80]
    layout: {tracks: 54, host: [{after: 1, do: splice}, {after: 1, do: splice}]}
    edits: [{edit: gap, in: fixed-spm, type: flush-spm, flush: true}, {edit: gap, in: owg1, flush: true}]
    fails: [iso20062:11.4:spm-type]
  - name: held-fixed-without-flush
    about: A Fixed SPM follows a splice with no segment between.
    payload: [80]
    layout: {tracks: 54, host: [{after: 1, do: splice}, {after: 1, do: splice}]}
    passes: [iso20062:11.4:spm-type]
  - name: held-fixed-after-flush
    about: A Fixed SPM follows a flushed segment.
    edits: [{edit: gap, in: flush-spm, type: fixed-spm}, {edit: gap, flush: false}]
    fails: [iso20062:11.4:spm-type]
  - name: held-spm-long
    about: A Flush SPM has three pairs, and no rewrite.
    layout: {tracks: 14}
    edits: [{edit: gap, in: flush-spm, length: 6}]
    fails: [iso20062:12.3:spm-length]
  - name: held-mark-spm-short
    about: A Tape mark SPM is one pair.
    payload: [mark]
    edits: [{edit: gap, in: mark-spm, length: 2}]
    fails: [iso20062:12.3:spm-length]
  - name: held-joint-early
    about: The Post data dummy tracks have the new speed.
    payload: [70000, 80]
    layout: {host: [{after: 1, do: joint}]}
    edits: [{edit: gap, in: post-dummy, speed: 2}]
    fails: [iso20062:12.3:joint]
  - name: held-joint-late
    about: The Pre data dummy tracks have the old speed.
    payload: [70000, 80]
    layout: {host: [{after: 1, do: joint}]}
    edits: [{edit: control, in: pre-dummy, byte: 11, xor: 0x0C}]
    fails: [iso20062:12.3:joint]
  - name: held-joint-odd
    about: A joint has three tracks, so the data after it starts in a negative track.
    payload: [70000, 80, 100000]
    layout: {tracks: 18, host: [{after: 1, do: joint}]}
    edits: [{edit: gap, in: post-dummy, length: 1}]
    passes: [iso20062:12.3:joint, iso20062:12.2.1:order]
  - name: held-rewrite-first
    about: Packets that are written only once have R set.
    edits: [{edit: packet, track: 2, tracks: 2, slot: 200, slots: 20, byte: 3, xor: 1}]
    fails: [iso20062:11.3.2:rewrite-flag]
  - name: held-rewrite-before-excerpt
    about: An excerpt starts with rewrites of the pair before it.
    payload: [{size: 1000, count: 150}]
    layout: {skip-pairs: 1}
    edits: [{edit: packet, track: 0, tracks: 2, slot: 0, slots: 193, byte: 3, xor: 1},
      {edit: packet, track: 0, tracks: 2, slot: 194, slots: 5, byte: 3, xor: 1}]
    data: lost
    passes: [iso20062:11.3.2:rewrite-flag]
  - name: held-rewrites-not-from-edge
    about: Rewrites fill more than half a pair, and a new packet stands before them.
    layout: {tracks: 14}
    edits:
      - {edit: slot, do: rewrite, track: 0, tracks: 2, slot: 0, slots: 250}
      - {edit: slot, do: swap, track: 2, slot: 0, with: 250}
    fails: [iso20062:12.2.2:rewrite-place]
  - name: held-rewrites-one-track
    about: Rewrites stand in only one track of a pair that has run out of new data.
    payload: [80]
    edits: [{edit: slot, do: repeat, track: 0, slot: 300, slots: 10, with: 0}]
    warns: [iso20062:12.2.2:rewrite-place]
    tier: may-refuse
  - name: held-order-by-twos
    about: Packets go to each track two at a time, and each track is in order.
    edits: [{edit: order, do: swap, place: 1, with: 2}]
    fails: [iso20062:12.2.1:order]
  - name: held-order-between-pairs
    about: The last packet of a pair and the first of the next change places.
    edits: [{edit: order, segment: 1, do: swap, place: 727, with: 728}]
    fails: [iso20062:12.2.1:order]
  - name: held-skip-in-last-pair
    about: A Pre SPM skip packet stands in the last pair, before the last segment starts.
    payload: [65472, 80]
    edits:
      - {edit: slot, do: rewrite, track: 0, slot: 3}
      - {edit: slot, track: 2, slot: 194, type: pre-spm-skip}
    passes: [iso20062:12.2:pre-spm-skip]
  - name: held-rewrite-throughout
    about: Every packet of an excerpt's two segments has R set.
    payload: [65472, 80]
    edits:
      - {edit: packet, track: 0, tracks: 4, slot: 0, slots: 193, byte: 3, xor: 1}
      - {edit: packet, track: 0, tracks: 2, slot: 194, slots: 193, byte: 3, xor: 1}
      - {edit: packet, track: 2, tracks: 2, slot: 194, slots: 130, byte: 3, xor: 1}
    fails: [iso20062:11.3.2:rewrite-flag]
  - name: held-lba-never-reached
    about: A data track gives an LBA that the next 24 segments do not reach.
    payload: [{size: 250000, count: 7}]
    layout: {tracks: 90}
    edits: [{edit: control, track: 0, byte: 4, add: 1000}]
    fails: [iso20062:11.4:lba]
  - name: held-rewrite-opening
    about: Every packet of an excerpt's only segment has R set, and the originals may precede it.
    payload: [80]
    layout: {tracks: 4}
    edits:
      - {edit: packet, track: 0, slot: 0, slots: 100, byte: 3, xor: 1}
      - {edit: packet, track: 1, slot: 0, slots: 99, byte: 3, xor: 1}
    warns: [iso20062:11.3.2:rewrite-flag]
    tier: may-refuse
  - name: held-lba-past-flush
    about: The data tracks give an LBA far beyond the blocks that are flushed.
    edits: [{edit: control, in: data, byte: 4, add: 1000}]
    warns: [iso20062:11.4:lba]
    tier: required
  - name: held-lba-all-one-high
    about: Every control packet gives an LBA one too high, which lies inside the only LBS.
    payload: [{size: 1000, count: 100}]
    edits: [{edit: control, byte: 4, add: 1}]
    fails: [iso20062:11.4:lba]
    warns: [iso20062:11.4:splice-lba]
  - name: held-lba-zero-in-gap
    about: The OWG1 gives LBA 0.
    edits: [{edit: control, in: owg1, byte: 4, add: -4}]
    warns: [iso20062:11.4:lba]
    tier: may-refuse
  - name: held-gsa-leaps-in-data
    about: One data track gives a GSA 500 higher than those beside it.
    edits: [{edit: control, track: 2, byte: 0, add: 500}]
    fails: [iso20062:11.4:gsa]
  - name: held-gsa-leaps-in-gap
    about: The OWG1 gives a GSA 500 higher than its SPM.
    edits: [{edit: control, in: owg1, byte: 0, add: 500}]
    warns: [iso20062:11.4:gsa]
    tier: may-refuse
  - name: held-count-leaps-at-joint
    about: The Tape count rises by 3000 at a joint.
    payload: [70000, 80]
    layout: {host: [{after: 1, do: joint}]}
    edits: [{edit: control, track: 6, tracks: 6, byte: 18, add: 3000}]
    warns: [iso20062:11.4:tape-distance]
    tier: required
  - name: held-count-drifts-at-append
    about: The Tape count is 20 lower from the append on.
    payload: [80, 90]
    layout: {tracks: 30, host: [{after: 1, do: append}]}
    edits: [{edit: control, in: owg2, byte: 18, add: -20}]
    data: lost
    warns: [iso20062:11.4:tape-distance]
  - name: held-count-leaps-at-append
    about: The Tape count is 500 higher from the append on.
    payload: [80, 90]
    layout: {tracks: 50, host: [{after: 1, do: append}]}
    edits: [{edit: control, track: 26, tracks: 24, byte: 18, add: 500}]
    fails: [iso20062:11.4:tape-distance]
