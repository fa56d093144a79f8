# The README's two commands, on Linux and on Windows.
name: README
on: [push, pull_request]
jobs:
  linux:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - shell: bash
        run: grep '^python3 -m venv' README.md | xargs -d '\n' -n 1 bash -c
  windows:
    runs-on: windows-latest
    steps:
      - uses: actions/checkout@v4
      - run: |
          $found = Select-String '^py -m venv' README.md
          if (-not $found) { exit 1 }
          foreach ($item in $found) { Invoke-Expression $item.Line; if ($LASTEXITCODE) { exit 1 } }
