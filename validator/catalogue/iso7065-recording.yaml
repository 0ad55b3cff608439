# ISO 7065/2, clauses 2 and 4: how any track is recorded.
rules:
  - id: iso7065:2:part-1
    summary: The cartridge meets ISO 7065/1, on its dimensions and its physical and magnetic nature.
    evidence: [measurements]

  - id: iso7065:4.1.1:mode
    summary: Track 00, side 0 is recorded in FM (two-frequency).
    evidence: [records, cells, flux]
  - id: iso7065:4.1.1:clocks
    summary: In the fields of track 00, side 0 every bit cell opens with a clock, marks excepted.
    evidence: [cells, flux]
    note: >-
      Each field is judged from its mark to the end of its EDC. Gaps are left out, since they may
      hold write splices.
  - id: iso7065:4.1.2:mode
    summary: Every track but 00, side 0 is recorded in MFM.
    evidence: [records, cells, flux]
  - id: iso7065:4.1.2:clocks
    summary: In MFM fields a clock stands between two ZEROs and nowhere else, marks excepted.
    evidence: [cells, flux]
    note: >-
      Each field is judged from its mark to the end of its EDC. Gaps are left out, since they may
      hold write splices.

  - id: iso7065:4.2:track-position
    summary: The middle of each track lies within 0.085 mm of its nominal radius.
    evidence: [measurements]
    quantity: greatest offset of a track's centreline, taken at two standard deviations
    limits: {min: -0.085, max: 0.085, min-in: -0.0033, max-in: 0.0033}
    unit: mm
  - id: iso7065:4.3:offset-angle
    summary: A transition leans no more than 18 minutes of arc from the radius.
    evidence: [measurements]
    quantity: greatest angle between a transition and the radius, taken at two standard deviations
    limits: {min: -18, max: 18}
    unit: arcmin

  - id: iso7065:4.4.1:density
    summary: The nominal density is 13 262 transitions a radian, or 500 kbit/s in MFM at 360 r/min.
    evidence: [records, cells, flux]
    limits: {rate: 500, fm-bytes: 5208, mfm-bytes: 10416, grid-play: 3, play: 12}
    note: >-
      A turn has 83 328 cells in MFM, and half as many in FM. A sector image shows only the
      controller's data rate. In a file of cells, the length of a track must be within the 3 % of
      4.4.2. In flux, an error of up to 12 % is reported under 4.4.2, and a greater one is taken for
      another density and fails here.
  - id: iso7065:4.4.2:long-term
    summary: Averaged over a sector, the bit cell is within 3 % of nominal.
    evidence: [flux, measurements]
    quantity: greatest departure of a sector's mean bit cell from nominal
    limits: {min: -3, max: 3}
    unit: "%"
    note: >-
      The cell is measured as an angle, so the speed of the reading drive does not matter. The
      identifier and the data block are averaged separately, since two drives may have written them.
  - id: iso7065:4.4.3:short-term
    summary: Averaged over eight cells, the bit cell is within 8 % of its long-term average.
    evidence: [flux, measurements]
    quantity: greatest departure of the mean of eight bit cells from the sector's mean
    limits: {min: -8, max: 8}
    unit: "%"
    note: A cell boundary that has no transition is placed by interpolation.

  - id: iso7065:4.5.1.1:spacing
    summary: In FM, the two transitions on either side of a third are 90 to 140 % of a cell apart.
    evidence: [flux, measurements]
    quantity: worst spacing across one transition, against the nominal cell
    limits: {min: 90, max: 140}
    unit: "%"
    note: This is the sum of two spacings of 4.5.1.3, so it never fails alone.
  - id: iso7065:4.5.1.2:spacing
    summary: In FM, the transitions around an empty window are 60 to 110 % of a cell apart.
    evidence: [flux, measurements]
    quantity: worst spacing across an empty window, against the nominal cell
    limits: {min: 60, max: 110}
    unit: "%"
    note: The range overlaps that of 4.5.1.3. Decoding tells which of the two applies.
  - id: iso7065:4.5.1.3:spacing
    summary: In FM, a data transition is 45 to 70 % of a cell from the clock on either side.
    evidence: [flux, measurements]
    quantity: worst spacing of a clock and a data transition, against the nominal cell
    limits: {min: 45, max: 70}
    unit: "%"
  - id: iso7065:4.5.2.1:spacing
    summary: In MFM, transitions one cell apart are at 80 to 120 % of the short-term cell.
    evidence: [flux, measurements]
    quantity: worst spacing in a run of ONEs, against the short-term cell
    limits: {min: 80, max: 120}
    unit: "%"
    note: The clause names runs of ONEs. Runs of ZEROs have the same spacing, and are held to it too.
  - id: iso7065:4.5.2.2:spacing
    summary: In MFM, a ONE and a clock beside it are 130 to 165 % of the short-term cell apart.
    evidence: [flux, measurements]
    quantity: worst spacing of a ONE and a clock, against the short-term cell
    limits: {min: 130, max: 165}
    unit: "%"
  - id: iso7065:4.5.2.3:spacing
    summary: In MFM, two ONEs with a ZERO between are 185 to 225 % of the short-term cell apart.
    evidence: [flux, measurements]
    quantity: worst spacing across a single ZERO, against the short-term cell
    limits: {min: 185, max: 225}
    unit: "%"
    note: These limits also apply to the spacing across the missing clock of a mark.

  - id: iso7065:4.6:greatest-amplitude
    summary: No sound track's mean amplitude reaches 160 % of the reference amplitude at 1f.
    evidence: [measurements]
    quantity: greatest mean amplitude of a track, against SRA at 1f
    limits: {below: 160}
    value: size
    unit: "%"
  - id: iso7065:4.6:least-amplitude
    summary: Every sound track's mean amplitude exceeds 40 % of the reference amplitude at 2f.
    evidence: [measurements]
    quantity: least mean amplitude of a track, against SRA at 2f
    limits: {above: 40}
    unit: "%"

  - id: iso7065:4.8:sectors
    summary: Tracks of cylinder 00 have 26 sectors. The rest all have 26, all 15 or all 8.
    evidence: [records, cells, flux]
    costs-data: true
    limits: {sectors-128: 26, sectors-256: 26, sectors-512: 15, sectors-1024: 8}
  - id: iso7065:4.11:capacity
    summary: >-
      Cylinder 00 holds 3328 bytes on side 0 and 6656 on side 1. Any other track holds 26 x 256,
      15 x 512 or 8 x 1024.
    evidence: [records, cells, flux]
    costs-data: true
    limits: {bytes-128: 3328, bytes-256: 6656, bytes-512: 7680, bytes-1024: 8192}
  - id: iso7065:4.13:generator
    summary: EDCs come from the polynomial x^16 + x^12 + x^5 + 1.
    evidence: [cells, flux]
    costs-data: true
    note: >-
      The register starts as all ONEs, as in annex A. This rule fails, in place of those on each
      field's EDC, where not one EDC of the input verifies.
