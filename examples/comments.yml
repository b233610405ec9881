# Answers /mangchi on pull requests. Copy it to .github/workflows/mangchi.yml on the default branch, and add the
# secrets OPENAI_API_KEY and ANTHROPIC_API_KEY. mangchi has no published address yet: put that of your copy for OWNER.
name: mangchi

on:
  issue_comment:
    types: [created]
  pull_request_review_comment:
    types: [created]
  pull_request_review:
    types: [submitted]
  pull_request:
    types: [closed] # to delete the pull request's suggestion branches

permissions: {}

jobs:
  mangchi:
    # Anything else starts no runner. A fork has no suggestion branches.
    if: >-
      (github.event.sender.type != 'Bot' && contains(github.event.comment.body || github.event.review.body, '/mangchi'))
      || (github.event_name == 'pull_request' && github.event.pull_request.head.repo.full_name == github.repository)
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # A group for each comment. In a group for the whole pull request, any new comment, mangchi's own included, could
    # cancel a running or a waiting job, and --stop would wait behind the job that it is to stop.
    concurrency:
      group: mangchi-${{ github.event.comment.id || github.event.review.id || github.run_id }}
      cancel-in-progress: false
    permissions:
      contents: write # the suggested commit and the record
      pull-requests: write # the review and replies
      checks: write # progress and annotations; without it, a comment shows the progress
      issues: write # the reaction that says a comment was seen
    steps:
      - uses: OWNER/mangchi@v0
        with:
          openai_api_key: ${{ secrets.OPENAI_API_KEY }}
          anthropic_api_key: ${{ secrets.ANTHROPIC_API_KEY }}
          # What --gate runs. Install the tools that it needs in earlier steps.
          # gate_command: npm ci && npm test
