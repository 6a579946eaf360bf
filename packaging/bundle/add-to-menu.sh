#!/bin/sh
# Puts the DCMS Planner of this folder in your applications menu. Run it again if you move it.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
menu=${XDG_DATA_HOME:-$HOME/.local/share}/applications

case $here in
*[\"\`\$\\%\&\|]*)
    printf '%s\n' 'Move this folder to a path without any of " ` $ \ % & | and try again.' >&2
    exit 1
    ;;
esac

mkdir -p "$menu"
sed -e "s|^Exec=dcms-gui|Exec=\"$here/dcms-gui\"|" -e "s|^Icon=.*|Icon=$here/dcms-planner.png|" \
    "$here/dcms-planner.desktop" >"$menu/dcms-planner.desktop"
echo "DCMS Planner is in the menu. To take it out, delete $menu/dcms-planner.desktop"
