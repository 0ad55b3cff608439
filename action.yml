name: magcheck conformance suite
description: Builds magcheck, and runs its suite against a decoder, an encoder or a validator.
inputs:
  standard:
    description: iso7065, iso5652, iso4057, iso14251 or iso20062
    required: true
  role:
    description: decoder, encoder or validator
    default: decoder
  command:
    description: The program under test, with {input} and {output} for its files
    required: true
  known-failures:
    description: A file of the cases that are expected to fail
    default: ""
  junit:
    description: Where to write the JUnit report
    default: magcheck.xml
  options:
    description: Further words for magcheck run, such as --from scp --quick
    default: ""
runs:
  using: composite
  steps:
    - name: Build magcheck
      shell: bash
      run: '"$GITHUB_ACTION_PATH/packaging/action.sh" build'
    - name: Run the suite
      shell: bash
      run: '"$GITHUB_ACTION_PATH/packaging/action.sh" run'
      env:
        INPUT_STANDARD: ${{ inputs.standard }}
        INPUT_ROLE: ${{ inputs.role }}
        INPUT_COMMAND: ${{ inputs.command }}
        INPUT_KNOWN_FAILURES: ${{ inputs.known-failures }}
        INPUT_JUNIT: ${{ inputs.junit }}
        INPUT_OPTIONS: ${{ inputs.options }}
