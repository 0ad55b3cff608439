# ISO/IEC 20062. The layout of a tape (clause 15). Most vectors are the tracks from the end of one
# BOD area to the start of an EOD area. Where an area has an odd length, the numbers of the
# next partition's tracks are raised by one to fit their azimuths.
format: 1
standard: iso20062
defaults:
  container: cells.zst
  excerpt: true
  payload: [80]
  layout: {form: tape, from: {in: bod, nth: 2}, to: {in: eod, nth: 2}}
vectors:
  - name: user-partition
    about: A user partition of Type B.
    layout: {type: B}
    passes: [iso20062:15.1:first-spm, iso20062:15.1:fixed-counts, iso20062:15.3:copies,
      iso20062:15.3:addresses, iso20062:15.3:fields, iso20062:15.4:splice, iso20062:15.5:copies,
      iso20062:15.5:addresses, iso20062:15.5:fields, iso20062:15.5:thr-copy,
      iso20062:15.5:directory, iso20062:15.6:eod, iso20062:15.7:eop]
  - name: whole-two-partitions
    about: A whole tape of two partitions, with marks, an append and compression.
    excerpt: false
    payload: [80, mark, 70000, set-mark, {size: 10, count: 500, fill: 1}, 90, mark, mark]
    layout:
      from: {}
      to: {}
      partitions: 2
      host: [{after: 2, do: append}, {after: 4, do: partition}, {after: 4, do: compress}]
    passes: [iso20062:15.1:partitions, iso20062:15.2:bod, iso20062:15.2:system-length,
      iso20062:15.2:user-length, iso20062:15.2:start, iso20062:15.6:system-length,
      iso20062:15.6:user-length, iso20062:15.6:system-speed]
  - name: whole-empty
    about: A whole tape of Type C as formatting leaves it.
    excerpt: false
    payload: []
    layout: {from: {}, to: {}, type: C}
    passes: [iso20062:15.1:partitions, iso20062:15.2:bod, iso20062:15.2:system-length,
      iso20062:15.2:user-length, iso20062:15.2:start, iso20062:15.6:system-length,
      iso20062:15.6:user-length, iso20062:15.6:system-speed, iso20062:15.1:fixed-counts]
  - name: whole-erased
    about: A tape of nothing but erase gaps.
    excerpt: false
    payload: []
    layout: {from: {}, to: {}, form: erased}
    passes: [iso20062:12.3:gap-content]
  - name: second-partition
    about: The second user partition.
    layout:
      partitions: 2
      host: [{after: 0, do: partition}]
      from: {in: bod, nth: 3}
      to: {in: eod, nth: 3}
    passes: [iso20062:15.1:first-spm, iso20062:15.1:fixed-counts, iso20062:15.3:copies,
      iso20062:15.3:addresses, iso20062:15.3:fields, iso20062:15.4:splice, iso20062:15.5:copies,
      iso20062:15.5:addresses, iso20062:15.5:fields, iso20062:15.5:thr-copy,
      iso20062:15.5:directory, iso20062:15.6:eod, iso20062:15.7:eop, iso20062:11.4:partition,
      iso20062:11.2.4.1.2:partition]
  - name: system-partition
    about: The system partition, and the start of the next.
    payload: []
    layout: {from: {}, to: {in: flush-spm}}
    passes: [iso20062:15.2:system-length, iso20062:15.6:system-length, iso20062:15.6:system-speed,
      iso20062:15.2:user-length, iso20062:15.2:start, iso20062:11.3.1:vpa]
  - name: records-low-first
    about: The numbers of the THR and the TDR stand low byte first, which is a rival reading.
    edits: [{edit: system, low-first: true}]
    warns: [iso20062:15.3:fields]
    tier: alternative
  - name: tdr-overhead-lost
    about: The TDR's Key Overhead Packet is lost, and no SPM tells what is unused.
    edits: [{edit: dropout, in: data, nth: 4, track: 0, slot: 225, slots: 1}]
    passes: [iso20062:11.2.6:recoverable, iso20062:15.5:copies]
    plain: stops
    tier: recommended
  - name: tdr-lost
    about: Both tracks of the TDRs are blank.
    edits: [{edit: dropout, in: data, nth: 4}]
    fails: [iso20062:11.2.6:recoverable]
  - name: no-system-partition
    about: A whole tape starts with its user partition.
    excerpt: false
    layout: {from: {}, to: {}}
    edits:
      - {edit: gap, in: bod, nth: 1, length: 0}
      - {edit: system, of: tdr, nth: 1, copies: 0}
      - {edit: gap, in: eod, nth: 1, length: 0}
    fails: [iso20062:15.1:partitions]
  - name: no-user-partition
    about: A whole tape ends with its system partition.
    excerpt: false
    payload: []
    layout: {from: {}, to: {in: eod, tracks: 290}}
    fails: [iso20062:15.1:partitions]
  - name: system-twice
    about: A second system partition follows the first.
    payload: []
    layout: {from: {in: bod}, partition-0: {start: -100}}
    edits:
      - {edit: gap, in: bod, nth: 2, length: 290}
      - {edit: system, of: thr, copies: 0}
      - {edit: gap, in: flush-spm, length: 0}
      - {edit: gap, in: owg1, length: 0}
      - {edit: gap, in: trailer, length: 0}
    fails: [iso20062:15.1:partitions]
  - name: system-with-thr
    about: The system partition holds THRs, a splice and TDRs, as if it were a user partition.
    payload: []
    layout: {from: {}, partition-0: {start: -326}, to: {in: flush-spm}}
    edits:
      - {edit: gap, in: bod, nth: 1, length: 0}
      - {edit: system, of: tdr, nth: 1, copies: 0}
      - {edit: gap, in: eod, nth: 1, length: 0}
      - {edit: gap, in: bod, nth: 2, length: 290}
    fails: [iso20062:15.1:partitions]
  - name: partition-misnumbered
    about: The first user partition has number 1 in its control packets and its segments.
    payload: []
    layout: {from: {in: bod}, to: {in: flush-spm}}
    edits:
      - {edit: control, track: 294, tracks: 2000, byte: 3, xor: 1}
      - {edit: overhead, segment: 2, field: attributes, byte: 6, xor: 1}
    fails: [iso20062:15.1:partitions]
  - name: third-partition
    about: A BOD area follows the EOD area of partition 1.
    payload: []
    layout: {partitions: 2, from: {in: eod, nth: 2}, to: {in: bod, nth: 3}}
    edits: [{edit: control, in: eod, byte: 3, xor: 1}]
    fails: [iso20062:15.1:partitions]
  - name: second-partition-missing
    about: A whole tape ends with partition 0, though its THR gives two.
    excerpt: false
    payload: []
    layout: {partitions: 2, from: {}, to: {in: eod, nth: 2, tracks: 1448}}
    fails: [iso20062:15.3:fields]
  - name: vpa-from-2
    about: A tape that has been initialised once is under VPA 2 from its start.
    excerpt: false
    payload: []
    layout: {from: {}, to: {}, first-vpa: 2}
    fails: [iso20062:11.3.1:vpa]
  - name: first-spm-lba-1
    about: The SPM after the THRs has LBA 1.
    edits: [{edit: gap, in: flush-spm, nth: 1, lba: 1}]
    fails: [iso20062:15.1:first-spm]
  - name: first-spm-missing
    about: User data follows the THRs at once.
    edits:
      - {edit: gap, in: flush-spm, nth: 1, length: 0}
      - {edit: gap, in: owg1, nth: 1, length: 0}
      - {edit: gap, in: owg2, length: 0, vpa: -1}
    warns: [iso20062:15.1:first-spm]
    tier: alternative
  - name: first-lba-2
    about: The first block of a partition has LBA 2.
    edits: [{edit: set, lba: 1}]
    fails: [iso20062:11.2.2:addresses]
  - name: early-warning-short
    about: Early Warning is a count too short.
    layout: {partition-0: {early-warning: 1}}
    fails: [iso20062:15.1:fixed-counts]
  - name: eop-past-limit
    about: The last partition ends a count too late.
    layout: {partition-0: {early-warning: 1, eop-start: 1, eop-end: 1}}
    fails: [iso20062:15.1:fixed-counts]
  - name: eop-past-limit-type-b
    about: The last partition of a tape of Type B ends a count too late.
    payload: []
    layout: {type: B, partition-0: {early-warning: 1, eop-start: 1, eop-end: 1}}
    fails: [iso20062:15.1:fixed-counts]
  - name: eop-past-limit-type-c
    about: The last partition of a tape of Type C ends a count too late.
    payload: []
    layout: {type: C, partition-0: {early-warning: 1, eop-start: 1, eop-end: 1}}
    fails: [iso20062:15.1:fixed-counts]
  - name: system-short
    about: The system partition has a count too few before Early Warning.
    payload: []
    layout: {system: {early-warning: -1, eop-start: -1, eop-end: -1}}
    fails: [iso20062:15.1:fixed-counts]
  - name: system-late
    about: The system partition starts a count too late.
    payload: []
    layout: {from: {}, to: {in: eod}, system: {start: 1}}
    fails: [iso20062:15.1:fixed-counts]
  - name: system-late-unstated
    about: The system partition starts a count later than its TDR says.
    payload: []
    layout: {from: {}, to: {in: eod}}
    edits: [{edit: control, byte: 18, add: 1}]
    warns: [iso20062:15.1:fixed-counts]
    tier: required
  - name: system-early
    about: The system partition starts a count too early.
    payload: []
    layout: {from: {}, to: {in: eod}, system: {start: -1}}
    fails: [iso20062:15.2:start]
  - name: user-early
    about: The user partition starts within the EOP of the system partition.
    payload: []
    layout: {from: {in: bod}, to: {in: flush-spm}, partition-0: {start: -1}}
    fails: [iso20062:15.2:start]
  - name: user-early-alone
    about: A user partition starts before the system partition can have ended.
    payload: []
    layout: {partition-0: {start: -52}}
    fails: [iso20062:15.2:start]
  - name: bod-missing-first
    about: A whole tape starts with its TDRs.
    excerpt: false
    layout: {from: {}, to: {}}
    edits: [{edit: gap, in: bod, nth: 1, length: 0}]
    fails: [iso20062:15.2:bod]
  # A decoder may take what follows an EOD area, with no BOD area, for what was there before. So
  # these three are not tried unasked.
  - name: bod-missing-user
    about: The THRs follow the system partition's EOD area.
    layout: {from: {in: eod}}
    edits: [{edit: gap, in: bod, nth: 2, length: 0}]
    fails: [iso20062:15.2:bod]
    tier: alternative
  - name: bod-missing-after-blank
    about: The THRs follow the system partition's EOD area, whose last track is blank.
    layout: {from: {in: eod}}
    edits: [{edit: gap, in: bod, nth: 2, length: 0}, {edit: dropout, in: eod, nth: 1, track: 289}]
    fails: [iso20062:15.2:bod]
    tier: alternative
  - name: bod-missing-second
    about: The THRs of partition 1 follow the EOD area of partition 0, under a lower VPA.
    payload: [80, mark, 90]
    layout: {partitions: 2, host: [{after: 2, do: partition}], to: {in: eod, nth: 3}}
    edits: [{edit: gap, in: bod, nth: 3, length: 0}]
    fails: [iso20062:15.2:bod]
    tier: alternative
  - name: bod-system-short
    about: The system partition's BOD area has 289 tracks.
    excerpt: false
    layout: {from: {}, to: {}}
    edits:
      - {edit: gap, in: bod, nth: 1, length: 289}
      - {edit: control, track: 581, tracks: 4000, byte: 8, add: 1}
    fails: [iso20062:15.2:system-length]
  - name: bod-system-long
    about: The system partition's BOD area has 291 tracks.
    payload: []
    layout: {from: {}, to: {in: eod}}
    edits: [{edit: gap, in: bod, nth: 1, length: 291}]
    fails: [iso20062:15.2:system-length]
  - name: bod-user-290
    about: A user partition's BOD area has the length of the system's.
    layout: {from: {in: eod}}
    edits: [{edit: gap, in: bod, nth: 2, length: 290}]
    fails: [iso20062:15.2:user-length]
  - name: bod-user-short
    about: A user partition's BOD area has 1447 tracks, and blank tape before it.
    payload: []
    layout: {from: {in: eod, tracks: 6}, to: {in: flush-spm}}
    edits:
      - {edit: gap, in: eod, nth: 1, length: 294}
      - {edit: dropout, in: eod, nth: 1, track: 290, tracks: 4}
      - {edit: gap, in: bod, nth: 2, length: 1447}
    passes: [iso20062:15.2:bod]
    fails: [iso20062:15.2:user-length]
  - name: bod-user-long
    about: A user partition's BOD area has 1449 tracks, and the excerpt ends with it.
    payload: []
    layout: {from: {in: eod}, to: {in: bod, nth: 2, tracks: 1449}}
    edits: [{edit: gap, in: bod, nth: 2, length: 1449}]
    fails: [iso20062:15.2:user-length]
  - name: thr-15
    about: There are 15 THRs.
    edits: [{edit: system, of: thr, copies: 15}]
    fails: [iso20062:15.3:copies]
  - name: thr-17
    about: There are 17 THRs.
    edits: [{edit: system, of: thr, copies: 17}]
    fails: [iso20062:15.3:copies]
  - name: thr-missing
    about: A splice follows the BOD area.
    edits: [{edit: system, of: thr, copies: 0}]
    fails: [iso20062:15.3:copies]
  - name: thr-differs
    about: The ninth THR gives another size.
    edits: [{edit: set, of: thr, set: 9, byte: 11, xor: 1}]
    fails: [iso20062:15.3:copies]
  - name: thr-first-differs
    about: The first THR gives another size than the rest.
    edits: [{edit: set, of: thr, set: 1, byte: 11, xor: 1}]
    fails: [iso20062:15.3:copies]
  - name: thr-lba-high
    about: The THRs start at LBA (FFFFFF41).
    edits: [{edit: system, of: thr, lba: 1}]
    fails: [iso20062:15.3:addresses]
  - name: thr-lba-user
    about: The THRs have the LBAs of user data.
    edits: [{edit: system, of: thr, lba: 193}]
    fails: [iso20062:15.3:addresses]
  # A decoder that believes the bit gives the THRs as data, so this is not tried unasked.
  - name: thr-not-system
    about: The segment of the THRs has Sys Data clear.
    edits: [{edit: overhead, segment: 2, field: key, byte: 1, xor: 0x10}]
    fails: [iso20062:11.2.4.1.4:flags]
    tier: alternative
  - name: thr-type
    about: The record type of the THR is (11).
    edits: [{edit: set, of: thr, xor: 1}]
    fails: [iso20062:15.3:fields]
  - name: thr-revision
    about: The revision of the THR is 7.
    edits: [{edit: set, of: thr, byte: 1, xor: 1}]
    fails: [iso20062:15.3:fields]
  - name: thr-partition-id
    about: The THR of partition 0 names partition 1.
    layout: {partitions: 2}
    edits: [{edit: set, of: thr, nth: 1, byte: 2, xor: 1}]
    fails: [iso20062:15.3:fields]
  - name: thr-init
    about: The THR gives another initialisation count.
    edits: [{edit: set, of: thr, byte: 5, xor: 2}]
    fails: [iso20062:15.3:fields]
  - name: thr-three-partitions
    about: The THR gives three partitions.
    edits: [{edit: set, of: thr, byte: 7, xor: 2}]
    fails: [iso20062:15.3:fields]
  - name: thr-second-start
    about: The THR of a tape with one partition gives a start for the second.
    edits: [{edit: set, of: thr, byte: 14, xor: 0x50}]
    fails: [iso20062:15.3:fields]
  - name: thr-system-start
    about: The THR gives another start for the system partition.
    edits: [{edit: set, of: thr, byte: 21, xor: 1}]
    fails: [iso20062:15.3:fields]
  - name: thr-of-other-type
    about: A tape that is said to be of Type A has the counts of Type B in its THR.
    payload: []
    set: {type: A}
    layout: {type: B, to: {in: flush-spm}}
    fails: [iso20062:15.3:fields]
  - name: thr-start-early
    about: The THR and its copy put partition 0 a count before the end of the system partition.
    edits: [{edit: set, of: thr, byte: 9, xor: 7}, {edit: set, of: tdr, byte: 11, xor: 7}]
    fails: [iso20062:15.3:fields]
  - name: thr-start-late
    about: The THR and its copy put partition 0 after its BOD area.
    edits: [{edit: set, of: thr, byte: 8, xor: 0x10}, {edit: set, of: tdr, byte: 10, xor: 0x10}]
    fails: [iso20062:15.3:fields]
  - name: thr-revision-copied
    about: The revision is 7 in the THR and in its copy.
    edits: [{edit: set, of: thr, byte: 1, xor: 1}, {edit: set, of: tdr, byte: 3, xor: 1}]
    fails: [iso20062:15.3:fields]
  - name: thrs-disagree
    about: The THR of partition 0, and its copy, give another start for partition 1 than its own.
    payload: []
    layout: {partitions: 2, to: {in: flush-spm, nth: 2}}
    edits:
      - {edit: set, of: thr, nth: 1, byte: 14, xor: 0x80}
      - {edit: set, of: tdr, nth: 2, byte: 16, xor: 0x80}
    fails: [iso20062:15.3:fields]
  - name: thr-reserved
    about: The last byte of the THR is not zero.
    edits: [{edit: set, of: thr, byte: 89, xor: 1}]
    fails: [iso20062:15.3:fields]
  - name: thr-long
    about: The THR has 91 bytes.
    edits: [{edit: set, of: thr, pad: 1}]
    fails: [iso20062:15.3:fields]
  - name: tdr-no-splice
    about: The TDRs follow the user data at once.
    edits:
      - {edit: gap, in: flush-spm, nth: 2, length: 0}
      - {edit: gap, in: owg1, nth: 2, length: 0}
      - {edit: gap, in: trailer, length: 0}
    fails: [iso20062:15.4:splice]
  - name: tdr-after-thr
    about: The TDRs of an empty partition follow its THRs at once.
    payload: []
    edits:
      - {edit: gap, in: flush-spm, length: 0}
      - {edit: gap, in: owg1, length: 0}
      - {edit: gap, in: trailer, length: 0}
    fails: [iso20062:15.4:splice]
  - name: tdr-unannounced
    about: The SPM before the TDRs has the System bit clear.
    edits: [{edit: gap, in: flush-spm, nth: 2, system: false}]
    fails: [iso20062:11.4:system-bit]
  - name: tdr-15
    about: The system partition has 15 TDRs.
    payload: []
    layout: {from: {in: bod}, to: {in: eod}}
    edits: [{edit: system, of: tdr, nth: 1, copies: 15}]
    fails: [iso20062:15.5:copies]
  - name: tdr-17
    about: The system partition has 17 TDRs.
    payload: []
    layout: {from: {in: bod}, to: {in: eod}}
    edits: [{edit: system, of: tdr, nth: 1, copies: 17}]
    fails: [iso20062:15.5:copies]
  - name: tdr-missing
    about: The EOD area follows the splice.
    edits: [{edit: system, of: tdr, nth: 2, copies: 0}]
    fails: [iso20062:15.5:copies]
  - name: tdr-missing-after-blank
    about: The EOD area follows one blank track, which is too little to hide the TDRs.
    edits: [{edit: system, of: tdr, nth: 2, copies: 0}, {edit: dropout, in: trailer, track: 1}]
    fails: [iso20062:15.5:copies]
  - name: tdr-differs
    about: The last TDR gives another count.
    edits: [{edit: set, of: tdr, nth: 2, set: 16, byte: 101, xor: 1}]
    fails: [iso20062:15.5:copies]
  - name: tdr-first-differs
    about: The first TDR gives another Early Warning than the rest.
    edits: [{edit: set, of: tdr, nth: 2, set: 1, byte: 103, xor: 1}]
    fails: [iso20062:15.5:copies]
  - name: tdr-lba-low
    about: The TDRs start at LBA (FFFFFFBF).
    edits: [{edit: system, of: tdr, lba: -1}]
    fails: [iso20062:15.5:addresses]
  - name: tdr-lba-of-thr
    about: The TDRs have the LBAs of the THRs.
    payload: []
    layout: {from: {in: bod}, to: {in: eod}}
    edits: [{edit: system, of: tdr, lba: -128}]
    fails: [iso20062:15.5:addresses]
  - name: tdr-type
    about: The record type of the TDR is (21).
    payload: []
    layout: {from: {in: bod}, to: {in: eod}}
    edits: [{edit: set, of: tdr, xor: 1}]
    fails: [iso20062:15.5:fields]
  - name: tdr-reserved
    about: The last byte of the TDR is not zero.
    edits: [{edit: set, of: tdr, byte: 1525, xor: 1}]
    fails: [iso20062:15.5:fields]
  - name: tdr-second-entry
    about: The TDR of a tape with one partition gives a VPA for the second.
    edits: [{edit: set, of: tdr, byte: 115, xor: 1}]
    fails: [iso20062:15.5:fields]
  - name: tdr-short
    about: The TDR has 1525 bytes.
    edits: [{edit: set, of: tdr, cut: 1}]
    fails: [iso20062:15.5:fields]
  - name: tdr-copy-size
    about: The copy of the THR gives another size than the THR.
    edits: [{edit: set, of: tdr, byte: 13, xor: 1}]
    fails: [iso20062:15.5:thr-copy]
  - name: tdr-copy-revision
    about: The copy of the THR in the system partition has revision 7.
    payload: []
    layout: {from: {in: bod}, to: {in: eod}}
    edits: [{edit: set, of: tdr, byte: 3, xor: 1}]
    fails: [iso20062:15.5:thr-copy]
  - name: tdr-copy-partition
    about: The copy of the THR in the system partition names partition 1 of 1.
    payload: []
    layout: {from: {in: bod}, to: {in: eod}}
    edits: [{edit: set, of: tdr, byte: 4, xor: 1}]
    fails: [iso20062:15.5:thr-copy]
  - name: tdr-last-vpa
    about: The TDR gives the VPA before the last.
    edits: [{edit: set, of: tdr, byte: 93, xor: 3}]
    fails: [iso20062:15.5:directory]
  - name: tdr-last-lba
    about: The TDR gives a last LBA that is too high.
    edits: [{edit: set, of: tdr, byte: 111, xor: 8}]
    fails: [iso20062:15.5:directory]
  - name: tdr-counts-fall
    about: The TDR puts the THR after the data.
    edits: [{edit: set, of: tdr, byte: 94, xor: 0x10}]
    fails: [iso20062:15.5:directory]
  - name: tdr-thr-before-start
    about: The TDR puts the THR before the start of its partition.
    edits: [{edit: set, of: tdr, byte: 94, xor: 2}]
    fails: [iso20062:15.5:directory]
  - name: tdr-eod-past-eop
    about: The TDR puts the end of EOD beyond the EOP, where it is not.
    edits: [{edit: set, of: tdr, byte: 100, xor: 0xF0}]
    fails: [iso20062:15.5:directory]
  - name: tdr-system-vpa
    about: The system partition's TDR gives another VPA than it is under.
    payload: []
    layout: {from: {in: bod}, to: {in: eod}}
    edits: [{edit: set, of: tdr, byte: 137, xor: 2}]
    fails: [iso20062:15.5:directory]
  - name: eod-missing
    about: The next partition follows the TDRs at once.
    payload: []
    layout: {from: {in: bod}, to: {in: bod, nth: 2, tracks: 4}}
    edits: [{edit: gap, in: eod, nth: 1, length: 0}]
    fails: [iso20062:15.6:eod]
  - name: eod-replaced
    about: Fixed SPM tracks stand in the place of the EOD area.
    payload: []
    layout: {from: {in: bod}, to: {in: fixed-spm}}
    edits: [{edit: gap, in: eod, nth: 1, type: fixed-spm, spm: true, length: 4}]
    fails: [iso20062:15.6:eod]
  - name: gap-after-eod
    about: Fixed SPM tracks follow an EOD area.
    payload: []
    layout: {from: {in: eod}, to: {in: fixed-spm, tracks: 4}}
    edits: [{edit: gap, in: bod, nth: 2, type: fixed-spm, spm: true, length: 4}]
    fails: [iso20062:15.6:eod]
  - name: eod-not-reached
    about: A whole tape ends with its TDRs.
    excerpt: false
    layout: {from: {}, to: {}}
    edits: [{edit: gap, in: eod, nth: 2, length: 0}]
    fails: [iso20062:15.6:eod]
    warns: [image:data:suspect]
  - name: eod-system-short
    about: The system partition's EOD area has 289 tracks.
    payload: []
    layout: {from: {in: bod}, to: {in: bod, nth: 2}}
    edits:
      - {edit: gap, in: eod, nth: 1, length: 289}
      - {edit: control, in: bod, nth: 2, byte: 8, add: 1}
    fails: [iso20062:15.6:system-length]
  - name: eod-short-before-blank
    about: An EOD area seems two tracks short, and the tape after it is blank for longer.
    payload: []
    layout: {from: {in: bod}, to: {in: bod, nth: 2}}
    edits:
      - {edit: gap, in: eod, nth: 1, length: 298}
      - {edit: dropout, in: eod, nth: 1, track: 288, tracks: 10}
    warns: [iso20062:15.6:system-length]
    tier: required
  - name: eod-system-long
    about: The system partition's EOD area has 291 tracks.
    payload: []
    layout: {from: {in: bod}, to: {in: bod, nth: 2}}
    edits:
      - {edit: gap, in: eod, nth: 1, length: 291}
      - {edit: control, in: bod, nth: 2, byte: 8, add: 1}
    fails: [iso20062:15.6:system-length]
  - name: eod-user-290
    about: A user partition's EOD area has the length of the system's.
    layout: {partitions: 2, to: {in: bod, nth: 3}}
    edits: [{edit: gap, in: eod, nth: 2, length: 290}]
    fails: [iso20062:15.6:user-length]
  - name: eod-user-short
    about: A user partition's EOD area has 1447 tracks.
    layout: {partitions: 2, to: {in: bod, nth: 3}}
    edits:
      - {edit: gap, in: eod, nth: 2, length: 1447}
      - {edit: control, in: bod, nth: 3, byte: 8, add: 1}
    fails: [iso20062:15.6:user-length]
  - name: eod-part
    about: The excerpt is 300 tracks of an EOD area, which may be that of a user partition.
    payload: []
    layout: {from: {in: eod, nth: 2, tracks: 300}, to: {}}
    passes: [iso20062:12.3:gap-content]
  - name: eod-user-long
    about: A user partition's EOD area has 1449 tracks.
    layout: {to: {}}
    edits: [{edit: gap, in: eod, nth: 2, length: 1449}]
    fails: [iso20062:15.6:user-length]
  - name: eod-half-speed
    about: The system partition's EOD area is written at half speed.
    payload: []
    layout: {from: {in: bod}, to: {in: eod}}
    edits: [{edit: gap, in: eod, nth: 1, speed: 2}]
    fails: [iso20062:15.6:system-speed]
  - name: eod-slowest
    about: The system partition is written at a sixth of full speed.
    payload: []
    layout: {from: {in: bod}, to: {in: eod}}
    edits: [{edit: gap, in: bod, nth: 1, speed: 6}]
    fails: [iso20062:15.6:system-speed]
  - name: eop-reached
    about: The Tape count leaps, so that the EOD area lies at the last count of its EOP.
    payload: []
    layout: {from: {in: bod}, to: {in: eod}}
    edits: [{edit: control, in: eod, byte: 18, add: 316}]
    passes: [iso20062:15.7:eop]
    fails: [iso20062:11.4:tape-distance]
  - name: eop-passed
    about: The system partition's EOD area lies beyond its EOP.
    payload: []
    layout: {from: {in: bod}, to: {in: eod}}
    edits: [{edit: control, in: eod, byte: 18, add: 317}]
    fails: [iso20062:15.7:eop, iso20062:11.4:tape-distance]
  - name: eop-passed-user
    about: A user partition's EOD area lies beyond its EOP.
    edits: [{edit: control, in: eod, byte: 18, add: 43500}]
    fails: [iso20062:15.7:eop, iso20062:11.4:tape-distance]
