# Whole disks, and what binds a disk as a whole: clauses 4.8, 4.11, 6.2.2 and 7.3.
format: 1
standard: iso7065
defaults: {container: imd}
vectors:
  - name: disk-256
    about: A whole disk with sectors of 256 bytes.
    container: hfe.zst
    layout: {sector-size: 256}
    passes: [iso7065:4.8:sectors, iso7065:4.11:capacity, iso7065:7.3:cylinder-00,
      iso7065:7.3:good-cylinders, iso7065:6.2.2.3:length]
  - name: disk-512
    about: A whole disk with sectors of 512 bytes.
    container: hfe.zst
    layout: {sector-size: 512}
    passes: [iso7065:4.8:sectors, iso7065:4.11:capacity, iso7065:7.3:cylinder-00,
      iso7065:7.3:good-cylinders, iso7065:6.2.2.3:length]
  - name: disk-1024
    about: A whole disk with sectors of 1024 bytes.
    container: hfe.zst
    layout: {sector-size: 1024}
    passes: [iso7065:4.8:sectors, iso7065:4.11:capacity, iso7065:7.3:cylinder-00,
      iso7065:7.3:good-cylinders, iso7065:6.2.2.3:length]
  - name: disk-raw
    about: A whole disk as its data alone.
    container: img
    passes: [iso7065:4.8:sectors, iso7065:4.11:capacity]
  - name: disk-bytes
    about: A whole disk as the bytes of its tracks.
    container: dmk.zst
    layout: {sector-size: 512}
    passes: [iso7065:4.8:sectors, iso7065:4.11:capacity, iso7065:7.3:cylinder-00,
      iso7065:7.3:good-cylinders]
  - name: disk-data-like-marks
    about: Data fields hold the bytes of marks, and the densest and sparsest patterns.
    container: hfe.zst
    excerpt: true
    edits:
      - {edit: data, sector: 1, fill: 0xA1}
      - {edit: data, sector: 2, fill: 0xFE}
      - {edit: data, sector: 3, fill: 0xFB}
      - {edit: data, sector: 4, fill: 0x00}
      - {edit: data, sector: 5, fill: 0xFF}
      - {edit: data, sector: 6, fill: 0xAA}
      - {edit: data, sector: 7, fill: 0x4E}
      - {edit: data, sector: 8, fill: 0xC2}
    passes: [iso7065:4.1.1:clocks, iso7065:4.1.2:clocks]

  # Cylinders.
  - name: disk-75-cylinders
    about: The two spare cylinders are left out.
    layout: {last-cylinder: 74}
    payload: []
    passes: [iso7065:4.8:sectors, iso7065:4.11:capacity, iso7065:7.3:cylinder-00,
      iso7065:7.3:good-cylinders]
    warns: [image:data:suspect]
    condition: suspect
    tier: recommended
  - name: disk-spares-unformatted
    about: The two spare cylinders were never formatted.
    container: hfe.zst
    payload: []
    edits: [{edit: erase-track, cylinder: [75, 76]}]
    passes: [iso7065:4.8:sectors, iso7065:4.11:capacity, iso7065:7.3:cylinder-00,
      iso7065:7.3:good-cylinders]
    warns: [image:data:suspect]
    condition: suspect
    tier: recommended
  - name: disk-80-cylinders
    about: What lies past cylinder 76 is not judged.
    layout: {last-cylinder: 79}
    payload: []
    edits: [{edit: order, cylinder: 78, interleave: 3}]
    passes: [iso7065:4.8:sectors, iso7065:4.11:capacity, iso7065:7.3:cylinder-00,
      iso7065:7.3:good-cylinders]
    tier: recommended
  - name: disk-74-cylinders
    about: Only 73 cylinders follow cylinder 00.
    layout: {last-cylinder: 73}
    payload: []
    fails: [iso7065:7.3:good-cylinders]
    warns: [image:data:suspect]
  - name: disk-one-side
    about: The disk has no side 1.
    payload: []
    edits: [{edit: remove-track, side: 1}]
    fails: [iso7065:7.3:cylinder-00, iso7065:7.3:good-cylinders]
  - name: disk-track-unformatted
    about: A track in the middle has no sectors.
    payload: []
    edits: [{edit: erase-track, cylinder: 40, side: 1}]
    fails: [iso7065:7.3:good-cylinders]
  - name: disk-cylinder-unformatted
    about: A cylinder in the middle has no sectors, so the addresses have a hole.
    payload: []
    edits: [{edit: erase-track, cylinder: 40}]
    fails: [iso7065:7.3:good-cylinders]
  - name: disk-last-track-unformatted
    about: Side 1 of the 74th cylinder after 00 has no sectors, and there are no spares.
    layout: {last-cylinder: 74}
    payload: []
    edits: [{edit: erase-track, cylinder: 74, side: 1}]
    fails: [iso7065:7.3:good-cylinders]
    warns: [image:data:suspect]
  - name: disk-spare-half-formatted
    about: Side 0 of a spare cylinder has no sectors.
    payload: []
    data: lost
    edits: [{edit: erase-track, cylinder: 75, side: 0}]
    passes: [iso7065:7.3:good-cylinders]
  - name: excerpt-cylinder-blank-in-flux
    about: A drive found no identifier on a cylinder.
    container: scp.zst
    excerpt: true
    edits: [{edit: erase-track, cylinder: 1}]
    fails: [iso7065:7.3:good-cylinders]
  - name: excerpt-cylinder-blank-on-a-grid
    about: A cylinder has no identifier, and may be a converter's filler.
    container: hfe.zst
    excerpt: true
    data: lost
    edits: [{edit: erase-track, cylinder: 1}]
    warns: [iso7065:7.3:good-cylinders]
  - name: disk-track-absent
    about: The image lacks a track in the middle.
    payload: []
    edits: [{edit: remove-track, cylinder: 40, side: 0}]
    fails: [iso7065:7.3:good-cylinders]
  - name: disk-first-track-unformatted
    about: Track 00, side 0 has no sectors.
    payload: []
    edits: [{edit: erase-track, cylinder: 0, side: 0}]
    fails: [iso7065:7.3:cylinder-00]
  - name: disk-second-track-absent
    about: The image lacks track 00, side 1.
    payload: []
    edits: [{edit: remove-track, cylinder: 0, side: 1}]
    fails: [iso7065:7.3:cylinder-00]
  - name: disk-cylinder-00-bad
    about: Cylinder 00 is formatted as bad.
    payload: []
    edits: [{edit: format, cylinder: 0, size: 256, bad: true}]
    fails: [iso7065:7.3:cylinder-00]
  - name: disk-cylinder-00-bad-and-left-out
    about: Cylinder 00 is bad, and 01 has its address.
    layout: {bad-cylinders: [0]}
    payload: []
    edits: [{edit: format, cylinder: 0, size: 256, bad: true}]
    fails: [iso7065:7.3:cylinder-00]
  - name: disk-breaks-both-counts
    about: Track 00, side 0 has no sectors, and that does not hide three bad cylinders.
    layout: {bad-cylinders: [10, 11, 60]}
    payload: []
    edits: [{edit: erase-track, cylinder: 0, side: 0}]
    fails: [iso7065:7.3:cylinder-00, iso7065:7.3:good-cylinders]
  - name: disk-two-bad-cylinders
    about: Cylinders 01 and 40 are bad, which leaves exactly 74 good ones.
    container: hfe.zst
    layout: {bad-cylinders: [1, 40]}
    passes: [iso7065:4.8:sectors, iso7065:4.11:capacity, iso7065:7.3:cylinder-00,
      iso7065:7.3:good-cylinders, iso7065:6.2.2.1:cylinder, iso7065:7.5.2:identifier]
  - name: disk-last-cylinders-bad
    about: Cylinders 75 and 76 are bad.
    layout: {bad-cylinders: [75, 76]}
    payload: []
    passes: [iso7065:4.8:sectors, iso7065:4.11:capacity, iso7065:7.3:cylinder-00,
      iso7065:7.3:good-cylinders, iso7065:7.5.2:identifier]
  - name: disk-three-bad-cylinders
    about: Three cylinders are bad.
    layout: {bad-cylinders: [10, 11, 60]}
    payload: []
    fails: [iso7065:7.3:good-cylinders]
  - name: disk-third-bad-cylinder-empty
    about: Three cylinders are bad, and the image lists the last as empty.
    layout: {bad-cylinders: [10, 11, 60]}
    payload: []
    edits: [{edit: erase-track, cylinder: 60}]
    fails: [iso7065:7.3:good-cylinders]
  - name: disk-bad-cylinder-no-spare
    about: One of only 75 cylinders is bad.
    layout: {bad-cylinders: [10], last-cylinder: 74}
    payload: []
    fails: [iso7065:7.3:good-cylinders]
    warns: [image:data:suspect]
  - name: disk-bad-cylinder-keeps-address
    about: The addresses after a bad cylinder do not close up.
    payload: []
    edits: [{edit: format, cylinder: 30, bad: true}]
    fails: [iso7065:6.2.2.1:cylinder]
  - name: excerpt-address-two-low
    about: Cylinder 40 has the address 38, as after two bad cylinders that the excerpt lacks.
    excerpt: true
    layout: {cylinders: [40]}
    edits: [{edit: address, c: 38}]
    warns: [iso7065:6.2.2.1:cylinder]
    tier: required
  - name: excerpt-address-three-low
    about: Cylinder 40 has the address 37.
    excerpt: true
    layout: {cylinders: [40]}
    edits: [{edit: address, c: 37}]
    fails: [iso7065:6.2.2.1:cylinder]
  - name: excerpt-address-twice
    about: Cylinders 40 and 41 both have the address 40.
    excerpt: true
    layout: {cylinders: [40, 41]}
    edits: [{edit: address, c: 40}]
    fails: [iso7065:6.2.2.1:cylinder]
  - name: disk-address-left-out
    about: With no bad cylinder, the last one repeats an address.
    payload: []
    edits: [{edit: address, cylinder: 76, c: 75}]
    fails: [iso7065:6.2.2.1:cylinder]
    warns: [image:data:suspect]
    condition: suspect

  # Sectors and capacity.
  - name: first-track-25-sectors
    about: Track 00, side 0 lacks its last sector.
    container: hfe.zst
    excerpt: true
    layout: {cylinders: [0, 1, 2]}
    edits: [{edit: remove, cylinder: 0, side: 0, sector: 26}]
    fails: [iso7065:4.8:sectors, iso7065:4.11:capacity]
  - name: track-27-sectors
    about: A track has a 27th sector.
    container: hfe.zst
    excerpt: true
    layout: {cylinders: [0, 1, 2]}
    edits: [{edit: format, cylinder: 1, side: 0, sectors: 27}]
    fails: [iso7065:4.8:sectors, iso7065:4.11:capacity]
  - name: track-lacks-middle-sector
    about: A track lacks sector 13.
    container: hfe.zst
    excerpt: true
    layout: {cylinders: [0, 1, 2]}
    edits: [{edit: remove, cylinder: 2, side: 1, sector: 13}]
    fails: [iso7065:4.8:sectors, iso7065:4.11:capacity, iso7065:6.2.2.2:order]
  - name: track-lacks-first-sector
    about: A track lacks sector 1.
    container: hfe.zst
    excerpt: true
    layout: {cylinders: [0, 1, 2]}
    edits: [{edit: remove, cylinder: 2, side: 1, sector: 1}]
    fails: [iso7065:4.8:sectors, iso7065:4.11:capacity, iso7065:6.2.2.2:order]
  - name: track-lacks-identifier
    about: Sector 13 has its block but no identifier.
    container: hfe.zst
    excerpt: true
    layout: {cylinders: [0, 1, 2]}
    edits: [{edit: remove, cylinder: 2, side: 1, sector: 13, of: identifier}]
    fails: [iso7065:4.8:sectors, iso7065:4.11:capacity, iso7065:6.2.2.2:order]
  - name: track-1024-one-short-block
    about: A track of 8 x 1024 has a block of 512 bytes under its length byte for 1024.
    container: hfe.zst
    excerpt: true
    layout: {sector-size: 1024, cylinders: [1]}
    edits: [{edit: data, cylinder: 1, side: 0, sector: 3, size: 512}]
    fails: [iso7065:6.4.2:size]
  - name: track-all-of-128
    about: The only track is MFM with sectors of 128 bytes.
    excerpt: true
    layout: {cylinders: [1], sides: [0]}
    edits: [{edit: format, size: 128, mode: mfm}]
    fails: [iso7065:4.11:capacity, iso7065:6.2.2.3:length]
  - name: part-of-a-turn-swapped
    about: In the captured part of a turn, sectors 20 and 21 have changed places.
    container: scp.zst
    excerpt: true
    layout: {cylinders: [1], sides: [0], drive: {start: 0.55}}
    edits:
      - {edit: address, sector: 20, s: 21}
      - {edit: address, sector: 21, s: 20}
    data: lost
    condition: damaged
    fails: [iso7065:6.2.2.2:order]
  - name: listed-from-mid-track
    about: A sector image starts its list with sector 2.
    excerpt: true
    layout: {sector-size: 1024, cylinders: [1], sides: [0]}
    edits:
      - {edit: address, sector: 1, s: 2}
      - {edit: address, sector: 2, s: 3}
      - {edit: address, sector: 3, s: 4}
      - {edit: address, sector: 4, s: 5}
      - {edit: address, sector: 5, s: 6}
      - {edit: address, sector: 6, s: 7}
      - {edit: address, sector: 7, s: 8}
      - {edit: address, sector: 8, s: 1}
    warns: [iso7065:6.2.2.2:first]
    tier: recommended
  - name: track-of-another-size
    about: One track of a 26 x 256 disk is 15 x 512.
    excerpt: true
    layout: {cylinders: [0, 1, 2]}
    edits: [{edit: format, cylinder: 2, side: 0, size: 512}]
    fails: [iso7065:4.8:sectors, iso7065:6.2.2.3:length]
  - name: track-of-another-size-lacks-a-block
    about: A track of 15 x 512 on a 26 x 256 disk lacks a block, which leaves its capacity right.
    excerpt: true
    layout: {cylinders: [0, 1, 2]}
    edits:
      - {edit: format, cylinder: 2, side: 0, size: 512}
      - {edit: remove, cylinder: 2, side: 0, sector: 4, of: data}
    fails: [iso7065:4.8:sectors, iso7065:6.2.2.3:length, iso7065:6.4:block]
  - name: second-track-like-the-rest
    about: On an 8 x 1024 disk, so is track 00, side 1.
    excerpt: true
    layout: {sector-size: 1024}
    edits: [{edit: format, cylinder: 0, side: 1, size: 1024}]
    fails: [iso7065:4.8:sectors, iso7065:4.11:capacity, iso7065:6.2.2.3:length]
  - name: size-not-as-agreed
    about: The parties agreed on 512 bytes, and the disk has 256.
    set: {sector-size: 512}
    excerpt: true
    fails: [iso7065:4.8:sectors, iso7065:6.2.2.3:length]
