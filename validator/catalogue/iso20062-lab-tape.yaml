# ISO/IEC 20062, clauses 9 and 10: the unrecorded tape, which only a laboratory can decide.
# Each limit keeps the standard's number of decimals, because 5.1 rounds a measured value to them.
# `readings` is the number of raw readings that the procedure takes.
rules:
  # Clause 9: The unrecorded tape
  - {id: "iso20062:9.1:magnetic-tape", evidence: [measurements],
     summary: "The tape is oriented PET film with a tough, pliant coat of evaporated metal, or their like."}
  - {id: "iso20062:9.1:leader-and-trailer", evidence: [measurements],
     summary: "A clear, uncoated leader and trailer join the magnetic tape to the hubs."}
  - {id: "iso20062:9.1:splices", evidence: [measurements],
     summary: "Splicing tape of PET with acrylic adhesive, or their like, covers both joints."}
  - {id: "iso20062:9.2.1:length-a", limits: {min: 169.5, max: 171.0}, unit: m, applies: {type: A},
     evidence: [measurements], summary: Length of Type A tape from BOT to EOT.}
  - {id: "iso20062:9.2.1:length-b", limits: {min: 107.0, max: 108.5}, unit: m, applies: {type: B},
     evidence: [measurements], summary: Length of Type B tape from BOT to EOT.}
  - {id: "iso20062:9.2.1:length-c", limits: {min: 62.0, max: 63.5}, unit: m, applies: {type: C},
     evidence: [measurements], summary: Length of Type C tape from BOT to EOT.}
  - {id: "iso20062:9.2.2:length", limits: {min: 70, max: 90}, unit: mm, evidence: [measurements],
     summary: Length of the leader and of the trailer.}
  - {id: "iso20062:9.2.2:joint-angle", limits: {max: 10}, unit: °, evidence: [measurements],
     summary: Departure of the joints from square with the reference edge.}
  - {id: "iso20062:9.2.3:length", limits: {max: 13}, unit: mm, evidence: [measurements], value: size,
     summary: Length of the splicing tape.}
  - {id: "iso20062:9.2.3:overlap", limits: {min: 5.0, max: 8.0}, unit: mm, evidence: [measurements],
     summary: Reach of the splicing tape over the leader or trailer.}
  - {id: "iso20062:9.3.1:width", limits: {min: 7.99, max: 8.01, readings: 5}, unit: mm, evidence: [measurements],
     summary: "Width of the magnetic tape, as the mean of five places or more."}
  - {id: "iso20062:9.3.1:width-spread", limits: {max: 6}, unit: µm, evidence: [measurements], value: size,
     summary: Greatest width of the magnetic tape less its least.}
  - {id: "iso20062:9.3.1:leader-width", limits: {min: 7.98, max: 8.02, readings: 5}, unit: mm, evidence: [measurements],
     summary: "Width of the leader and of the trailer, as the mean of five places."}
  - {id: "iso20062:9.3.2:bottom-inset", limits: {min: 0.00, max: 0.60}, unit: mm, evidence: [measurements],
     summary: Distance of the splicing tape inside the bottom edge.}
  - {id: "iso20062:9.3.2:top-inset", limits: {min: 0.00, max: 0.60}, unit: mm, evidence: [measurements],
     summary: Distance of the splicing tape inside the top edge.}
  - {id: "iso20062:9.3.3:edge-weave", limits: {max: 6, readings: 1001, set: 201}, unit: µm, evidence: [measurements],
     value: size,
     summary: Edge weave of the reference edge.,
     note: "1001 readings give 801 sets of 201, though the clause counts 800. All are used."}
  - {id: "iso20062:9.4:continuity", evidence: [measurements],
     summary: "From BOT to EOT the tape has no splice, hole or other break."}
  - {id: "iso20062:9.5.1:thickness", limits: {min: 6.5, max: 7.3}, unit: µm, evidence: [measurements],
     summary: Thickness of the magnetic tape.}
  - {id: "iso20062:9.5.2:thickness", limits: {min: 9, max: 17}, unit: µm, evidence: [measurements],
     summary: Thickness of the leader and trailer.}
  - {id: "iso20062:9.5.3:thickness", limits: {max: 20}, unit: µm, evidence: [measurements], value: size,
     summary: Thickness of the splicing tape.}
  - {id: "iso20062:9.6:radius", limits: {min: 33}, unit: m, evidence: [measurements],
     summary: Radius to which the tape's edge curves.}
  - {id: "iso20062:9.6:deviation", limits: {max: 3.8}, unit: mm, evidence: [measurements],
     summary: Distance of the tape's edge from a chord of 1.0 m.}
  - {id: "iso20062:9.7:cupping", limits: {max: 0.7}, unit: mm, evidence: [measurements], summary: Cupping of the tape.}
  - {id: "iso20062:9.8:coating-adhesion", limits: {min: 0.10}, unit: N, evidence: [measurements],
     summary: "Force that peels a coating, front or back, from the base."}
  - {id: "iso20062:9.9:layer-adhesion", evidence: [measurements],
     summary: "1.0 m of tape, wound at 1.1 N on a glass tube of 36 mm, was kept for 4 h at 45 ± 3 °C and 80 % humidity
       and for 24 h in the testing environment. It neither sticks nor peels when 0.1 N unwinds it."}
  - {id: "iso20062:9.10:method", evidence: [measurements],
     summary: "Strength was tested by ISO 527-3 at 100 mm/min, on 200 mm of tape, or 50 mm of leader or trailer."}
  - {id: "iso20062:9.10.1:breaking-strength", limits: {min: 8}, unit: N, evidence: [measurements],
     summary: Force that breaks the tape.}
  - {id: "iso20062:9.10.2:yield-strength", limits: {min: 4}, unit: N, evidence: [measurements],
     summary: "Force that stretches the tape by 5 %."}
  - {id: "iso20062:9.11:residual-elongation", limits: {below: 0.04}, unit: "%", evidence: [measurements],
     summary: Stretch that remains after the load is taken off.,
     note: "5.1 rounds first, so a value above 0.035 counts as 0.04 and misses."}
  - {id: "iso20062:9.12:resistance", limits: {max: 1000, readings: 5}, unit: ohm, evidence: [measurements],
     summary: Resistance of a square of the recording surface.}
  - {id: "iso20062:9.13:wind", evidence: [measurements],
     summary: The recording surface faces away from the reels and out of the cartridge.}
  - {id: "iso20062:9.14:tape-transmittance", limits: {max: 5}, unit: "%", evidence: [measurements], value: share,
     summary: "Light that the magnetic tape lets through, by annex A."}
  - {id: "iso20062:9.14:leader-transmittance", limits: {min: 60}, unit: "%", evidence: [measurements], value: share,
     summary: "Light that the leader and trailer let through, by annex A."}
  # Clause 10: Magnetic properties
  - {id: "iso20062:10.1:test-conditions", evidence: [measurements],
     summary: "The magnetic tests were made on tape ac-erased to -40 dB or less, with a square wave of the Test Recording
       Current, at 10.6837 ± 0.0030 m/s and 0.10 ± 0.02 N. The track was 15.0 ± 1.5 µm wide and was read whole, peak to
       peak. Both gaps were 0.25 ± 0.03 µm long, at an azimuth of 20.00° ± 0.16°."}
  - {id: "iso20062:10.2:typical-current", limits: {min: 85, max: 115}, unit: "%", evidence: [measurements],
     summary: "Typical Recording Current, as a share of the reference current.",
     note: The reference is read as the current Ir of 4.27.}
  - {id: "iso20062:10.3:amplitude", limits: {min: -1.7, max: 2.0, gain: 0.1}, unit: dB, evidence: [signal, measurements],
     note: "A capture of a test tone shows it, with `reference-amplitude`.",
     summary: "Average Signal Amplitude at 2 740 ftpmm, against the SRA."}
  - {id: "iso20062:10.4:resolution", limits: {min: 90, max: 110}, unit: "%", evidence: [measurements],
     summary: "Resolution, as a share of the master tape's."}
  - {id: "iso20062:10.5:signal-to-noise", limits: {min: -2}, unit: dB, evidence: [measurements],
     summary: "Signal-to-noise ratio, against the master tape's."}
  - {id: "iso20062:10.6:residue", limits: {max: -35}, unit: dB, evidence: [measurements],
     summary: "Signal left after erasure at 320 000 A/m, against the SRA."}
  - {id: "iso20062:10.7.2:zone-rate", limits: {above: 25, missing-pulse: 30, zone-mm: 1}, evidence: [signal, measurements],
     note: "A capture of a test tone shows it. With 25 tracks of an azimuth or fewer it cannot pass, and it fails only on more zones than chance would give a tape at the limit.",
     summary: "Tracks of one azimuth for each missing pulse zone; all that were read, if there is no zone."}
  - {id: "iso20062:10.7.3:overwrite", limits: {max: 1.5}, unit: dB, basis: derived, evidence: [measurements],
     summary: "Overwrite, against the master tape's.", note: Read as at most 1.5 dB above the master tape's.}
