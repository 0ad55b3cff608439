# Clause 7.5: the tracks of a bad cylinder.
format: 1
standard: iso7065
defaults: {container: hfe.zst, excerpt: true, layout: {cylinders: [0, 1, 2, 3], bad-cylinders: [2]}}
vectors:
  - name: bad-256
    about: Cylinder 02 is bad, so 03 has the address 2.
    passes: [iso7065:7.5.1.1:index-gap, iso7065:7.5.1.2.1:mark, iso7065:7.5.1.2.2:address,
      iso7065:7.5.1.3:identifier-gap, iso7065:7.5.1.4.1:data-mark, iso7065:7.5.1.4.2:data-field,
      iso7065:7.5.1.4.3:edc, iso7065:7.5.1.5:data-gap, iso7065:7.5.1.6:track-gap,
      iso7065:7.5.2:identifier, iso7065:6.2.2.1:cylinder]
  - name: bad-512-bytes
    about: The same with sectors of 512 bytes, as the bytes of the tracks.
    container: dmk.zst
    layout: {sector-size: 512}
    passes: [iso7065:7.5.1.1:index-gap, iso7065:7.5.1.2.1:mark, iso7065:7.5.1.2.2:address,
      iso7065:7.5.1.3:identifier-gap, iso7065:7.5.1.4.1:data-mark, iso7065:7.5.1.4.2:data-field,
      iso7065:7.5.1.4.3:edc, iso7065:7.5.1.5:data-gap, iso7065:7.5.1.6:track-gap,
      iso7065:7.5.2:identifier, iso7065:6.2.2.1:cylinder]
  - name: bad-1024-flux
    about: The same with sectors of 1024 bytes, in two turns of flux.
    container: scp.zst
    layout: {sector-size: 1024, turns: 2}
    passes: [iso7065:7.5.1.1:index-gap, iso7065:7.5.1.2.1:mark, iso7065:7.5.1.2.2:address,
      iso7065:7.5.1.3:identifier-gap, iso7065:7.5.1.4.1:data-mark, iso7065:7.5.1.4.2:data-field,
      iso7065:7.5.1.4.3:edc, iso7065:7.5.1.5:data-gap, iso7065:7.5.1.6:track-gap,
      iso7065:7.5.2:identifier, iso7065:6.2.2.1:cylinder]
  - name: bad-listed
    about: The same in a sector image.
    container: imd
    passes: [iso7065:7.5.2:identifier, iso7065:6.2.2.1:cylinder]

  # What a bad cylinder must have.
  - name: bad-one-identifier
    about: On one track only the last identifier is right.
    layout: {sector-size: 1024}
    edits: [{edit: edc, cylinder: 2, side: 1, of: identifier, sector: [1, 2, 3, 4, 5, 6, 7]}]
    warns: [iso7065:7.5.1.2.2:address]
    passes: [iso7065:7.5.2:identifier]
    tier: required
  - name: bad-all-else-noise
    about: One track is noise but for its first identifier.
    container: scp.zst
    layout: {turns: 2}
    edits: [{edit: noise, cylinder: 2, side: 1, sector: 1, of: identifier, at: 8, count: 10200}]
    warns: [iso7065:7.5.1.3:identifier-gap, iso7065:7.5.1.4.1:data-mark,
      iso7065:7.5.1.4.2:data-field, iso7065:7.5.1.4.3:edc, iso7065:7.5.1.5:data-gap,
      iso7065:7.5.1.6:track-gap]
    passes: [iso7065:7.5.2:identifier]
    tier: required
  - name: bad-listed-as-empty
    about: A sector image lists the bad cylinder as empty, so it cannot show 7.5.2.
    container: imd
    edits: [{edit: erase-track, cylinder: 2}]
    passes: [iso7065:6.2.2.1:cylinder]
    tier: recommended
  - name: bad-listed-as-empty-before-blank
    about: Of two empty cylinders the addresses leave out only one, so the other's data is lost.
    container: imd
    layout: {cylinders: [0, 1, 2, 3, 4], sector-size: 1024}
    edits: [{edit: erase-track, cylinder: [2, 3]}]
    warns: [iso7065:7.3:good-cylinders]
    passes: [iso7065:6.2.2.1:cylinder]
    data: lost
  - name: bad-no-right-edc
    about: On one track no identifier has a right EDC.
    edits: [{edit: edc, cylinder: 2, side: 1, of: identifier}]
    fails: [iso7065:7.5.2:identifier]
  - name: bad-wrong-address
    about: The identifiers of one track end in (01).
    edits: [{edit: address, cylinder: 2, side: 1, sl: 1}]
    fails: [iso7065:7.5.2:identifier]
  - name: bad-track-unformatted
    about: One track has no identifier.
    edits: [{edit: erase-track, cylinder: 2, side: 1}]
    fails: [iso7065:7.5.2:identifier]
  - name: bad-cylinder-unformatted
    about: The addresses leave out a cylinder that has no identifier.
    edits: [{edit: erase-track, cylinder: 2}]
    fails: [iso7065:7.5.2:identifier]
  - name: bad-track-on-addressed-cylinder
    about: One track is formatted as a bad one, and the cylinder keeps its address.
    layout: {bad-cylinders: []}
    edits: [{edit: format, cylinder: 2, side: 1, bad: true}]
    fails: [iso7065:7.3:good-cylinders]
  - name: bad-other-track-good
    about: One track is formatted as a good one.
    edits: [{edit: format, cylinder: 2, side: 1}]
    fails: [iso7065:7.5.2:identifier]

  # What it should have.
  - name: bad-index-mark
    about: The index gap has a mark.
    edits: [{edit: mark, cylinder: 2, side: 1, of: index}]
    warns: [iso7065:7.5.1.1:index-gap]
    tier: required
  - name: bad-index-gap-long
    about: The index gap is 3 bytes too long.
    edits: [{edit: gap, cylinder: 2, side: 1, of: before-index-mark, bytes: 83}]
    warns: [iso7065:7.5.1.1:index-gap]
    tier: required
  - name: bad-few-zeros
    about: An identifier has 8 zeros.
    edits: [{edit: mark, cylinder: 2, side: 1, sector: 3, of: identifier, zeros: 8}]
    warns: [iso7065:7.5.1.2.1:mark]
    tier: required
  - name: bad-two-syncs
    about: An identifier has two (A1)*.
    edits: [{edit: mark, cylinder: 2, side: 1, sector: 3, of: identifier, syncs: 2}]
    warns: [iso7065:7.5.1.2.1:mark]
    tier: required
  - name: bad-one-ordinary-identifier
    about: One identifier has a sector number.
    edits: [{edit: address, cylinder: 2, side: 1, sector: 3, s: 3}]
    warns: [iso7065:7.5.1.2.2:address]
    tier: required
  - name: bad-identifier-gap-first
    about: The first byte of an identifier gap is not (4E).
    edits: [{edit: bytes, cylinder: 2, side: 1, sector: 3, of: identifier, at: 6, value: 0x42}]
    warns: [iso7065:7.5.1.3:identifier-gap]
    tier: required
  - name: bad-identifier-gap-last
    about: The last byte of an identifier gap is not (4E).
    edits: [{edit: bytes, cylinder: 2, side: 1, sector: 3, of: identifier, at: 27, value: 0x42}]
    warns: [iso7065:7.5.1.3:identifier-gap]
    tier: required
  - name: bad-data-mark-first
    about: The first byte of the place of a data mark is not (4E).
    edits: [{edit: bytes, cylinder: 2, side: 1, sector: 3, of: identifier, at: 28, value: 0x42}]
    warns: [iso7065:7.5.1.4.1:data-mark]
    tier: required
  - name: bad-data-mark-last
    about: The last byte of the place of a data mark is not (4E).
    edits: [{edit: bytes, cylinder: 2, side: 1, sector: 3, of: identifier, at: 43, value: 0x42}]
    warns: [iso7065:7.5.1.4.1:data-mark]
    tier: required
  - name: bad-data-field-first
    about: The first byte of the place of a data field is not (4E).
    edits: [{edit: bytes, cylinder: 2, side: 1, sector: 3, of: identifier, at: 44, value: 0x42}]
    warns: [iso7065:7.5.1.4.2:data-field]
    tier: required
  - name: bad-data-field-last
    about: The last byte of the place of a data field is not (4E).
    edits: [{edit: bytes, cylinder: 2, side: 1, sector: 3, of: identifier, at: 299, value: 0x42}]
    warns: [iso7065:7.5.1.4.2:data-field]
    tier: required
  - name: bad-edc-first
    about: The first byte of the place of an EDC is not (4E).
    edits: [{edit: bytes, cylinder: 2, side: 1, sector: 3, of: identifier, at: 300, value: 0x42}]
    warns: [iso7065:7.5.1.4.3:edc]
    tier: required
  - name: bad-edc-last
    about: The last byte of the place of an EDC is not (4E).
    edits: [{edit: bytes, cylinder: 2, side: 1, sector: 3, of: identifier, at: 301, value: 0x42}]
    warns: [iso7065:7.5.1.4.3:edc]
    tier: required
  - name: bad-data-gap-first
    about: The first byte of a data block gap is not (4E).
    edits: [{edit: bytes, cylinder: 2, side: 1, sector: 3, of: identifier, at: 302, value: 0x42}]
    warns: [iso7065:7.5.1.5:data-gap]
    tier: required
  - name: bad-data-gap-last
    about: The last byte of a data block gap is not (4E).
    edits: [{edit: bytes, cylinder: 2, side: 1, sector: 3, of: identifier, at: 355, value: 0x42}]
    warns: [iso7065:7.5.1.5:data-gap]
    tier: required
  - name: bad-data-gap-long
    about: The data block gaps are a byte too long.
    edits: [{edit: gap, cylinder: 2, side: 1, of: data, bytes: 55}]
    warns: [iso7065:7.5.1.5:data-gap]
    tier: required
  - name: bad-other-size
    about: One track is laid out for sectors of 512 bytes.
    edits: [{edit: format, cylinder: 2, side: 1, size: 512, bad: true}]
    warns: [iso7065:7.5.1.4.2:data-field]
    tier: required
  - name: bad-track-gap
    about: The track gap is (FF).
    edits: [{edit: gap, cylinder: 2, side: 1, of: track, fill: 0xFF}]
    warns: [iso7065:7.5.1.6:track-gap]
    tier: required
