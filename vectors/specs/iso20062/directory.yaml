# ISO/IEC 20062. The THR and the TDR against the tape, and what adjoins them (clause 15). An edit's
# `byte` counts from 0, and tables 4 and 5 count from 1.
format: 1
standard: iso20062
defaults:
  container: cells.zst
  excerpt: true
  payload: [80]
  layout: {form: tape, from: {in: bod, nth: 2}, to: {in: eod, nth: 2}}
vectors:
  - name: held-thr-size-zero
    about: The THR and its copy give partition 0 no size.
    edits:
      - {edit: set, of: thr, byte: 10, xor: 0x62}
      - {edit: set, of: thr, byte: 11, xor: 0x2E}
      - {edit: set, of: tdr, byte: 12, xor: 0x62}
      - {edit: set, of: tdr, byte: 13, xor: 0x2E}
    fails: [iso20062:15.3:fields]
  - name: held-thr-size-small
    about: The THR and its copy give 46 megabytes for 170 m of tape.
    edits: [{edit: set, of: thr, byte: 10, xor: 0x62}, {edit: set, of: tdr, byte: 12, xor: 0x62}]
    fails: [iso20062:15.3:fields]
  - name: held-partition-late
    about: Partition 0 starts 1000 counts after the system partition's EOP.
    layout: {partition-0: {start: 1000}}
    fails: [iso20062:15.2:start]
  - name: held-tdr-thr-count
    about: The TDR puts the THR 15 counts before the end of the BOD area.
    edits: [{edit: set, of: tdr, byte: 95, xor: 0x0F}]
    warns: [iso20062:15.5:directory]
    tier: required
  - name: held-tdr-thr-at-bod
    about: The TDR puts the THR 31 counts early, within the BOD area.
    edits: [{edit: set, of: tdr, byte: 95, xor: 0x1F}]
    fails: [iso20062:15.5:directory]
  - name: held-tdr-eod-end-far
    about: The TDR puts the end of the EOD area 128 counts too late.
    layout: {from: {in: owg2}, to: {}}
    edits: [{edit: set, of: tdr, byte: 101, xor: 0x80}]
    fails: [iso20062:15.5:directory]
  - name: held-tdr-counts-near
    about: The TDR puts the THR a count too early.
    edits: [{edit: set, of: tdr, byte: 95, xor: 0x01}]
    passes: [iso20062:15.5:directory, iso20062:15.4:data-start]
  - name: held-tdr-data-zero
    about: The TDR gives no count for the start of data.
    edits: [{edit: set, of: tdr, byte: 96, xor: 0x03}, {edit: set, of: tdr, byte: 97, xor: 0x21}]
    fails: [iso20062:15.5:directory]
  - name: held-tdr-own-count
    about: The TDR puts itself 16 counts too late.
    edits: [{edit: set, of: tdr, byte: 99, xor: 0x10}]
    warns: [iso20062:15.5:directory]
    tier: required
  - name: held-tdr-eod-start
    about: The TDR gives the start of the EOD area for its end.
    edits: [{edit: set, of: tdr, byte: 101, xor: 0x75}]
    fails: [iso20062:15.5:directory]
  - name: held-tdr-eod-end
    about: The TDR puts the end of the EOD area 32 counts too late.
    layout: {from: {in: owg2}, to: {}}
    edits: [{edit: set, of: tdr, byte: 101, xor: 0x20}]
    warns: [iso20062:15.5:directory]
    tier: required
  - name: held-tdr-lba-ones
    about: The TDR gives the last LBA (FFFFFFFF).
    edits:
      - {edit: set, of: tdr, byte: 108, xor: 0xFF}
      - {edit: set, of: tdr, byte: 109, xor: 0xFF}
      - {edit: set, of: tdr, byte: 110, xor: 0xFF}
      - {edit: set, of: tdr, byte: 111, xor: 0xFE}
    fails: [iso20062:15.5:directory]
  - name: held-tdr-system-vpa
    about: A user partition's TDR gives VPA 0 for the system partition.
    edits: [{edit: set, of: tdr, byte: 137, xor: 1}]
    fails: [iso20062:15.5:directory]
  - name: held-tdr-other-partition
    about: The system partition's TDR gives partition 0 a VPA that it never reached.
    layout: {from: {in: bod}}
    edits:
      - {edit: set, of: tdr, nth: 1, byte: 93, xor: 8}
    fails: [iso20062:15.5:directory]
  - name: held-erase-after-thr
    about: Erase gap tracks stand between the THRs and the user data.
    edits:
      - {edit: gap, in: flush-spm, nth: 1, length: 0}
      - {edit: gap, in: owg1, nth: 1, length: 0}
      - {edit: gap, in: owg2, type: fixed-erase, length: 4, vpa: -1}
    fails: [iso20062:15.4:data-start]
  - name: held-random-erase-after-thr
    about: Random erase gap tracks stand between the THRs and the user data.
    edits:
      - {edit: gap, in: flush-spm, nth: 1, length: 0}
      - {edit: gap, in: owg1, nth: 1, length: 0}
      - {edit: gap, in: owg2, type: random-erase, length: 4, vpa: -1}
    fails: [iso20062:15.4:data-start]
  - name: held-data-after-spm
    about: An SPM follows the THRs at once, and a long block follows that.
    payload: [3000]
    passes: [iso20062:15.4:data-start]
  - name: held-erase-before-eod
    about: Erase gap tracks stand between the TDRs and the EOD area.
    payload: []
    layout: {from: {in: bod}, to: {in: eod, tracks: 8}}
    edits:
      - {edit: slot, in: eod, track: 0, tracks: 4, slot: 0, slots: 193, type: fixed-erase}
      - {edit: slot, in: eod, track: 0, tracks: 4, slot: 194, slots: 193, type: fixed-erase}
    fails: [iso20062:15.6:eod]
  - name: held-empty-before-eod
    about: Twenty tracks of Segment empty packets stand between the TDRs and the EOD area.
    payload: []
    layout: {from: {in: bod}, to: {in: eod, tracks: 24}}
    edits:
      - {edit: slot, in: eod, track: 0, tracks: 20, slot: 0, slots: 193}
      - {edit: slot, in: eod, track: 0, tracks: 20, slot: 194, slots: 193}
    fails: [iso20062:15.6:eod]
  - name: held-eod-slows
    about: The system partition's EOD area goes on at half speed.
    payload: []
    layout: {from: {in: bod}, to: {in: eod, tracks: 4}}
    edits: [{edit: control, in: eod, track: 2, tracks: 2, byte: 11, xor: 0x0C}]
    fails: [iso20062:15.6:system-speed]
  - name: held-thr-second-start
    about: The THR and its copy put partition 1 well after the end of partition 0.
    layout: {partitions: 2}
    edits: [{edit: set, of: thr, byte: 14, xor: 8}, {edit: set, of: tdr, byte: 16, xor: 8}]
    fails: [iso20062:15.3:fields]
  - name: held-thrs-differ
    about: The THR of partition 0, and its copy, put partition 1 four counts later than its own.
    payload: []
    layout: {partitions: 2, to: {in: flush-spm, nth: 2}}
    edits:
      - {edit: set, of: thr, nth: 1, byte: 15, xor: 4}
      - {edit: set, of: tdr, nth: 2, byte: 17, xor: 4}
    fails: [iso20062:15.3:fields]
  - name: held-tdr-copy-of-other
    about: The TDR of partition 0 holds the THR of partition 1.
    layout: {partitions: 2}
    edits: [{edit: set, of: tdr, byte: 4, xor: 1}]
    fails: [iso20062:15.5:thr-copy]
  - name: held-tdr-no-second
    about: The TDR after the data of partition 0 gives no EOP for partition 1.
    layout: {partitions: 2}
    edits: [{edit: set, of: tdr, byte: 128, xor: 0xAC}, {edit: set, of: tdr, byte: 129, xor: 0xDA}]
    fails: [iso20062:15.5:directory]
