name: mangchi
description: Hardens a file with two models, and offers the fixes as a commit with a review that gives the reasons.
branding:
  icon: shield
  color: gray-dark

inputs:
  openai_api_key:
    description: The key for the reviewer, which is OpenAI's model unless `reviewer` names another.
  anthropic_api_key:
    description: The key for the editor, which is Anthropic's model unless `editor` names another.
  reviewer:
    description: The model that criticises, such as `openai:MODEL`, `anthropic:MODEL` or `openai-chat:MODEL`.
  editor:
    description: The model that edits or rejects, in the same form.
  github_token:
    description: The token that mangchi acts with. The pushes of an App's token start CI; those of the default do not.
    default: ${{ github.token }}
  path:
    description: For a sweep, the files to refine in place of the riskiest, one to a line. A comment names its own.
  flags:
    description: Flags for every refinement, such as `--gate --include-axes=robustness`. A comment can override them.
  gate_command:
    description: The shell command that `--gate` runs, in a scratch checkout, without keys, and never for a fork.

outputs:
  status:
    description: One of converged, closed, aborted, refused, answered, denied and ignored. With several files, the worst.
    value: ${{ steps.run.outputs.status || steps.prepare.outputs.status }}
  commit:
    description: The suggested commit, with a line for each file that has one.
    value: ${{ steps.run.outputs.commit }}
  review_url:
    description: The address of the review, with a line for each file.
    value: ${{ steps.run.outputs.review_url }}
  rationale_path:
    description: The rationale on the runner, beside the rest of its record, with a line for each file.
    value: ${{ steps.run.outputs.rationale_path }}
  sarif_path:
    description: The findings of all the files as one SARIF file on the runner. Empty when nothing was refined.
    value: ${{ steps.run.outputs.sarif_path }}

# Inputs and events reach the programs only as variables and files, never as part of a shell line.
runs:
  using: composite
  steps:
    # This step may run Maven, so it is given no key or token.
    - id: prepare
      name: Find Java and mangchi's jar
      shell: bash
      env:
        MANGCHI_ACTION_REPOSITORY: ${{ github.action_repository }}
        MANGCHI_ACTION_REF: ${{ github.action_ref }}
      run: bash "$GITHUB_ACTION_PATH/src/main/action/prepare.sh"

    # With exec, the signal that cancels the job reaches mangchi, which then saves its record.
    - id: run
      name: Run mangchi
      if: steps.prepare.outputs.jar
      shell: bash
      env:
        MANGCHI_JAVA: ${{ steps.prepare.outputs.java }}
        MANGCHI_JAR: ${{ steps.prepare.outputs.jar }}
        INPUT_OPENAI_API_KEY: ${{ inputs.openai_api_key }}
        INPUT_ANTHROPIC_API_KEY: ${{ inputs.anthropic_api_key }}
        INPUT_REVIEWER: ${{ inputs.reviewer }}
        INPUT_EDITOR: ${{ inputs.editor }}
        INPUT_GITHUB_TOKEN: ${{ inputs.github_token }}
        INPUT_PATH: ${{ inputs.path }}
        INPUT_FLAGS: ${{ inputs.flags }}
        INPUT_GATE_COMMAND: ${{ inputs.gate_command }}
      run: LANG="${LANG:-C.UTF-8}" exec "$MANGCHI_JAVA" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -jar "$MANGCHI_JAR" action
