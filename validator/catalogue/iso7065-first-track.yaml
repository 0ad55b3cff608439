# ISO 7065/2, clause 5: the layout of track 00, side 0. Clause 7.4 calls on it for a disk in use.
# Bytes are in decimal. `missing` has the bit of each cell of a starred byte that has no clock.
rules:
  - id: iso7065:5.1:length
    summary: The index gap has 73 bytes, of which 26 follow its mark.
    evidence: [cells, flux]
    limits: {bytes: 73, after-mark: 26, play: 1, doubt: 2, sensor: 16}
    note: >-
      The part after the index mark must have exactly `after-mark` bytes. The length of the whole
      gap depends on where the capturing drive puts its index pulse, so it passes within `play`
      bytes and warns within `doubt` bytes. It fails instead of warning if it is off by a whole
      number of gap bytes and these reach back to the index, because a misplaced pulse would hardly
      give that. Formatting leaves a write splice at the index. If flux shows that splice away from
      the pulse, the two drives disagree on where the index is, and the gap warns within `sensor`
      bytes. A gap that is off by no more than the setting index-play-us passes.
  - id: iso7065:5.1:mark
    summary: The index gap holds a mark of 6 (00) and (FC)*.
    evidence: [cells, flux]
    limits: {byte: 252, missing: 40, zeros: 6, syncs: 0}
  - id: iso7065:5.1:fill
    summary: Around its mark the index gap is (FF), except for the first 20 bytes.
    evidence: [cells, flux]
    limits: {byte: 255, ill-defined: 20, before-mark: 40}
  - id: iso7065:5.2.1:mark
    summary: An identifier opens with 6 (00) and (FE)*.
    evidence: [cells, flux]
    limits: {byte: 254, missing: 56, zeros: 6, syncs: 0}
  - id: iso7065:5.2.2.1:cylinder
    summary: The cylinder address is 0.
    evidence: [records, cells, flux]
  - id: iso7065:5.2.2.1:side
    summary: The side number is 0.
    evidence: [records, cells, flux]
  - id: iso7065:5.2.2.2:order
    summary: Sectors are numbered 1, 2, 3 and so on along the track, with no interleave or hole.
    evidence: [records, cells, flux]
  - id: iso7065:5.2.2.2:first
    summary: Sector 1 is the first after the index gap.
    evidence: [records, cells, flux]
    note: >-
      A sector image may start its list of sectors anywhere on the track, so in such an image a miss
      only warns.
  - id: iso7065:5.2.2.3:fourth-byte
    summary: The fourth byte of the address is 0.
    evidence: [records, cells, flux]
  - id: iso7065:5.2.2.4:edc
    summary: The EDC of each identifier is right.
    evidence: [records, cells, flux]
    costs-data: true
  - id: iso7065:5.3:length
    summary: The identifier gap has 11 bytes.
    evidence: [cells, flux]
    limits: {bytes: 11, play: 2}
    note: >-
      If the distance from this identifier to the next is right, the track was formatted correctly.
      On a disk in use, rewriting may then have moved the data mark by less than `play` bytes.
  - id: iso7065:5.3:fill
    summary: The identifier gap is (FF) when the track is formatted.
    evidence: [cells, flux]
    limits: {byte: 255}
    note: >-
      On a disk in use it may hold anything (7.4.2.3), so this fails only with `state=formatted`.
  - id: iso7065:5.4:block
    summary: A data block follows each identifier.
    evidence: [records, cells, flux]
    costs-data: true
  - id: iso7065:5.4.1:mark
    summary: A data block opens with 6 (00) and (FB)*.
    evidence: [cells, flux]
    limits: {byte: 251, deleted: 248, missing: 56, zeros: 6, syncs: 0, spliced-zeros: 2}
    note: >-
      On a disk in use the last byte may be (F8), the deleted mark (7.4.2.4.1). A write splice may
      also have spoilt the first zero there. Where there is a sign of a splice, only the last
      `spliced-zeros` zeros must be whole.
  - id: iso7065:5.4.2:size
    summary: A data field has 128 bytes.
    evidence: [records, cells, flux]
    costs-data: true
    note: >-
      A field of another length than its identifier states fails this rule if its EDC is right at
      that length and eight gap bytes follow. After 128, 256, 512 or 1024 bytes, one gap byte is
      enough. Otherwise the field fails only the rule on its EDC.
  - id: iso7065:5.4.3:edc
    summary: The EDC of each data block is right.
    evidence: [records, cells, flux]
    costs-data: true
    note: A deleted block that starts with D or F comes under 7.4.2.4.3.
  - id: iso7065:5.5:length
    summary: The data block gap has 27 bytes.
    evidence: [cells, flux]
    limits: {bytes-128: 27, play: 1.5, share: 0.4}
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
  - id: iso7065:5.5:fill
    summary: The data block gap is (FF) when the track is formatted.
    evidence: [cells, flux]
    limits: {byte: 255}
    note: >-
      On a disk in use it may hold anything (7.4.2.5), so this fails only with `state=formatted`.
  - id: iso7065:5.6:fill
    summary: The track gap is (FF) up to the index.
    evidence: [cells, flux]
    limits: {byte: 255, bytes-128: 247, margin: 20}
    note: >-
      The gap's length follows from the density and the other gaps, and is not judged again. The
      last `margin` bytes may hold the write splice. Converters pad tracks as they please, so other
      bytes only warn, unless `state=formatted` is set.
