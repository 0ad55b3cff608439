format: 1
waivers:
  - {rule: "iso5652:11.1:length", input: "*.cells", reason: Made up.}
