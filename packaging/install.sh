#!/bin/sh
# Installs Seatdesk for the present user, or with --remove takes it away. It needs no administrator.
# The user's flights, layouts and settings are left alone either way.
set -eu

here=$(cd "$(dirname "$0")" && pwd -P)
data=${XDG_DATA_HOME:-$HOME/.local/share}
target=$HOME/.local/opt/seatdesk
command=$HOME/.local/bin/seatdesk
entry=$data/applications/seatdesk.desktop
kind=$data/mime/packages/seatdesk.xml
icon=$data/icons/hicolor/256x256/apps/seatdesk.png

refresh_desktop() {
    update-mime-database "$data/mime" 2>/dev/null || true
    update-desktop-database "$data/applications" 2>/dev/null || true
}

case "${1:-}" in
--remove)
    [ "$(readlink "$command" || true)" != "$target/seatdesk" ] || rm -f "$command"
    rm -rf "$target" "$entry" "$kind" "$icon"
    refresh_desktop
    echo "Seatdesk is removed. Your flights, layouts and settings are kept."
    exit
    ;;
"") ;;
*)
    echo "usage: install.sh [--remove]" >&2
    exit 2
    ;;
esac

if [ ! -x "$here/seatdesk" ]; then
    echo "Run this from the unpacked bundle, beside the seatdesk program." >&2
    exit 2
fi
for file in "$target" "$command" "$entry" "$kind" "$icon"; do
    mkdir -p "$(dirname "$file")"
done
# Copied aside first, so that a full disk leaves the installed version working.
rm -rf "$target.new"
cp -RP "$here" "$target.new"
chmod -R u+w "$target.new"
rm -rf "$target"
mv "$target.new" "$target"
ln -sf "$target/seatdesk" "$command"
cp "$target/_internal/seatdesk/data/resources/icon.png" "$icon"

quoted=$(printf '%s' "$target/seatdesk" | sed -e 's/[\\"`$]/\\\\&/g' -e 's/%/%%/g')
cat >"$entry" <<END
[Desktop Entry]
Type=Application
Name=Seatdesk
Comment=Seat every party together
Exec="$quoted" %F
Icon=seatdesk
Categories=Office;
MimeType=application/x-seatdesk;
StartupWMClass=Seatdesk
END
cat >"$kind" <<END
<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-seatdesk">
    <comment>Seatdesk flight</comment>
    <icon name="seatdesk"/>
    <glob pattern="*.seatdesk"/>
  </mime-type>
</mime-info>
END
refresh_desktop
echo "Seatdesk is in your applications menu. To remove it: $target/install.sh --remove"
