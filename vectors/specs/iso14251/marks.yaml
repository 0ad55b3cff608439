# ISO/IEC 14251: marks, gaps and their merges (13.1 to 13.9), and the Recording Area (13.11).
format: 1
standard: iso14251
defaults:
  container: cells.zst
  excerpt: true
  payload: [80, 1000, mark, 33]
vectors:
  - name: tone-10000
    about: Tone is 10000 repeated, which has another frequency.
    edits: [{edit: mark, tone: "10000"}]
    fails: [iso14251:13.1:tone]
  - name: tone-110000
    about: Tone is 110000 repeated, which has another frequency.
    edits: [{edit: mark, tone: "110000"}]
    fails: [iso14251:13.1:tone]
  - name: tone-1000
    about: Tone is 1000 repeated, which has another frequency.
    edits: [{edit: mark, tone: "1000"}]
    fails: [iso14251:13.1:tone]
  - name: tone-10
    about: Tone is 10 repeated, which has three times the frequency.
    edits: [{edit: mark, tone: "10"}]
    fails: [iso14251:13.1:tone]
  - name: separator-missing
    about: No ID Separator follows the Density ID.
    excerpt: false
    layout: {datum: false, data: 1.33}
    edits: [{edit: mark, kind: separator, mm: 0}]
    fails: [iso14251:13.4:separator]
  - name: separator-missing-after-volid
    about: No ID Separator follows the VOLID Mark.
    layout: {datum: false, data: 1.33, volid: "10"}
    payload: [mark, 80]
    excerpt: false
    edits: [{edit: mark, kind: separator, mm: 0}]
    fails: [iso14251:13.4:separator]
    warns: [iso14251:13.5:length]
  - name: gap-missing-between-blocks
    about: No gap parts two blocks.
    edits: [{edit: mark, kind: gap, number: 2, mm: 0}]
    fails: [iso14251:13.5:gap]
  - name: gap-missing-before-mark
    about: No gap parts a block and a Tape Mark.
    edits: [{edit: mark, kind: gap, number: 3, mm: 0}]
    fails: [iso14251:13.5:gap]
  - name: gap-missing-after-mark
    about: No gap parts a Tape Mark and a block.
    edits: [{edit: mark, kind: gap, number: 4, mm: 0}]
    fails: [iso14251:13.5:gap]
  - name: gap-blank
    about: Blank tape stands in place of a gap.
    excerpt: false
    layout: {datum: false, data: 1.33}
    edits: [{edit: overwrite, from: 34.38, to: 36.38}]
    fails: [iso14251:13.5:gap]
    warns: [iso14251:13.5:no-blank]
  - name: gap-missing-after-separator
    about: The first block follows the ID Separator at once.
    excerpt: false
    layout: {datum: false, data: 1.33}
    edits: [{edit: mark, kind: gap, number: 1, mm: 0}]
    fails: [iso14251:13.5:gap]
  - name: gap-one-track
    about: A gap is wrong on track 4.
    edits: [{edit: mark, kind: gap, number: 2, flip: [4]}]
    fails: [iso14251:13.5:pattern]
  - name: gap-one-zone
    about: A gap is wrong in zone E.
    edits: [{edit: mark, kind: gap, number: 2, flip: [5, 11, 17]}]
    fails: [iso14251:13.5:pattern]
  - name: gap-other-zones
    about: A gap has tone in zones B, D, F.
    edits: [{edit: mark, kind: gap, number: 2, zones: BDF}]
    fails: [iso14251:13.5:pattern]
  - name: erase-gap-one-track
    about: An Erase Gap is wrong on track 4.
    layout: {erase-after: 1}
    edits: [{edit: mark, kind: erase-gap, flip: [4]}]
    fails: [iso14251:13.6:pattern]
  - name: erase-gap-one-zone
    about: An Erase Gap is wrong in zone E.
    layout: {erase-after: 1}
    edits: [{edit: mark, kind: erase-gap, flip: [5, 11, 17]}]
    fails: [iso14251:13.6:pattern]
  - name: erase-gap-other-zones
    about: An Erase Gap has tone in zones A, B, D.
    layout: {erase-after: 1}
    edits: [{edit: mark, kind: erase-gap, zones: ABD}]
    fails: [iso14251:13.6:pattern]
  - name: tape-mark-one-track
    about: A Tape Mark is wrong on track 4.
    edits: [{edit: mark, kind: tape-mark, flip: [4]}]
    fails: [iso14251:13.7:pattern]
  - name: tape-mark-one-zone
    about: A Tape Mark is wrong in zone E.
    edits: [{edit: mark, kind: tape-mark, flip: [5, 11, 17]}]
    fails: [iso14251:13.7:pattern]
  - name: tape-mark-other-zones
    about: A Tape Mark has tone in zones A, D, F.
    edits: [{edit: mark, kind: tape-mark, zones: ADF}]
    fails: [iso14251:13.7:pattern]
  - name: tape-mark-last-like-wrap
    about: The Tape Mark that ends an excerpt has tone in zones B, D, F.
    payload: [80, mark]
    edits: [{edit: mark, kind: tape-mark, zones: BDF}]
    fails: [iso14251:13.7:pattern]
  - name: erase-gap-last-other-zones
    about: The Erase Gap that ends an excerpt has tone in zones A, B, D.
    layout: {erase-after: 4}
    edits: [{edit: mark, kind: erase-gap, zones: ABD}]
    fails: [iso14251:13.6:pattern]
  - name: gap-other-zones-everywhere
    about: Every gap of a whole tape has tone in zones A, B, D.
    excerpt: false
    layout: {datum: false, data: 1.33}
    edits: [{edit: mark, kind: gap, zones: ABD}]
    fails: [iso14251:13.5:pattern]
  - name: gap-all-ones
    about: A gap is all ONEs.
    edits: [{edit: mark, kind: gap, number: 2, zones: none}]
    fails: [iso14251:13.5:pattern]
  - name: wrap-least
    about: Each Wrap Mark has its least length, and the outer gaps theirs.
    layout: {turn-after: 2}
    edits:
      - {edit: mark, kind: wrap-mark, number: 1, mm: 9}
      - {edit: mark, kind: wrap-mark, number: 2, mm: 5.2}
      - {edit: mark, kind: wrap-mark, number: 3, mm: 9}
      - {edit: mark, kind: wrap-mark, number: 4, mm: 9}
      - {edit: mark, kind: wrap-mark, number: 5, mm: 5.2}
      - {edit: mark, kind: wrap-mark, number: 6, mm: 9}
      - {edit: mark, kind: gap, number: 3, mm: 0.5}
      - {edit: mark, kind: gap, number: 6, mm: 0.5}
      - {edit: mark, kind: gap, number: 7, mm: 0.5}
      - {edit: mark, kind: gap, number: 10, mm: 0.5}
    passes: [iso14251:13.8:mark-1, iso14251:13.8:mark-2, iso14251:13.8:mark-3, iso14251:13.8:mark-4,
      iso14251:13.8:outer-gap]
  - name: wrap-greatest
    about: Each Wrap Mark has its greatest length without extension.
    layout: {turn-after: 2}
    edits:
      - {edit: mark, kind: wrap-mark, number: 1, mm: 11}
      - {edit: mark, kind: wrap-mark, number: 2, mm: 6.8}
      - {edit: mark, kind: wrap-mark, number: 3, mm: 11}
      - {edit: mark, kind: wrap-mark, number: 4, mm: 11}
      - {edit: mark, kind: wrap-mark, number: 5, mm: 6.8}
      - {edit: mark, kind: wrap-mark, number: 6, mm: 11}
    passes: [iso14251:13.8:mark-1, iso14251:13.8:mark-2, iso14251:13.8:mark-3, iso14251:13.8:mark-4]
  - name: wrap-extended-1
    about: Wrap Marks 3 and 4 have 1 extension, at opposite limits.
    layout: {turn-after: 2}
    edits:
      - {edit: mark, kind: wrap-mark, number: 3, mm: 11.7}
      - {edit: mark, kind: wrap-mark, number: 4, mm: 14.3}
    passes: [iso14251:13.8:mark-3, iso14251:13.8:mark-4]
  - name: wrap-extended-2
    about: Wrap Marks 3 and 4 have 2 extensions, at opposite limits.
    layout: {turn-after: 2}
    edits:
      - {edit: mark, kind: wrap-mark, number: 3, mm: 14.4}
      - {edit: mark, kind: wrap-mark, number: 4, mm: 17.6}
    passes: [iso14251:13.8:mark-3, iso14251:13.8:mark-4]
  - name: wrap-extended-3
    about: Wrap Marks 3 and 4 have 3 extensions, at opposite limits.
    layout: {turn-after: 2}
    edits:
      - {edit: mark, kind: wrap-mark, number: 3, mm: 20.9}
      - {edit: mark, kind: wrap-mark, number: 4, mm: 17.1}
    passes: [iso14251:13.8:mark-3, iso14251:13.8:mark-4]
  - name: wrap-extended-no-gaps
    about: Wrap Marks 3 and 4 are fully extended, and have no gap on the side of EOT.
    layout: {turn-after: 2}
    edits:
      - {edit: mark, kind: wrap-mark, number: 3, mm: 19}
      - {edit: mark, kind: wrap-mark, number: 4, mm: 19}
      - {edit: mark, kind: gap, number: 6, mm: 0}
      - {edit: mark, kind: gap, number: 7, mm: 0}
    passes: [iso14251:13.8:mark-3, iso14251:13.8:mark-4, iso14251:13.8:outer-gap,
      iso14251:13.8:adjacent]
  - name: wrap-then-eod
    about: Half-Wrap 2 holds only its Wrap Marks and the End of Data Block.
    layout: {datum: false, data: 1.33, turn-after: 4}
    excerpt: false
    passes: [iso14251:12.5:wrap-order, iso14251:13.8:sequence, iso14251:13.8:pattern,
      iso14251:13.8:mark-1, iso14251:13.8:mark-2, iso14251:13.8:mark-3, iso14251:13.8:mark-4,
      iso14251:13.8:adjacent, iso14251:13.8:outer-gap, iso14251:13.9.5:merge, iso14251:13.9.6:merge,
      iso14251:13.10:half-wrap]
  - name: wrap-1-8.98
    about: Wrap Mark 1 of Half-Wrap 1 is 8.98 mm long.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: wrap-mark, number: 1, mm: 8.98}]
    fails: [iso14251:13.8:mark-1]
  - name: wrap-1-11.02
    about: Wrap Mark 1 of Half-Wrap 1 is 11.02 mm long.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: wrap-mark, number: 1, mm: 11.02}]
    fails: [iso14251:13.8:mark-1]
  - name: wrap-2-5.18
    about: Wrap Mark 2 of Half-Wrap 1 is 5.18 mm long.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: wrap-mark, number: 2, mm: 5.18}]
    fails: [iso14251:13.8:mark-2]
  - name: wrap-2-6.82
    about: Wrap Mark 2 of Half-Wrap 2 is 6.82 mm long.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: wrap-mark, number: 5, mm: 6.82}]
    fails: [iso14251:13.8:mark-2]
  - name: wrap-3-8.98
    about: Wrap Mark 3 of Half-Wrap 1 is 8.98 mm long.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: wrap-mark, number: 3, mm: 8.98}]
    fails: [iso14251:13.8:mark-3]
  - name: wrap-3-11.4
    about: Wrap Mark 3 of Half-Wrap 1 is 11.4 mm long.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: wrap-mark, number: 3, mm: 11.4}]
    fails: [iso14251:13.8:mark-3]
  - name: wrap-3-20.92
    about: Wrap Mark 3 of Half-Wrap 2 is 20.92 mm long.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: wrap-mark, number: 6, mm: 20.92}]
    fails: [iso14251:13.8:mark-3]
  - name: wrap-4-8.98
    about: Wrap Mark 4 of Half-Wrap 2 is 8.98 mm long.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: wrap-mark, number: 4, mm: 8.98}]
    fails: [iso14251:13.8:mark-4]
  - name: wrap-4-11.02
    about: Wrap Mark 4 of Half-Wrap 2 is 11.02 mm long.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: wrap-mark, number: 4, mm: 11.02}]
    fails: [iso14251:13.8:mark-4]
  - name: wrap-4-not-extended
    about: Wrap Mark 3 is extended, and Wrap Mark 4 is not.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: wrap-mark, number: 3, mm: 13}]
    fails: [iso14251:13.8:mark-4]
  - name: wrap-2-missing
    about: Half-Wrap 1 lacks Wrap Mark 2.
    layout: {turn-after: 2}
    edits:
      - {edit: mark, kind: wrap-mark, number: 2, mm: 0}
      - {edit: mark, kind: gap, number: 5, mm: 0}
    fails: [iso14251:13.8:sequence]
  - name: wrap-4-missing
    about: Half-Wrap 2 lacks Wrap Mark 4.
    layout: {turn-after: 2}
    edits:
      - {edit: mark, kind: wrap-mark, number: 4, mm: 0}
      - {edit: mark, kind: gap, number: 8, mm: 0}
    fails: [iso14251:13.8:sequence]
  - name: wrap-none
    about: A whole tape turns without Wrap Marks.
    layout: {datum: false, data: 1.33, turn-after: 2}
    excerpt: false
    edits:
      - {edit: mark, kind: wrap-mark, mm: 0}
      - {edit: mark, kind: gap, number: 4, mm: 0}
      - {edit: mark, kind: gap, number: 5, mm: 0}
      - {edit: mark, kind: gap, number: 6, mm: 0}
      - {edit: mark, kind: gap, number: 8, mm: 0}
      - {edit: mark, kind: gap, number: 9, mm: 0}
      - {edit: mark, kind: gap, number: 10, mm: 0}
    fails: [iso14251:13.8:sequence]
  - name: wrap-among-data
    about: A Wrap Mark lies between two blocks of Half-Wrap 1.
    layout: {erase-after: 1}
    edits: [{edit: mark, kind: erase-gap, zones: BDF, mm: 10}]
    fails: [iso14251:13.8:sequence]
  - name: wrap-4-toward-bot
    about: Half-Wrap 2 is moved by 12 mm, so that Wrap Mark 4 is not beside Wrap Mark 3.
    layout: {turn-after: 2}
    edits: [{edit: move, half-wrap: 2, mm: -12}]
    fails: [iso14251:13.8:adjacent]
  - name: wrap-4-toward-eot
    about: Half-Wrap 2 is moved by 30 mm, so that Wrap Mark 4 is not beside Wrap Mark 3.
    layout: {turn-after: 2}
    edits: [{edit: move, half-wrap: 2, mm: 30}]
    fails: [iso14251:13.8:adjacent]
  - name: wrap-gap-after-data
    about: A gap at one end of a group of Wrap Marks is 0.45 mm long.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: gap, number: 3, mm: 0.45}]
    fails: [iso14251:13.8:outer-gap]
  - name: wrap-gap-at-eot
    about: A gap at one end of a group of Wrap Marks is 0.3 mm long.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: gap, number: 6, mm: 0.3}]
    fails: [iso14251:13.8:outer-gap]
  - name: wrap-gap-before-data
    about: A gap at one end of a group of Wrap Marks is 0.45 mm long.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: gap, number: 10, mm: 0.45}]
    fails: [iso14251:13.8:outer-gap]
  - name: wrap-gap-missing
    about: A gap at one end of a group of Wrap Marks is left out.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: gap, number: 7, mm: 0}]
    fails: [iso14251:13.8:outer-gap]
  - name: wrap-order-swapped
    about: Half-Wrap 2 is recorded before Half-Wrap 1.
    data: lost
    layout: {turn-after: 2}
    edits: [{edit: runs, second-first: true}]
    fails: [iso14251:12.5:wrap-order]
    warns: [image:data:suspect]
  - name: wrap-order-second-alone
    about: A whole tape has only Half-Wrap 2.
    layout: {datum: false, data: 1.33, half-wrap: 2}
    excerpt: false
    edits:
      - {edit: mark, kind: density-id, mm: 0}
      - {edit: mark, kind: separator, mm: 0}
    fails: [iso14251:12.5:wrap-order]
  - name: merge-before-tape-mark-none
    about: Tone reaches 0 bits into the ONEs before a Tape Mark.
    edits: [{edit: mark, kind: tape-mark, merge-before: 0}]
    fails: [iso14251:13.9.1:merge]
  - name: merge-before-tape-mark-short
    about: Tone reaches 12 bits into the ONEs before a Tape Mark.
    edits: [{edit: mark, kind: tape-mark, merge-before: 12}]
    fails: [iso14251:13.9.1:merge]
  - name: merge-before-tape-mark-long
    about: Tone reaches 24 bits into the ONEs before a Tape Mark.
    edits: [{edit: mark, kind: tape-mark, merge-before: 24}]
    fails: [iso14251:13.9.1:merge]
  - name: merge-after-tape-mark-none
    about: Tone reaches 0 bits into the ONEs after a Tape Mark.
    edits: [{edit: mark, kind: tape-mark, merge-after: 0}]
    fails: [iso14251:13.9.2:merge]
  - name: merge-after-tape-mark-short
    about: Tone reaches 12 bits into the ONEs after a Tape Mark.
    edits: [{edit: mark, kind: tape-mark, merge-after: 12}]
    fails: [iso14251:13.9.2:merge]
  - name: merge-after-tape-mark-long
    about: Tone reaches 24 bits into the ONEs after a Tape Mark.
    edits: [{edit: mark, kind: tape-mark, merge-after: 24}]
    fails: [iso14251:13.9.2:merge]
  - name: merge-before-tape-mark-17
    about: Tone reaches 17 bits into the ONEs before a Tape Mark, on skewed tracks.
    edits:
      - {edit: mark, kind: tape-mark, merge-before: 17}
      - {edit: skew, windows: 31}
    fails: [iso14251:13.9.1:merge]
  - name: merge-after-tape-mark-20
    about: Tone reaches 20 bits into the ONEs after a Tape Mark.
    edits: [{edit: mark, kind: tape-mark, merge-after: 20}]
    fails: [iso14251:13.9.2:merge]
  - name: merge-tape-mark-shifted
    about: Tone reaches 12 bits into the ONEs before a Tape Mark, and 24 after it.
    edits: [{edit: mark, kind: tape-mark, merge-before: 12, merge-after: 24}]
    fails: [iso14251:13.9.1:merge, iso14251:13.9.2:merge]
  - name: merge-before-erase-gap-none
    about: Tone reaches 0 bits into the ONEs before an Erase Gap.
    layout: {erase-after: 1}
    edits: [{edit: mark, kind: erase-gap, merge-before: 0}]
    fails: [iso14251:13.9.3:merge]
  - name: merge-before-erase-gap-short
    about: Tone reaches 12 bits into the ONEs before an Erase Gap.
    layout: {erase-after: 1}
    edits: [{edit: mark, kind: erase-gap, merge-before: 12}]
    fails: [iso14251:13.9.3:merge]
  - name: merge-before-erase-gap-long
    about: Tone reaches 24 bits into the ONEs before an Erase Gap.
    layout: {erase-after: 1}
    edits: [{edit: mark, kind: erase-gap, merge-before: 24}]
    fails: [iso14251:13.9.3:merge]
  - name: merge-after-erase-gap-none
    about: Tone reaches 0 bits into the ONEs after an Erase Gap.
    layout: {erase-after: 1}
    edits: [{edit: mark, kind: erase-gap, merge-after: 0}]
    fails: [iso14251:13.9.4:merge]
  - name: merge-after-erase-gap-short
    about: Tone reaches 12 bits into the ONEs after an Erase Gap.
    layout: {erase-after: 1}
    edits: [{edit: mark, kind: erase-gap, merge-after: 12}]
    fails: [iso14251:13.9.4:merge]
  - name: merge-after-erase-gap-long
    about: Tone reaches 24 bits into the ONEs after an Erase Gap.
    layout: {erase-after: 1}
    edits: [{edit: mark, kind: erase-gap, merge-after: 24}]
    fails: [iso14251:13.9.4:merge]
  - name: merge-before-wrap-mark-none
    about: Tone reaches 0 bits into the ONEs before a Wrap Mark.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: wrap-mark, number: 2, merge-before: 0}]
    fails: [iso14251:13.9.5:merge]
  - name: merge-before-wrap-mark-short
    about: Tone reaches 12 bits into the ONEs before a Wrap Mark.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: wrap-mark, number: 2, merge-before: 12}]
    fails: [iso14251:13.9.5:merge]
  - name: merge-before-wrap-mark-long
    about: Tone reaches 24 bits into the ONEs before a Wrap Mark.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: wrap-mark, number: 2, merge-before: 24}]
    fails: [iso14251:13.9.5:merge]
  - name: merge-after-wrap-mark-none
    about: Tone reaches 0 bits into the ONEs after a Wrap Mark.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: wrap-mark, number: 2, merge-after: 0}]
    fails: [iso14251:13.9.6:merge]
  - name: merge-after-wrap-mark-short
    about: Tone reaches 12 bits into the ONEs after a Wrap Mark.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: wrap-mark, number: 2, merge-after: 12}]
    fails: [iso14251:13.9.6:merge]
  - name: merge-after-wrap-mark-long
    about: Tone reaches 24 bits into the ONEs after a Wrap Mark.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: wrap-mark, number: 2, merge-after: 24}]
    fails: [iso14251:13.9.6:merge]
  - name: merge-before-volid-none
    about: Tone reaches 0 bits into the ONEs before a VOLID bit.
    layout: {datum: false, data: 1.33, volid: "101"}
    excerpt: false
    edits: [{edit: mark, kind: volid, number: 2, merge-before: 0}]
    fails: [iso14251:13.9.7:merge]
  - name: merge-before-volid-short
    about: Tone reaches 12 bits into the ONEs before a VOLID bit.
    layout: {datum: false, data: 1.33, volid: "101"}
    excerpt: false
    edits: [{edit: mark, kind: volid, number: 2, merge-before: 12}]
    fails: [iso14251:13.9.7:merge]
  - name: merge-before-volid-long
    about: Tone reaches 24 bits into the ONEs before a VOLID bit.
    layout: {datum: false, data: 1.33, volid: "101"}
    excerpt: false
    edits: [{edit: mark, kind: volid, number: 2, merge-before: 24}]
    fails: [iso14251:13.9.7:merge]
  - name: merge-after-volid-none
    about: Tone reaches 0 bits into the ONEs after a VOLID bit.
    layout: {datum: false, data: 1.33, volid: "101"}
    excerpt: false
    edits: [{edit: mark, kind: volid, number: 2, merge-after: 0}]
    fails: [iso14251:13.9.8:merge]
  - name: merge-after-volid-short
    about: Tone reaches 12 bits into the ONEs after a VOLID bit.
    layout: {datum: false, data: 1.33, volid: "101"}
    excerpt: false
    edits: [{edit: mark, kind: volid, number: 2, merge-after: 12}]
    fails: [iso14251:13.9.8:merge]
  - name: merge-after-volid-long
    about: Tone reaches 24 bits into the ONEs after a VOLID bit.
    layout: {datum: false, data: 1.33, volid: "101"}
    excerpt: false
    edits: [{edit: mark, kind: volid, number: 2, merge-after: 24}]
    fails: [iso14251:13.9.8:merge]
  - name: merge-one-zone
    about: Zone F is not merged at either end of a Tape Mark.
    edits: [{edit: mark, kind: tape-mark, merged: [1, 2, 5, 7, 8, 11, 13, 14, 17]}]
    fails: [iso14251:13.9.1:merge, iso14251:13.9.2:merge]
  - name: merge-none-skewed
    about: On a skewed tape, nothing is merged after a Tape Mark.
    edits:
      - {edit: mark, kind: tape-mark, merge-after: 0}
      - {edit: skew, windows: 38}
    fails: [iso14251:13.9.2:merge]
  - name: area-cst-limits
    about: BOT and the first block of CST tape are on their limits.
    layout: {bot: 1.34, data: 3.276}
    excerpt: false
    payload: [80]
    set: {type: CST}
    passes: [iso14251:13.11:bot-cst, iso14251:13.11:data-start-cst]
  - name: area-cst-bot-late
    about: BOT of CST tape is 1 mm too far in.
    layout: {bot: 1.341}
    excerpt: false
    payload: [80]
    set: {type: CST}
    fails: [iso14251:13.11:bot-cst]
  - name: area-cst-bot-far
    about: BOT is far too far in for CST tape, and the type is not given.
    excerpt: false
    payload: [80]
    layout: {bot: 3.18, data: 3.38}
    fails: [iso14251:13.11:bot-cst]
  - name: area-cst-data-early
    about: The first block of CST tape comes 1 mm too soon.
    layout: {bot: 1.34, data: 3.275}
    excerpt: false
    payload: [80]
    set: {type: CST}
    fails: [iso14251:13.11:data-start-cst]
  - name: area-cst-mark-early
    about: The first Tape Mark comes far too soon for CST tape, and the type is not given.
    excerpt: false
    payload: [mark]
    layout: {bot: 1.34, data: 1.44}
    fails: [iso14251:13.11:data-start-cst]
  - name: area-cst-end-limit
    about: Half-Wrap 2 of CST tape ends on its limit.
    layout: {bot: 1.34, data: 4.495, turn-after: 1, eod: false}
    excerpt: false
    payload: [mark]
    set: {type: CST}
    passes: [iso14251:13.11:data-end-cst]
  - name: area-cst-end-over
    about: Half-Wrap 2 of CST tape ends 3 mm too near the leader block.
    layout: {bot: 1.34, data: 4.492, turn-after: 1, eod: false}
    excerpt: false
    payload: [mark]
    set: {type: CST}
    fails: [iso14251:13.11:data-end-cst]
  - name: area-cst-end-far
    about: An excerpt of Half-Wrap 2 lies far too near the leader block of CST tape.
    set: {type: CST}
    layout: {datum: true, half-wrap: 2, data: 3.5}
    fails: [iso14251:13.11:data-end-cst]
  - name: area-eccst-limits
    about: BOT and the first block of ECCST tape are on their limits.
    layout: {bot: 6.94, data: 7.376}
    excerpt: false
    payload: [80]
    set: {type: ECCST}
    passes: [iso14251:13.11:bot-eccst, iso14251:13.11:data-start-eccst]
  - name: area-eccst-bot-late
    about: BOT of ECCST tape is 1 mm too far in.
    layout: {bot: 6.941}
    excerpt: false
    payload: [80]
    set: {type: ECCST}
    fails: [iso14251:13.11:bot-eccst]
  - name: area-eccst-bot-far
    about: BOT is far too far in for ECCST tape, and the type is not given.
    excerpt: false
    payload: [80]
    layout: {bot: 7.28, data: 7.48}
    fails: [iso14251:13.11:bot-eccst]
  - name: area-eccst-data-early
    about: The first block of ECCST tape comes 1 mm too soon.
    layout: {bot: 6.94, data: 7.375}
    excerpt: false
    payload: [80]
    set: {type: ECCST}
    fails: [iso14251:13.11:data-start-eccst]
  - name: area-eccst-mark-early
    about: The first Tape Mark comes far too soon for ECCST tape, and the type is not given.
    excerpt: false
    payload: [mark]
    layout: {bot: 6.94, data: 7.04}
    fails: [iso14251:13.11:data-start-eccst]
  - name: area-eccst-end-limit
    about: Half-Wrap 2 of ECCST tape ends on its limit.
    layout: {bot: 6.94, data: 8.745, turn-after: 1, eod: false}
    excerpt: false
    payload: [mark]
    set: {type: ECCST}
    passes: [iso14251:13.11:data-end-eccst]
  - name: area-eccst-end-over
    about: Half-Wrap 2 of ECCST tape ends 3 mm too near the leader block.
    layout: {bot: 6.94, data: 8.742, turn-after: 1, eod: false}
    excerpt: false
    payload: [mark]
    set: {type: ECCST}
    fails: [iso14251:13.11:data-end-eccst]
  - name: area-eccst-end-far
    about: An excerpt of Half-Wrap 2 lies far too near the leader block of ECCST tape.
    set: {type: ECCST}
    layout: {datum: true, half-wrap: 2, data: 7.75}
    fails: [iso14251:13.11:data-end-eccst]
  - name: tape-mark-like-gap
    about: A Tape Mark has tone in zones B and C, which is one zone from a gap.
    edits: [{edit: mark, kind: tape-mark, zones: BC}]
    fails: [iso14251:13.7:pattern]
  - name: erase-gap-like-gap
    about: An Erase Gap has tone in zones B, C, D and E, which is one zone from a gap.
    layout: {erase-after: 1}
    edits: [{edit: mark, kind: erase-gap, zones: BCDE}]
    fails: [iso14251:13.6:pattern]
  - name: tape-mark-like-erase-gap
    about: A Tape Mark has the pattern of an Erase Gap, and the next block counts it.
    edits: [{edit: mark, kind: tape-mark, zones: ADE}]
    fails: [iso14251:13.7:pattern]
  - name: erase-gap-like-tape-mark
    about: An Erase Gap has the pattern of a Tape Mark, and the next block does not count it.
    layout: {erase-after: 1}
    edits: [{edit: mark, kind: erase-gap, zones: ACF}]
    fails: [iso14251:13.6:pattern]
  - name: wrap-3-11.68
    about: Wrap Mark 3 of Half-Wrap 2 is 11.68 mm long.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: wrap-mark, number: 6, mm: 11.68}]
    fails: [iso14251:13.8:mark-3]
  - name: wrap-4-11.68
    about: Wrap Mark 3 has one extension, and Wrap Mark 4 is 11.68 mm long.
    layout: {turn-after: 2}
    edits:
      - {edit: mark, kind: wrap-mark, number: 3, mm: 13}
      - {edit: mark, kind: wrap-mark, number: 4, mm: 11.68}
    fails: [iso14251:13.8:mark-4]
  - name: wrap-4-14.35
    about: Wrap Mark 3 has one extension, and Wrap Mark 4 is 14.35 mm long.
    layout: {turn-after: 2}
    edits:
      - {edit: mark, kind: wrap-mark, number: 3, mm: 13}
      - {edit: mark, kind: wrap-mark, number: 4, mm: 14.35}
    fails: [iso14251:13.8:mark-4]
  - name: wrap-four-marks
    about: Four Wrap Marks end Half-Wrap 1.
    layout: {erase-after: 2, turn-after: 2}
    edits: [{edit: mark, kind: erase-gap, zones: BDF, mm: 10}]
    fails: [iso14251:13.8:sequence]
  - name: wrap-gap-marginal
    about: A gap at one end of a group of Wrap Marks is 0.49 mm long, which skew could explain.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: gap, number: 3, mm: 0.49}]
    warns: [iso14251:13.8:outer-gap]
    tier: may-refuse
  - name: merge-before-tape-mark-19
    about: Tone reaches 19 bits into the ONEs before a Tape Mark.
    edits: [{edit: mark, kind: tape-mark, merge-before: 19}]
    fails: [iso14251:13.9.1:merge]
  - name: merge-after-tape-mark-19
    about: Tone reaches 19 bits into the ONEs after a Tape Mark.
    edits: [{edit: mark, kind: tape-mark, merge-after: 19}]
    fails: [iso14251:13.9.2:merge]
  - name: merge-19-restarted
    about: Tone reaches 19 bits into the ONEs before a Tape Mark, starting with its ONE, which may
      as well belong to the gap.
    edits: [{edit: mark, kind: tape-mark, merge-before: 19, restart: true}]
    warns: [iso14251:13.9.1:merge]
    tier: required
  - name: merge-18-restarted
    about: Each merge starts with a whole period, and no length is a whole number of periods.
    edits:
      - {edit: mark, kind: gap, mm: 2.001, restart: true}
      - {edit: mark, kind: tape-mark, mm: 1.001, restart: true}
    passes: [iso14251:13.9.1:merge, iso14251:13.9.2:merge]
  - name: merge-before-volid-17
    about: Tone reaches 17 bits into the ONEs before a VOLID bit.
    layout: {datum: false, data: 1.33, volid: "101"}
    excerpt: false
    edits: [{edit: mark, kind: volid, number: 2, merge-before: 17}]
    fails: [iso14251:13.9.7:merge]
  - name: merge-before-volid-19
    about: Tone reaches 19 bits into the ONEs before a VOLID bit.
    layout: {datum: false, data: 1.33, volid: "101"}
    excerpt: false
    edits: [{edit: mark, kind: volid, number: 2, merge-before: 19}]
    fails: [iso14251:13.9.7:merge]
  - name: merge-after-volid-17
    about: Tone reaches 17 bits into the ONEs after a VOLID bit.
    layout: {datum: false, data: 1.33, volid: "101"}
    excerpt: false
    edits: [{edit: mark, kind: volid, number: 2, merge-after: 17}]
    fails: [iso14251:13.9.8:merge]
  - name: merge-after-volid-19
    about: Tone reaches 19 bits into the ONEs after a VOLID bit.
    layout: {datum: false, data: 1.33, volid: "101"}
    excerpt: false
    edits: [{edit: mark, kind: volid, number: 2, merge-after: 19}]
    fails: [iso14251:13.9.8:merge]
  - name: merge-short-before-any-block
    about: Tone reaches 12 bits into the ONEs after a Tape Mark, before a block has shown the skew.
    payload: [mark, 80]
    edits:
      - {edit: mark, kind: tape-mark, merge-after: 12}
      - {edit: skew, windows: 38}
    fails: [iso14251:13.9.2:merge]
  - name: merge-one-end-cut
    about: An excerpt of skewed tracks starts within a Tape Mark.
    payload: [mark, mark, 80]
    edits:
      - {edit: skew, windows: 38}
      - {edit: overwrite, to: 2.4}
    passes: [iso14251:13.9.1:merge, iso14251:13.9.2:merge]
    tier: recommended
  - name: merge-one-end-only
    about: An excerpt ends within its only Tape Mark.
    payload: [80, mark]
    edits: [{edit: overwrite, from: 5}]
    passes: [iso14251:13.9.1:merge]
    tier: recommended
  - name: merge-skewed-before-any-block
    about: The only Tape Mark of a skewed excerpt comes before its first block.
    payload: [mark, 80]
    edits: [{edit: skew, windows: 38}]
    passes: [iso14251:13.9.1:merge, iso14251:13.9.2:merge]
  - name: area-cst-end-in-last-gap
    about: Only the last gap of Half-Wrap 2 lies too near the leader block of CST tape.
    layout: {bot: 1.34, data: 4.494, turn-after: 1, eod: false}
    excerpt: false
    payload: [mark]
    set: {type: CST}
    warns: [iso14251:13.11:data-end-cst]
    tier: alternative
  - name: wrap-3-11.02
    about: Wrap Mark 3 of Half-Wrap 2 is 11.02 mm long.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: wrap-mark, number: 6, mm: 11.02}]
    fails: [iso14251:13.8:mark-3]
  - name: wrap-3-14.35
    about: Wrap Mark 3 of Half-Wrap 2 is 14.35 mm long.
    layout: {turn-after: 2}
    edits: [{edit: mark, kind: wrap-mark, number: 6, mm: 14.35}]
    fails: [iso14251:13.8:mark-3]
  - name: wrap-4-longest
    about: Wrap Marks 3 and 4 are fully extended, and Wrap Mark 4 is 20.9 mm long.
    layout: {turn-after: 2}
    edits:
      - {edit: mark, kind: wrap-mark, number: 3, mm: 19}
      - {edit: mark, kind: wrap-mark, number: 4, mm: 20.9}
    passes: [iso14251:13.8:mark-4]
  - name: merge-one-end-slightly-skewed
    about: An excerpt starts within its only Tape Mark, and one track lags by two bit cells.
    payload: [mark, 80]
    edits:
      - {edit: skew, windows: 4, tracks: [1]}
      - {edit: overwrite, to: 2.4}
    passes: [iso14251:13.9.2:merge]
    tier: recommended
