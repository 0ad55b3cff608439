# ISO/IEC 14251: the user states a value that we only assume, and it then binds.
format: 1
standard: iso14251
defaults:
  container: cells.zst
  excerpt: false
  layout: {datum: false, data: 1.33}
  payload: [80, mark, 33]
parts:
  # A 71st frame is the last Data Frame, each Residual Frame, and each frame of the Suffix.
  - &cluster-ends [926, 3902, 4894, 894, 2878]
vectors:
  - name: clusters-of-data-set
    about: No resync follows a Residual Frame or lies within the Suffix, and the user says so.
    payload: *cluster-ends
    set: {clusters: data-frames}
    passes: [iso14251:12.5.3:place]
    tier: alternative
  - name: clusters-of-data-not-as-set
    about: The resync within a Suffix is left out, and the user states that all frames count.
    payload: [894]
    set: {clusters: all-frames}
    edits: [{edit: remove, part: resync}]
    fails: [iso14251:12.5.3:place]
  - name: clusters-of-all-not-as-set
    about: A resync lies within a Suffix, and the user states that only Data Frames count.
    payload: [894]
    set: {clusters: data-frames}
    edits: [{edit: insert, index: 71}]
    fails: [iso14251:12.5.3:place]
  - name: clusters-of-data-lack-resync
    about: Only Data Frames count, and no resync follows a last one that ends a cluster.
    payload: [926]
    set: {clusters: data-frames}
    edits: [{edit: remove, part: resync}]
    fails: [iso14251:12.5.3:place]
  - name: tone-set
    about: Tone is 110100 repeated in another phase, and the user says so.
    set: {tone: "110100"}
    edits: [{edit: mark, kind: tape-mark, tone: "010011"}]
    passes: [iso14251:13.1:tone-bits, iso14251:13.9.1:merge]
    tier: alternative
  - name: tone-not-as-set
    about: Tone is 111110 repeated, and the user states 100000.
    set: {tone: "100000"}
    edits: [{edit: mark, tone: "111110"}]
    fails: [iso14251:13.1:tone-bits]
  - name: tone-reverse-of-set
    about: Tone is 110010 repeated, and the user states 110100, which is the same read backward.
    set: {tone: "110100"}
    edits: [{edit: mark, tone: "110010"}]
    fails: [iso14251:13.1:tone-bits]
  - name: zones-set
    about: The Density ID, the ID Separator and the Wrap Marks have other zones, as the user says.
    layout: {turn-after: 2}
    set: {density-id-zones: ACD, separator-zones: BF, wrap-mark-zones: DEF}
    passes: [iso14251:13.2:density-id, iso14251:13.4:pattern, iso14251:13.8:pattern]
    tier: alternative
  - name: density-id-not-as-set
    about: The Density ID has tone in zones A, C, D, and the user states B, D, E.
    set: {density-id-zones: BDE}
    edits: [{edit: mark, kind: density-id, zones: ACD}]
    fails: [iso14251:13.2:density-id]
  - name: density-id-set-and-missing
    about: The user states the pattern of the Density ID, and the recording has none.
    set: {density-id-zones: BDE}
    edits: [{edit: mark, kind: density-id, mm: 0}]
    fails: [iso14251:13.2:density-id]
  - name: separator-not-as-set
    about: The ID Separator has tone in two zones, and the user states that it has none.
    set: {separator-zones: none}
    edits: [{edit: mark, kind: separator, zones: BF}]
    fails: [iso14251:13.4:pattern]
  - name: wrap-zones-not-as-set
    about: The Wrap Marks have tone in zones A, B, D, and the user states B, D, F.
    layout: {turn-after: 2}
    set: {wrap-mark-zones: BDF}
    edits: [{edit: mark, kind: wrap-mark, zones: ABD}]
    fails: [iso14251:13.8:pattern]
  - name: readings-set-dead-tracks
    about: The user states each value that we assume, and four tracks are dead.
    layout: {turn-after: 2}
    set: {crc-polynomial: 0x8103, crc-start: 0, ecc-order: data, clusters: all-frames,
      tone: "100000", density-id-zones: BDE, separator-zones: none, wrap-mark-zones: BDF}
    edits: [{edit: overwrite, tracks: [2, 4, 7, 18]}]
    passes: [iso14251:13.1:tone-bits, iso14251:13.2:density-id, iso14251:13.4:pattern,
      iso14251:13.8:pattern]
    tier: required
