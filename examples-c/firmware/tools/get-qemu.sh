#!/usr/bin/env bash
# Usage: get-qemu.sh DIRECTORY
#
# Makes DIRECTORY/qemu-system-arm a link to the installed emulator, or else to one unpacked from
# Debian's package. Installing that package could remove a newer qemu-utils.
set -euo pipefail
need_apt=$(realpath "$(dirname "$0")/../../../.ci/need-apt")
mkdir -p "$1"
cd "$1"

if ! emulator=$(command -v qemu-system-arm); then
  apt-cache show qemu-system-arm &>/dev/null || apt-get update -qq
  mapfile -t libraries < <(apt-cache depends qemu-system-arm |
    awk '$1 == "Depends:" && $2 !~ /^(qemu-|<)/ { print $2 }')
  "$need_apt" "${libraries[@]}"
  apt-get download -qq qemu-system-arm
  dpkg -x qemu-system-arm_*.deb package
  rm qemu-system-arm_*.deb
  emulator=package/usr/bin/qemu-system-arm
fi
ln -sf "$emulator" qemu-system-arm
