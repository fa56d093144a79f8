# The README's two commands, on Linux and on Windows.
name: README
on: [push, pull_request]
jobs:
  linux:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: grep '^python3 -m venv' README.md | bash -e
  windows:
    runs-on: windows-latest
    steps:
      - uses: actions/checkout@v4
      - run: Select-String '^py -m venv' README.md | ForEach-Object { Invoke-Expression $_.Line; if ($LASTEXITCODE) { exit 1 } }
