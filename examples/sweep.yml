# Refines the riskiest files every Monday, with a pull request for each. Copy it to .github/workflows/mangchi-sweep.yml,
# add the secrets OPENAI_API_KEY and ANTHROPIC_API_KEY, and turn on "Allow GitHub Actions to create and approve pull
# requests" under Settings, Actions, General. mangchi has no published address yet: put that of your copy for OWNER.
name: mangchi sweep

on:
  schedule:
    - cron: "17 3 * * 1"
  workflow_dispatch:
    inputs:
      path:
        description: A file to refine in place of the riskiest
        type: string
      flags:
        description: Flags, such as --only-axes=correctness
        type: string

permissions: {}

jobs:
  mangchi:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    # One sweep at a time, and a new one never cancels paid work.
    concurrency:
      group: mangchi-sweep
      cancel-in-progress: false
    permissions:
      contents: write # the branches and the records
      pull-requests: write # a pull request and a review for each file
      issues: write # the issue that shows what was refined and what comes next
    steps:
      - uses: OWNER/mangchi@v0
        with:
          openai_api_key: ${{ secrets.OPENAI_API_KEY }}
          anthropic_api_key: ${{ secrets.ANTHROPIC_API_KEY }}
          path: ${{ inputs.path }}
          flags: ${{ inputs.flags }}
