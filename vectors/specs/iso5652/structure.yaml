# Control sub-groups and the structure of a block: 10, 11.1 and 11.2.
format: 1
standard: iso5652
defaults: {container: cells, excerpt: true, payload: [mark, 80, mark]}
vectors:
  - name: length-least
    about: 18 bytes.
    payload: [18]
    passes: [iso5652:11.1:length]
  - name: length-most
    about: 8192 bytes.
    payload: [8192]
    passes: [iso5652:11.1:length, iso5652:11.2.3:resync]
  - name: length-17
    about: 17 bytes.
    payload: [17, 80]
    fails: [iso5652:11.1:length]
  - name: length-1
    about: One byte, so no data group.
    payload: [80, 1]
    fails: [iso5652:11.1:length]
  - name: length-8193
    about: 8193 bytes.
    payload: [8193]
    fails: [iso5652:11.1:length]
    tier: recommended
  - name: length-agreed
    about: 32768 bytes, as agreed.
    payload: [32768]
    set: {max-block: 32768}
    passes: [iso5652:11.1:length]
    tier: recommended
  - name: length-past-agreed
    about: One byte more than was agreed.
    payload: [10001]
    set: {max-block: 10000}
    fails: [iso5652:11.1:length]
  - name: length-image-limits
    about: An image with blocks of 18 and 8192 bytes.
    payload: [18, 8192, mark]
    container: tap
    passes: [iso5652:11.1:length]
  - name: length-image-17
    about: An image with a block of 17 bytes.
    payload: [80, 17, mark]
    container: tap
    fails: [iso5652:11.1:length]
  - name: length-image-8193
    about: An image with a block of 8193 bytes.
    payload: [8193, mark]
    container: aws
    fails: [iso5652:11.1:length]
    tier: recommended
  - name: term-1-11111
    about: TERM 1 is 11111.
    edits: [{edit: replace, at: term-1, cells: "11111"}]
    fails: [iso5652:10.1:term-1]
  - name: term-1-01010
    about: TERM 1 is 01010.
    edits: [{edit: replace, at: term-1, cells: "01010"}]
    fails: [iso5652:10.1:term-1]
  - name: term-1-10111
    about: TERM 1 is 10111.
    edits: [{edit: replace, at: term-1, cells: "10111"}]
    fails: [iso5652:10.1:term-1]
  - name: sec-1-11111
    about: SEC 1 is 11111.
    edits: [{edit: replace, at: sec-1, cells: "11111"}]
    fails: [iso5652:10.2:sec-1]
  - name: sec-1-11110
    about: SEC 1 is 11110.
    edits: [{edit: replace, at: sec-1, cells: "11110"}]
    fails: [iso5652:10.2:sec-1]
  - name: sec-1-01101
    about: SEC 1 is 01101.
    edits: [{edit: replace, at: sec-1, cells: "01101"}]
    fails: [iso5652:10.2:sec-1]
  - name: sec-2-11111
    about: SEC 2 is 11111.
    edits: [{edit: replace, at: sec-2, cells: "11111"}]
    fails: [iso5652:10.2:sec-2]
  - name: sec-2-01111
    about: SEC 2 is 01111.
    edits: [{edit: replace, at: sec-2, cells: "01111"}]
    fails: [iso5652:10.2:sec-2]
  - name: sec-2-10110
    about: SEC 2 is 10110.
    edits: [{edit: replace, at: sec-2, cells: "10110"}]
    fails: [iso5652:10.2:sec-2]
  - name: term-2-11110
    about: TERM 2 is 1111X.
    edits: [{edit: replace, at: term-2, cells: "11110"}]
    fails: [iso5652:10.1:term-2]
  - name: term-2-01010
    about: TERM 2 is 0101X.
    edits: [{edit: replace, at: term-2, cells: "01010"}]
    fails: [iso5652:10.1:term-2]
  - name: term-2-11010
    about: TERM 2 is 1101X.
    edits: [{edit: replace, at: term-2, cells: "11010"}]
    fails: [iso5652:10.1:term-2]
  - name: mark-1-01111
    about: MARK 1 is 01111.
    edits: [{edit: replace, at: mark-1, cells: "01111"}]
    fails: [iso5652:10.4:mark-1]
  - name: mark-1-00110
    about: MARK 1 is 00110.
    edits: [{edit: replace, at: mark-1, cells: "00110"}]
    fails: [iso5652:10.4:mark-1]
  - name: mark-1-10111
    about: MARK 1 is 10111.
    edits: [{edit: replace, at: mark-1, cells: "10111"}]
    fails: [iso5652:10.4:mark-1]
  - name: mark-2-11110
    about: MARK 2 is 11110.
    edits: [{edit: replace, at: mark-2, cells: "11110"}]
    fails: [iso5652:10.5:mark-2]
  - name: mark-2-11000
    about: MARK 2 is 11000.
    edits: [{edit: replace, at: mark-2, cells: "11000"}]
    fails: [iso5652:10.5:mark-2]
  - name: mark-2-01100
    about: MARK 2 is 01100.
    edits: [{edit: replace, at: mark-2, cells: "01100"}]
    fails: [iso5652:10.5:mark-2]
  - name: end-mark-11011
    about: END MARK is 11011.
    edits: [{edit: replace, at: end-mark, cells: "11011"}]
    fails: [iso5652:10.6:end-mark]
  - name: end-mark-11110
    about: END MARK is 11110.
    edits: [{edit: replace, at: end-mark, cells: "11110"}]
    fails: [iso5652:10.6:end-mark]
  - name: end-mark-10001
    about: END MARK is 10001.
    edits: [{edit: replace, at: end-mark, cells: "10001"}]
    fails: [iso5652:10.6:end-mark]
  - name: erase-state-one-track
    about: Track 3 has lost its X, as it would in a dropout.
    edits: [{edit: flip, tracks: [3], row: -1}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: erase-state-all-tracks
    about: X is wrong in every track.
    edits: [{edit: flip, row: -1}]
    fails: [iso5652:10.1:erase-state]
  - name: erase-state-always-zero
    about: X is ZERO in every track.
    edits: [{edit: drop, row: -1}]
    fails: [iso5652:10.1:erase-state]
  - name: erase-state-always-one
    about: X is ONE in every track.
    edits: [{edit: write, row: -1, cells: "1"}]
    fails: [iso5652:10.1:erase-state]
  - name: sync-preamble-11011
    about: Every SYNC of the preamble is 11011.
    edits: [{edit: replace, at: preamble-sync, count: 14, cells: "11011"}]
    fails: [iso5652:10.3:sync]
  - name: sync-preamble-10111
    about: Every SYNC of the preamble is 10111.
    edits: [{edit: replace, at: preamble-sync, count: 14, cells: "10111"}]
    fails: [iso5652:10.3:sync]
  - name: sync-postamble-11101
    about: Every SYNC of the postamble is 11101.
    edits: [{edit: replace, at: postamble-sync, count: 14, cells: "11101"}]
    fails: [iso5652:10.3:sync]
  - name: preamble-13-syncs
    about: The preamble has 13 SYNC sub-groups.
    edits: [{edit: remove, at: preamble-sync}]
    fails: [iso5652:11.2.1:preamble]
  - name: preamble-15-syncs
    about: The preamble has 15.
    edits: [{edit: insert, at: preamble-sync, cells: "11111"}]
    fails: [iso5652:11.2.1:preamble]
  - name: preamble-1-sync
    about: The preamble has one.
    edits: [{edit: remove, at: preamble-sync, count: 13}]
    fails: [iso5652:11.2.1:preamble]
  - name: preamble-no-term
    about: The preamble lacks its TERM.
    edits: [{edit: remove, at: term-1}]
    fails: [iso5652:11.2.1:preamble]
  - name: preamble-no-sec
    about: The preamble lacks its SEC.
    edits: [{edit: remove, at: sec-1}]
    fails: [iso5652:11.2.1:preamble]
  - name: preamble-odd-sync
    about: One SYNC of the preamble is 11011.
    edits: [{edit: replace, at: preamble-sync, index: 7, cells: "11011"}]
    fails: [iso5652:11.2.1:preamble]
  - name: preamble-row-short
    about: The preamble lacks one row.
    edits: [{edit: slip, row: 40, by: -1}]
    fails: [iso5652:11.2.1:preamble]
  - name: preamble-missing
    about: There is no preamble.
    edits: [{edit: remove, at: term-1, count: 16}]
    fails: [iso5652:11.2.1:preamble]
  - name: preamble-ends-with-mark-1
    about: There is a MARK 1 between the preamble and its MARK 1.
    edits: [{edit: insert, at: mark-1, cells: "00111"}]
    fails: [iso5652:11.2.1:preamble]
  - name: postamble-13-syncs
    about: The postamble has 13 SYNC sub-groups.
    edits: [{edit: remove, at: postamble-sync}]
    fails: [iso5652:11.2.7:postamble]
  - name: postamble-15-syncs
    about: The postamble has 15.
    edits: [{edit: insert, at: postamble-sync, cells: "11111"}]
    fails: [iso5652:11.2.7:postamble]
  - name: postamble-1-sync
    about: The postamble has one.
    edits: [{edit: remove, at: postamble-sync, count: 13}]
    fails: [iso5652:11.2.7:postamble]
  - name: postamble-no-term
    about: The postamble lacks its TERM.
    edits: [{edit: remove, at: term-2}]
    fails: [iso5652:11.2.7:postamble]
  - name: postamble-no-sec
    about: The postamble lacks its SEC.
    edits: [{edit: remove, at: sec-2}]
    fails: [iso5652:11.2.7:postamble]
  - name: postamble-odd-sync
    about: One SYNC of the postamble is 11011.
    edits: [{edit: replace, at: postamble-sync, index: 7, cells: "11011"}]
    fails: [iso5652:11.2.7:postamble]
  - name: postamble-row-short
    about: The postamble lacks one row.
    edits: [{edit: slip, row: -40, by: -1}]
    fails: [iso5652:11.2.7:postamble]
  - name: postamble-missing
    about: There is no postamble.
    edits: [{edit: remove, at: postamble-sync, count: 16}]
    fails: [iso5652:11.2.7:postamble]
  - name: preamble-13-syncs-first
    about: The first block of an excerpt has 13 SYNC sub-groups.
    payload: [80]
    edits: [{edit: remove, at: preamble-sync}]
    fails: [iso5652:11.2.1:preamble]
  - name: postamble-13-syncs-last
    about: So has the last.
    payload: [80]
    edits: [{edit: remove, at: postamble-sync}]
    fails: [iso5652:11.2.7:postamble]
  - name: postamble-missing-last
    about: The last block of an excerpt ends exactly with its MARK 2.
    payload: [80]
    edits: [{edit: remove, at: postamble-sync, count: 16}]
    fails: [iso5652:11.2.7:postamble]
  - name: mark-1-missing
    about: There is no MARK 1.
    edits: [{edit: remove, at: mark-1}]
    fails: [iso5652:11.2.2:mark-1]
  - name: mark-1-missing-long
    about: There is no MARK 1 in a block with a RESYNC burst.
    payload: [mark, 1200, mark]
    edits: [{edit: remove, at: mark-1}]
    fails: [iso5652:11.2.2:mark-1]
  - name: mark-1-is-sync
    about: A SYNC stands in the place of MARK 1.
    edits: [{edit: replace, at: mark-1, cells: "11111"}]
    fails: [iso5652:11.2.2:mark-1]
  - name: mark-1-swapped
    about: A MARK 2 stands in the place of MARK 1.
    edits: [{edit: replace, at: mark-1, cells: "11100"}]
    fails: [iso5652:11.2.2:mark-1]
  - name: mark-2-missing
    about: There is no MARK 2.
    edits: [{edit: remove, at: mark-2}]
    fails: [iso5652:11.2.6:mark-2]
  - name: mark-2-missing-long
    about: There is no MARK 2 in a block with a RESYNC burst.
    payload: [mark, 1200, mark]
    edits: [{edit: remove, at: mark-2}]
    fails: [iso5652:11.2.6:mark-2]
  - name: mark-2-is-sync
    about: A SYNC stands in the place of MARK 2.
    edits: [{edit: replace, at: mark-2, cells: "11111"}]
    fails: [iso5652:11.2.6:mark-2]
  - name: mark-2-swapped
    about: A MARK 1 stands in the place of MARK 2.
    edits: [{edit: replace, at: mark-2, cells: "00111"}]
    fails: [iso5652:11.2.6:mark-2]
  - name: mark-1-missing-zeros
    about: There is no MARK 1, and the first codes look like one.
    payload: [mark, {size: 80, fill: 0}]
    edits: [{edit: remove, at: mark-1}]
    fails: [iso5652:11.2.2:mark-1]
  - name: resync-one-sync
    about: The RESYNC burst has one SYNC.
    payload: [1200]
    edits: [{edit: remove, at: resync-sync}]
    fails: [iso5652:11.2.3:resync]
  - name: resync-three-syncs
    about: It has three.
    payload: [1200]
    edits: [{edit: insert, at: resync-sync, cells: "11111"}]
    fails: [iso5652:11.2.3:resync]
  - name: resync-no-sync
    about: It has none.
    payload: [1200]
    edits: [{edit: remove, at: resync-sync, count: 2}]
    fails: [iso5652:11.2.3:resync]
  - name: resync-no-mark-1
    about: It lacks its MARK 1.
    payload: [1200]
    edits: [{edit: remove, at: resync-mark-1}]
    fails: [iso5652:11.2.3:resync]
  - name: resync-no-mark-1-zeros
    about: It lacks its MARK 1, and the next codes look like one.
    payload: [{size: 1200, fill: 0}]
    edits: [{edit: remove, at: resync-mark-1}]
    fails: [iso5652:11.2.3:resync]
  - name: resync-no-mark-2
    about: It lacks its MARK 2.
    payload: [1200]
    edits: [{edit: remove, at: resync-mark-2}]
    fails: [iso5652:11.2.3:resync]
  - name: resync-marks-swapped
    about: Its MARKs have changed places.
    payload: [1200]
    edits: [{edit: replace, at: resync-mark-2, count: 4, cells: "00111 11111 11111 11100"}]
    fails: [iso5652:11.2.3:resync]
  - name: resync-mark-2-is-code
    about: Its MARK 2 is 11110, which is a data code.
    payload: [1200]
    edits: [{edit: replace, at: resync-mark-2, cells: "11110"}]
    fails: [iso5652:11.2.3:resync]
  - name: resync-mark-1-is-code
    about: Its MARK 1 is 01111, which is a data code.
    payload: [1200]
    edits: [{edit: replace, at: resync-mark-1, cells: "01111"}]
    fails: [iso5652:11.2.3:resync]
  - name: resync-odd-sync
    about: Its first SYNC is 11011.
    payload: [1200]
    edits: [{edit: replace, at: resync-sync, cells: "11011"}]
    fails: [iso5652:11.2.3:resync]
  - name: resync-all-syncs
    about: It is four SYNCs, with one data group after it.
    payload: [1113]
    edits: [{edit: replace, at: resync-mark-2, count: 4, cells: "11111"}]
    fails: [iso5652:11.2.3:resync]
  - name: resync-limits
    about: Blocks of 157, 158, 159, 316 and 317 data groups.
    payload: [1105, 1106, 1112, 1113, 2212, 2219]
    passes: [iso5652:11.2.4:resync-interval, iso5652:11.2.3:resync]
    quick: true
  - name: resync-missing
    about: A block of 159 data groups has no RESYNC burst.
    payload: [1113]
    edits: [{edit: remove, at: resync-mark-2, count: 4}]
    fails: [iso5652:11.2.4:resync-interval]
  - name: resync-second-missing
    about: The second of three is missing.
    payload: [3400]
    edits: [{edit: remove, at: resync-mark-2, index: 2, count: 4}]
    fails: [iso5652:11.2.4:resync-interval]
  - name: resync-early
    about: It follows 157 data groups.
    payload: [1200]
    edits:
      - {edit: remove, at: resync-mark-2, count: 4}
      - {edit: insert, at: half-group, index: 315, cells: "11100 11111 11111 00111"}
    fails: [iso5652:11.2.4:resync-interval]
  - name: resync-late
    about: It follows 159.
    payload: [1200]
    edits:
      - {edit: remove, at: resync-mark-2, count: 4}
      - {edit: insert, at: half-group, index: 319, cells: "11100 11111 11111 00111"}
    fails: [iso5652:11.2.4:resync-interval]
  - name: resync-before-end-mark
    about: A block of 158 data groups has one before its END MARK.
    payload: [1106]
    edits: [{edit: insert, at: end-mark, cells: "11100 11111 11111 00111"}]
    fails: [iso5652:11.2.4:resync-interval]
  - name: resync-in-short-block
    about: A block of 11 data groups has one.
    edits: [{edit: insert, at: half-group, index: 11, cells: "11100 11111 11111 00111"}]
    fails: [iso5652:11.2.4:resync-interval]
  - name: end-mark-missing
    about: There is no END MARK.
    edits: [{edit: remove, at: end-mark}]
    fails: [iso5652:11.2.4:end-mark]
  - name: end-mark-missing-158
    about: There is none after 158 data groups.
    payload: [1106]
    edits: [{edit: remove, at: end-mark}]
    fails: [iso5652:11.2.4:end-mark]
  - name: end-mark-missing-with-last-groups
    about: MARK 2 follows the last data group.
    edits: [{edit: remove, at: end-mark, count: 5}]
    fails: [iso5652:11.2.4:end-mark]
  - name: end-mark-twice
    about: There are two.
    edits: [{edit: insert, at: end-mark, cells: "11111"}]
    fails: [iso5652:11.2.4:end-mark]
  - name: end-mark-is-mark-1
    about: A MARK 1 stands in its place.
    edits: [{edit: replace, at: end-mark, cells: "00111"}]
    fails: [iso5652:11.2.4:end-mark]
  - name: end-mark-is-mark-2
    about: A MARK 2 stands in its place.
    edits: [{edit: replace, at: end-mark, cells: "11100"}]
    fails: [iso5652:11.2.4:end-mark]
  - name: last-groups-no-residual
    about: There is no residual group.
    payload: [77, mark]
    edits: [{edit: remove, at: half-group, index: 23, count: 2}]
    fails: [iso5652:11.2.5:last-groups]
  - name: last-groups-no-crc
    about: There is no CRC group.
    edits: [{edit: remove, at: half-group, index: 25, count: 2}]
    fails: [iso5652:11.2.5:last-groups]
  - name: last-groups-none
    about: MARK 2 follows the END MARK.
    edits: [{edit: remove, at: half-group, index: 23, count: 4}]
    fails: [iso5652:11.2.5:last-groups]
  - name: last-groups-end-mark-late
    about: The END MARK follows the residual group.
    edits:
      - {edit: remove, at: end-mark}
      - {edit: insert, at: half-group, index: 25, cells: "11111"}
    fails: [iso5652:11.2.5:last-groups]
  - name: last-groups-end-mark-early
    about: The END MARK comes before the last data group.
    edits:
      - {edit: remove, at: end-mark}
      - {edit: insert, at: half-group, index: 21, cells: "11111"}
    fails: [iso5652:11.2.5:last-groups]
  - name: last-groups-broken-off
    about: The writer stops after six data groups.
    edits: [{edit: drop, group: 7, rows: rest}]
    fails: [iso5652:11.2.5:last-groups]
  - name: excerpt-ends-in-postamble
    about: An excerpt stops in a postamble.
    plain: stops
    payload: [80]
    edits: [{edit: drop, row: -33, rows: rest}]
    tier: may-refuse
  - name: excerpt-ends-in-sec-2
    about: An excerpt stops two rows into a SEC 2.
    plain: stops
    payload: [80]
    edits: [{edit: drop, row: -8, rows: rest}]
    tier: may-refuse
  - name: excerpt-starts-in-preamble
    about: An excerpt starts in a preamble.
    plain: stops
    payload: [80]
    edits: [{edit: drop, rows: 33}]
    tier: may-refuse
  - name: excerpt-ends-before-x
    about: An excerpt stops one row before the end of a block.
    plain: stops
    payload: [80]
    edits: [{edit: drop, row: -1}]
    tier: may-refuse
  - name: excerpt-ends-in-resync
    about: An excerpt stops in a RESYNC burst.
    warns: [image:data:suspect]
    payload: [80, 1200]
    data: lost
    edits: [{edit: drop, block: 2, group: 158, row: 23, rows: rest}]
  - name: excerpt-ends-after-resync
    about: An excerpt stops three groups after one.
    warns: [image:data:suspect]
    payload: [80, 1200]
    data: lost
    edits: [{edit: drop, block: 2, group: 162, rows: rest}]
  - name: excerpt-ends-in-data
    about: An excerpt stops among the groups of its last block.
    warns: [image:data:suspect]
    payload: [80, 80]
    data: lost
    edits: [{edit: drop, block: 2, group: 7, rows: rest}]
