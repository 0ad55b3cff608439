# Conforming disks as real drives write and read them. None of this may fail.
format: 1
standard: iso7065
defaults: {container: scp.zst, excerpt: true, layout: {turns: 3}}
vectors:
  - name: drive-ideal
    about: Three turns with no error of timing.
    passes: [iso7065:4.4.1:density, iso7065:4.4.2:long-term, iso7065:4.4.3:short-term,
      iso7065:5.5:length, iso7065:6.5:length, iso7065:4.5.1.1:spacing, iso7065:4.5.1.2:spacing,
      iso7065:4.5.1.3:spacing, iso7065:4.5.2.1:spacing, iso7065:4.5.2.2:spacing,
      iso7065:4.5.2.3:spacing]
  - name: drive-slow
    about: The disk is read at 345 r/min.
    layout: {drive: {rpm: 345}}
    passes: [iso7065:4.4.1:density, iso7065:4.4.2:long-term, iso7065:4.4.3:short-term,
      iso7065:5.5:length, iso7065:6.5:length]
    tier: recommended
  - name: drive-300-rpm
    about: The disk is read at 300 r/min.
    layout: {sector-size: 512, drive: {rpm: 300}}
    passes: [iso7065:4.4.1:density, iso7065:4.4.2:long-term, iso7065:4.4.3:short-term,
      iso7065:5.5:length, iso7065:6.5:length]
    tier: recommended
  - name: drive-fast
    about: The disk is read at 380 r/min.
    layout: {drive: {rpm: 380}}
    passes: [iso7065:4.4.1:density, iso7065:4.4.2:long-term, iso7065:4.4.3:short-term,
      iso7065:5.5:length, iso7065:6.5:length]
    tier: recommended
  - name: drive-wanders
    about: The speed wanders by 2 %.
    layout: {sector-size: 1024, drive: {wow: 2}}
    passes: [iso7065:4.4.1:density, iso7065:4.4.2:long-term, iso7065:4.4.3:short-term,
      iso7065:5.5:length, iso7065:6.5:length]
  - name: drive-noisy
    about: The read channel has jitter and peak shift.
    layout: {turns: 2, drive: {jitter-ns: 15, peak-shift-ns: 40}}
    passes: [iso7065:4.4.1:density, iso7065:4.4.2:long-term, iso7065:4.4.3:short-term,
      iso7065:5.5:length, iso7065:6.5:length]
  - name: drive-very-noisy
    about: Jitter makes MFM spacings miss, but never the same ones.
    layout: {cylinders: [1], sides: [0], turns: 2, drive: {jitter-ns: 90}}
    warns: [iso7065:4.5.2.1:spacing, iso7065:4.5.2.2:spacing, iso7065:4.5.2.3:spacing]
    passes: [iso7065:4.4.2:long-term, iso7065:6.5:length]
    tier: may-refuse
  - name: drive-very-noisy-one-turn
    about: Jitter makes spacings miss, in the only turn that was captured.
    layout: {cylinders: [0], turns: 1, drive: {jitter-ns: 80}}
    warns: [iso7065:4.5.1.1:spacing, iso7065:4.5.1.2:spacing, iso7065:4.5.1.3:spacing,
      iso7065:4.5.2.1:spacing, iso7065:4.5.2.2:spacing, iso7065:4.5.2.3:spacing]
    tier: may-refuse
  - name: drive-noisy-at-the-limit
    about: Cells are 2.98 % long, and jitter takes some identifiers past 3 % in the only turn.
    layout: {cylinders: [1], sides: [0], turns: 1, drive: {jitter-ns: 30}}
    edits: [{edit: density, percent: 2.98}]
    warns: [iso7065:4.4.2:long-term]
    tier: recommended
  - name: drive-misreads-once
    about: Each turn has another stretch of noise.
    edits:
      - {edit: noise, sector: 2, at: 30, count: 40, turn: 1}
      - {edit: noise, sector: 4, of: identifier, at: -2, count: 400, turn: 2}
      - {edit: noise, sector: 6, of: identifier, at: 1, count: 2, turn: 3}
    passes: [iso7065:4.4.1:density, iso7065:4.4.2:long-term, iso7065:4.4.3:short-term,
      iso7065:5.5:length, iso7065:6.5:length, iso7065:6.4.3:edc, iso7065:6.2.2.4:edc]
    tier: recommended
  - name: drive-loses-a-turn
    about: The second turn is all noise.
    edits: [{edit: noise, of: index, at: -40, count: 5000, turn: 2}]
    passes: [iso7065:4.4.1:density, iso7065:4.4.2:long-term, iso7065:4.4.3:short-term,
      iso7065:5.5:length, iso7065:6.5:length]
    tier: recommended
  - name: drive-drops-out
    about: The first turn has a silence over two sectors.
    edits: [{edit: noise, sector: 3, count: 500, silent: true, turn: 1}]
    passes: [iso7065:4.4.1:density, iso7065:4.4.2:long-term, iso7065:4.4.3:short-term,
      iso7065:5.5:length, iso7065:6.5:length]
    tier: recommended
  - name: drive-starts-in-mid-turn
    about: The capture starts with a fragment.
    layout: {turns: 2, drive: {start: 0.63}}
    passes: [iso7065:4.4.1:density, iso7065:4.4.2:long-term, iso7065:4.4.3:short-term,
      iso7065:5.5:length, iso7065:6.5:length, iso7065:6.1:length]
    tier: recommended
  - name: drive-without-index
    about: The turns are cut anywhere, through a sector, and the file says so.
    layout: {turns: 2, drive: {cued: false, index-early-us: 61000}}
    passes: [iso7065:4.4.1:density, iso7065:4.4.2:long-term, iso7065:4.4.3:short-term,
      iso7065:5.5:length, iso7065:6.5:length, iso7065:6.2.2.2:first]
    tier: recommended
  - name: drive-one-turn-without-index
    about: The only turn is cut through a sector.
    layout: {turns: 1, drive: {cued: false, index-early-us: 61000}}
    passes: [iso7065:4.4.1:density, iso7065:4.4.2:long-term, iso7065:4.4.3:short-term,
      iso7065:5.5:length, iso7065:6.5:length, iso7065:6.4.3:edc]
    tier: recommended
  - name: drive-index-early
    about: The pulse comes 300 microseconds early, and the user allows for it.
    layout: {turns: 2, drive: {index-early-us: 300}}
    set: {index-play-us: 320}
    passes: [iso7065:5.1:length, iso7065:6.1:length]
    tier: recommended
  - name: drive-index-early-splice
    about: The pulse comes 300 microseconds early, as the splice shows.
    layout: {turns: 2, drive: {index-early-us: 300}}
    edits: [{edit: density, percent: 0.13}]
    warns: [iso7065:5.1:length, iso7065:6.1:length]
    tier: recommended
  - name: drive-index-earliest
    about: The pulse comes 510 microseconds early, as the splice shows.
    layout: {cylinders: [0], turns: 1, drive: {index-early-us: 510}}
    edits: [{edit: density, percent: 0.13}]
    warns: [iso7065:5.1:length, iso7065:6.1:length]
    tier: recommended
  - name: drive-rewrote-slowly
    about: A drive that is 2.9 % slow has rewritten every block.
    layout: {sector-size: 1024, turns: 2}
    edits: [{edit: rewrite, shift: 6.4, percent: 2.9}]
    passes: [iso7065:4.4.1:density, iso7065:4.4.2:long-term, iso7065:4.4.3:short-term,
      iso7065:5.5:length, iso7065:6.5:length, iso7065:6.3:length]
  - name: drive-rewrote-quickly
    about: A fast drive has rewritten what a slow one formatted.
    layout: {sector-size: 512, turns: 2}
    edits:
      - {edit: density, percent: 2.5}
      - {edit: rewrite, shift: -4.7, percent: -4.8}
    passes: [iso7065:4.4.1:density, iso7065:4.4.2:long-term, iso7065:4.4.3:short-term,
      iso7065:5.5:length, iso7065:6.5:length, iso7065:6.3:length]
  - name: drive-rewrote-some
    about: Three drives have rewritten blocks, and a wandering one reads them.
    layout: {turns: 2, drive: {rpm: 355, wow: 1, jitter-ns: 20}}
    edits:
      - {edit: rewrite, sector: [1, 4], shift: 2.2, percent: 1.5}
      - {edit: rewrite, sector: [2, 7], shift: -11.5, percent: -1.5}
      - {edit: rewrite, sector: 8, shift: 16}
    passes: [iso7065:4.4.1:density, iso7065:4.4.2:long-term, iso7065:4.4.3:short-term,
      iso7065:5.5:length, iso7065:6.5:length]
  - name: drive-gaps-are-noise
    about: The gaps round every block are noise.
    layout: {turns: 2}
    edits:
      - {edit: noise, cylinder: 1, of: identifier, at: 7, count: 21}
      - {edit: noise, cylinder: 1, at: 259, count: 53}
    passes: [iso7065:4.4.1:density, iso7065:4.4.2:long-term, iso7065:4.4.3:short-term,
      iso7065:5.5:length, iso7065:6.5:length, iso7065:6.2.1:mark, iso7065:6.3:length]
  - name: drive-wanders-over-rewritten
    about: A drive whose speed wanders quickly reads long blocks that another has rewritten.
    layout: {sector-size: 1024, cylinders: [1], turns: 1, drive: {wow: 1.5, wow-cycles: 5.3}}
    edits: [{edit: rewrite, shift: 3.7, percent: 0.8}]
    passes: [iso7065:6.3:length]
  - name: drive-stops-early
    about: The capture holds the last part of a turn.
    layout: {cylinders: [0], turns: 1, drive: {start: 0.55}}
    data: lost
    passes: [iso7065:5.2.2.2:order, iso7065:6.2.2.2:order, iso7065:4.4.3:short-term,
      iso7065:4.5.2.1:spacing]
  - name: drive-captures-round-the-index
    about: The capture holds the end of a track and its start, but not its middle.
    layout: {cylinders: [1], sides: [0], turns: 1,
      drive: {cued: false, start: 0.55, index-early-us: 130000}}
    data: lost
    passes: [iso7065:6.2.2.2:order, iso7065:6.1:mark]
  - name: drive-stretches-an-index-gap
    about: The drive slows in the index gap, in one turn of two.
    layout: {cylinders: [1], sides: [0], turns: 2}
    edits: [{edit: cells, of: index, at: 1, count: 40, percent: 12, turn: 1}]
    passes: [iso7065:6.1:length]
    tier: recommended
  - name: drive-lines
    about: One track on the lines of a drive, for a test bench.
    container: vcd.zst
    layout: {cylinders: [1], sides: [1], turns: 2}
    set: {cylinder: 1, side: 1}
    passes: [iso7065:4.4.2:long-term, iso7065:6.1:length, iso7065:6.2.2.1:cylinder]
