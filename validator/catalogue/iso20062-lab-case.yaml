# ISO/IEC 20062, clauses 7 and 8: the environment and the case, which only a laboratory can decide.
# Each limit keeps the standard's number of decimals, because 5.1 rounds a measured value to them.
rules:
  # Clause 7: Environment and safety
  - {id: "iso20062:7.1:temperature", limits: {min: 21, max: 25}, unit: °C, evidence: [measurements],
     summary: Temperature at which the tests were made.}
  - {id: "iso20062:7.1:humidity", limits: {min: 40, max: 60}, unit: "%", evidence: [measurements], value: share,
     summary: Relative humidity at which the tests were made.}
  - {id: "iso20062:7.1:conditioning", limits: {min: 24}, unit: h, evidence: [measurements],
     summary: Time for which the cartridge was conditioned before the tests.}
  - {id: "iso20062:7.2:operating-range", evidence: [measurements],
     summary: "The cartridge works from 5 to 45 °C and 20 to 80 % humidity, up to 26 °C wet bulb."}
  - {id: "iso20062:7.2:air-temperature", limits: {max: 45}, unit: °C, evidence: [measurements],
     summary: Mean temperature of the air next to the tape in use.}
  - {id: "iso20062:7.2:conditioning", evidence: [measurements],
     summary: "After a time outside the operating range the cartridge rests as long, up to 24 h, before use."}
  - {id: "iso20062:7.3:temperature", limits: {min: 5, max: 32}, unit: °C, evidence: [measurements],
     summary: Temperature in storage.}
  - {id: "iso20062:7.3:humidity", limits: {min: 20, max: 60}, unit: "%", evidence: [measurements], value: share,
     summary: Relative humidity in storage.}
  - {id: "iso20062:7.3:stray-field", limits: {max: 4000}, unit: A/m, evidence: [measurements],
     summary: Stray magnetic field at the tape in storage.}
  - {id: "iso20062:7.3:dry", evidence: [measurements],
     summary: "The cartridge is free of condensation, inside and out."}
  - {id: "iso20062:7.5:safety", evidence: [measurements],
     summary: The cartridge is safe by IEC 60950-1 in any use that can be foreseen.}
  - {id: "iso20062:7.6:flammability", evidence: [measurements],
     summary: "The materials are of flammability class HB in IEC 60950-1, or better."}
  # Clause 8: The case
  - {id: "iso20062:8.1:elements", evidence: [measurements],
     summary: "The cartridge has a case, recognition holes, a write inhibit, two reels with tape, and a reel lock."}
  - {id: "iso20062:8.2:l1", symbol: l1, limits: {min: 62.2, max: 62.8}, unit: mm, evidence: [measurements],
     summary: Length of the case (l1).}
  - {id: "iso20062:8.2:l2", symbol: l2, limits: {min: 94.8, max: 95.2}, unit: mm, evidence: [measurements],
     summary: Width of the case (l2).}
  - {id: "iso20062:8.2:l3", symbol: l3, limits: {min: 14.8, max: 15.2}, unit: mm, evidence: [measurements],
     summary: From the top of the case to plane Z (l3).}
  - {id: "iso20062:8.2:l4", symbol: l4, limits: {min: 47.20, max: 47.50}, unit: mm, evidence: [measurements],
     summary: From the rear side to plane X (l4).}
  - {id: "iso20062:8.2:l5", symbol: l5, limits: {min: 12.9, max: 13.1}, unit: mm, evidence: [measurements],
     summary: From the right side to plane Y (l5).}
  - {id: "iso20062:8.3:l6", symbol: l6, limits: {max: 12.0}, unit: mm, evidence: [measurements],
     summary: From the holding areas to plane X (l6).}
  - {id: "iso20062:8.3:l7", symbol: l7, limits: {min: 3.0}, unit: mm, evidence: [measurements],
     summary: Width of the holding areas (l7).}
  - {id: "iso20062:8.4:one-way", evidence: [measurements],
     summary: "A channel, a recess and an incline let the cartridge into a drive one way only."}
  - {id: "iso20062:8.4:channel", evidence: [measurements],
     summary: "With the lid shut and locked, the insertion channel gives a clear way to the lid lock."}
  - {id: "iso20062:8.4:l8", symbol: l8, limits: {min: 79.5, max: 79.9}, unit: mm, evidence: [measurements],
     summary: From the insertion channel to plane Y (l8).}
  - {id: "iso20062:8.4:l9", symbol: l9, limits: {min: 0.9, max: 1.1}, unit: mm, evidence: [measurements],
     summary: First chamfer of the insertion channel (l9).}
  - {id: "iso20062:8.4:l16", symbol: l16, limits: {min: 1.4, max: 1.6}, unit: mm, evidence: [measurements],
     summary: First chamfer of the insertion channel (l16).}
  - {id: "iso20062:8.4:l10", symbol: l10, limits: {min: 0.6, max: 0.8}, unit: mm, evidence: [measurements],
     summary: Second chamfer of the insertion channel (l10).}
  - {id: "iso20062:8.4:l17", symbol: l17, limits: {min: 0.9, max: 1.1}, unit: mm, evidence: [measurements],
     summary: Second chamfer of the insertion channel (l17).}
  - {id: "iso20062:8.4:l18", symbol: l18, limits: {min: 3.7, max: 3.9}, unit: mm, evidence: [measurements],
     summary: Second chamfer of the insertion channel (l18).}
  - {id: "iso20062:8.4:l11", symbol: l11, limits: {min: 1.0}, unit: mm, evidence: [measurements],
     summary: Innermost width of the insertion channel (l11).}
  - {id: "iso20062:8.4:l12", symbol: l12, limits: {min: 1.1, max: 1.3}, unit: mm, evidence: [measurements],
     summary: Thickness of the lid (l12).}
  - {id: "iso20062:8.4:l13", symbol: l13, limits: {min: 0.7, max: 0.9}, unit: mm, evidence: [measurements],
     summary: Chamfer of the lid (l13).}
  - {id: "iso20062:8.4:l14", symbol: l14, limits: {min: 1.1, max: 1.3}, unit: mm, evidence: [measurements],
     summary: Chamfer of the lid (l14).}
  - {id: "iso20062:8.4:l15", symbol: l15, limits: {min: 0.4, max: 0.6}, unit: mm, evidence: [measurements],
     summary: Reach of the lid beyond the case (l15).}
  - {id: "iso20062:8.4:l19", symbol: l19, limits: {min: 0.0, max: 0.4}, unit: mm, evidence: [measurements],
     summary: From the left side to the lid lock (l19).}
  - {id: "iso20062:8.4:l20", symbol: l20, limits: {min: 2.3}, unit: mm, evidence: [measurements],
     summary: Height of the insertion area (l20).}
  - {id: "iso20062:8.4:l21", symbol: l21, limits: {min: 2.5, max: 2.7}, unit: mm, evidence: [measurements],
     summary: Height of the insertion area (l21).}
  - {id: "iso20062:8.4:l22", symbol: l22, limits: {max: 7.5}, unit: mm, evidence: [measurements],
     summary: Recess in the right side (l22).}
  - {id: "iso20062:8.4:l23", symbol: l23, limits: {min: 10.8, max: 11.2}, unit: mm, evidence: [measurements],
     summary: Recess in the right side (l23).}
  - {id: "iso20062:8.4:l24", symbol: l24, limits: {min: 1.4, max: 1.6}, unit: mm, evidence: [measurements],
     summary: Recess in the right side (l24).}
  - {id: "iso20062:8.4:l25", symbol: l25, limits: {min: 1.4, max: 1.6}, unit: mm, evidence: [measurements],
     summary: Depth of the recess (l25).}
  - {id: "iso20062:8.4:l26", symbol: l26, limits: {min: 5.2, max: 7.7}, unit: mm, evidence: [measurements],
     summary: From the incline to plane X (l26).}
  - {id: "iso20062:8.4:a1", symbol: a1, limits: {min: 19, max: 21}, unit: °, evidence: [measurements],
     summary: Angle of the incline (a1).}
  - {id: "iso20062:8.4:incline-end", evidence: [measurements], summary: The incline ends where it meets the radius r3.}
  - {id: "iso20062:8.5:window", evidence: [measurements], summary: No window stands above the top of the cartridge.}
  - {id: "iso20062:8.6:grips", evidence: [measurements], summary: Each side has a recessed grip for a loader.}
  - {id: "iso20062:8.6:l28", symbol: l28, limits: {min: 39.15, max: 39.55}, unit: mm, evidence: [measurements],
     summary: From plane X to the middle of the loading grip (l28).}
  - {id: "iso20062:8.6:l29", symbol: l29, limits: {min: 1.4, max: 1.6}, unit: mm, evidence: [measurements],
     summary: From the loading grip to plane Z and to the top (l29).}
  - {id: "iso20062:8.6:l30", symbol: l30, limits: {min: 4.7, max: 5.3}, unit: mm, evidence: [measurements],
     summary: Width of the loading grip (l30).}
  - {id: "iso20062:8.6:l31", symbol: l31, limits: {min: 1.8, max: 2.2}, unit: mm, evidence: [measurements],
     summary: Depth of the loading grip (l31).}
  - {id: "iso20062:8.6:a2", symbol: a2, limits: {min: 85, max: 95}, unit: °, evidence: [measurements],
     summary: Angle of the loading grip (a2).}
  - {id: "iso20062:8.7:labels", evidence: [measurements],
     summary: "Labels hinder no part, and on the top they keep off the holding areas."}
  - {id: "iso20062:8.7:l32", symbol: l32, limits: {min: 0.5}, unit: mm, evidence: [measurements],
     summary: Rear label area (l32).}
  - {id: "iso20062:8.7:l33", symbol: l33, limits: {min: 1.5}, unit: mm, evidence: [measurements],
     summary: Rear label area (l33).}
  - {id: "iso20062:8.7:l34", symbol: l34, limits: {max: 80.0}, unit: mm, evidence: [measurements],
     summary: Rear label area (l34).}
  - {id: "iso20062:8.7:recess", limits: {max: 0.3}, unit: mm, evidence: [measurements], value: size,
     summary: Depth of the label areas.}
  - {id: "iso20062:8.8:datum-areas", evidence: [measurements],
     summary: "Datum areas A, B and C lie in plane Z, each centred on its hole, with hole A where planes X and Y cross."}
  - {id: "iso20062:8.8:d1", symbol: d1, limits: {min: 5.9, max: 6.1}, unit: mm, evidence: [measurements],
     summary: Diameter of the datum areas (d1).}
  - {id: "iso20062:8.8:l35", symbol: l35, limits: {min: 67.9, max: 68.1}, unit: mm, evidence: [measurements],
     summary: From datum hole B to plane Y (l35).}
  - {id: "iso20062:8.8:l36", symbol: l36, limits: {min: 10.15, max: 10.25}, unit: mm, evidence: [measurements],
     summary: From datum hole C to plane Y (l36).}
  - {id: "iso20062:8.8:l37", symbol: l37, limits: {min: 79.1, max: 79.3}, unit: mm, evidence: [measurements],
     summary: From datum hole D to plane Y (l37).}
  - {id: "iso20062:8.8:l38", symbol: l38, limits: {min: 36.27, max: 36.43}, unit: mm, evidence: [measurements],
     summary: From datum holes C and D to plane X (l38).}
  - {id: "iso20062:8.8:l39", symbol: l39, limits: {min: 1.1, max: 1.3}, unit: mm, evidence: [measurements],
     summary: Thickness of the case at the datum areas (l39).}
  - {id: "iso20062:8.8:l40", symbol: l40, limits: {min: 2.6}, unit: mm, evidence: [measurements],
     summary: Width of the datum holes at the bottom (l40).}
  - {id: "iso20062:8.8:l41", symbol: l41, limits: {min: 1.5}, unit: mm, evidence: [measurements],
     summary: Depth to which the datum holes keep their upper width (l41).}
  - {id: "iso20062:8.8:l42", symbol: l42, limits: {min: 4.0}, unit: mm, evidence: [measurements],
     summary: Depth of the datum holes (l42).}
  - {id: "iso20062:8.8:l43", symbol: l43, limits: {max: 0.3}, unit: mm, evidence: [measurements],
     summary: Chamfer of the datum holes (l43).}
  - {id: "iso20062:8.8:a3", symbol: a3, limits: {min: 44, max: 46}, unit: °, evidence: [measurements],
     summary: Chamfer of the datum holes (a3).}
  - {id: "iso20062:8.8:l44", symbol: l44, limits: {min: 3.00, max: 3.05}, unit: mm, evidence: [measurements],
     summary: Upper diameter of datum holes A and C (l44).}
  - {id: "iso20062:8.8:l45", symbol: l45, limits: {min: 3.4, max: 3.6}, unit: mm, evidence: [measurements],
     summary: Top of datum holes B and D (l45).}
  - {id: "iso20062:8.8:l46", symbol: l46, limits: {min: 3.00, max: 3.05}, unit: mm, evidence: [measurements],
     summary: Top of datum holes B and D (l46).}
  - {id: "iso20062:8.8:r1", symbol: r1, limits: {min: 1.70, max: 1.80}, unit: mm, evidence: [measurements],
     summary: Top of datum holes B and D (r1).}
  - {id: "iso20062:8.9:coplanarity-abc", limits: {max: 0.1}, unit: mm, evidence: [measurements],
     summary: "Step from support areas A, B and C to their datum areas."}
  - {id: "iso20062:8.9:coplanarity-d", limits: {max: 0.15}, unit: mm, evidence: [measurements],
     summary: Step from support area D to plane Z.}
  - {id: "iso20062:8.9:l47", symbol: l47, limits: {min: 9.9, max: 10.1}, unit: mm, evidence: [measurements],
     summary: Reach of support areas A and B to the front and the outside (l47).}
  - {id: "iso20062:8.9:l48", symbol: l48, limits: {min: 10.9, max: 11.1}, unit: mm, evidence: [measurements],
     summary: Reach of support areas A and B to the inside (l48).}
  - {id: "iso20062:8.9:l49", symbol: l49, limits: {min: 0.4, max: 0.6}, unit: mm, evidence: [measurements],
     summary: Width of the recessed rim beside the support areas (l49).}
  - {id: "iso20062:8.9:l50", symbol: l50, limits: {min: 6.9, max: 7.1}, unit: mm, evidence: [measurements],
     summary: Reach of support areas A and B to the rear (l50).}
  - {id: "iso20062:8.9:l51", symbol: l51, limits: {min: 29.9, max: 30.1}, unit: mm, evidence: [measurements],
     summary: From support areas C and D to plane X (l51).}
  - {id: "iso20062:8.9:l52", symbol: l52, limits: {min: 5.4, max: 5.6}, unit: mm, evidence: [measurements],
     summary: Support areas C and D (l52).}
  - {id: "iso20062:8.9:l53", symbol: l53, limits: {min: 64.3, max: 64.7}, unit: mm, evidence: [measurements],
     summary: Support areas C and D (l53).}
  - {id: "iso20062:8.10:holes", limit-lost: true, evidence: [measurements],
     summary: Six recognition holes are placed as in figure 11 and shaped as in figure 12.}
  - {id: "iso20062:8.10:l54", symbol: l54, limits: {min: 43.20, max: 43.50}, unit: mm, evidence: [measurements],
     summary: Centres of recognition holes 2 to 4 and of the write-inhibit hole (l54).}
  - {id: "iso20062:8.10:l55", symbol: l55, limits: {min: 3.6, max: 3.8}, unit: mm, evidence: [measurements],
     summary: Centres of recognition holes 1 and 5 (l55).}
  - {id: "iso20062:8.10:l56", symbol: l56, limits: {min: 2.2, max: 2.4}, unit: mm, evidence: [measurements],
     summary: Centres of recognition holes 1 and 5 (l56).}
  - {id: "iso20062:8.10:l58", symbol: l58, limits: {min: 78.8, max: 79.2}, unit: mm, evidence: [measurements],
     summary: Centre of recognition hole 4 (l58).}
  - {id: "iso20062:8.10:l61", symbol: l61, limits: {min: 9.9, max: 10.1}, unit: mm, evidence: [measurements],
     summary: Centre of recognition hole 2 (l61).}
  - {id: "iso20062:8.10:l96", symbol: l96, limits: {min: 45.9, max: 46.1}, unit: mm, evidence: [measurements],
     summary: Recognition hole 6 (l96).}
  - {id: "iso20062:8.10:l97", symbol: l97, limits: {min: 3.4, max: 3.5}, unit: mm, evidence: [measurements],
     summary: Recognition hole 6 (l97).}
  - {id: "iso20062:8.10:l98", symbol: l98, limits: {min: 26.35, max: 26.45}, unit: mm, basis: derived,
     evidence: [measurements], summary: Recognition hole 6 (l98).,
     note: "Printed as 26.4, a digit short of its tolerance."}
  - {id: "iso20062:8.10:l99", symbol: l99, limits: {min: 3.60, max: 3.65}, unit: mm, evidence: [measurements],
     summary: Recognition hole 6 (l99).}
  - {id: "iso20062:8.10:diameter", limits: {min: 2.9, max: 3.1}, unit: mm, evidence: [measurements],
     summary: Diameter of recognition holes 1 to 5.}
  - {id: "iso20062:8.10:l59", symbol: l59, limits: {min: 1.1, max: 1.5}, unit: mm, evidence: [measurements],
     summary: Depth of a closed recognition or write-inhibit hole (l59).}
  - {id: "iso20062:8.10:l60", symbol: l60, limits: {min: 5.0}, unit: mm, evidence: [measurements],
     summary: Depth of an open recognition or write-inhibit hole (l60).}
  - {id: "iso20062:8.10:plug-strength", limits: {min: 0.5}, unit: N, evidence: [measurements],
     summary: Force that the plugs of the recognition holes withstand.}
  - {id: "iso20062:8.10:states-a", applies: {type: A}, evidence: [measurements],
     summary: "Recognition holes 2, 4 and 6 are open, and 1, 3 and 5 closed."}
  - {id: "iso20062:8.10:states-bc", applies: {type: [B, C]}, evidence: [measurements],
     summary: "Recognition holes 2, 3 and 6 are open, and 1, 4 and 5 closed."}
  - {id: "iso20062:8.11:l57", symbol: l57, limits: {min: 6.3, max: 6.5}, unit: mm, evidence: [measurements],
     summary: Centres of the write-inhibit hole and of recognition hole 3 (l57).}
  - {id: "iso20062:8.11:diameter", limits: {min: 2.9, max: 3.1}, unit: mm, evidence: [measurements],
     summary: Diameter of the write-inhibit hole.}
  - {id: "iso20062:8.11:visible", applies: {slider: yes}, evidence: [measurements],
     summary: The slider shows whether the write-inhibit hole is open.}
  - {id: "iso20062:8.11:closure-strength", limits: {min: 0.5}, unit: N, evidence: [measurements],
     summary: Force that the closure of the write-inhibit hole withstands.}
  - {id: "iso20062:8.11:force", limits: {min: 1, max: 15}, unit: N, applies: {slider: yes}, evidence: [measurements],
     summary: Force that opens or closes the write-inhibit hole.}
  - {id: "iso20062:8.12:l62", symbol: l62, limits: {min: 2.3, max: 2.4}, unit: mm, evidence: [measurements],
     summary: From plane Z to the surface under the tape's reference edge (l62).}
  - {id: "iso20062:8.12:l63", symbol: l63, limits: {min: 0.9, max: 1.1}, unit: mm, evidence: [measurements],
     summary: Surfaces that place the cartridge against plane Y (l63).}
  - {id: "iso20062:8.12:l64", symbol: l64, limits: {min: 68.8, max: 69.2}, unit: mm, evidence: [measurements],
     summary: Surfaces that place the cartridge against plane Y (l64).}
  - {id: "iso20062:8.12:l65", symbol: l65, limits: {min: 14.55, max: 14.75}, unit: mm, evidence: [measurements],
     summary: Surfaces that place the cartridge against plane X (l65).}
  - {id: "iso20062:8.12:l66", symbol: l66, limits: {min: 13.05, max: 13.25}, unit: mm, evidence: [measurements],
     summary: Chamfer of those surfaces (l66).}
  - {id: "iso20062:8.12:a4", symbol: a4, limits: {min: 44, max: 46}, unit: °, evidence: [measurements],
     summary: Chamfer of those surfaces (a4).}
  - {id: "iso20062:8.13:lid", evidence: [measurements],
     summary: "A lid in two parts guards the tape, and a pin in the drive unlocks it."}
  - {id: "iso20062:8.13:l27", symbol: l27, limits: {min: 0.45, max: 0.60}, unit: mm, evidence: [measurements],
     summary: Axis A of the lid (l27).}
  - {id: "iso20062:8.13:l67", symbol: l67, limits: {min: 7.4, max: 7.6}, unit: mm, evidence: [measurements],
     summary: Axis A of the lid (l67).}
  - {id: "iso20062:8.13:l68", symbol: l68, limits: {min: 6.9, max: 7.1}, unit: mm, evidence: [measurements],
     summary: Axis B of the closed lid (l68).}
  - {id: "iso20062:8.13:l69", symbol: l69, limits: {min: 10.0, max: 10.2}, unit: mm, evidence: [measurements],
     summary: Axis B of the closed lid (l69).}
  - {id: "iso20062:8.13:l70", symbol: l70, limits: {min: 14.8}, unit: mm, evidence: [measurements],
     summary: Clearance of the open auxiliary lid (l70).}
  - {id: "iso20062:8.13:l71", symbol: l71, limits: {min: 11.3, max: 11.7}, unit: mm, evidence: [measurements],
     summary: Clearance of the open auxiliary lid (l71).}
  - {id: "iso20062:8.13:l72", symbol: l72, limits: {min: 1.1, max: 1.3}, unit: mm, evidence: [measurements],
     summary: Clearance of the open auxiliary lid (l72).}
  - {id: "iso20062:8.13:l73", symbol: l73, limits: {max: 22.3}, unit: mm, evidence: [measurements],
     summary: Height of the open lid above plane Z (l73).}
  - {id: "iso20062:8.13:a5", symbol: a5, limits: {min: 83, max: 86}, unit: °, evidence: [measurements],
     summary: Angle of the open lid to plane Z (a5).}
  - {id: "iso20062:8.13:l74", symbol: l74, limits: {max: 22.5}, unit: mm, evidence: [measurements],
     summary: Height of the partly open lid above plane Z (l74).}
  - {id: "iso20062:8.13:r2", symbol: r2, limits: {max: 14.9}, unit: mm, evidence: [measurements],
     summary: Path of the lid's top (r2).}
  - {id: "iso20062:8.13:l75", symbol: l75, limits: {max: 8.4}, unit: mm, evidence: [measurements],
     summary: Start of the case's incline toward the lid (l75).}
  - {id: "iso20062:8.13:l76", symbol: l76, limits: {min: 14.7, max: 15.2}, unit: mm, evidence: [measurements],
     summary: Height of the lid above plane Z (l76).}
  - {id: "iso20062:8.13:l77", symbol: l77, limits: {min: 15.0, max: 15.3}, unit: mm, evidence: [measurements],
     summary: From the lid's front to plane X (l77).}
  - {id: "iso20062:8.13:l78", symbol: l78, limits: {min: 13.05, max: 13.25}, unit: mm, evidence: [measurements],
     summary: Room for the tape inside the lid (l78).}
  - {id: "iso20062:8.13:r3", symbol: r3, limits: {max: 14.7}, unit: mm, evidence: [measurements],
     summary: Radius of the lid's top front about axis A (r3).}
  - {id: "iso20062:8.13:l79", symbol: l79, limits: {min: 1.9, max: 2.1}, unit: mm, evidence: [measurements],
     summary: Area in which the pin releases the lid (l79).}
  - {id: "iso20062:8.13:l80", symbol: l80, limits: {min: 8.0, max: 8.4}, unit: mm, evidence: [measurements],
     summary: Area in which the pin releases the lid (l80).}
  - {id: "iso20062:8.13:l81", symbol: l81, limits: {min: 0.5, max: 0.9}, unit: mm, evidence: [measurements],
     summary: Area in which the pin releases the lid (l81).}
  - {id: "iso20062:8.13:a6", symbol: a6, limits: {min: 29, max: 31}, unit: °, evidence: [measurements],
     summary: Area in which the pin releases the lid (a6).}
  - {id: "iso20062:8.13:unlock-force", limits: {max: 0.25}, unit: N, evidence: [measurements],
     summary: Force that unlocks the lid.}
  - {id: "iso20062:8.13:open-force", limits: {max: 1.0}, unit: N, evidence: [measurements],
     summary: Force that opens the lid.}
  - {id: "iso20062:8.14:lock", evidence: [measurements],
     summary: "The reels are locked out of the drive, and a pin in the drive frees them."}
  - {id: "iso20062:8.14:l82", symbol: l82, limits: {min: 34.4, max: 34.6}, unit: mm, evidence: [measurements],
     summary: From the middle of the reel lock's hole to plane Y (l82).}
  - {id: "iso20062:8.14:l83", symbol: l83, limits: {min: 35.70, max: 36.00}, unit: mm, evidence: [measurements],
     summary: From the top of the reel lock's hole to plane X (l83).}
  - {id: "iso20062:8.14:l84", symbol: l84, limits: {min: 3.9, max: 4.1}, unit: mm, evidence: [measurements],
     summary: Size of the reel lock's hole (l84).}
  - {id: "iso20062:8.14:l85", symbol: l85, limits: {min: 6.5}, unit: mm, evidence: [measurements],
     summary: Size of the reel lock's hole (l85).}
  - {id: "iso20062:8.14:l86", symbol: l86, limits: {min: 3.0, max: 3.5}, unit: mm, evidence: [measurements],
     summary: Reel lock (l86).}
  - {id: "iso20062:8.14:l87", symbol: l87, limits: {min: 3.9, max: 4.1}, unit: mm, evidence: [measurements],
     summary: Reel lock (l87).}
  - {id: "iso20062:8.14:a7", symbol: a7, limits: {min: 59.0, max: 61.0}, unit: °, evidence: [measurements],
     summary: Reel lock (a7).}
  - {id: "iso20062:8.14:l88", symbol: l88, limits: {min: 39.0, max: 41.0}, unit: mm, evidence: [measurements],
     summary: "From the release pin to plane X, reels locked (l88)."}
  - {id: "iso20062:8.14:l89", symbol: l89, limits: {min: 41.75, max: 42.25}, unit: mm, evidence: [measurements],
     summary: "From the release pin to plane X, reels free (l89)."}
  - {id: "iso20062:8.14:l90", symbol: l90, limits: {min: 0.5}, unit: mm, evidence: [measurements],
     summary: From the released lock to the rear wall (l90).}
  - {id: "iso20062:8.14:l91", symbol: l91, limits: {max: 7.8}, unit: mm, evidence: [measurements],
     summary: Depth to which the release pin enters (l91).}
  - {id: "iso20062:8.14:l92", symbol: l92, limits: {min: 3.9, max: 4.1}, unit: mm, evidence: [measurements],
     summary: Cavity of the reel lock (l92).}
  - {id: "iso20062:8.14:r4", symbol: r4, limits: {max: 0.3}, unit: mm, evidence: [measurements],
     summary: Cavity of the reel lock (r4).}
  - {id: "iso20062:8.14:unlock-force", limits: {max: 1.0}, unit: N, evidence: [measurements],
     summary: Force that frees the reels.}
  - {id: "iso20062:8.15:holes", evidence: [measurements],
     summary: Two round holes let the drive's spindles reach the reels.}
  - {id: "iso20062:8.15:l93", symbol: l93, limits: {min: 22.95, max: 23.05}, unit: mm, evidence: [measurements],
     summary: Place of the reel access holes (l93).}
  - {id: "iso20062:8.15:l94", symbol: l94, limits: {min: 11.35, max: 11.45}, unit: mm, evidence: [measurements],
     summary: Place of the reel access holes (l94).}
  - {id: "iso20062:8.15:l95", symbol: l95, limits: {min: 46.1, max: 46.3}, unit: mm, evidence: [measurements],
     summary: Place of the reel access holes (l95).}
  - {id: "iso20062:8.15:d2", symbol: d2, limits: {min: 18.75, max: 18.85}, unit: mm, evidence: [measurements],
     summary: Diameter of the reel access holes (d2).}
  - {id: "iso20062:8.16:l102", symbol: l102, limits: {min: 5.3, max: 5.5}, unit: mm, evidence: [measurements],
     summary: Area in which spindle and reel engage (l102).}
  - {id: "iso20062:8.16:l103", symbol: l103, limits: {min: 4.3, max: 4.5}, unit: mm, evidence: [measurements],
     summary: Area in which spindle and reel engage (l103).}
  - {id: "iso20062:8.16:l104", symbol: l104, limits: {max: 0.6}, unit: mm, evidence: [measurements],
     summary: Area in which spindle and reel engage (l104).}
  - {id: "iso20062:8.16:d4", symbol: d4, limits: {min: 10.00, max: 10.08}, unit: mm, evidence: [measurements],
     summary: Area in which spindle and reel engage (d4).}
  - {id: "iso20062:8.16:d5", symbol: d5, limits: {max: 16.0}, unit: mm, evidence: [measurements],
     summary: Area in which spindle and reel engage (d5).}
  - {id: "iso20062:8.16:d6", symbol: d6, limits: {min: 17.9, max: 18.0}, unit: mm, evidence: [measurements],
     summary: Area in which spindle and reel engage (d6).}
  - {id: "iso20062:8.16:d7", symbol: d7, limits: {min: 15.9, max: 16.0}, unit: mm, evidence: [measurements],
     summary: Area in which spindle and reel engage (d7).}
  - {id: "iso20062:8.16:l105", symbol: l105, limits: {min: 2.3, max: 2.5}, unit: mm, evidence: [measurements],
     summary: Chamfer of the reel's engagement hole (l105).}
  - {id: "iso20062:8.16:a9", symbol: a9, limits: {min: 14, max: 16}, unit: °, evidence: [measurements],
     summary: Chamfer of the reel's engagement hole (a9).}
  - {id: "iso20062:8.16:l106", symbol: l106, limits: {max: 0.2}, unit: mm, evidence: [measurements],
     summary: Chamfer of the reel's outer bottom edge (l106).}
  - {id: "iso20062:8.16:a8", symbol: a8, limits: {min: 44, max: 46}, unit: °, evidence: [measurements],
     summary: Chamfer of the reel's outer bottom edge (a8).}
  - {id: "iso20062:8.16:l107", symbol: l107, limits: {min: 2.4, max: 2.6}, unit: mm, evidence: [measurements],
     summary: Slots for the spindle (l107).}
  - {id: "iso20062:8.16:a10", symbol: a10, limits: {min: 59, max: 61}, unit: °, evidence: [measurements],
     summary: Slots for the spindle (a10).}
  - {id: "iso20062:8.16:r5", symbol: r5, limits: {max: 0.2}, unit: mm, evidence: [measurements],
     summary: Radius of the teeth in the engagement hole (r5).}
  - {id: "iso20062:8.16:l108", symbol: l108, limits: {min: 9.4}, unit: mm, evidence: [measurements],
     summary: Depth of the reel's driving hole (l108).}
  - {id: "iso20062:8.16:d3", symbol: d3, limits: {min: 6.50, max: 6.58}, unit: mm, evidence: [measurements],
     summary: Diameter of the reel's driving hole (d3).}
  - {id: "iso20062:8.16:l109", symbol: l109, limits: {min: 6.95, max: 7.15}, unit: mm, evidence: [measurements],
     summary: From the loaded tape's centre line to plane Z (l109).}
  - {id: "iso20062:8.16:l110", symbol: l110, limits: {min: 0.4, max: 0.8}, unit: mm, evidence: [measurements],
     summary: From the reels' support areas to plane Z (l110).}
  - {id: "iso20062:8.16:l111", symbol: l111, limits: {max: 7.5}, unit: mm, evidence: [measurements],
     summary: Entry of the spindle into the reel (l111).}
  - {id: "iso20062:8.16:l112", symbol: l112, limits: {max: 8.0}, unit: mm, evidence: [measurements],
     summary: Entry of the spindle into the reel (l112).}
  - {id: "iso20062:8.16:a11", symbol: a11, limits: {min: 59, max: 61}, unit: °, evidence: [measurements],
     summary: Entry of the spindle into the reel (a11).}
  - {id: "iso20062:8.16:reel-force", symbol: F, limits: {min: 0.4, max: 0.8}, unit: N, evidence: [measurements],
     summary: Force F that presses on a reel in the drive.}
  - {id: "iso20062:8.17:light-path", evidence: [measurements],
     summary: "With the lid open, light passes freely from the light path hole out through the windows."}
  - {id: "iso20062:8.17:l115", symbol: l115, limits: {min: 8.25, max: 8.45}, unit: mm, evidence: [measurements],
     summary: Centre of the light path hole (l115).}
  - {id: "iso20062:8.17:d10", symbol: d10, limits: {min: 6.5, max: 6.8}, unit: mm, evidence: [measurements],
     summary: Diameter of the light path hole (d10).}
  - {id: "iso20062:8.17:l116", symbol: l116, limits: {max: 0.5}, unit: mm, evidence: [measurements],
     summary: Chamfer of the light path hole (l116).}
  - {id: "iso20062:8.17:a12", symbol: a12, limits: {min: 44, max: 46}, unit: °, evidence: [measurements],
     summary: Chamfer of the light path hole (a12).}
  - {id: "iso20062:8.17:l117", symbol: l117, limits: {min: 5.95, max: 6.15}, unit: mm, evidence: [measurements],
     summary: Square windows of the light path hole (l117).}
  - {id: "iso20062:8.17:l118", symbol: l118, limits: {min: 2.5, max: 2.9}, unit: mm, evidence: [measurements],
     summary: Square windows of the light path hole (l118).}
  - {id: "iso20062:8.17:l119", symbol: l119, limits: {min: 12.5}, unit: mm, evidence: [measurements],
     summary: Depth to which a lamp can enter (l119).}
  - {id: "iso20062:8.17:a13", symbol: a13, limits: {min: 5.25, max: 5.75}, unit: °, evidence: [measurements],
     summary: Angle of the light path (a13).}
  - {id: "iso20062:8.17:l120", symbol: l120, limits: {min: 3.7, max: 3.9}, unit: mm, evidence: [measurements],
     summary: Window in the lid (l120).}
  - {id: "iso20062:8.17:l121", symbol: l121, limits: {min: 2.5, max: 2.9}, unit: mm, evidence: [measurements],
     summary: Window in the lid (l121).}
  - {id: "iso20062:8.17:l122", symbol: l122, limits: {min: 5.95, max: 6.15}, unit: mm, evidence: [measurements],
     summary: Window in the lid (l122).}
  - {id: "iso20062:8.18:guides", evidence: [measurements],
     summary: "The tape runs parallel to plane X between two guides, which touch the tangents of figure 21."}
  - {id: "iso20062:8.18:l123", symbol: l123, limits: {min: 13.05, max: 13.25}, unit: mm, evidence: [measurements],
     summary: From the tape between the guides to plane X (l123).}
  - {id: "iso20062:8.18:r6", symbol: r6, limits: {min: 2.9, max: 3.1}, unit: mm, evidence: [measurements],
     summary: Radius of the guide surfaces (r6).}
  - {id: "iso20062:8.18:l124", symbol: l124, limits: {min: 75.98, max: 76.58}, unit: mm, evidence: [measurements],
     summary: Ends of the tangents to the hubs (l124).}
  - {id: "iso20062:8.18:l125", symbol: l125, limits: {min: 27.05, max: 27.45}, unit: mm, evidence: [measurements],
     summary: Ends of the tangents to the hubs (l125).}
  - {id: "iso20062:8.18:l126", symbol: l126, limits: {min: 30.95, max: 31.35}, unit: mm, evidence: [measurements],
     summary: Ends of the tangents to the hubs (l126).}
  - {id: "iso20062:8.18:l127", symbol: l127, limits: {min: 9.57, max: 9.77}, unit: mm, evidence: [measurements],
     summary: Ends of the tangents to the hubs (l127).}
  - {id: "iso20062:8.19:free-path", evidence: [measurements],
     summary: "The tape moves freely in the tape path zone, on both sides of the case."}
  - {id: "iso20062:8.19:l128", symbol: l128, limits: {min: 22.9, max: 23.1}, unit: mm, evidence: [measurements],
     summary: Tape path zone (l128).}
  - {id: "iso20062:8.19:l130", symbol: l130, limits: {min: 46.0, max: 46.4}, unit: mm, evidence: [measurements],
     summary: Tape path zone (l130).}
  - {id: "iso20062:8.19:l131", symbol: l131, limits: {min: 11.3, max: 11.5}, unit: mm, evidence: [measurements],
     summary: Tape path zone (l131).}
  - {id: "iso20062:8.19:l129", symbol: l129, limits: {min: 0.3}, unit: mm, evidence: [measurements],
     summary: Clearance from the tape to the guides (l129).}
  - {id: "iso20062:8.19:l132", symbol: l132, limits: {min: 0.3}, unit: mm, evidence: [measurements],
     summary: Clearance from the tape to the guides (l132).}
  - {id: "iso20062:8.20:r7", symbol: r7, limits: {min: 2.2, max: 2.4}, unit: mm, evidence: [measurements],
     summary: "Tape access cavity, about datum holes A and B (r7)."}
  - {id: "iso20062:8.20:r8", symbol: r8, limits: {min: 24.05, max: 24.25}, unit: mm, evidence: [measurements],
     summary: "Tape access cavity, about the reel access holes (r8)."}
  - {id: "iso20062:8.20:l133", symbol: l133, limits: {min: 3.75, max: 3.95}, unit: mm, evidence: [measurements],
     summary: Tape access cavity (l133).}
  - {id: "iso20062:8.21:l113", symbol: l113, limits: {min: 13.0}, unit: mm, evidence: [measurements],
     summary: Room for the drive's threading parts (l113).}
  - {id: "iso20062:8.21:l114", symbol: l114, limits: {max: 4.0}, unit: mm, evidence: [measurements],
     summary: Room for the drive's threading parts (l114).}
  - {id: "iso20062:8.21:l134", symbol: l134, limits: {max: 1.2}, unit: mm, evidence: [measurements],
     summary: Room for the drive's threading parts (l134).}
  - {id: "iso20062:8.21:l135", symbol: l135, limits: {min: 1.15, max: 1.35}, unit: mm, evidence: [measurements],
     summary: Room for the drive's threading parts (l135).}
  - {id: "iso20062:8.21:l136", symbol: l136, limits: {min: 13.8, max: 14.0}, unit: mm, evidence: [measurements],
     summary: Room for the drive's threading parts (l136).}
  - {id: "iso20062:8.21:l137", symbol: l137, limits: {min: 66.8}, unit: mm, evidence: [measurements],
     summary: Room for the drive's threading parts (l137).}
  - {id: "iso20062:8.21:l138", symbol: l138, limits: {min: 10.0}, unit: mm, evidence: [measurements],
     summary: Room for the drive's threading parts (l138).}
  - {id: "iso20062:8.21:l139", symbol: l139, limits: {min: 66.8}, unit: mm, evidence: [measurements],
     summary: Room for the drive's threading parts (l139).}
  - {id: "iso20062:8.21:l140", symbol: l140, limits: {max: 1.2}, unit: mm, evidence: [measurements],
     summary: Room for the drive's threading parts (l140).}
  - {id: "iso20062:8.21:l141", symbol: l141, limits: {min: 14.8}, unit: mm, evidence: [measurements],
     summary: Room for the drive's threading parts (l141).}
  - {id: "iso20062:8.21:a14", symbol: a14, limits: {max: 49}, unit: °, evidence: [measurements],
     summary: Room for the drive's threading parts (a14).}
