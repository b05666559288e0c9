#!/bin/sh
# The deb's /usr/bin/fallstreak: the command line, on the Node within Electron.
export FALLSTREAK_ELECTRON=/opt/Fallstreak/fallstreak-desktop ELECTRON_RUN_AS_NODE=1
exec "$FALLSTREAK_ELECTRON" /opt/Fallstreak/resources/app/dist/cli.js "$@"
