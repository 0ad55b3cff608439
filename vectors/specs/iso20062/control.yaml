# ISO/IEC 20062. The fields of control packets (11.4).
format: 1
standard: iso20062
defaults: {container: cells.zst, excerpt: true, payload: [80], layout: {tracks: 8}}
vectors:
  - name: controls-sound
    about: Data, a mark and data again, each with its splice.
    payload: [80, mark, 90]
    layout: {tracks: 102}
    passes: [iso20062:11.4:type, iso20062:11.4:partition, iso20062:11.4:track-number,
      iso20062:11.4:packet-number, iso20062:11.4:fixed-bits, iso20062:11.4:gap-flag,
      iso20062:11.4:speed, iso20062:11.4:flush-point, iso20062:11.4:flush-bit,
      iso20062:11.4:spm-bit, iso20062:11.4:system-bit, iso20062:11.4:vpa, iso20062:11.4:tape-count,
      iso20062:11.4:init-count, iso20062:11.4:mark-counts, iso20062:11.4:splice-lba]
  - name: controls-free
    about: What depends on a drive's timing, and bytes 32 to 63, are anything.
    payload: [80, mark, 90]
    layout: {tracks: 102}
    edits:
      - {edit: control, byte: 0, add: 77}
      - {edit: control, in: data, byte: 4, add: 9}
      - {edit: control, byte: 40, xor: 0xFF}
    passes: [iso20062:11.4:type, iso20062:11.4:partition, iso20062:11.4:track-number,
      iso20062:11.4:packet-number, iso20062:11.4:fixed-bits, iso20062:11.4:gap-flag,
      iso20062:11.4:speed, iso20062:11.4:flush-point, iso20062:11.4:flush-bit,
      iso20062:11.4:spm-bit, iso20062:11.4:system-bit, iso20062:11.4:vpa, iso20062:11.4:tape-count,
      iso20062:11.4:init-count, iso20062:11.4:mark-counts, iso20062:11.4:splice-lba]
    warns: [iso20062:11.4:lba]
    tier: required
  - name: type-differs
    about: Byte 15 names another type than the LPA.
    edits: [{edit: control, track: 6, slot: 4, byte: 15, xor: 1}]
    fails: [iso20062:11.4:type]
  - name: type-of-centre
    about: Byte 15 of the Normal Control Packet is zero.
    edits: [{edit: control, track: 0, slot: 193, byte: 15, xor: 1}]
    fails: [iso20062:11.4:type]
  - name: partition-2
    about: Every control packet gives partition 2.
    edits: [{edit: control, byte: 3, xor: 2}]
    fails: [iso20062:11.4:partition]
  - name: partition-changes
    about: One control packet gives partition 1.
    edits: [{edit: control, track: 3, slot: 0, byte: 3, xor: 1}]
    fails: [iso20062:11.4:partition]
  - name: partition-changes-at-gap
    about: The control packets give partition 1 from the OWG1 on.
    edits: [{edit: control, in: owg1, byte: 3, xor: 1}]
    fails: [iso20062:11.4:partition]
  - name: track-azimuth
    about: Every track number has the other azimuth.
    edits: [{edit: control, byte: 8, add: 1}]
    fails: [iso20062:11.4:track-number]
  - name: track-jumps
    about: One track's number is two too high.
    edits: [{edit: control, track: 4, byte: 8, add: 2}]
    fails: [iso20062:11.4:track-number]
  - name: track-wraps
    about: The track numbers come round from 65535 to 0.
    edits: [{edit: control, byte: 8, add: -1498}]
    passes: [iso20062:11.4:track-number]
  - name: packet-numbers-from-1
    about: Packets are numbered from 1.
    edits: [{edit: control, byte: 10, add: 1}]
    passes: [iso20062:11.4:packet-number]
  - name: packet-number-next
    about: One packet has the number of the next.
    edits: [{edit: control, track: 3, slot: 9, byte: 10, add: 1}]
    fails: [iso20062:11.4:packet-number]
  - name: packet-number-high
    about: The top bits of a packet number are lost.
    edits: [{edit: control, track: 3, slot: 300, byte: 11, xor: 1}]
    fails: [iso20062:11.4:packet-number]
  - name: byte-11-top
    about: Bit 7 of byte 11 is set.
    edits: [{edit: control, track: 0, slot: 193, byte: 11, xor: 0x80}]
    fails: [iso20062:11.4:fixed-bits]
  - name: byte-12-top
    about: Bit 7 of byte 12 is set.
    edits: [{edit: control, track: 2, byte: 12, xor: 0x80}]
    fails: [iso20062:11.4:fixed-bits]
  - name: byte-14-top
    about: Bit 3 of byte 14 is set.
    edits: [{edit: control, track: 2, slot: 0, byte: 14, xor: 8}]
    fails: [iso20062:11.4:fixed-bits]
  - name: byte-22-decimal
    about: Byte 22 is decimal 22 throughout.
    edits: [{edit: control, byte: 22, xor: 0x34}]
    fails: [iso20062:11.4:fixed-bits]
  - name: byte-30
    about: Byte 30 is zero in one packet.
    edits: [{edit: control, track: 7, slot: 386, byte: 30, xor: 0x22}]
    fails: [iso20062:11.4:fixed-bits]
  - name: ipg-in-data
    about: IPG is set in a data track.
    edits: [{edit: control, track: 0, byte: 11, xor: 0x20}]
    fails: [iso20062:11.4:gap-flag]
  - name: ipg-clear
    about: IPG is clear in one packet of a gap track.
    edits: [{edit: control, track: 6, slot: 1, byte: 11, xor: 0x20}]
    fails: [iso20062:11.4:gap-flag]
  - name: ipg-clear-in-spm
    about: IPG is clear in a track of the Flush SPM that holds no rewrite.
    edits: [{edit: control, track: 2, byte: 11, xor: 0x20}]
    fails: [iso20062:11.4:gap-flag]
  - name: speed-0
    about: The speed code is 0 throughout.
    edits: [{edit: control, byte: 11, xor: 0x04}]
    fails: [iso20062:11.4:speed]
  - name: speed-7
    about: The speed code of one data track is 7.
    edits: [{edit: control, track: 1, byte: 11, xor: 0x18}]
    fails: [iso20062:11.4:speed]
  - name: speed-6
    about: The speed code is 6 throughout.
    edits: [{edit: control, byte: 11, xor: 0x1C}]
    passes: [iso20062:11.4:speed]
  - name: flush-point-column
    about: The flush point is a packet too early.
    edits: [{edit: control, in: flush-spm, byte: 13, xor: 0x20}]
    fails: [iso20062:11.4:flush-point]
  - name: flush-point-overhead
    about: The overhead column is wrong in one packet.
    edits: [{edit: control, track: 4, slot: 2, byte: 13, xor: 1}]
    fails: [iso20062:11.4:flush-point]
  - name: flush-point-segment
    about: The SPM names another segment.
    edits: [{edit: control, in: flush-spm, byte: 14, xor: 2}]
    fails: [iso20062:11.4:flush-point]
  - name: flush-bit-clear
    about: The Flush bit is clear in the Flush SPM.
    edits: [{edit: gap, in: flush-spm, flush: false}]
    fails: [iso20062:11.4:flush-bit]
  - name: flush-bit-ends-early
    about: The Flush bit is clear in the OWG1.
    edits: [{edit: gap, in: owg1, flush: false}]
    fails: [iso20062:11.4:flush-bit]
  - name: flush-bit-in-data
    about: The Flush bit is set in a data track.
    edits: [{edit: control, track: 0, byte: 15, xor: 0x80}]
    fails: [iso20062:11.4:flush-bit]
  - name: flush-bit-after-lost-spm
    about: The Flush bit is clear in an OWG1 whose own SPM is lost.
    layout: {tracks: 54, host: [{after: 1, do: splice}, {after: 1, do: splice}]}
    edits: [{edit: dropout, in: fixed-spm}]
    passes: [iso20062:11.4:flush-bit]
    condition: corrected
    plain: stops
    tier: recommended
  - name: spm-bit-clear
    about: The SPM bit is clear in an SPM.
    edits: [{edit: gap, in: flush-spm, spm: false}]
    fails: [iso20062:11.4:spm-bit]
  - name: spm-bit-in-mark
    about: The SPM bit stays set after the trailer.
    payload: [80, mark, 90]
    layout: {tracks: 102}
    edits: [{edit: gap, in: file-mark, spm: true}]
    fails: [iso20062:11.4:spm-bit]
  - name: spm-bit-spm-only
    about: The SPM bit is set in the SPM alone.
    edits: [{edit: gap, in: owg1, spm: false}]
    passes: [iso20062:11.4:spm-bit]
  - name: system-bit-for-user
    about: An SPM announces system data, and user data follows.
    payload: [80, mark, 90]
    layout: {tracks: 102}
    edits: [{edit: gap, in: mark-spm, system: true}]
    fails: [iso20062:11.4:system-bit]
  - name: system-bit-one-packet
    about: One packet of an SPM has the System bit set.
    edits: [{edit: control, track: 2, slot: 8, byte: 15, xor: 0x20}]
    fails: [iso20062:11.4:system-bit]
  - name: splice-lba-low
    about: An SPM gives the LBA of the block before it.
    payload: [80, 81, mark, 90]
    layout: {tracks: 102}
    edits: [{edit: gap, in: mark-spm, lba: -1}]
    fails: [iso20062:11.4:splice-lba]
  - name: splice-lba-high
    about: An SPM gives an LBA that is too high.
    payload: [80, mark, 90]
    layout: {tracks: 102}
    edits: [{edit: gap, in: mark-spm, lba: 100}]
    fails: [iso20062:11.4:splice-lba]
  - name: vpa-copy
    about: One control packet gives another VPA than it is under.
    edits: [{edit: control, track: 0, slot: 193, byte: 16, add: 1}]
    fails: [iso20062:11.4:vpa]
  - name: vpa-copy-high
    about: Every control packet has a stray high byte in its VPA.
    edits: [{edit: control, byte: 17, xor: 2}]
    fails: [iso20062:11.4:vpa]
  - name: count-falls
    about: The Tape count falls by one.
    edits: [{edit: control, track: 5, byte: 18, add: -1}]
    fails: [iso20062:11.4:tape-count]
  - name: count-at-bot
    about: The Tape count is that of BOT.
    edits: [{edit: control, byte: 18, add: -545}]
    passes: [iso20062:11.4:tape-count]
  - name: count-before-bot
    about: The Tape count is below that of BOT.
    edits: [{edit: control, byte: 18, add: -546}]
    fails: [iso20062:11.4:tape-count]
  - name: count-greatest
    about: The Tape count is the greatest for Type A.
    edits: [{edit: control, byte: 18, add: 43615}]
    passes: [iso20062:11.4:tape-count]
  - name: count-past-eot
    about: The Tape count is above that.
    edits: [{edit: control, byte: 18, add: 43616}]
    fails: [iso20062:11.4:tape-count]
  - name: count-past-type-c
    about: The Tape count is one too high for a tape of Type C.
    set: {type: C}
    edits: [{edit: control, byte: 18, add: 20576}]
    fails: [iso20062:11.4:tape-count]
  - name: count-greatest-type-c
    about: The Tape count is the greatest for Type C.
    set: {type: C}
    edits: [{edit: control, byte: 18, add: 20575}]
    passes: [iso20062:11.4:tape-count]
  - name: count-past-type-b
    about: The Tape count is one too high for a tape of Type B.
    set: {type: B}
    edits: [{edit: control, byte: 18, add: 31376}]
    fails: [iso20062:11.4:tape-count]
  - name: count-greatest-type-b
    about: The Tape count is the greatest for Type B.
    set: {type: B}
    edits: [{edit: control, byte: 18, add: 31375}]
    passes: [iso20062:11.4:tape-count]
  - name: init-0
    about: The initialisation count is 0 throughout.
    layout: {init-count: 0}
    passes: [iso20062:11.2.4.1.2:init-count]
    fails: [iso20062:11.4:init-count]
  - name: init-changes
    about: One track has another initialisation count.
    edits: [{edit: control, track: 0, byte: 20, add: 1}]
    fails: [iso20062:11.4:init-count]
  - name: init-greatest
    about: The tape has been initialised 65535 times.
    layout: {init-count: 65535}
    passes: [iso20062:11.4:init-count, iso20062:11.2.4.1.2:init-count]
  # A decoder that goes by the counts gives a mark too many, so these two are not tried unasked.
  - name: marks-without-mark
    about: The count of File marks rises with no mark.
    edits: [{edit: control, in: owg1, byte: 24, add: 1}]
    fails: [iso20062:11.4:mark-counts]
    tier: alternative
  - name: marks-of-other-kind
    about: A Set mark is counted in a File mark.
    payload: [80, mark, 90]
    layout: {tracks: 102}
    edits: [{edit: control, in: file-mark, byte: 26, add: 1}]
    fails: [iso20062:11.4:mark-counts]
    tier: alternative
  - name: marks-counted-after
    about: A mark's own tracks do not count it.
    payload: [80, mark, mark, 90]
    layout: {tracks: 104}
    edits: [{edit: control, in: file-mark, byte: 24, add: -1}]
    passes: [iso20062:11.4:mark-counts]
