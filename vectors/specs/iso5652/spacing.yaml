# Density and skew as the windows of a file of cells show them: 5.2, 5.3 and 5.5.
format: 1
standard: iso5652
defaults: {container: cells, excerpt: false, payload: [800, mark]}
vectors:
  - name: rows-4-percent-long
    about: Rows are 4 % longer than nominal.
    layout: {row-percent: 4}
    passes: [iso5652:5.3.1:long-term]
  - name: rows-4-percent-short
    about: Rows are 4 % shorter.
    layout: {row-percent: -4}
    passes: [iso5652:5.3.1:long-term]
  - name: rows-too-long
    about: Rows are 4.1 % longer.
    layout: {row-percent: 4.1}
    fails: [iso5652:5.3.1:long-term]
  - name: rows-too-short
    about: Rows are 4.1 % shorter.
    layout: {row-percent: -4.1}
    fails: [iso5652:5.3.1:long-term]
  - name: rows-too-long-excerpt
    about: An excerpt is 5 % off, as part of a conforming tape may be.
    layout: {row-percent: 5}
    excerpt: true
    warns: [iso5652:5.3.1:long-term]
    tier: required
  - name: rows-too-long-long-excerpt
    about: An excerpt is 5 % off over a million rows, which is all that 5.3.1 asks for.
    payload: [{size: 8192, count: 83}, 630]
    layout: {row-percent: 5}
    excerpt: true
    fails: [iso5652:5.3.1:long-term]
  - name: rows-20-percent-long
    about: An excerpt is 20 % off, which is the most that is taken for this density.
    layout: {row-percent: 20}
    excerpt: true
    fails: [iso5652:5.3.1:long-term]
    passes: [iso5652:5.2:density]
  - name: rows-19-percent-long
    about: An excerpt is 19 % off, which is still this density.
    layout: {row-percent: 19}
    excerpt: true
    fails: [iso5652:5.3.1:long-term]
    passes: [iso5652:5.2:density]
  - name: density-half
    about: Rows are 200 % of their nominal length.
    layout: {row-percent: 100}
    excerpt: true
    fails: [iso5652:5.2:density]
  - name: density-double
    about: Rows are 50 % of their nominal length.
    layout: {row-percent: -50}
    excerpt: true
    fails: [iso5652:5.2:density]
  - name: density-21-percent-off
    about: Rows are 121 % of their nominal length.
    layout: {row-percent: 21}
    excerpt: true
    fails: [iso5652:5.2:density]
  - name: one-block-fast
    about: One short block has rows 6 % shorter than the rest.
    payload: [18, {size: 8192, count: 4}]
    edits: [{edit: stretch, row-percent: -6}]
  - name: one-block-too-fast
    about: They are 6.2 % shorter.
    payload: [18, {size: 8192, count: 4}]
    edits: [{edit: stretch, row-percent: -6.2}]
    fails: [iso5652:5.3.2:short-term]
  - name: one-block-too-slow
    about: They are 6.2 % longer.
    payload: [18, {size: 8192, count: 4}]
    edits: [{edit: stretch, row-percent: 6.2}]
    fails: [iso5652:5.3.2:short-term]
  - name: skew-6-rows
    about: The tracks spread over 6 rows.
    layout: {skew: [0, 1, 2, 2, 3, 4, 5, 5, 6]}
    passes: [iso5652:5.5:skew]
    quick: true
  - name: skew-6-rows-one-track
    about: One track is 6 rows early.
    layout: {skew: [6, 6, 6, 0, 6, 6, 6, 6, 6]}
    passes: [iso5652:5.5:skew]
  - name: skew-7-rows
    about: The tracks spread over 7 rows.
    layout: {skew: [7, 6, 5, 4, 4, 3, 2, 1, 0]}
    fails: [iso5652:5.5:skew]
  - name: skew-20-rows-early
    about: One track is 20 rows early.
    layout: {skew: [20, 20, 20, 20, 20, 20, 20, 20, 0]}
    fails: [iso5652:5.5:skew]
  - name: skew-20-rows-late
    about: One track is 20 rows late.
    layout: {skew: [20, 0, 0, 0, 0, 0, 0, 0, 0]}
    fails: [iso5652:5.5:skew]
