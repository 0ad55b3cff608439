# Clauses 4.4 and 4.5: density, cell lengths and spacings. A tick of SCP is 1.25 % of an MFM cell.
format: 1
standard: iso7065
defaults: {container: scp.zst, excerpt: true, layout: {cylinders: [0], turns: 2}}
vectors:
  # Density.
  - name: turn-longest
    about: A turn of cells on a grid holds 3 % more than nominal.
    container: hfe.zst
    edits: [{edit: turn, cylinder: 0, side: 1, bytes: 10736}]
    passes: [iso7065:4.4.1:density]
  - name: turn-too-long
    about: A turn of cells on a grid holds 3.3 % more than nominal.
    container: hfe.zst
    edits: [{edit: turn, cylinder: 0, side: 1, bytes: 10760}]
    fails: [iso7065:4.4.1:density]
  - name: turn-too-short
    about: A turn of cells on a grid holds 3.1 % less than nominal.
    container: hfe.zst
    edits:
      - {edit: turn, cylinder: 0, side: 0, bytes: 5046}
      - {edit: turn, cylinder: 0, side: 1, bytes: 10092}
    fails: [iso7065:4.4.1:density]
  - name: density-of-300-rpm
    about: The track was written at 500 kbit/s in a drive that turned at 300 r/min.
    edits: [{edit: density, cylinder: 0, side: 1, percent: -16.7}]
    fails: [iso7065:4.4.1:density]
  - name: density-farthest
    about: Cells are 11.5 % short, which is still the nominal density, badly kept.
    layout: {sides: [1], turns: 1}
    edits: [{edit: density, percent: -11.5}]
    fails: [iso7065:4.4.2:long-term]
    passes: [iso7065:4.4.1:density]
  - name: density-of-another-format
    about: Cells are 12.5 % short.
    layout: {sides: [1], turns: 1}
    edits: [{edit: density, percent: -12.5}]
    fails: [iso7065:4.4.1:density]
  - name: fm-density-of-another-format
    about: FM cells are 12.5 % short, so no spacing is held against the nominal cell.
    layout: {sides: [0], turns: 1}
    edits: [{edit: density, percent: -12.5}]
    fails: [iso7065:4.4.1:density]
  - name: rate-in-part-of-a-turn
    about: Part of a turn shows no angles, but cells that are a quarter short by the clock.
    layout: {sides: [1], turns: 1, drive: {start: 0.55}}
    edits: [{edit: density, percent: -25}]
    data: lost
    condition: damaged
    fails: [iso7065:4.4.1:density]
  - name: rate-listed
    about: A sector image gives the controller rate of 500 kbit/s.
    container: imd
    passes: [iso7065:4.4.1:density]
  - name: rate-listed-low
    about: A sector image gives a controller rate of 300 kbit/s for one track.
    container: imd
    edits: [{edit: rate, side: 1, kbit-s: 300}]
    fails: [iso7065:4.4.1:density]
  - name: fm-rate-listed-low
    about: A sector image gives a controller rate of 250 kbit/s for the FM track.
    container: imd
    edits: [{edit: rate, side: 0, kbit-s: 250}]
    fails: [iso7065:4.4.1:density]
  - name: no-identifiers
    about: Gap bytes fill a turn of 200 ms, so the disk is blank.
    container: hfe.zst
    layout: {sides: [1]}
    edits:
      - {edit: erase-track}
      - {edit: turn, bytes: 12500}
    data: lost
    condition: unreadable
  - name: another-code
    about: Data fills part of a turn of 200 ms, with no identifier in it.
    container: hfe.zst
    layout: {sides: [1]}
    edits:
      - {edit: erase-track}
      - {edit: turn, bytes: 12500}
      - {edit: bytes, of: index, count: 3000}
    fails: [iso7065:4.1.2:mode, iso7065:4.4.1:density, iso7065:4.8:sectors]
    condition: unreadable
  - name: few-transitions
    about: A track is silent but for a few bytes, which show no density.
    container: hfe.zst
    layout: {sides: [1]}
    edits:
      - {edit: erase-track}
      - {edit: noise, of: index, at: -92, count: 10412, silent: true}
    data: lost
    condition: unreadable
  - name: fm-cells-longest
    about: All cells are 2.99 % long.
    edits: [{edit: density, cylinder: 0, side: 0, percent: 2.99}]
    passes: [iso7065:4.4.2:long-term, iso7065:4.4.1:density]
  - name: fm-cells-shortest
    about: All cells are 2.99 % short.
    edits: [{edit: density, cylinder: 0, side: 0, percent: -2.99}]
    passes: [iso7065:4.4.2:long-term, iso7065:4.4.1:density]
  - name: fm-cells-too-long
    about: All cells are 3.1 % long.
    edits: [{edit: density, cylinder: 0, side: 0, percent: 3.1}]
    fails: [iso7065:4.4.2:long-term]
  - name: fm-cells-too-short
    about: All cells are 3.1 % short.
    edits: [{edit: density, cylinder: 0, side: 0, percent: -3.1}]
    fails: [iso7065:4.4.2:long-term]
  - name: mfm-cells-longest
    about: All cells are 2.99 % long.
    edits: [{edit: density, cylinder: 0, side: 1, percent: 2.99}]
    passes: [iso7065:4.4.2:long-term, iso7065:4.4.1:density]
  - name: mfm-cells-shortest
    about: All cells are 2.99 % short.
    edits: [{edit: density, cylinder: 0, side: 1, percent: -2.99}]
    passes: [iso7065:4.4.2:long-term, iso7065:4.4.1:density]
  - name: mfm-cells-too-long
    about: All cells are 3.1 % long.
    edits: [{edit: density, cylinder: 0, side: 1, percent: 3.1}]
    fails: [iso7065:4.4.2:long-term]
  - name: mfm-cells-too-short
    about: All cells are 3.1 % short.
    edits: [{edit: density, cylinder: 0, side: 1, percent: -3.1}]
    fails: [iso7065:4.4.2:long-term]
  - name: block-rewritten-too-slow
    about: One block was rewritten with cells 4 % long.
    edits: [{edit: rewrite, cylinder: 0, side: 1, sector: 9, shift: 3.4, percent: 4}]
    fails: [iso7065:4.4.2:long-term]
  - name: block-too-slow-among-others
    about: One block has cells 3.2 % long. Another misses in one turn, and a third is read only once.
    layout: {sides: [1]}
    edits:
      - {edit: cells, sector: 9, percent: 3.2}
      - {edit: cells, sector: 12, percent: 2.9}
      - {edit: cells, sector: 12, percent: 0.2, turn: 1}
      - {edit: cells, sector: 15, percent: -2.9}
      - {edit: noise, sector: 15, at: 30, count: 4, turn: 2}
    fails: [iso7065:4.4.2:long-term]
  - name: identifier-cells-too-short
    about: One identifier has cells 4 % short.
    edits: [{edit: cells, cylinder: 0, side: 1, sector: 9, of: identifier, percent: -4}]
    fails: [iso7065:4.4.2:long-term]
  - name: block-slow-in-one-turn
    about: The drive is 4 % slow over one block, in one turn.
    edits: [{edit: cells, cylinder: 0, side: 1, sector: 9, percent: 4, turn: 2}]
    warns: [iso7065:4.4.2:long-term]
    tier: recommended

  # The short-term cell.
  - name: short-term-longest
    about: Sixteen cells are 7.8 % long.
    edits:
      - {edit: data, cylinder: 0, side: 1, sector: 9, fill: 0}
      - {edit: cells, cylinder: 0, side: 1, sector: 9, at: 60, count: 2, percent: 7.8}
    passes: [iso7065:4.4.3:short-term]
  - name: short-term-shortest
    about: Sixteen cells are 7.8 % short.
    edits:
      - {edit: data, cylinder: 0, side: 1, sector: 9, fill: 0}
      - {edit: cells, cylinder: 0, side: 1, sector: 9, at: 60, count: 2, percent: -7.8}
    passes: [iso7065:4.4.3:short-term]
  - name: short-term-too-long
    about: Sixteen cells are 8.5 % long.
    edits:
      - {edit: data, cylinder: 0, side: 1, sector: 9, fill: 0}
      - {edit: cells, cylinder: 0, side: 1, sector: 9, at: 60, count: 2, percent: 8.5}
    fails: [iso7065:4.4.3:short-term]
  - name: short-term-too-short
    about: Sixteen cells are 8.5 % short.
    edits:
      - {edit: data, cylinder: 0, side: 1, sector: 9, fill: 0}
      - {edit: cells, cylinder: 0, side: 1, sector: 9, at: 60, count: 2, percent: -8.5}
    fails: [iso7065:4.4.3:short-term]
  - name: fm-short-term-too-long
    about: Sixteen FM cells are 9 % long.
    edits: [{edit: cells, cylinder: 0, side: 0, sector: 9, at: 60, count: 2, percent: 9}]
    fails: [iso7065:4.4.3:short-term]
  - name: short-term-in-one-turn
    about: Sixteen cells are 10 % long, in one turn.
    edits:
      - {edit: data, cylinder: 0, side: 1, sector: 9, fill: 0}
      - {edit: cells, cylinder: 0, side: 1, sector: 9, at: 60, count: 2, percent: 10, turn: 1}
    warns: [iso7065:4.4.3:short-term]
    tier: recommended

  # Spacings in MFM.
  - name: mfm-one-cell-least
    about: A spacing of one cell is 80 % of a cell.
    edits: [{edit: spacing, cylinder: 0, side: 1, sector: 9, at: 60, windows: 2, percent: 80}]
    passes: [iso7065:4.5.2.1:spacing]
  - name: mfm-one-cell-most
    about: A spacing of one cell is 120 % of a cell.
    edits: [{edit: spacing, cylinder: 0, side: 1, sector: 9, at: 60, windows: 2, percent: 120}]
    passes: [iso7065:4.5.2.1:spacing]
  - name: mfm-one-cell-too-short
    about: A spacing of one cell is 78.75 % of a cell.
    edits: [{edit: spacing, cylinder: 0, side: 1, sector: 9, at: 60, windows: 2, percent: 78.75}]
    fails: [iso7065:4.5.2.1:spacing]
  - name: mfm-one-cell-too-long
    about: A spacing of one cell is 121.25 % of a cell.
    edits: [{edit: spacing, cylinder: 0, side: 1, sector: 9, at: 60, windows: 2, percent: 121.25}]
    fails: [iso7065:4.5.2.1:spacing]
  - name: mfm-one-and-a-half-least
    about: A spacing of one and a half cells is 130 % of a cell.
    edits: [{edit: spacing, cylinder: 0, side: 1, sector: 9, at: 60, windows: 3, percent: 130}]
    passes: [iso7065:4.5.2.2:spacing]
  - name: mfm-one-and-a-half-most
    about: A spacing of one and a half cells is 165 % of a cell.
    edits: [{edit: spacing, cylinder: 0, side: 1, sector: 9, at: 60, windows: 3, percent: 165}]
    passes: [iso7065:4.5.2.2:spacing]
  - name: mfm-one-and-a-half-too-short
    about: A spacing of one and a half cells is 128.75 % of a cell.
    edits: [{edit: spacing, cylinder: 0, side: 1, sector: 9, at: 60, windows: 3, percent: 128.75}]
    fails: [iso7065:4.5.2.2:spacing]
  - name: mfm-one-and-a-half-too-long
    about: A spacing of one and a half cells is 166.25 % of a cell.
    edits: [{edit: spacing, cylinder: 0, side: 1, sector: 9, at: 60, windows: 3, percent: 166.25}]
    fails: [iso7065:4.5.2.2:spacing]
  - name: mfm-two-cells-least
    about: A spacing of two cells is 185 % of a cell.
    edits: [{edit: spacing, cylinder: 0, side: 1, sector: 9, at: 60, windows: 4, percent: 185}]
    passes: [iso7065:4.5.2.3:spacing]
  - name: mfm-two-cells-most
    about: A spacing of two cells is 225 % of a cell.
    edits: [{edit: spacing, cylinder: 0, side: 1, sector: 9, at: 60, windows: 4, percent: 225}]
    passes: [iso7065:4.5.2.3:spacing]
  - name: mfm-two-cells-too-short
    about: A spacing of two cells is 183.75 % of a cell.
    edits: [{edit: spacing, cylinder: 0, side: 1, sector: 9, at: 60, windows: 4, percent: 183.75}]
    fails: [iso7065:4.5.2.3:spacing]
  - name: mfm-two-cells-too-long
    about: A spacing of two cells is 226.25 % of a cell.
    edits: [{edit: spacing, cylinder: 0, side: 1, sector: 9, at: 60, windows: 4, percent: 226.25}]
    fails: [iso7065:4.5.2.3:spacing]
  - name: mfm-spacing-in-one-turn
    about: A spacing is far too short, in one turn of two.
    edits:
      - {edit: spacing, cylinder: 0, side: 1, sector: 9, at: 60, windows: 2, percent: 70, turn: 1}
    warns: [iso7065:4.5.2.1:spacing]
    tier: recommended
  - name: mfm-spacing-in-the-only-turn
    about: A spacing is far too short, and there is one turn.
    layout: {turns: 1}
    edits: [{edit: spacing, cylinder: 0, side: 1, sector: 9, at: 60, windows: 2, percent: 70}]
    fails: [iso7065:4.5.2.1:spacing]
  - name: mfm-spacing-in-the-only-noisy-turn
    about: A spacing is a little too short, and lies far from the jitter of the only turn.
    layout: {turns: 1, drive: {jitter-ns: 25}}
    edits: [{edit: spacing, cylinder: 0, side: 1, sector: 9, at: 60, windows: 2, percent: 77}]
    fails: [iso7065:4.5.2.1:spacing]
  - name: mfm-peak-shift-in-the-only-turn
    about: Peak shift shortens the long spacings by more than the jitter of the only turn explains.
    layout: {sides: [1], turns: 1, drive: {peak-shift-ns: 120, jitter-ns: 8}}
    fails: [iso7065:4.5.2.3:spacing]
  - name: mfm-spacing-in-the-only-good-turn
    about: A spacing is far too short, but noise spoils its block in the other turn.
    edits:
      - {edit: spacing, cylinder: 0, side: 1, sector: 9, at: 60, windows: 2, percent: 70}
      - {edit: noise, cylinder: 0, side: 1, sector: 9, at: 100, count: 4, turn: 2}
    warns: [iso7065:4.5.2.1:spacing]
    tier: may-refuse
  - name: mfm-spacing-within-share
    about: One spacing of a track misses, and a share is allowed.
    set: {miss-share: 0.01}
    edits: [{edit: spacing, cylinder: 0, side: 1, sector: 9, at: 60, windows: 2, percent: 70}]
    warns: [iso7065:4.5.2.1:spacing]
    tier: may-refuse
  - name: mfm-spacing-like-the-next
    about: A spacing of one cell is nearer to one and a half.
    edits: [{edit: spacing, cylinder: 0, side: 1, sector: 9, at: 60, windows: 2, percent: 130}]
    fails: [iso7065:4.5.2.1:spacing]
  - name: mfm-spacing-under-jitter
    about: A spacing is far too short, in a noisy capture.
    layout: {turns: 3, drive: {jitter-ns: 25}}
    edits: [{edit: spacing, cylinder: 0, side: 1, sector: 9, at: 60, windows: 2, percent: 70}]
    fails: [iso7065:4.5.2.1:spacing]
  - name: mfm-spacing-in-identifier
    about: A spacing in an identifier is too long.
    edits:
      - {edit: spacing, cylinder: 0, side: 1, sector: 1, of: identifier, windows: 2, percent: 123}
    fails: [iso7065:4.5.2.1:spacing]

  # Spacings in FM.
  - name: fm-empty-cell-least
    about: The spacing of an empty cell is 60 % of a cell.
    edits: [{edit: spacing, cylinder: 0, side: 0, sector: 9, at: 60, windows: 2, percent: 60}]
    passes: [iso7065:4.5.1.2:spacing]
  - name: fm-empty-cell-most
    about: The spacing of an empty cell is 110 % of a cell.
    edits: [{edit: spacing, cylinder: 0, side: 0, sector: 9, at: 60, windows: 2, percent: 110}]
    passes: [iso7065:4.5.1.2:spacing]
  - name: fm-empty-cell-too-short
    about: The spacing of an empty cell is 58.75 % of a cell.
    edits: [{edit: spacing, cylinder: 0, side: 0, sector: 9, at: 60, windows: 2, percent: 58.75}]
    fails: [iso7065:4.5.1.2:spacing]
  - name: fm-empty-cell-too-long
    about: The spacing of an empty cell is 111.25 % of a cell.
    edits: [{edit: spacing, cylinder: 0, side: 0, sector: 9, at: 60, windows: 2, percent: 111.25}]
    fails: [iso7065:4.5.1.2:spacing]
  - name: fm-half-cell-least
    about: The spacing of half a cell is 45 % of a cell.
    edits: [{edit: spacing, cylinder: 0, side: 0, sector: 9, at: 60, windows: 1, percent: 45}]
    passes: [iso7065:4.5.1.3:spacing]
  - name: fm-half-cell-most
    about: The spacing of half a cell is 70 % of a cell.
    edits: [{edit: spacing, cylinder: 0, side: 0, sector: 9, at: 60, windows: 1, percent: 70}]
    passes: [iso7065:4.5.1.3:spacing]
  - name: fm-half-cell-too-short
    about: The spacing of half a cell is 43.75 % of a cell.
    edits: [{edit: spacing, cylinder: 0, side: 0, sector: 9, at: 60, windows: 1, percent: 43.75}]
    fails: [iso7065:4.5.1.3:spacing]
  - name: fm-half-cell-too-long
    about: The spacing of half a cell is 71.25 % of a cell.
    edits: [{edit: spacing, cylinder: 0, side: 0, sector: 9, at: 60, windows: 1, percent: 71.25}]
    fails: [iso7065:4.5.1.3:spacing]
  - name: fm-full-cell-least
    about: Both halves of a cell are 45 %.
    edits:
      - {edit: spacing, cylinder: 0, side: 0, sector: 9, at: 60, windows: 1, percent: 45, count: 2}
    passes: [iso7065:4.5.1.1:spacing, iso7065:4.5.1.3:spacing]
  - name: fm-full-cell-most
    about: Both halves of a cell are 70 %.
    edits:
      - {edit: spacing, cylinder: 0, side: 0, sector: 9, at: 60, windows: 1, percent: 70, count: 2}
    passes: [iso7065:4.5.1.1:spacing, iso7065:4.5.1.3:spacing]
  - name: fm-full-cell-too-short
    about: Both halves of a cell are 43.75 %.
    edits:
      - {edit: spacing, cylinder: 0, side: 0, sector: 9, at: 60, windows: 1, percent: 43.75, count: 2}
    fails: [iso7065:4.5.1.1:spacing, iso7065:4.5.1.3:spacing]
  - name: fm-full-cell-too-long
    about: Both halves of a cell are 71.25 %.
    edits:
      - {edit: spacing, cylinder: 0, side: 0, sector: 9, at: 60, windows: 1, percent: 71.25, count: 2}
    fails: [iso7065:4.5.1.1:spacing, iso7065:4.5.1.3:spacing]

  - name: index-far-from-the-splice
    about: Formatting began 530 microseconds after the pulse, more than a sensor is off.
    layout: {turns: 1, drive: {index-early-us: 530}}
    edits: [{edit: density, percent: 0.13}]
    fails: [iso7065:5.1:length, iso7065:6.1:length]
  - name: sector-across-the-index
    about: Cells are 5 % long, so the last block runs over the index.
    layout: {sector-size: 512, cylinders: [1], turns: 1}
    edits: [{edit: density, cylinder: 1, side: 0, percent: 5}]
    fails: [iso7065:4.4.2:long-term]
