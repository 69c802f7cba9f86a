#!/usr/bin/env bash
# The installed package on a private desktop with a private JACK server. scripts/test-install runs this.
set -Eeuo pipefail
trap 'echo "$0: failed at line $LINENO: $BASH_COMMAND" >&2; tail -n 40 "$HOME/run/said" >&2' ERR

ID=org.backbeat.Backbeat
SHARE=${XDG_DATA_DIRS%%:*}
ENTRY=$SHARE/applications/$ID.desktop

# None is where it would be by default, so that a writer that ignores them shows.
export XDG_CONFIG_HOME=$HOME/config XDG_DATA_HOME=$HOME/data XDG_STATE_HOME=$HOME/state XDG_CACHE_HOME=$HOME/cache
export XDG_RUNTIME_DIR=$HOME/run
export JACK_DEFAULT_SERVER=backbeat-install JACK_NO_START_SERVER=1 JACK_NO_AUDIO_RESERVATION=1
export DBUS_SESSION_BUS_ADDRESS=disabled: GSETTINGS_BACKEND=memory NO_AT_BRIDGE=1
mkdir --mode=700 run songs
touch run/said

started=()
start() {
  "$@" &>>"$HOME/run/said" &
  started+=($!)
}

stop_last() {
  local id=${started[-1]}
  unset 'started[-1]'
  kill "$id"
  timeout 20 tail --pid="$id" --sleep-interval=0.1 -f /dev/null || kill -KILL "$id"
  wait "$id"
}
trap 'while ((${#started[@]} > 0)); do stop_last || true; done' EXIT

await() {
  local deadline=$((SECONDS + 90))
  until "$@" &>/dev/null; do
    ((SECONDS < deadline)) || { echo "gave up waiting for: $*" >&2 && return 1; }
    sleep 0.2
  done
}

type_of() {
  gio info --attributes=standard::content-type "$1" | sed -n 's/.*content-type: //p'
}

opens() {
  grep -q "$ID.desktop" <(gio mime "$(type_of "$1")")
}

window_says() {
  [[ $(xprop -id "$(xdotool getactivewindow)" "$1") == *"$2"* ]]
}

is_connected() {
  grep -q system:playback_1 <(jack_lsp -c backbeat:out_l)
}

# Another program rolls JACK transport over the first two seconds, and records them.
is_heard() {
  "${0%/*}/jack-listen" --port backbeat:out_l --from 0 --to 96000 --out heard.f32 &&
    sox -r 48000 -c 1 heard.f32 -n stat 2>&1 | awk '/^Maximum amp/ { loud = $3 > 0.1 } END { exit !loud }'
}

# plays TITLE ARGUMENT...: the window opens on that song, plays it, and closes cleanly.
plays() {
  start backbeat "${@:2}"
  await window_says _NET_WM_NAME "$1 – Backbeat"
  window_says WM_CLASS "\"$(sed -n 's/^StartupWMClass=//p' "$ENTRY")\""
  await is_connected
  await is_heard
  stop_last
  echo "The window played ${2:-the demo}."
}

((EUID != 0))
cd songs

# With no display.
[[ $(backbeat --version) == backbeat\ [0-9]* ]]
[[ $(backbeat --help) == *Usage:* ]]
for page in backbeat backbeat-cli backbeat-cli-render; do
  [[ $(MANPATH=$SHARE/man man $page) == *SYNOPSIS* ]]
done
[[ -f $SHARE/icons/hicolor/scalable/apps/$(sed -n 's/^Icon=//p' "$ENTRY").svg ]]

# It claims its own files, and no other program's.
backbeat-cli compose --style funk --form verse:32 -o 'My song'
backbeat-cli apply 'My song' <<<'{"type": "renameSong", "name": "Installed"}'
backbeat-cli convert 'My song' Groove.mid
echo '<?xml version="1.0"?><song/>' | tee beats.h2song >beat.h2pattern
echo '{"name": "web", "targets": {}}' >project.json
echo '{"fileFormatVersion": 1, "name": "A kit", "instruments": []}' >kit.json
[[ $(type_of 'My song/project.json') == application/x-backbeat-project ]]
for file in 'My song/project.json' Groove.mid beats.h2song beat.h2pattern; do opens "$file"; done
for file in project.json kit.json; do [[ $(type_of $file) == application/json ]]; done

start Xvfb -displayfd 3 -screen 0 1600x1000x24 -nolisten tcp -noreset 3>../run/display
await test -s ../run/display
DISPLAY=:$(<../run/display)
export DISPLAY
start openbox --sm-disable
start jackd -n $JACK_DEFAULT_SERVER -r -S -t 5000 -d dummy -r 48000 -p 512
await xdotool get_num_desktops
await jack_lsp
[[ $(backbeat-cli doctor) == *'is running at 48000 Hz, with a buffer of 512 frames'* ]]

plays Demo
plays Installed 'My song'
plays Groove "$PWD/Groove.mid"

grep -q 'Joined the JACK server' "$XDG_STATE_HOME/backbeat/backbeat.log"
grep -q 'My song' "$XDG_CONFIG_HOME/backbeat/settings.json"
[[ $(find "$HOME" -mindepth 1 -maxdepth 1 -printf '%f\n' | sort | xargs) == 'cache config data run songs state' ]]
find "$HOME" -not -path '*/songs/*' -type f | head -50
