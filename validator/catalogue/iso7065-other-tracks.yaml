# ISO 7065/2, clause 6: the layout of every other track. Clause 7.4 calls on it for a disk in use.
# Bytes are in decimal. `missing` has the bit of each cell of a starred byte that has no clock.
rules:
  - id: iso7065:6.1:length
    summary: The index gap has 146 bytes, of which 50 follow its mark.
    evidence: [cells, flux]
    limits: {bytes: 146, after-mark: 50, play: 2, doubt: 4, sensor: 32}
    note: >-
      The part after the index mark must have exactly `after-mark` bytes. The length of the whole
      gap depends on where the capturing drive puts its index pulse, so it passes within `play`
      bytes and warns within `doubt` bytes. It fails instead of warning if it is off by a whole
      number of gap bytes and these reach back to the index, because a misplaced pulse would hardly
      give that. Formatting leaves a write splice at the index. If flux shows that splice away from
      the pulse, the two drives disagree on where the index is, and the gap warns within `sensor`
      bytes. A gap that is off by no more than the setting index-play-us passes.
  - id: iso7065:6.1:mark
    summary: The index gap holds a mark of 12 (00), 3 (C2)* and (FC).
    evidence: [cells, flux]
    limits: {sync: 194, byte: 252, missing: 8, zeros: 12, syncs: 3}
  - id: iso7065:6.1:fill
    summary: Around its mark the index gap is (4E), except for the first 40 bytes.
    evidence: [cells, flux]
    limits: {byte: 78, ill-defined: 40, before-mark: 80}
  - id: iso7065:6.2.1:mark
    summary: An identifier opens with 12 (00), 3 (A1)* and (FE).
    evidence: [cells, flux]
    limits: {sync: 161, byte: 254, missing: 4, zeros: 12, syncs: 3}
  - id: iso7065:6.2.2.1:cylinder
    summary: The cylinder address counts the good cylinders from 00, leaving out bad ones.
    evidence: [records, cells, flux]
    note: >-
      This rule also covers 7.4.2.2.1. Both clauses end the range at 74, but 7.3 allows 76 good
      cylinders after 00 and each needs an address, so 75 and 76 are accepted. In an excerpt, an
      address that is too low by one or two only warns, because the excerpt may lack a bad cylinder
      that explains it.
  - id: iso7065:6.2.2.1:side
    summary: The side number is that of the side.
    evidence: [records, cells, flux]
  - id: iso7065:6.2.2.2:order
    summary: Sectors are numbered 1, 2, 3 and so on along the track, with no interleave or hole.
    evidence: [records, cells, flux]
  - id: iso7065:6.2.2.2:first
    summary: Sector 1 is the first after the index gap.
    evidence: [records, cells, flux]
    note: >-
      A sector image may start its list of sectors anywhere on the track, so in such an image a miss
      only warns.
  - id: iso7065:6.2.2.3:length
    summary: >-
      The length byte is 1 on track 00, side 1. Elsewhere it is 1, 2 or 3, alike all over the disk.
    evidence: [records, cells, flux]
    note: The size that most tracks have is taken as the disk's, unless `sector-size` is set.
  - id: iso7065:6.2.2.4:edc
    summary: The EDC of each identifier is right.
    evidence: [records, cells, flux]
    costs-data: true
  - id: iso7065:6.3:length
    summary: The identifier gap has 22 bytes.
    evidence: [cells, flux]
    limits: {bytes: 22, play: 2}
    note: >-
      If the distance from this identifier to the next is right, the track was formatted correctly.
      On a disk in use, rewriting may then have moved the data mark by less than `play` bytes.
  - id: iso7065:6.3:fill
    summary: The identifier gap is (4E) when the track is formatted.
    evidence: [cells, flux]
    limits: {byte: 78}
    note: >-
      On a disk in use it may hold anything (7.4.2.3), so this fails only with `state=formatted`.
  - id: iso7065:6.4:block
    summary: A data block follows each identifier.
    evidence: [records, cells, flux]
    costs-data: true
  - id: iso7065:6.4.1:mark
    summary: A data block opens with 12 (00), 3 (A1)* and (FB).
    evidence: [cells, flux]
    limits: {sync: 161, byte: 251, deleted: 248, missing: 4, zeros: 12, syncs: 3, spliced-zeros: 4}
    note: >-
      On a disk in use the last byte may be (F8), the deleted mark (7.4.2.4.1). A write splice may
      also have spoilt the first zero there. Where there is a sign of a splice, only the last
      `spliced-zeros` zeros must be whole.
  - id: iso7065:6.4.2:size
    summary: A data field has as many bytes as its identifier says.
    evidence: [records, cells, flux]
    costs-data: true
    note: >-
      A field of another length than its identifier states fails this rule if its EDC is right at
      that length and eight gap bytes follow. After 128, 256, 512 or 1024 bytes, one gap byte is
      enough. Otherwise the field fails only the rule on its EDC.
  - id: iso7065:6.4.3:edc
    summary: The EDC of each data block is right.
    evidence: [records, cells, flux]
    costs-data: true
    note: A deleted block that starts with D or F comes under 7.4.2.4.3.
  - id: iso7065:6.5:length
    summary: The data block gap has 54, 84 or 116 bytes, for sectors of 256, 512 or 1024.
    evidence: [cells, flux]
    limits: {bytes-256: 54, bytes-512: 84, bytes-1024: 116, play: 1.5, share: 0.4}
    note: >-
      The gap is found from the distance between one identifier and the next, which rewriting does
      not change. On a track without write splices it must be exact. A rewritten block has the cells
      of another drive, so a count of cells across it may be wrong. The gap must still be exact
      where the file is shown to resolve single bytes. In flux, the distance is timed, and the two
      identifiers give the duration of a byte; nearly all such distances on the track must come out
      as whole bytes. In a file of cells, such as HFE, all identifiers must lie a whole number of
      bytes apart. Either all data blocks must do so too, or at least three must not, which shows
      that the file counts in the cells of the formatting drive. In other cases, and always in a DMK
      file with splices, a gap that seems off by up to `play` bytes plus `share` percent of the
      sector is not assessed. A greater error warns if the file shows no speed and a drive within
      4.4.2 could explain it. Any other error fails.
  - id: iso7065:6.5:fill
    summary: The data block gap is (4E) when the track is formatted.
    evidence: [cells, flux]
    limits: {byte: 78}
    note: >-
      On a disk in use it may hold anything (7.4.2.5), so this fails only with `state=formatted`.
  - id: iso7065:6.6:fill
    summary: The track gap is (4E) up to the index.
    evidence: [cells, flux]
    level: should
    limits: {byte: 78, bytes-256: 598, bytes-512: 400, bytes-1024: 654, margin: 40}
    note: >-
      The gap's length follows from the density and the other gaps, and is not judged again. The
      last `margin` bytes may hold the write splice.
