# shellcheck shell=bash
# Shared by the scripts in this folder: the checkout, a scratch folder to work in, and checks that are counted.
set -euo pipefail
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1

root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/..")
scratch=$(mktemp -d)
export root
cd "$scratch"
# Debian 12 has no Ruff, so .ci/run installs it here.
export ruff_home=${XDG_CACHE_HOME:-$HOME/.cache}/echoform/ruff-0.16.9
passed=0
failed=0

# A script that starts servers replaces this.
clean_up() { :; }

finish() {
    local status=$?
    clean_up
    rm -rf "$scratch"
    if ((passed + failed > 0)); then echo "$passed passed, $failed failed"; fi
    exit $((status > 0 || failed > 0))
}
trap finish EXIT

# check DESCRIPTION COMMAND...
check() {
    if "${@:2}"; then
        echo "pass  $1"
        passed=$((passed + 1))
    else
        echo "FAIL  $1"
        failed=$((failed + 1))
    fi
}

tool() { dotnet "$root/src/Cli.CSharp/bin/Release/net10.0/echoform.dll" "$@"; }
