# Rules on the file itself, whatever it holds.
rules:
  - id: image:file:complete
    summary: The file follows its container's format from its first byte to its last.
    evidence: [records, cells, flux, signal]
    basis: derived
    note: A file that breaks this rule has the verdict "error"; what could be read is still judged.
  - id: image:file:checksum
    summary: The checksums that the container keeps agree with its content.
    evidence: [records, cells, flux, signal]
    level: should
    basis: derived
  - id: image:records:readable
    summary: No record of a tape image is flagged as read with an error.
    evidence: [records]
    basis: derived
    costs-data: true
  - id: image:data:suspect
    summary: Nothing in the file or the recording suggests that data is lost or false.
    evidence: [records, cells, flux, signal]
    level: should
    basis: derived
    note: A miss makes the condition "suspect". What is provably lost makes it "damaged" instead.
