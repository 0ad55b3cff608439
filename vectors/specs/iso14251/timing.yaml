# ISO/IEC 14251: the method of recording, the bit cell and skew (9). Cells can break 9.3.2 and 9.4
# but never meet them, so the vectors on those limits list no rule: they must not fail or warn.
format: 1
standard: iso14251
defaults:
  container: cells.zst
  excerpt: true
  payload: [80, 1000, mark, 33]
vectors:
  - name: method-inverse
    about: ONEs are recorded as ZEROs, and ZEROs as ONEs.
    edits: [{edit: overwrite, with: inverse}]
    fails: [iso14251:9:method]
  - name: method-noise
    about: The tape holds transitions at random.
    excerpt: false
    layout: {datum: false, data: 1.33}
    edits: [{edit: overwrite, with: noise}]
    fails: [iso14251:9:method]
  - name: long-term-long-limit
    about: The bit cell is 4 % long throughout.
    excerpt: false
    layout: {datum: false, data: 2.31}
    edits: [{edit: stretch, percent: 4}]
    passes: [iso14251:9.3.1:long-term]
  - name: long-term-long
    about: The bit cell is 4.1 % long throughout.
    excerpt: false
    layout: {datum: false, data: 2.31}
    edits: [{edit: stretch, percent: 4.1}]
    fails: [iso14251:9.3.1:long-term]
  - name: long-term-short-limit
    about: The bit cell is 4 % short throughout.
    excerpt: false
    layout: {datum: false, data: 2.31}
    edits: [{edit: stretch, percent: -4}]
    passes: [iso14251:9.3.1:long-term]
  - name: long-term-short
    about: The bit cell is 4.1 % short throughout.
    excerpt: false
    layout: {datum: false, data: 2.31}
    edits: [{edit: stretch, percent: -4.1}]
    fails: [iso14251:9.3.1:long-term]
  - name: short-term-long-limit
    about: The bit cell drifts until it is 7 % long, and back.
    edits: [{edit: stretch, from: 4, to: 5, ramp: 1, percent: 7}]
  - name: short-term-long
    about: The bit cell drifts until it is 7.1 % long, and back.
    edits: [{edit: stretch, from: 4, to: 5, ramp: 1, percent: 7.1}]
    fails: [iso14251:9.3.2:short-term]
  - name: short-term-short-limit
    about: The bit cell drifts until it is 7 % short, and back.
    edits: [{edit: stretch, from: 4, to: 5, ramp: 1, percent: -7}]
  - name: short-term-short
    about: The bit cell drifts until it is 7.1 % short, and back.
    edits: [{edit: stretch, from: 4, to: 5, ramp: 1, percent: -7.1}]
    fails: [iso14251:9.3.2:short-term]
  - name: rate-longer-limit
    about: The bit cell becomes 1.6 % longer at once.
    edits: [{edit: stretch, from: 5, percent: 1.6}]
  - name: rate-longer
    about: The bit cell becomes 1.61 % longer at once.
    edits: [{edit: stretch, from: 5, percent: 1.61}]
    fails: [iso14251:9.4:rate-of-change]
  - name: rate-shorter-limit
    about: The bit cell becomes 1.6 % shorter at once.
    edits: [{edit: stretch, from: 5, percent: -1.6}]
  - name: rate-shorter
    about: The bit cell becomes 1.61 % shorter at once.
    edits: [{edit: stretch, from: 5, percent: -1.61}]
    fails: [iso14251:9.4:rate-of-change]
  - name: skew-limit
    about: The tracks lag one after another, up to 19 bit cells.
    layout: {erase-after: 1, turn-after: 2}
    edits: [{edit: skew, windows: 38}]
    passes: [iso14251:9.7:skew, iso14251:12.5.1:length, iso14251:12.5.1:pattern,
      iso14251:12.5.2:bdm, iso14251:12.5.3:place, iso14251:12.5.3:pattern, iso14251:12.5.4:edm,
      iso14251:12.5.5:length, iso14251:12.5.5:pattern, iso14251:9:method, iso14251:13.1:tone,
      iso14251:13.1:tone-bits, iso14251:13.5:gap, iso14251:13.5:pattern, iso14251:13.5:length,
      iso14251:13.7:pattern, iso14251:13.7:length, iso14251:13.9.1:merge, iso14251:13.9.2:merge,
      iso14251:12.5:wrap-order, iso14251:13.8:sequence, iso14251:13.8:pattern, iso14251:13.8:mark-1,
      iso14251:13.8:mark-2, iso14251:13.8:mark-3, iso14251:13.8:mark-4, iso14251:13.8:adjacent,
      iso14251:13.8:outer-gap, iso14251:13.9.5:merge, iso14251:13.9.6:merge]
    quick: true
  - name: skew-limit-by-zone
    about: The tracks of two zones lag by 19 bit cells.
    payload: [mark, 80, mark]
    edits: [{edit: skew, windows: 38, tracks: [1, 6, 7, 12, 13, 18]}]
    passes: [iso14251:9.7:skew, iso14251:13.9.1:merge, iso14251:13.9.2:merge]
  - name: skew-half-cell-over
    about: One track lags by 19.5 bit cells.
    edits: [{edit: skew, windows: 39, tracks: [18]}]
    fails: [iso14251:9.7:skew]
  - name: skew-spread
    about: The tracks lag one after another, up to 40 bit cells.
    edits: [{edit: skew, windows: 80}]
    fails: [iso14251:9.7:skew]
  - name: skew-gross
    about: One track lags by 150 bit cells.
    edits: [{edit: skew, windows: 300, tracks: [1]}]
    fails: [iso14251:9.7:skew]
  - name: method-noise-excerpt
    about: An excerpt holds transitions at random.
    edits: [{edit: overwrite, with: noise}]
    fails: [iso14251:9:method]
  - name: long-term-one-metre
    about: The bit cell is 4.1 % long throughout a recording of little more than 972 000 cells.
    excerpt: false
    payload: [80]
    layout: {datum: false, data: 2.2941, eod: false}
    edits: [{edit: stretch, percent: 4.1}]
    fails: [iso14251:9.3.1:long-term]
  - name: spike-rate-limit
    about: Eight bit cells are 12.8 % long, which makes a run of 64 longer by 1.6 %.
    edits: [{edit: stretch, from: 5, to: 5.00823, percent: 12.8}]
  - name: spike-rate
    about: Eight bit cells are 12.9 % long.
    edits: [{edit: stretch, from: 5, to: 5.00823, percent: 12.9}]
    fails: [iso14251:9.4:rate-of-change]
  - name: spike-short-term-limit
    about: Eight bit cells are 14 % long, which makes a run of 16 longer by 7 %.
    edits: [{edit: stretch, from: 5, to: 5.00823, percent: 14}]
    fails: [iso14251:9.4:rate-of-change]
  - name: spike-short-term
    about: Eight bit cells are 14.2 % long.
    edits: [{edit: stretch, from: 5, to: 5.00823, percent: 14.2}]
    fails: [iso14251:9.3.2:short-term, iso14251:9.4:rate-of-change]
  - name: spike-short-term-short
    about: Eight bit cells are 14.2 % short.
    edits: [{edit: stretch, from: 5, to: 5.00823, percent: -14.2}]
    fails: [iso14251:9.3.2:short-term, iso14251:9.4:rate-of-change]
