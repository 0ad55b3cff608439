# ISO 7065/2, clause 5: the layout of track 00, side 0. Clause 7.4 calls on it for a disk in use.
# Bytes are in decimal. `missing` has the bit of each cell of a starred byte that has no clock.
rules:
  - id: iso7065:5.1:length
    summary: The index gap has 73 bytes, of which 26 follow its mark.
    evidence: [cells, flux]
    limits: {bytes: 73, after-mark: 26, play: 1, doubt: 2, sensor: 16}
    note: >-
      The part after the mark is exact. The whole is only nominal, and depends on the index sensor.
      It passes within `play` bytes and warns within `doubt`, or within `sensor` where the splice at
      the start of the track shows that the pulse has moved. A miss by whole gap bytes is the
      disk's, and has no `doubt`.
  - id: iso7065:5.1:mark
    summary: The index gap holds a mark of 6 (00) and (FC)*.
    evidence: [cells, flux]
    limits: {byte: 252, missing: 40, zeros: 6, syncs: 0}
  - id: iso7065:5.1:fill
    summary: Round its mark the index gap is (FF), but for the first 20 bytes.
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
    note: A sector image may start its list anywhere, so from one this can only warn.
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
      Where the identifiers keep their pitch, rewriting may have moved the data mark by less than
      `play` bytes.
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
      On a disk in use the last byte may be (F8) (7.4.2.4.1), and a write splice may spoil all but
      `spliced-zeros` of the zeros.
  - id: iso7065:5.4.2:size
    summary: A data field has 128 bytes.
    evidence: [records, cells, flux]
    costs-data: true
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
      Measured from identifier to identifier, which rewriting does not move. It is exact on a track
      written in one pass, and across splices where the input resolves single bytes. Elsewhere a
      miss by up to `play` bytes and `share` percent of the sector is not assessed.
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
      Its length follows from the density and the other gaps, and is not judged again. The last
      `margin` bytes may hold the splice. Since converters pad tracks, other bytes fail it
      only with `state=formatted`.
