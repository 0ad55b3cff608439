# ISO/IEC 14251, clauses 2 and 6 to 8 and annex G: what only a laboratory can decide.
# `readings` is the number of raw readings that the procedure averages. `both-lost` marks a
# dimension that is known to have two tolerances, of which our copy has neither. The limits that a
# laboratory enters must enclose the `nominal`.
rules:
  # Clause 2: What a claim on a drive states. The dossier has the types and whether it compresses.
  - {id: "iso14251:2.2:statement", evidence: [measurements],
     summary: "The maker's claim states the types of cartridge that the system records, the identifier of each registered
       algorithm that it has or that it has none, and whether it can generate the VOLID Mark."}
  - {id: "iso14251:2.3:statement", evidence: [measurements],
     summary: "The maker's claim states the types of cartridge that the system reads, the identifier of each registered
       algorithm that it has or that it has none, and whether it can use the VOLID Mark."}
  - {id: "iso14251:2.3:processed-data", evidence: [measurements],
     summary: "The system retrieves single packets from a block, knows processed data and its algorithm, and either restores
       the data or tells the host that it cannot."}
  # Clause 6: Environment and safety
  - {id: "iso14251:6.1:temperature", limits: {min: 21, max: 25}, unit: °C, evidence: [measurements],
     summary: Temperature at which the tests were made.}
  - {id: "iso14251:6.1:humidity", limits: {min: 40, max: 60}, unit: "%", evidence: [measurements], value: share,
     summary: Relative humidity at which the tests were made.}
  - {id: "iso14251:6.1:conditioning", limits: {min: 24}, unit: h, evidence: [measurements],
     summary: Time for which the cartridge was conditioned before the tests., note: The 24 h are read as a least time.}
  - {id: "iso14251:6.2:operating-range", evidence: [measurements],
     summary: "The cartridge works from 16 to 32 °C and 20 to 80 % humidity, up to 25 °C wet bulb."}
  - {id: "iso14251:6.2:air-temperature", limits: {max: 40.5}, unit: °C, evidence: [measurements],
     summary: Mean temperature of the air next to the tape in use.}
  - {id: "iso14251:6.2:conditioning", evidence: [measurements],
     summary: After a time outside the operating range the cartridge rests for 24 h or more before use.}
  - {id: "iso14251:6.3:temperature", limits: {min: 5, max: 32}, unit: °C, evidence: [measurements],
     summary: Temperature in storage.}
  - {id: "iso14251:6.3:humidity", limits: {min: 5, max: 80}, unit: "%", evidence: [measurements], value: share,
     summary: Relative humidity in storage.}
  - {id: "iso14251:6.3:wet-bulb", limits: {max: 26}, unit: °C, evidence: [measurements],
     summary: Wet-bulb temperature in storage.}
  - {id: "iso14251:6.4.1:safety", evidence: [measurements],
     summary: "The cartridge endangers nobody, in proper use or in misuse that can be foreseen."}
  - {id: "iso14251:6.4.2:flammability", evidence: [measurements],
     summary: No part that a match has lit keeps burning in still carbon dioxide.}
  # Clause 7: The tape
  - {id: "iso14251:7.1:material", evidence: [measurements],
     summary: "The tape is oriented PET film or its like, with a tough, pliant magnetic coat on one side."}
  - {id: "iso14251:7.1:no-back-coating", applies: {type: ECCST}, evidence: [measurements],
     summary: ECCST tape has a bare back.}
  - {id: "iso14251:7.2:length-cst", limits: {min: 165}, unit: m, applies: {type: CST}, evidence: [measurements],
     summary: Length of CST tape.}
  - {id: "iso14251:7.2:length-eccst", limits: {min: 332}, unit: m, applies: {type: ECCST}, evidence: [measurements],
     summary: Length of ECCST tape.}
  - {id: "iso14251:7.3:width-cst", limits: {min: 12.625, max: 12.675}, unit: mm, applies: {type: CST}, basis: derived,
     evidence: [measurements], summary: Width of CST tape.,
     note: Our copy drops the first digit. Tracks 1 and 36 of 10.2 add up to 12.651 mm.}
  - {id: "iso14251:7.3:width-eccst", limits: {min: 12.545, max: 12.595}, unit: mm, applies: {type: ECCST},
     basis: derived, evidence: [measurements], summary: Width of ECCST tape.,
     note: "Our copy drops the first digit, as for CST tape."}
  - {id: "iso14251:7.4:continuity", evidence: [measurements], summary: "The tape has no splice, hole or other break."}
  - {id: "iso14251:7.5:thickness-cst", limits: {min: 0.0259, max: 0.0337}, unit: mm, applies: {type: CST},
     evidence: [measurements], summary: Whole thickness of CST tape.}
  - {id: "iso14251:7.5:thickness-eccst", limits: {min: 0.0161, max: 0.0180}, unit: mm, applies: {type: ECCST},
     evidence: [measurements], summary: Whole thickness of ECCST tape.}
  - {id: "iso14251:7.6:base-cst", applies: {type: CST}, evidence: [measurements],
     summary: The base of CST tape is nominally 0.0234 mm thick.}
  - {id: "iso14251:7.6:base-eccst", applies: {type: ECCST}, evidence: [measurements],
     summary: The base of ECCST tape is nominally 0.0142 mm thick.}
  - {id: "iso14251:7.7.1:radius", limits: {min: 33}, unit: m, applies: {type: CST}, evidence: [measurements],
     summary: Radius to which the edge of CST tape curves.}
  - {id: "iso14251:7.7.1:deviation", limits: {max: 3.8}, unit: mm, applies: {type: CST}, evidence: [measurements],
     summary: Distance of the edge of CST tape from a chord of 1 m.}
  - {id: "iso14251:7.7.2:radius", limits: {min: 33.75}, unit: m, applies: {type: ECCST}, evidence: [measurements],
     summary: Radius to which the edge of ECCST tape curves.}
  - {id: "iso14251:7.7.2:deviation", limits: {max: 3.0}, unit: mm, applies: {type: ECCST}, evidence: [measurements],
     summary: Distance of the edge of ECCST tape from a chord of 0.90 m.}
  - {id: "iso14251:7.8:flat-cst", applies: {type: CST}, evidence: [measurements],
     summary: CST tape looks flat under a tension of 0.6 N.}
  - {id: "iso14251:7.8:flat-eccst", applies: {type: ECCST}, evidence: [measurements],
     summary: ECCST tape looks flat under a tension of 0.4 N.}
  - {id: "iso14251:7.9:cupping", limits: {max: 0.3}, unit: mm, evidence: [measurements], summary: Cupping of the tape.}
  - {id: "iso14251:7.10.1:drag", limits: {min: 1.0}, unit: N, evidence: [measurements],
     summary: Force that slides the recording surface over the back surface.}
  - {id: "iso14251:7.10.2:drag-leader-end", limits: {max: 1.5}, unit: N, evidence: [measurements],
     summary: "Force that slides aged tape over ferrite, 1.34 m from the leader block."}
  - {id: "iso14251:7.10.2:drag-hub-end", limits: {max: 6.0}, unit: N, evidence: [measurements],
     summary: "Force that slides aged tape over ferrite, 4.3 m from the hub."}
  - {id: "iso14251:7.11:coating-adhesion", limits: {min: 1.5}, unit: N, evidence: [measurements],
     summary: "Force that peels a coating, front or back, from the base."}
  - {id: "iso14251:7.12:rigidity-cst", unit: N.mm2, applies: {type: CST}, limit-lost: true, evidence: [measurements],
     value: size,
     summary: Flexural rigidity of CST tape.}
  - {id: "iso14251:7.12:rigidity-eccst", unit: N.mm2, applies: {type: ECCST}, limit-lost: true,
     evidence: [measurements], value: size, summary: Flexural rigidity of ECCST tape.}
  - {id: "iso14251:7.13:resistance-plain", limits: {min: 100000, max: 500000000, readings: 5}, unit: ohm,
     applies: {back-coating: no}, evidence: [measurements],
     summary: "Resistance of a square of the recording surface, on tape with a bare back."}
  - {id: "iso14251:7.13:resistance-back-coated", limits: {min: 100000, max: 5000000000, readings: 5}, unit: ohm,
     applies: {back-coating: yes}, evidence: [measurements],
     summary: "Resistance of a square of the recording surface, on tape with a coated back."}
  - {id: "iso14251:7.13:resistance-of-back", limits: {below: 1000000, readings: 5}, unit: ohm,
     applies: {back-coating: yes}, evidence: [measurements], summary: Resistance of a square of the back coating.}
  - {id: "iso14251:7.16:abrasivity", limits: {max: 56, readings: 3}, unit: µm, evidence: [measurements], value: size,
     summary: Length of the flat worn on the bar of annex A.}
  - {id: "iso14251:7.18.1:temporary-errors", limits: {max: 8}, evidence: [measurements], value: count,
     summary: Temporary read errors added in the worst pass of the integrity test.}
  - {id: "iso14251:7.18.1:permanent-errors", limits: {max: 0}, evidence: [measurements], value: count,
     summary: Permanent read errors that the integrity test brought about.}
  - {id: "iso14251:7.18.2:procedure", evidence: [measurements],
     summary: "For the integrity test, drive and cartridge spent 24 h at 30 ± 2 °C and 85 % humidity. The tape was filled
       with blocks of 32K bytes. Five times over it was run 50 times to 50 blocks before EOT and back, at 4 to 5 m/s,
       and then read in full."}
  - {id: "iso14251:7.19:remanence", limits: {max: 20}, unit: "%", evidence: [measurements], value: share,
     summary: "Remanent moment before recording, as a share of its greatest, by annex B."}
  - {id: "iso14251:7.19:erased", evidence: [measurements],
     summary: "The tape was erased before its first use, and holds no transitions of low density."}
  - {id: "iso14251:7.20:test-conditions", evidence: [measurements],
     summary: "The magnetic tests were made on erased tape, in the same pass and equipment as for the reference tape,
       at up to 2.5 m/s and the Test Recording Current. The read track lay within the written one, with up to 6' of
       azimuth. The write head had a gap of 1.0 ± 0.2 µm and saturated at 0.34 ± 0.03 T. The tension was 2.2 ± 0.2 N
       for CST, or 1.8 ± 0.2 N for ECCST.",
     note: Our copy garbles the write gap. It is read as in 7.21.}
  - {id: "iso14251:7.20.1:typical-field", limits: {min: 90, max: 110}, unit: "%", evidence: [measurements],
     summary: "Typical Field, as a share of the Reference Field."}
  - {id: "iso14251:7.20.2:amplitude", limits: {min: 70, max: 140}, unit: "%", evidence: [measurements],
     summary: "Average Signal Amplitude at 972 ftpmm, as a share of the SRA."}
  - {id: "iso14251:7.20.3:resolution", limits: {min: 80, max: 120}, unit: "%", evidence: [measurements],
     summary: "Resolution, as a share of the master tape's."}
  - {id: "iso14251:7.20.4.1:overwrite", limits: {below: 120}, unit: "%", evidence: [measurements], value: size,
     summary: "Overwrite, as a share of the master tape's."}
  - {id: "iso14251:7.20.5.1:signal-to-noise", limits: {min: 30}, unit: dB, evidence: [measurements],
     summary: "Narrow-band signal-to-noise ratio, for a track 410 µm wide."}
  - {id: "iso14251:7.21:test-conditions", evidence: [measurements],
     summary: "The quality tests were made on 36 tracks of erased tape in the operating environment, at 2 m/s, 972 ftpmm
       and the Test Recording Current. The read track was 190 ± 2.5 µm wide and the written one no narrower, with up to
       6' of azimuth. The write head had a gap of 1.0 ± 0.2 µm and saturated at 0.34 ± 0.03 T. The tension was
       2.2 ± 0.2 N for CST, or 1.8 ± 0.2 N for ECCST."}
  - {id: "iso14251:7.21.2:zone-rate", limits: {above: 8000000}, evidence: [measurements],
     summary: "Flux transitions recorded for each Missing Pulse Zone; all that were recorded, if there is no zone."}
  - {id: "iso14251:7.21.3:coincident-zones", limits: {max: 12}, evidence: [measurements], value: count,
     summary: Coincident Missing Pulse Zones on the tape.}
  - {id: "iso14251:7.21.3:coincident-length", limits: {max: 50}, unit: mm, evidence: [measurements], value: size,
     summary: Length of the longest Coincident Missing Pulse Zone.}
  # Clause 8: The cartridge
  - {id: "iso14251:8:elements", evidence: [measurements],
     summary: "The cartridge has a case, a reel with tape and lock, a write inhibit, and a leader block with latch."}
  - {id: "iso14251:8.1:l1", symbol: l1, limits: {min: 124.68, max: 125.32}, unit: mm, evidence: [measurements],
     summary: Overall size of the case (l1).}
  - {id: "iso14251:8.1:l2", symbol: l2, limits: {min: 108.68, max: 109.32}, unit: mm, basis: derived,
     evidence: [measurements], summary: Overall size of the case (l2).,
     note: Put together from pieces that our copy scatters.}
  - {id: "iso14251:8.1:l3", symbol: l3, limits: {min: 24.18, max: 25.00}, unit: mm, basis: derived,
     evidence: [measurements], summary: Overall height of the case (l3).,
     note: Put together from pieces that our copy scatters.}
  - {id: "iso14251:8.1:r1", symbol: r1, limits: {max: 3.00}, unit: mm, evidence: [measurements],
     summary: Corner radius of the case (r1).}
  - {id: "iso14251:8.1:r2", symbol: r2, limits: {max: 4.00}, unit: mm, evidence: [measurements],
     summary: Corner radius of the case (r2).}
  - {id: "iso14251:8.1:r3", symbol: r3, limits: {max: 3.00}, unit: mm, evidence: [measurements],
     summary: Corner radius of the case (r3).}
  - {id: "iso14251:8.2:mechanism", evidence: [measurements],
     summary: "The write inhibit shows a marked flat face in a front window when set, and lets no dirt in."}
  - {id: "iso14251:8.2:l4", symbol: l4, limits: {min: 11.55, max: 12.05}, unit: mm, evidence: [measurements],
     summary: Write-inhibit window (l4).}
  - {id: "iso14251:8.2:l5", symbol: l5, limits: {min: 15.35, max: 15.85}, unit: mm, evidence: [measurements],
     summary: Write-inhibit window (l5).}
  - {id: "iso14251:8.2:l6", symbol: l6, limits: {min: 7.15, max: 7.65}, unit: mm, evidence: [measurements],
     summary: Write-inhibit window (l6).}
  - {id: "iso14251:8.2:l7", symbol: l7, limits: {min: 11.75, max: 12.25}, unit: mm, evidence: [measurements],
     summary: Write-inhibit window (l7).}
  - {id: "iso14251:8.2:l8", symbol: l8, limits: {min: 2.55}, unit: mm, evidence: [measurements],
     summary: Depth of the flat face behind the front when writing is inhibited (l8).}
  - {id: "iso14251:8.2:enabled-depth", limits: {max: 0.25}, unit: mm, evidence: [measurements],
     summary: Distance of the flat face from the front when writing is enabled.}
  - {id: "iso14251:8.2:force", limits: {min: 2, max: 9}, unit: N, evidence: [measurements],
     summary: Force that works the write inhibit.}
  - {id: "iso14251:8.3:label-areas", evidence: [measurements], summary: The rear side has one label area or two.}
  - {id: "iso14251:8.3.1:l9", symbol: l9, limits: {min: 6.75, max: 7.25}, unit: mm, applies: {label-areas: 1},
     evidence: [measurements], summary: Single rear label area (l9).}
  - {id: "iso14251:8.3.1:l10", symbol: l10, limits: {max: 80.30, nominal: 80.00}, unit: mm, applies: {label-areas: 1},
     limit-lost: true, evidence: [measurements], summary: Single rear label area (l10).,
     note: Nominally 80.00 mm. Our copy lacks the lower tolerance.}
  - {id: "iso14251:8.3.1:l11", symbol: l11, limits: {min: 12.05, max: 12.55}, unit: mm, applies: {label-areas: 1},
     evidence: [measurements], summary: Single rear label area (l11).}
  - {id: "iso14251:8.3.1:l12", symbol: l12, limits: {min: 0.25, max: 0.75}, unit: mm, applies: {label-areas: 1},
     evidence: [measurements], summary: Single rear label area (l12).}
  - {id: "iso14251:8.3.1:r4", symbol: r4, limits: {max: 1.00}, unit: mm, applies: {label-areas: 1},
     evidence: [measurements], summary: Single rear label area (r4).}
  - {id: "iso14251:8.3.2:l10", symbol: l10, limits: {both-lost: 1, nominal: 80.00}, unit: mm,
     applies: {label-areas: 2}, limit-lost: true, evidence: [measurements], value: size,
     summary: Two rear label areas (l10).,
     note: Nominally 80.00 mm. Our copy lacks both tolerances.}
  - {id: "iso14251:8.3.2:l11", symbol: l11, limits: {min: 12.05, max: 12.55}, unit: mm, applies: {label-areas: 2},
     evidence: [measurements], summary: Two rear label areas (l11).}
  - {id: "iso14251:8.3.2:l12", symbol: l12, limits: {min: 0.25, max: 0.75}, unit: mm, applies: {label-areas: 2},
     evidence: [measurements], summary: Two rear label areas (l12).}
  - {id: "iso14251:8.3.2:l74", symbol: l74, limits: {min: 17.42, max: 17.68}, unit: mm, applies: {label-areas: 2},
     evidence: [measurements], summary: Two rear label areas (l74).}
  - {id: "iso14251:8.3.2:l75", symbol: l75, limits: {min: 21.72, max: 22.22}, unit: mm, applies: {label-areas: 2},
     evidence: [measurements], summary: Two rear label areas (l75).}
  - {id: "iso14251:8.3.2:l76", symbol: l76, limits: {min: 2.28, max: 2.54}, unit: mm, applies: {label-areas: 2},
     evidence: [measurements], summary: Two rear label areas (l76).}
  - {id: "iso14251:8.3.2:r4", symbol: r4, limits: {max: 1.00}, unit: mm, applies: {label-areas: 2},
     evidence: [measurements], summary: Two rear label areas (r4).}
  - {id: "iso14251:8.4:recess", limits: {min: 0.25, max: 0.75}, unit: mm, evidence: [measurements],
     summary: Depth of the top label area.}
  - {id: "iso14251:8.4:l13", symbol: l13, limits: {min: 30.75, max: 31.25}, unit: mm, evidence: [measurements],
     summary: Top label area (l13).}
  - {id: "iso14251:8.4:l14", symbol: l14, limits: {max: 75.30, nominal: 75.00}, unit: mm, limit-lost: true,
     evidence: [measurements], summary: Top label area (l14).,
     note: Nominally 75.00 mm. Our copy lacks the lower tolerance.}
  - {id: "iso14251:8.5:l15", symbol: l15, limits: {min: 4.45, max: 4.95}, unit: mm, evidence: [measurements],
     summary: Case opening (l15).}
  - {id: "iso14251:8.5:l16", symbol: l16, limits: {min: 14.58, max: 15.22}, unit: mm, evidence: [measurements],
     summary: Case opening (l16).}
  - {id: "iso14251:8.5:l17", symbol: l17, limits: {min: 7.25, max: 7.75}, unit: mm, evidence: [measurements],
     summary: Case opening (l17).}
  - {id: "iso14251:8.5:l18", symbol: l18, limits: {min: 86.85, max: 87.35}, unit: mm, evidence: [measurements],
     summary: Case opening (l18).}
  - {id: "iso14251:8.5:l19", symbol: l19, limits: {min: 3.75, max: 4.25}, unit: mm, evidence: [measurements],
     summary: Case opening (l19).}
  - {id: "iso14251:8.5:r5", symbol: r5, limits: {min: 3.75, max: 4.25}, unit: mm, evidence: [measurements],
     summary: Case opening (r5).}
  - {id: "iso14251:8.5:alpha", symbol: alpha, limits: {min: 49, max: 51}, unit: °, evidence: [measurements],
     summary: Case opening (alpha).}
  - {id: "iso14251:8.5:l61", symbol: l61, limits: {min: 2.9, max: 3.9}, unit: mm, evidence: [measurements],
     summary: Detail of the case opening (l61).}
  - {id: "iso14251:8.5:l62", symbol: l62, limits: {min: 16.4, max: 17.4}, unit: mm, evidence: [measurements],
     summary: Detail of the case opening (l62).}
  - {id: "iso14251:8.5:l63", symbol: l63, limits: {min: 2.5, max: 3.5}, unit: mm, evidence: [measurements],
     summary: Detail of the case opening (l63).}
  - {id: "iso14251:8.5:l64", symbol: l64, limits: {min: 11.1, max: 12.1}, unit: mm, evidence: [measurements],
     summary: Detail of the case opening (l64).}
  - {id: "iso14251:8.5:omega1", symbol: omega1, limits: {min: 0.5, max: 1.5}, unit: °, evidence: [measurements],
     summary: Detail of the case opening (omega1).}
  - {id: "iso14251:8.5:omega2", symbol: omega2, limits: {min: 18, max: 22}, unit: °, evidence: [measurements],
     summary: Detail of the case opening (omega2).}
  - {id: "iso14251:8.6:notches", evidence: [measurements], summary: Two locating notches open toward the bottom.}
  - {id: "iso14251:8.6:l20", symbol: l20, limits: {min: 105.75, max: 106.25}, unit: mm, evidence: [measurements],
     summary: Locating notches (l20).}
  - {id: "iso14251:8.6:l21", symbol: l21, limits: {min: 4.75, max: 5.25}, unit: mm, evidence: [measurements],
     summary: Locating notches (l21).}
  - {id: "iso14251:8.6:l22", symbol: l22, limits: {min: 6.75, max: 7.25}, unit: mm, evidence: [measurements],
     summary: Locating notches (l22).}
  - {id: "iso14251:8.6:l23", symbol: l23, limits: {min: 103.75, max: 104.25}, unit: mm, evidence: [measurements],
     summary: Locating notches (l23).}
  - {id: "iso14251:8.6:l24", symbol: l24, limits: {min: 2.25, max: 2.75}, unit: mm, evidence: [measurements],
     summary: Locating notches (l24).}
  - {id: "iso14251:8.6:beta", symbol: beta, limits: {min: 1.0, max: 2.0}, unit: °, evidence: [measurements],
     summary: Locating notches (beta).}
  - {id: "iso14251:8.6:gamma", symbol: gamma, limits: {min: 1.5, max: 2.5}, unit: °, evidence: [measurements],
     summary: Locating notches (gamma).}
  - {id: "iso14251:8.7:coplanarity", limits: {max: 0.25}, unit: mm, evidence: [measurements],
     summary: Departure of the three locating areas from one plane.}
  - {id: "iso14251:8.7:a1", symbol: a1, limits: {min: 9.75, max: 10.25}, unit: mm, evidence: [measurements],
     summary: Diameter of a locating area (a1).}
  - {id: "iso14251:8.7:a2", symbol: a2, limits: {min: 9.75, max: 10.25}, unit: mm, evidence: [measurements],
     summary: Diameter of a locating area (a2).}
  - {id: "iso14251:8.7:a3", symbol: a3, limits: {min: 13.75, max: 14.25}, unit: mm, evidence: [measurements],
     summary: Diameter of a locating area (a3).}
  - {id: "iso14251:8.7:l25", symbol: l25, limits: {min: 108.25, max: 108.75}, unit: mm, evidence: [measurements],
     summary: Centres of locating areas a1 and a2 (l25).}
  - {id: "iso14251:8.7:l26", symbol: l26, limits: {min: 3.25, max: 3.75}, unit: mm, evidence: [measurements],
     summary: Centres of locating areas a1 and a2 (l26).}
  - {id: "iso14251:8.7:l27", symbol: l27, limits: {min: 105.25, max: 105.75}, unit: mm, evidence: [measurements],
     summary: Centres of locating areas a1 and a2 (l27).}
  - {id: "iso14251:8.7:l28", symbol: l28, limits: {min: 31.00, max: 31.50}, unit: mm, evidence: [measurements],
     summary: Centre of locating area a3 (l28).}
  - {id: "iso14251:8.7:l29", symbol: l29, limits: {min: 54.25, max: 54.75}, unit: mm, evidence: [measurements],
     summary: Centre of locating area a3 (l29).}
  - {id: "iso14251:8.8:l30", symbol: l30, limits: {min: 3.05, max: 3.55}, unit: mm, evidence: [measurements],
     summary: Inside of the case at the opening (l30).}
  - {id: "iso14251:8.8:l31", symbol: l31, limits: {min: 18.15, max: 18.65}, unit: mm, evidence: [measurements],
     summary: Inside of the case at the opening (l31).}
  - {id: "iso14251:8.8:r6", symbol: r6, limits: {min: 1.25, max: 1.75}, unit: mm, evidence: [measurements],
     summary: Inside of the case at the opening (r6).}
  - {id: "iso14251:8.8:r7", symbol: r7, limits: {min: 1.25, max: 1.75}, unit: mm, evidence: [measurements],
     summary: Inside of the case at the opening (r7).}
  - {id: "iso14251:8.8:lambda", symbol: lambda, limits: {min: 39.5, max: 40.5}, unit: °, evidence: [measurements],
     summary: Angle at which the oblique edge touches the arc r6 (lambda).}
  - {id: "iso14251:8.9:l32", symbol: l32, limits: {min: 112.9, max: 113.5}, unit: mm, evidence: [measurements],
     summary: Outer form of the case (l32).}
  - {id: "iso14251:8.9:l33", symbol: l33, limits: {min: 25.75, max: 26.25}, unit: mm, evidence: [measurements],
     summary: Outer form of the case (l33).}
  - {id: "iso14251:8.9:r8", symbol: r8, limits: {min: 145.25, max: 145.75}, unit: mm, evidence: [measurements],
     summary: Outer form of the case (r8).}
  - {id: "iso14251:8.9:r9", symbol: r9, limits: {min: 145.25, max: 145.75}, unit: mm, evidence: [measurements],
     summary: Outer form of the case (r9).}
  - {id: "iso14251:8.9:delta", symbol: delta, limits: {min: 29.5, max: 30.5}, unit: °, evidence: [measurements],
     summary: Outer form of the case (delta).}
  - {id: "iso14251:8.10:l34", symbol: l34, limits: {min: 60.75, max: 61.25}, unit: mm, evidence: [measurements],
     summary: Centre of the central window (l34).}
  - {id: "iso14251:8.10:d1", symbol: d1, limits: {min: 41.5, max: 45.5}, unit: mm, evidence: [measurements],
     summary: Diameter of the central window (d1).}
  - {id: "iso14251:8.10:angle", unit: °, limit-lost: true, evidence: [measurements], value: size,
     summary: Angle at the window's centre between the two tangents of figure 8.}
  - {id: "iso14251:8.11:ribs", evidence: [measurements],
     summary: "The bottom has two stacking ribs, parallel to each other."}
  - {id: "iso14251:8.11:l35", symbol: l35, limits: {min: 4.75, max: 5.25}, unit: mm, evidence: [measurements],
     summary: Size of the stacking ribs (l35).}
  - {id: "iso14251:8.11:l36", symbol: l36, limits: {min: 0.84, max: 1.16}, unit: mm, evidence: [measurements],
     summary: Size of the stacking ribs (l36).}
  - {id: "iso14251:8.11:l37", symbol: l37, limits: {min: 74.25, max: 74.75}, unit: mm, evidence: [measurements],
     summary: Size of the stacking ribs (l37).}
  - {id: "iso14251:8.11:l38", symbol: l38, limits: {min: 31.00, max: 31.50}, unit: mm, evidence: [measurements],
     summary: Place of the stacking ribs (l38).}
  - {id: "iso14251:8.11:l39", symbol: l39, limits: {min: 7.18, max: 7.82}, unit: mm, evidence: [measurements],
     summary: Place of the stacking ribs (l39).}
  - {id: "iso14251:8.11:l40", symbol: l40, limits: {min: 79.25, max: 79.75}, unit: mm, evidence: [measurements],
     summary: Place of the stacking ribs (l40).}
  - {id: "iso14251:8.12:l67", symbol: l67, limits: {min: 61.25, max: 61.75}, unit: mm, applies: {type: ECCST},
     evidence: [measurements], summary: Recess in the bottom (l67).}
  - {id: "iso14251:8.12:l68", symbol: l68, limits: {min: 4.75, max: 5.25}, unit: mm, applies: {type: ECCST},
     evidence: [measurements], summary: Recess in the bottom (l68).}
  - {id: "iso14251:8.12:l69", symbol: l69, limits: {min: 0.25, max: 0.55}, unit: mm, applies: {type: ECCST},
     evidence: [measurements], summary: Recess in the bottom (l69).}
  - {id: "iso14251:8.12:mu6", symbol: mu6, limits: {max: 2.0}, unit: °, applies: {type: ECCST},
     evidence: [measurements], summary: Recess in the bottom (mu6).}
  - {id: "iso14251:8.12:r16", symbol: r16, limits: {max: 0.25}, unit: mm, applies: {type: ECCST},
     evidence: [measurements], summary: Recess in the bottom (r16).}
  - {id: "iso14251:8.12:r17", symbol: r17, limits: {max: 0.10}, unit: mm, applies: {type: ECCST},
     evidence: [measurements], summary: Recess in the bottom (r17).}
  - {id: "iso14251:8.12:l70", symbol: l70, limits: {min: 16.25, max: 16.75}, unit: mm, applies: {type: ECCST},
     evidence: [measurements], summary: Place of the recess in the bottom (l70).}
  - {id: "iso14251:8.13.1:top-least", limits: {min: 0.0256, least-force: 4.5, most-force: 54.0}, unit: mm/N,
     evidence: [measurements], summary: "Deflection d of the top under a force f of 4.5 to 54 N, as d / f."}
  - {id: "iso14251:8.13.1:top-most", limits: {max: 0.054, play: 0.38}, unit: mm/N, evidence: [measurements],
     summary: "Deflection d of the top under a force f of 4.5 to 54 N, as (d - 0.38 mm) / f."}
  - {id: "iso14251:8.13.1:bottom-least", limits: {min: 0.0228, least-force: 4.5, most-force: 54.0}, unit: mm/N,
     evidence: [measurements], summary: "Deflection d of the bottom under a force f of 4.5 to 54 N, as d / f."}
  - {id: "iso14251:8.13.1:bottom-most", limits: {max: 0.040, play: 0.38}, unit: mm/N, evidence: [measurements],
     summary: "Deflection d of the bottom under a force f of 4.5 to 54 N, as (d - 0.38 mm) / f."}
  - {id: "iso14251:8.13.2:load-radius", limits: {min: 9, max: 11}, unit: mm, evidence: [measurements],
     summary: Radius of the tip that loads the case.}
  - {id: "iso14251:8.13.2:load-point", evidence: [measurements],
     summary: The case was loaded at the point given by l65 (86.9 mm) and l66 (54.5 mm).}
  - {id: "iso14251:8.14.1:lock-resolution", limits: {max: 6}, unit: °, evidence: [measurements], value: size,
     summary: Angle between the positions in which the reel locks.}
  - {id: "iso14251:8.14.1:lock-rotation", limits: {max: 10}, unit: °, evidence: [measurements],
     summary: Turn of the locked reel under an unwinding torque of 0.32 N.m.}
  - {id: "iso14251:8.14.1:button-material", evidence: [measurements], summary: The lock's button is of nylon 6/6.}
  - {id: "iso14251:8.14.1:button-filler", limits: {min: 1, max: 3}, unit: "%", evidence: [measurements], value: share,
     summary: Molybdenum disulphide in the lock's button.}
  - {id: "iso14251:8.14.1:d9", symbol: d9, limits: {min: 1.5, max: 2.5}, unit: mm, evidence: [measurements],
     summary: Button of the lock (d9).}
  - {id: "iso14251:8.14.1:d10", symbol: d10, limits: {min: 9.8, max: 10.2}, unit: mm, evidence: [measurements],
     summary: Button of the lock (d10).}
  - {id: "iso14251:8.14.1:rho", symbol: rho, limits: {min: 13, max: 17}, unit: °, evidence: [measurements],
     summary: Button of the lock (rho).}
  - {id: "iso14251:8.14.2:axis", evidence: [measurements],
     summary: The reel's axis is square to plane P and meets the centre of the central window.}
  - {id: "iso14251:8.14.3:material", evidence: [measurements],
     summary: The reel's insert is stainless steel of type 3 or 7 in ISO 683-13.}
  - {id: "iso14251:8.14.3:pull-out", limits: {min: 300}, unit: N, evidence: [measurements],
     summary: Pull that the insert withstands.}
  - {id: "iso14251:8.14.3:d2", symbol: d2, limits: {min: 33.80, max: 35.20}, unit: mm, evidence: [measurements],
     summary: Diameter of the insert (d2).}
  - {id: "iso14251:8.14.3:d3", symbol: d3, limits: {min: 11.10, max: 11.20}, unit: mm, evidence: [measurements],
     summary: Diameter of the insert's opening (d3).}
  - {id: "iso14251:8.14.3:e1", symbol: e1, limits: {min: 1.41, max: 1.61}, unit: mm, evidence: [measurements],
     summary: Thickness of the insert (e1).}
  - {id: "iso14251:8.14.3:concentricity", limits: {max: 0.15}, unit: mm, evidence: [measurements],
     summary: Offset of the insert's opening from the reel's axis.}
  - {id: "iso14251:8.14.3:parallelism", limits: {max: 0.15}, unit: mm, evidence: [measurements],
     summary: Departure of the insert from parallel with plane P.}
  - {id: "iso14251:8.14.4:d4", symbol: d4, limits: {min: 36.00, max: 36.50}, unit: mm, evidence: [measurements],
     summary: Toothed rim (d4).}
  - {id: "iso14251:8.14.4:d5", symbol: d5, limits: {min: 40.75, max: 41.25}, unit: mm, evidence: [measurements],
     summary: Toothed rim (d5).}
  - {id: "iso14251:8.14.4:psi", symbol: psi, limits: {min: 670, max: 680}, unit: arcmin, evidence: [measurements],
     summary: Toothed rim (psi)., note: "11 degrees 15 minutes, give or take 5 minutes."}
  - {id: "iso14251:8.14.5:d6", symbol: d6, limits: {min: 49.8, max: 50.0}, unit: mm, evidence: [measurements],
     summary: Diameter of the hub (d6).}
  - {id: "iso14251:8.14.5:l41", symbol: l41, limits: {min: 12.95, max: 13.25}, unit: mm, evidence: [measurements],
     summary: Width of the hub at its surface (l41).}
  - {id: "iso14251:8.14.5:r10", symbol: r10, limits: {max: 0.08}, unit: mm, evidence: [measurements],
     summary: Radius at the hub's edge (r10).}
  - {id: "iso14251:8.14.5:straightness", limits: {max: 0.04}, unit: mm, evidence: [measurements],
     summary: Departure of the hub's surface from straight.}
  - {id: "iso14251:8.14.5:perpendicularity", limits: {max: 0.07}, unit: mm, evidence: [measurements],
     summary: Departure of the hub from square with plane P.}
  - {id: "iso14251:8.14.5:taper", limits: {max: 0.0038}, evidence: [measurements],
     summary: "Difference in d6 between two sections of the hub, divided by their distance."}
  - {id: "iso14251:8.14.5:rate-of-change", limits: {max: 0.025}, unit: mm/mm, evidence: [measurements],
     summary: Slope of the hub's surface across its width.}
  - {id: "iso14251:8.14.5:runout", limits: {max: 0.2}, unit: mm, evidence: [measurements], value: size,
     summary: Total runout of the hub.}
  - {id: "iso14251:8.14.6.1:l42", symbol: l42, unit: mm, limit-lost: true, evidence: [measurements],
     summary: "From the button's tip to surface C, out of the drive (l42)."}
  - {id: "iso14251:8.14.6.1:l43", symbol: l43, limits: {min: -0.1, max: 1.4}, unit: mm, evidence: [measurements],
     summary: "From the insert's underside to surface C, out of the drive (l43)."}
  - {id: "iso14251:8.14.6.2:l44", symbol: l44, limits: {min: 2.15, max: 2.39}, unit: mm, evidence: [measurements],
     summary: From the insert's underside to plane P (l44).}
  - {id: "iso14251:8.14.6.2:l45", symbol: l45, limits: {min: 0.56, max: 0.74}, unit: mm, evidence: [measurements],
     summary: From the inside of the lower flange to plane P (l45).}
  - {id: "iso14251:8.14.6.3:l46", symbol: l46, limits: {min: 7.75, max: 8.45}, unit: mm, evidence: [measurements],
     summary: "From the button's tip to surface C, in the drive (l46)."}
  - {id: "iso14251:8.14.6.3:button-force", limits: {max: 12.25}, unit: N, evidence: [measurements],
     summary: Force that presses the button to its place in the drive.}
  - {id: "iso14251:8.14.6.3:l47", symbol: l47, evidence: [measurements],
     summary: "In the drive, the tape's centre line is nominally 12.25 mm from surface C (l47)."}
  - {id: "iso14251:8.14.6.3:l60", symbol: l60, limits: {min: 4.79, max: 5.29}, unit: mm, evidence: [measurements],
     summary: "From surface C to plane P, in the drive (l60)."}
  - {id: "iso14251:8.14.7:teeth", limits: {min: 60, max: 60}, evidence: [measurements], value: count,
     summary: Teeth on the rim.}
  - {id: "iso14251:8.14.7:tooth-spacing", limits: {min: 355, max: 365}, unit: arcmin, evidence: [measurements],
     summary: Angle from one tooth to the next., note: "6 degrees, give or take 5 minutes."}
  - {id: "iso14251:8.14.7:l48", symbol: l48, evidence: [measurements],
     summary: At the pitch diameter the teeth have the nominal size 4 mm (l48).}
  - {id: "iso14251:8.14.7:l49", symbol: l49, evidence: [measurements],
     summary: At the pitch diameter the teeth have the nominal size 2 mm (l49).}
  - {id: "iso14251:8.14.7:phi", symbol: phi, evidence: [measurements],
     summary: At the pitch diameter the teeth have the nominal angle 30 degrees (phi).}
  - {id: "iso14251:8.14.7:r11", symbol: r11, limits: {min: 0.2, max: 0.3}, unit: mm, evidence: [measurements],
     summary: Radius at the root of the teeth (r11).}
  - {id: "iso14251:8.14.7:r12", symbol: r12, limits: {max: 0.25}, unit: mm, evidence: [measurements],
     summary: Radius at the tip of the teeth (r12).}
  - {id: "iso14251:8.15:l50", symbol: l50, limits: {min: 31.76, max: 31.84}, unit: mm, evidence: [measurements],
     summary: Leader block (l50).}
  - {id: "iso14251:8.15:l51", symbol: l51, limits: {min: 6.7, max: 6.9}, unit: mm, evidence: [measurements],
     summary: Leader block (l51).}
  - {id: "iso14251:8.15:l52", symbol: l52, limits: {min: 21.6, max: 22.0}, unit: mm, evidence: [measurements],
     summary: Leader block (l52).}
  - {id: "iso14251:8.15:l53", symbol: l53, limits: {both-lost: 1, nominal: 10.93}, unit: mm, limit-lost: true,
     evidence: [measurements], value: size, summary: Leader block (l53).,
     note: Nominally 10.93 mm. Our copy lacks both tolerances.}
  - {id: "iso14251:8.15:l54", symbol: l54, limits: {min: 5.36, max: 5.56}, unit: mm, evidence: [measurements],
     summary: Leader block (l54).}
  - {id: "iso14251:8.15:l55", symbol: l55, limits: {min: 5.75, max: 6.25}, unit: mm, evidence: [measurements],
     summary: Leader block (l55).}
  - {id: "iso14251:8.15:l56", symbol: l56, limits: {min: 16.3, max: 16.5}, unit: mm, evidence: [measurements],
     summary: Leader block (l56).}
  - {id: "iso14251:8.15:l57", symbol: l57, limits: {min: 5.0, max: 5.4}, unit: mm, evidence: [measurements],
     summary: Leader block (l57).}
  - {id: "iso14251:8.15:r13", symbol: r13, limits: {min: 24.75, max: 25.25}, unit: mm, evidence: [measurements],
     summary: Leader block (r13).}
  - {id: "iso14251:8.15:r14", symbol: r14, limits: {min: 1.2, max: 1.6}, unit: mm, evidence: [measurements],
     summary: Leader block (r14).}
  - {id: "iso14251:8.15:r15", symbol: r15, limits: {min: 5.25, max: 5.75}, unit: mm, evidence: [measurements],
     summary: Leader block (r15).}
  - {id: "iso14251:8.15:d7", symbol: d7, limits: {min: 6.8, max: 7.2}, unit: mm, evidence: [measurements],
     summary: Leader block (d7).}
  - {id: "iso14251:8.15:d8", symbol: d8, limits: {min: 3.8, max: 4.2}, unit: mm, evidence: [measurements],
     summary: Leader block (d8).}
  - {id: "iso14251:8.15:mu1", symbol: mu1, limits: {min: 88, nominal: 90}, unit: °, limit-lost: true,
     evidence: [measurements], summary: Leader block (mu1).,
     note: Nominally 90 degrees. Our copy lacks the upper tolerance.}
  - {id: "iso14251:8.15:mu2", symbol: mu2, limits: {max: 8, nominal: 8}, unit: °, limit-lost: true,
     evidence: [measurements], summary: Leader block (mu2).,
     note: Nominally 8 degrees. Our copy lacks the lower tolerance.}
  - {id: "iso14251:8.15:mu3", symbol: mu3, limits: {min: 41, max: 44}, unit: °, evidence: [measurements],
     summary: Leader block (mu3).}
  - {id: "iso14251:8.16:insert", evidence: [measurements],
     summary: "A round insert, as wide as the tape and flush with the leader block, holds the tape."}
  - {id: "iso14251:8.16:parallelism", limits: {max: 0.12}, unit: mm, evidence: [measurements],
     summary: "Departure of the tape's bottom edge from parallel with the leader block, in zone Z."}
  - {id: "iso14251:8.16:l58", symbol: l58, limits: {min: 1.64, max: 2.16}, unit: mm, evidence: [measurements],
     summary: From the tape's bottom edge to the edge of the leader block (l58).}
  - {id: "iso14251:8.16:l59", symbol: l59, limits: {max: 2.50}, unit: mm, evidence: [measurements],
     summary: Height to which the tape's end stands out of the leader block (l59).}
  - {id: "iso14251:8.16:attachment", limits: {min: 10}, unit: N, evidence: [measurements],
     summary: Pull at the angle mu4 that the joint of tape and leader block withstands.}
  - {id: "iso14251:8.16:mu4", symbol: mu4, limits: {min: 36, max: 40}, unit: °, evidence: [measurements],
     summary: Angle of the pull on the leader block (mu4).}
  - {id: "iso14251:8.17:latched-position", limits: {max: 0.5}, unit: mm, evidence: [measurements],
     summary: Distance of the latched leader block's pick-up point from its nominal place.}
  - {id: "iso14251:8.17:pull-out-force", limits: {min: 2.0, max: 7.5}, unit: N, evidence: [measurements],
     summary: Force that draws the leader block out.}
  - {id: "iso14251:8.17:pull-out-work", limits: {below: 13}, unit: N.mm, evidence: [measurements],
     summary: Greatest pull-out force times the distance moved.}
  - {id: "iso14251:8.17:insertion-force", limits: {max: 12}, unit: N, evidence: [measurements],
     summary: Force that latches the leader block.}
  - {id: "iso14251:8.17:mu5", symbol: mu5, limits: {min: 45, max: 51}, unit: °, evidence: [measurements],
     summary: Angle at which the leader block is pulled and pushed (mu5).}
  - {id: "iso14251:8.18:wind", evidence: [measurements],
     summary: "Seen from above the tape is wound anticlockwise, recording surface inward."}
  - {id: "iso14251:8.19:tension-cst", limits: {min: 1.9, max: 2.5}, unit: N, applies: {type: CST},
     evidence: [measurements], summary: Winding tension of CST tape.}
  - {id: "iso14251:8.19:tension-eccst", limits: {min: 1.5, max: 2.1}, unit: N, applies: {type: ECCST},
     evidence: [measurements], summary: Winding tension of ECCST tape.}
  - {id: "iso14251:8.20:circumference-cst", limits: {min: 280, max: 307}, unit: mm, applies: {type: CST},
     evidence: [measurements], summary: Circumference of the wound CST tape.}
  - {id: "iso14251:8.20:circumference-eccst", limits: {min: 310, max: 314}, unit: mm, applies: {type: ECCST},
     evidence: [measurements], summary: Circumference of the wound ECCST tape.}
  - {id: "iso14251:8.21:circumference-280", limits: {min: 280, below: 289}, unit: mm,
     applies: {type: CST, circumference: 280-289}, evidence: [measurements],
     summary: Circumference of a reel that is claimed for the first band.}
  - {id: "iso14251:8.21:inertia-280", limits: {min: 145, max: 180}, unit: kg.mm2,
     applies: {type: CST, circumference: 280-289}, evidence: [measurements],
     summary: Moment of inertia of a full reel of 280 to 289 mm.}
  - {id: "iso14251:8.21:circumference-289", limits: {min: 289, below: 298}, unit: mm,
     applies: {type: CST, circumference: 289-298}, evidence: [measurements],
     summary: Circumference of a reel that is claimed for the second band.}
  - {id: "iso14251:8.21:inertia-289", limits: {min: 160, max: 195}, unit: kg.mm2,
     applies: {type: CST, circumference: 289-298}, evidence: [measurements],
     summary: Moment of inertia of a full reel of 289 to 298 mm.}
  - {id: "iso14251:8.21:circumference-298", limits: {min: 298, max: 307}, unit: mm,
     applies: {type: CST, circumference: 298-307}, basis: derived, evidence: [measurements],
     summary: Circumference of a reel that is claimed for the third band.,
     note: "8.20 allows 307 mm, which no band holds. It is counted to this one."}
  - {id: "iso14251:8.21:inertia-298", limits: {min: 180, max: 216}, unit: kg.mm2,
     applies: {type: CST, circumference: 298-307}, evidence: [measurements],
     summary: Moment of inertia of a full reel of 298 to 307 mm.}
  - {id: "iso14251:8.21:inertia-310", limits: {min: 190, max: 240}, unit: kg.mm2, applies: {type: ECCST},
     evidence: [measurements], summary: Moment of inertia of a full reel of 310 to 314 mm.}
  - {id: "iso14251:8.21:inertia-empty", limits: {min: 29.37, max: 36.63}, unit: kg.mm2, evidence: [measurements],
     summary: Moment of inertia of the empty reel.}
  - {id: "iso14251:8.22:two-colours", applies: {type: ECCST}, evidence: [measurements],
     summary: "The ECCST case has a bottom of another colour, which ends below the rear label area."}
  - {id: "iso14251:8.22:colour", applies: {type: ECCST}, evidence: [measurements],
     summary: The bottom of the ECCST case has the nominal colour and brightness of Macrolon FCR2405-3091.}
  # Annex G
  - {id: "iso14251:annex-g:media-type-label", limit-lost: true, evidence: [measurements],
     summary: "The cartridge meets annex G, on the Media Type Label.",
     note: "The foreword makes annex G part of the standard. Our copy has only its title, and no clause that calls on it."}
