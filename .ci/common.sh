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
# Nor has it pythonnet.
export python_home=${XDG_CACHE_HOME:-$HOME/.cache}/echoform/python-3.12-1
outside=$root/../shared/data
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

# The same for a check that reads the outside data. Without that folder it is skipped, and .ci/run lists it.
check_outside() {
    if [[ -d $outside ]]; then check "$@"; else echo "skip  $1" | tee -a "${ECHOFORM_SKIPPED:-/dev/null}"; fi
}

# blocks PAGE LANGUAGE: a page's fenced blocks in that language.
blocks() { awk -v fence="\`\`\`$2" '/^```/ { inside = $0 == fence; next } inside' "$1"; }

tool() { dotnet "$root/src/Cli.CSharp/bin/Release/net10.0/echoform.dll" "$@"; }
