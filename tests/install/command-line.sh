#!/usr/bin/env bash
# An installed backbeat-cli makes and renders songs from what it has built in. scripts/test-install runs this.
set -euo pipefail
trap 'echo "$0: failed at line $LINENO: $BASH_COMMAND" >&2' ERR

# sounds FILE SECONDS: whether it is at least that long, and loud.
sounds() {
  sox "$1" -n stat 2>&1 |
    awk -v least="$2" '/^Length/ { long = $3 >= least } /^Maximum amp/ { loud = $3 > 0.1 } END { exit !(long && loud) }'
}

((EUID != 0))
backbeat-cli new demo --demo
backbeat-cli render demo -o demo.wav
sounds demo.wav 30

backbeat-cli compose --style funk --form verse:2 -o funk
for kit in Studio Boom Pulse; do
  backbeat-cli render funk --kit $kit -o $kit.flac
  sounds $kit.flac 3
done
(($(backbeat-cli library --json | wc -l) > 300))

JACK_DEFAULT_SERVER=backbeat-install backbeat-cli doctor | tee report
grep -q 'No JACK server' report
[[ $(grep -c PROBLEM report) == 0 ]]
