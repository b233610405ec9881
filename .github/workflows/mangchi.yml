# mangchi on its own pull requests, and on its own source every week. It needs the secrets OPENAI_API_KEY and
# ANTHROPIC_API_KEY; the weekly sweep runs once the repository variable MANGCHI_SWEEP is "on".
name: mangchi

on:
  issue_comment:
    types: [created]
  pull_request:
    types: [closed]
  schedule:
    - cron: "17 3 * * 1"
  workflow_dispatch:
    inputs:
      path:
        description: A file to refine in place of the riskiest
        type: string

permissions: {}

jobs:
  mangchi:
    if: >-
      (github.event.sender.type != 'Bot' && contains(github.event.comment.body, '/mangchi'))
      || (github.event_name == 'pull_request' && github.event.pull_request.head.repo.full_name == github.repository)
      || (github.event_name == 'schedule' && vars.MANGCHI_SWEEP == 'on')
      || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    timeout-minutes: 120
    concurrency:
      group: mangchi-${{ github.event.comment.id || github.event.pull_request.id || 'sweep' }}
      cancel-in-progress: false
    permissions:
      contents: write
      pull-requests: write
      checks: write
      issues: write
    steps:
      # Always the default branch: this copy is built and given the keys, so it must not be a pull request's.
      - uses: actions/checkout@v4
        with:
          ref: ${{ github.event.repository.default_branch }}
          persist-credentials: false
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
      - uses: ./
        with:
          openai_api_key: ${{ secrets.OPENAI_API_KEY }}
          anthropic_api_key: ${{ secrets.ANTHROPIC_API_KEY }}
          path: ${{ inputs.path }}
          flags: --gate
          gate_command: mvn -B -q test
