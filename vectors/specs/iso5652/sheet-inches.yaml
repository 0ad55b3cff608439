# Sheets in the standard's inch units, which have limits of their own. Either system will do.
format: 1
standard: iso5652
defaults: {container: csv, layout: {columns: [rule, value, unit]}}
vectors:
  - name: sheet-inches-least
    about: Each value is the least that is allowed.
    layout:
      sheet:
        - ["iso5652:12.1:density", 2714, ftpi]
        - ["iso5652:12.1:start", 1.7, in]
        - ["iso5652:12.3.1:start", 1.5, in]
        - ["iso5652:12.3.1:end", 9.5, in]
        - ["iso5652:12.3.1:length", 5.20, in]
        - ["iso5652:12.3.2:length", 1.6, in]
        - ["iso5652:12.3.2:error-free", 0.250, in]
    passes:
      - iso5652:12.1:density
      - iso5652:12.1:start
      - iso5652:12.3.1:start
      - iso5652:12.3.1:end
      - iso5652:12.3.1:length
      - iso5652:12.3.2:length
      - iso5652:12.3.2:error-free
  - name: sheet-inches-greatest
    about: Each value is the greatest that is allowed.
    layout:
      sheet:
        - ["iso5652:5.5:skew", 664, µin]
        - ["iso5652:12.1:density", 3314, ftpi]
        - ["iso5652:12.2:gap", 3.4, in]
        - ["iso5652:12.3.1:start", 4.3, in]
        - ["iso5652:12.3.1:end", 11.5, in]
        - ["iso5652:12.3.1:length", 10, in]
        - ["iso5652:12.3.2:length", 2.4, in]
    passes:
      - iso5652:5.5:skew
      - iso5652:12.1:density
      - iso5652:12.2:gap
      - iso5652:12.3.1:start
      - iso5652:12.3.1:end
      - iso5652:12.3.1:length
      - iso5652:12.3.2:length
  - {name: sheet-inches-5.5-skew-over, about: The value is just over both of its limits.,
     layout: {sheet: [["iso5652:5.5:skew", 664.5, µin]]}, fails: ["iso5652:5.5:skew"]}
  - {name: sheet-inches-12.1-density-under, about: The value is just under both of its limits.,
     layout: {sheet: [["iso5652:12.1:density", 2713.5, ftpi]]}, fails: ["iso5652:12.1:density"]}
  - {name: sheet-inches-12.1-density-over, about: The value is just over both of its limits.,
     layout: {sheet: [["iso5652:12.1:density", 3328, ftpi]]}, fails: ["iso5652:12.1:density"]}
  - {name: sheet-inches-12.1-start-under, about: The value is just under both of its limits.,
     layout: {sheet: [["iso5652:12.1:start", 1.69, in]]}, fails: ["iso5652:12.1:start"]}
  - {name: sheet-inches-12.2-gap-over, about: The value is just over both of its limits.,
     layout: {sheet: [["iso5652:12.2:gap", 3.4005, in]]}, fails: ["iso5652:12.2:gap"]}
  - {name: sheet-inches-12.3.1-start-under, about: The value is just under both of its limits.,
     layout: {sheet: [["iso5652:12.3.1:start", 1.49, in]]}, fails: ["iso5652:12.3.1:start"]}
  - {name: sheet-inches-12.3.1-start-over, about: The value is just over both of its limits.,
     layout: {sheet: [["iso5652:12.3.1:start", 4.3005, in]]}, fails: ["iso5652:12.3.1:start"]}
  - {name: sheet-inches-12.3.1-end-under, about: The value is just under both of its limits.,
     layout: {sheet: [["iso5652:12.3.1:end", 9.48, in]]}, fails: ["iso5652:12.3.1:end"]}
  - {name: sheet-inches-12.3.1-end-over, about: The value is just over both of its limits.,
     layout: {sheet: [["iso5652:12.3.1:end", 11.5005, in]]}, fails: ["iso5652:12.3.1:end"]}
  - {name: sheet-inches-12.3.1-length-under, about: The value is just under both of its limits.,
     layout: {sheet: [["iso5652:12.3.1:length", 5.195, in]]}, fails: ["iso5652:12.3.1:length"]}
  - {name: sheet-inches-12.3.1-length-over, about: The value is just over both of its limits.,
     layout: {sheet: [["iso5652:12.3.1:length", 10.0005, in]]}, fails: ["iso5652:12.3.1:length"]}
  - {name: sheet-inches-12.3.2-length-under, about: The value is just under both of its limits.,
     layout: {sheet: [["iso5652:12.3.2:length", 1.57, in]]}, fails: ["iso5652:12.3.2:length"]}
  - {name: sheet-inches-12.3.2-length-over, about: The value is just over both of its limits.,
     layout: {sheet: [["iso5652:12.3.2:length", 2.4005, in]]}, fails: ["iso5652:12.3.2:length"]}
  - {name: sheet-inches-12.3.2-error-free-under, about: The value is just under both of its limits.,
     layout: {sheet: [["iso5652:12.3.2:error-free", 0.2495, in]]}, fails: ["iso5652:12.3.2:error-free"]}
