# ISO 7065/2, clause 6: the layout of every other track. Clause 7.4 calls on it for a disk in use.
# Bytes are in decimal. `missing` has the bit of each cell of a starred byte that has no clock.
rules:
  - id: iso7065:6.1:length
    summary: The index gap has 146 bytes, of which 50 follow its mark.
    evidence: [cells, flux]
    limits: {bytes: 146, after-mark: 50, play: 2, doubt: 4, sensor: 32}
    note: >-
      The part after the mark is exact. The whole is only nominal, and depends on the index sensor.
      It passes within `play` bytes and warns within `doubt`, or within `sensor` where the splice at
      the start of the track shows that the pulse has moved. A miss by whole gap bytes is the
      disk's, and has no `doubt`.
  - id: iso7065:6.1:mark
    summary: The index gap holds a mark of 12 (00), 3 (C2)* and (FC).
    evidence: [cells, flux]
    limits: {sync: 194, byte: 252, missing: 8, zeros: 12, syncs: 3}
  - id: iso7065:6.1:fill
    summary: Round its mark the index gap is (4E), but for the first 40 bytes.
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
      This covers 7.4.2.2.1 too. Both clauses end the range at 74, but 7.3 allows 76 good cylinders
      after 00 and each has an address, so 75 and 76 are accepted.
  - id: iso7065:6.2.2.1:side
    summary: The side number is that of the side.
    evidence: [records, cells, flux]
  - id: iso7065:6.2.2.2:order
    summary: Sectors are numbered 1, 2, 3 and so on along the track, with no interleave or hole.
    evidence: [records, cells, flux]
  - id: iso7065:6.2.2.2:first
    summary: Sector 1 is the first after the index gap.
    evidence: [records, cells, flux]
    note: A sector image may start its list anywhere, so from one this can only warn.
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
      Where the identifiers keep their pitch, rewriting may have moved the data mark by less than
      `play` bytes.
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
      On a disk in use the last byte may be (F8) (7.4.2.4.1), and a write splice may spoil all but
      `spliced-zeros` of the zeros.
  - id: iso7065:6.4.2:size
    summary: A data field has as many bytes as its identifier says.
    evidence: [records, cells, flux]
    costs-data: true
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
      Measured from identifier to identifier, which rewriting does not move. It is exact on a track
      written in one pass, and across splices where the input resolves single bytes. Elsewhere a
      miss by up to `play` bytes and `share` percent of the sector is not assessed.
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
      Its length follows from the density and the other gaps, and is not judged again. The last
      `margin` bytes may hold the splice.
